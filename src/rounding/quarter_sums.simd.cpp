#include "rounding/quarter_sums.h"

#include "support/contract.h"
#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// A real array, and whether it is added or subtracted.
struct Term {
  Wide numbers;
  double sign;
};

template <int kLimbs>
HWY_NOINLINE void sum_terms(std::array<Term, 4> terms, Wide out, int64_t count) {
  for_each_vector(count, [&](int64_t index, auto lanes) OZFFT_LAMBDA {
    const auto limb = [&](int a, int j) OZFFT_LAMBDA { return lanes.load(terms[a].numbers.plane(0, j) + index); };
    sum_columns<kLimbs>(
        kLimbs == 0 ? out.limbs : kLimbs, [](int /*j*/, auto& /*column*/) OZFFT_LAMBDA {},
        [&](int j, Lanes /*no_products*/) OZFFT_LAMBDA {
          return fma(limb(2, j), broadcast(terms[2].sign), limb(0, j)) +
                 fma(limb(3, j), broadcast(terms[3].sign), limb(1, j) * broadcast(terms[1].sign));
        },
        [&](int j, Lanes x) OZFFT_LAMBDA { lanes.store(x, out.plane(0, j) + index); });
  });
}

// The imaginary part of z is the real part of -i z, and the real part of (-i)^t z is Re z, Im z, -Re z or -Im z.
void sum(const std::array<Wide, 4>& terms, int k, const Wide& out, int64_t count) {
  OZFFT_NEEDS(k >= 0);
  for (int part = 0; part < 2; ++part) {
    std::array<Term, 4> turned{};
    for (int a = 0; a < 4; ++a) {
      const int turns = (a * k + part) % 4;
      turned[a] = {terms[a].part(turns % 2), turns < 2 ? 1.0 : -1.0};
    }
    with_limbs(out.limbs, [&](auto limbs) OZFFT_LAMBDA { sum_terms<limbs>(turned, out.part(part), count); });
  }
}

constexpr QuarterSumKernels kQuarterSumKernels = {sum};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(QuarterSumKernels, kQuarterSumKernels);
}  // namespace ozfft
