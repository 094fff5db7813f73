#include "passes/half_length_pass.h"

#include "support/contract.h"
#include "wide/roots.h"

namespace ozfft {
namespace {

// The error of the kernel, with exact factors of modulus 1/4. In one part of the product with a difference:
// - a pair of lower limbs contributes at most 2 * 9/8 * 9/16 < 1.266;
// - the difference's first limb at most 1.98 sqrt(2) 9/16 < 1.58, and the factor's first limb 9/8 sqrt(2) / 4 < 0.4.
// The last limbs of the sum and of the difference are rounded below 2, and count a quarter each in modulus. The quarter
// of the sum is rounded below 1, and each output below 2.
double untangling_error(int limbs) {
  const double dropped = 1.266 * (limbs - 1);  // column L; the later ones are 2^-49 of it
  const double size = limbs == 1 ? 1 : std::min(3, limbs - 1) + 1.98 + 1.266 * (limbs - 2);
  const double sums = (2.0 / 4 + 0.5 + 1) * last_column_error(1, 1);
  return kModulusOfParts * (dropped + last_column_error(2 * limbs, size) + sums);
}

}  // namespace

HalfLengthPass::HalfLengthPass(int64_t n, int sign, const LineTransform* half_transform, int limbs,
                               Workspace& workspace)
    : sign_(sign),
      transform_(half_transform),
      pairs_(n / 4 + 1),
      factors_(pairs_, limbs),
      step_{factors_.view(), n / 2, sign < 0} {
  const Arena::Scope scope(workspace.arena);
  const Wide t = take_wide(workspace.arena, pairs_, limbs);
  const Wide quarter = take_wide(workspace.arena, 1, limbs);
  const auto power = [&](int64_t k) { return sign < 0 ? n + 4 * k : 3 * n - 4 * k; };
  Roots(4 * n, limbs).fill(t, pairs_, power, workspace);
  set_constant(quarter, 0.25, 0);
  for (int part = 0; part < 2; ++part) wide_kernels().scale(t.part(part), quarter, step_.factors.part(part), pairs_);
}

void HalfLengthPass::apply(Enclosure& data, Lines lines, Workspace& workspace) const {
  OZFFT_NEEDS(lines.inner == 1);
  if (sign_ < 0) apply_dft(transform_, sign_, data, lines, workspace);
  untangle(data, lines.outer, workspace);
  if (sign_ > 0) apply_dft(transform_, sign_, data, lines, workspace);
}

// The result is (1 + t) / 4 times one input and (1 - t) / 4 times another, and |1 + t| + |1 - t| is at most 2 sqrt(2).
// A factor's error is multiplied by a difference of two inputs.
void HalfLengthPass::untangle(Enclosure& data, int64_t rows, Workspace& workspace) const {
  OZFFT_NEEDS(data.magnitude <= kLargestMagnitude);
  const int limbs = data.values.limbs;
  const Wide in = data.values;
  const Wide out = take_wide(workspace.arena, rows * step_.outputs(), limbs);
  const auto kernel = kernels<UntangleKernels>().untangle;
  const double cost = 0.6 * limbs * limbs;
  if (constexpr int64_t kFewRows = 16; rows < kFewRows) {
    workspace.parallel_tiles(pairs_, 64, cost * static_cast<double>(rows),
                             [&](int64_t begin, int64_t end, Workspace&) { kernel(step_, in, out, rows, begin, end); });
  } else {
    workspace.parallel_tiles(rows, 8, cost * static_cast<double>(pairs_), [&](int64_t begin, int64_t end, Workspace&) {
      for_each_tile(begin, end, 8, [&](int64_t row, int64_t count) {
        kernel(step_, in + row * step_.inputs(), out + row * step_.outputs(), count, 0, pairs_);
      });
    });
  }

  constexpr double kGain = kModulusOfParts / 2;
  const double factor_error = product_error(limbs) + Roots::kError / 4;
  data = {out, data.exponent + (sign_ < 0 ? 1 : 2), data.magnitude * kGain * kBoundSlack,
          (data.error * kGain + untangling_error(limbs) + 2 * data.magnitude * factor_error) * kBoundSlack};
}

}  // namespace ozfft
