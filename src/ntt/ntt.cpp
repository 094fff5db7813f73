#include "ntt/ntt.h"

#include <algorithm>
#include <bit>
#include <limits>

#include "ntt/field49.h"
#include "ntt/ntt_definitions.h"
#include "support/integers.h"

namespace ozfft {

std::vector<int> ntt_radices(int64_t length) {
  std::vector<int> result;
  const int64_t leaves = length / kLeafRadix;
  int twos = std::countr_zero(static_cast<uint64_t>(leaves));
  int64_t odd = leaves >> twos;
  for (const int radix : {3, 5, 7}) {
    for (; odd % radix == 0; odd /= radix) result.push_back(radix);
  }
  for (; twos % 3 != 0; twos -= std::min(twos, 2)) result.push_back(twos == 1 ? 2 : 4);
  result.insert(result.end(), static_cast<size_t>(twos / 3), 8);
  return result;
}

bool is_ntt_length(int64_t length) { return length > 0 && length % kLeafRadix == 0 && rough_part(length, 7) == 1; }

// The cost of a length is its vector operations: for each word, 4 a factor of two, 9 a factor of three, 15 a factor
// of five, 18 a factor of seven, and about 20 outside the stages. A single sequence runs eight leaves at a time.
int64_t ntt_length(int64_t least, NttLayout layout) {
  int64_t best = 0;
  double best_cost = std::numeric_limits<double>::infinity();
  for (int64_t sevens = 1, seven_cost = 20; sevens <= least; sevens *= 7, seven_cost += 18) {
    for (int64_t fives = sevens, five_cost = seven_cost; fives <= least; fives *= 5, five_cost += 15) {
      for (int64_t odd = fives, odd_cost = five_cost; odd <= least; odd *= 3, odd_cost += 9) {
        const int twos = std::max(odd == 1 || layout == NttLayout::strip ? 3 : 6, ceil_log2(divide_up(least, odd)));
        const int64_t length = odd << twos;
        const double cost = static_cast<double>(length) * static_cast<double>(4 * int64_t{twos} + odd_cost);
        if (cost < best_cost) {
          best = length;
          best_cost = cost;
        }
      }
    }
  }
  return best;
}

template class Ntt<Field49>;

}  // namespace ozfft
