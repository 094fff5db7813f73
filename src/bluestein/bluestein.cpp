#include "bluestein/bluestein.h"

#include <algorithm>
#include <tuple>

#include "bluestein/arrangement.h"
#include "bluestein/chirp_correlation.h"
#include "support/memo.h"

namespace ozfft {
namespace {

// The primes of each arrangement that a size uses, and 0 for the others.
struct Choice {
  int whole = 0;
  int folded = 0;
  int side_by_side = 0;

  auto operator<=>(const Choice&) const = default;  // NOLINT(modernize-use-nullptr): it sees the 0 in `<=> 0`
};

// A line that has to be padded is padded less where inputs or outputs are missing, and folding would lose that. Lines
// lie side by side if they are short, or if that alone spares them their padding. Below 16 points even one line does.
Choice choose(LineSize size, int64_t bits) {
  const bool smooth = rough_part(size.n, 7) == 1;
  const bool folds = can_fold(size.n) && (smooth || size.inputs + size.outputs == 2 * size.n);
  const int64_t longest_side_by_side = folds ? 64 : smooth ? 2048 : 128;
  const int primes = primes_for(size.inputs, bits);
  return {.whole = !folds && size.n >= 16 ? primes : 0,
          .folded = folds ? primes_for(folded_length(size.n), bits) : 0,
          .side_by_side = size.n <= longest_side_by_side ? primes : 0};
}

class Bluestein final : public LineTransform {
 public:
  Bluestein(LineSize size, int limbs, Choice choice, Workspace& workspace) : inputs_(size.inputs) {
    if (choice.whole > 0) one_by_one_ = make_whole_lines(size, limbs, choice.whole, workspace);
    if (choice.folded > 0) one_by_one_ = make_folded_lines(size, limbs, choice.folded, workspace);
    if (choice.side_by_side > 0) side_by_side_ = make_side_by_side(size, limbs, choice.side_by_side, workspace);
  }

  void transform(Enclosure& data, Lines lines, Workspace& workspace) const override;
  [[nodiscard]] int64_t bytes() const override {
    return (one_by_one_ ? one_by_one_->bytes() : 0) + (side_by_side_ ? side_by_side_->bytes() : 0);
  }

 private:
  [[nodiscard]] double norm_bound(const Enclosure& data, Lines lines, Workspace& workspace) const;

  int64_t inputs_;
  std::unique_ptr<Arrangement> one_by_one_;  // at least one of the two
  std::unique_ptr<Arrangement> side_by_side_;
};

// Bounds the sum of the moduli of any one line. Measuring it pays for a single line, whose largest value may stand far
// above the rest. The lower limbs of a point add less than 2^-48, and the sum's own roundings less than kBoundSlack.
double Bluestein::norm_bound(const Enclosure& data, Lines lines, Workspace& workspace) const {
  const int64_t n = inputs_;
  const double most = static_cast<double>(n) * data.magnitude;
  if (lines.partial || lines.outer * lines.inner != 1) return most;
  constexpr int64_t kTile = 4096;
  double sum = static_cast<double>(n) * 0x1p-48;
  if (n <= kTile) {
    sum += wide_kernels().leading_norm(data.values, n);
  } else {
    const Arena::Scope scope(workspace.arena);
    auto* sums = workspace.arena.take<double>(divide_up(n, kTile));
    workspace.parallel_tiles(n, kTile, 0.25, [&](int64_t begin, int64_t end, Workspace&) {
      for_each_tile(begin, end, kTile, [&](int64_t first, int64_t count) {
        sums[first / kTile] = wide_kernels().leading_norm(data.values + first, count);
      });
    });
    for (int64_t tile = 0; tile * kTile < n; ++tile) sum += sums[tile];
  }
  return std::clamp(sum * kBoundSlack, std::min(0.25, most), most);
}

// Each arrangement has a bound of its own, so for a part of an array the choice must not depend on the number of lines.
// The DFT is linear, and the error of each input reaches an output once, whatever the arrangement.
void Bluestein::transform(Enclosure& data, Lines lines, Workspace& workspace) const {
  const bool several = lines.partial || lines.outer * lines.inner >= kStripLines - 1;
  const Arrangement& arrangement = side_by_side_ && (several || !one_by_one_) ? *side_by_side_ : *one_by_one_;
  const double norm = norm_bound(data, lines, workspace);
  const double own_error = arrangement.transform(data, lines, norm, workspace);

  const int shift = headroom_for(norm) + 1;
  const double scale = power_of_two(-shift);
  data.error = (static_cast<double>(inputs_) * data.error * scale + own_error) * kBoundSlack;
  data.magnitude = (norm * scale + own_error * unit_bound(data.values.limbs)) * kBoundSlack;
  data.exponent += shift;
}

}  // namespace

std::shared_ptr<const LineTransform> make_bluestein(LineSize size, int limbs, int64_t bits, Workspace& workspace) {
  OZFFT_NEEDS(size.inputs >= 1 && size.inputs <= size.n && size.outputs >= 1 && size.outputs <= size.n);
  const Choice choice = choose(size, bits);
  return shared_tables<Bluestein>(std::tuple(size, limbs, choice), size, limbs, choice, workspace);
}

double bluestein_bytes(LineSize size, int64_t bits) {
  const Choice choice = choose(size, bits);
  const auto limbs = static_cast<int>(divide_up(bits + 2, kLimbBits));
  return (choice.whole > 0 ? whole_lines_bytes(size, limbs, choice.whole) : 0) +
         (choice.folded > 0 ? folded_lines_bytes(size, limbs, choice.folded) : 0) +
         (choice.side_by_side > 0 ? side_by_side_bytes(size, limbs, choice.side_by_side) : 0);
}

}  // namespace ozfft
