#include "ntt/ntt.h"

#include <algorithm>
#include <limits>

#include "ntt/field49.h"
#include "ntt/ntt_definitions.h"
#include "support/integers.h"

namespace ozfft {

std::vector<int> ntt_radices(int64_t length) {
  std::vector<int> result;
  int64_t rest = length / kLeafRadix;
  for (const int radix : {5, 3}) {
    for (; rest % radix == 0; rest /= radix) result.push_back(radix);
  }
  int twos = ceil_log2(rest);
  for (; twos % 3 != 0; twos -= std::min(twos, 2)) result.push_back(twos == 1 ? 2 : 4);
  result.insert(result.end(), static_cast<size_t>(twos / 3), 8);
  return result;
}

bool is_ntt_length(int64_t length) { return length % kLeafRadix == 0 && rough_part(length, 5) == 1; }

// The cost of a length is its vector operations: for each word, 4 a factor of two, 9 a factor of three, 15 a factor
// of five, and about 20 outside the stages. Leaves run eight blocks at a time.
int64_t ntt_length(int64_t least) {
  int64_t best = 0;
  double best_cost = std::numeric_limits<double>::infinity();
  for (int64_t fives = 1, five_count = 0; fives <= least; fives *= 5, ++five_count) {
    for (int64_t odd = fives, three_count = 0; odd <= least; odd *= 3, ++three_count) {
      const int twos = std::max(odd == 1 ? 3 : 6, ceil_log2(divide_up(least, odd)));
      const int64_t length = odd << twos;
      const double cost =
          static_cast<double>(length) * static_cast<double>(4 * twos + 9 * three_count + 15 * five_count + 20);
      if (cost < best_cost) {
        best = length;
        best_cost = cost;
      }
    }
  }
  return best;
}

template class Ntt<Field49>;

}  // namespace ozfft
