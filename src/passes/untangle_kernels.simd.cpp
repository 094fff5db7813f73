#include "passes/untangle_kernels.h"

#include <algorithm>

#include "wide/columns.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

// The same function of a limb's index, computed only once for each if there are few.
template <int kLimbs, class Limb>
HWY_INLINE auto held(Limb limb) {
  if constexpr (kLimbs == 0) {
    return limb;
  } else {
    std::array<LanePair, kLimbs> limbs;
    unrolled<kLimbs>([&](int j) OZFFT_LAMBDA { limbs[j] = limb(j); });
    return [limbs](int j) OZFFT_LAMBDA { return limbs[j]; };
  }
}

// Gives the limbs of (z + m) / 4 + factor (z - m) to `put_sum`, and those of (z + m) / 4 - factor (z - m) to
// `put_difference`. A LanePair is one limb of a complex number.
//
// A column of the product has two terms with the first limb of z - m, of at most 1.98 sqrt(2) 9/16 together, and its
// others are at most 9/8 * 9/16 each. So any five sum to less than 3.48, as ExactColumn needs.
template <int kLimbs, class Z, class M, class Factors, class PutSum, class PutDifference>
HWY_INLINE void untangle_pair(int limbs, Z z, M m, Factors factor, PutSum put_sum, PutDifference put_difference) {
  const auto plus = held<kLimbs>([&](int j) OZFFT_LAMBDA { return z(j) + m(j); });
  const auto minus = held<kLimbs>([&](int j) OZFFT_LAMBDA { return z(j) - m(j); });
  const auto quarter = filled<LanePair>(0.25);
  const auto shifter = filled<LanePair>(kLimbShifter);
  auto below_grid = filled<LanePair>(0);  // of the last limb's quarter
  auto sum = below_grid;                  // the last limbs, which wait for their carries
  auto difference = below_grid;
  const auto carry = [](int j, LanePair& pending, LanePair x, auto put) OZFFT_LAMBDA {
    const LanePair whole = round_to_grid(x, filled<LanePair>(kIntegerShifter));
    if (j > 0) put(j - 1, fma(whole, filled<LanePair>(1 / kLimbBase), pending));
    pending = j > 0 ? x - whole : x;
  };
  sum_columns<kLimbs, Carry::keep, LanePair>(
      limbs,
      [&](int j, auto& column) OZFFT_LAMBDA {
        for_each_limb<kLimbs>(j + 1, [&](int i) OZFFT_LAMBDA { add_complex_product(column, minus(i), factor(j - i)); });
      },
      [](int /*j*/, LanePair x) OZFFT_LAMBDA { return x; },
      [&](int j, LanePair product) OZFFT_LAMBDA {
        const LanePair exact = plus(j) * quarter;
        const LanePair kept = j + 1 < limbs ? round_to_grid(exact, shifter) : exact;
        const LanePair mean = j > 0 ? fma(below_grid, filled<LanePair>(kLimbBase), kept) : kept;
        below_grid = exact - kept;
        carry(j, sum, mean + product, put_sum);
        carry(j, difference, mean - product, put_difference);
      });
  put_sum(limbs - 1, sum);
  put_difference(limbs - 1, difference);
}

HWY_INLINE Lanes reversed(Lanes x) { return hn::Reverse(Doubles(), x); }

// Consecutive k share a vector, and the last vector overlaps the one before it. The views are taken by value, so that
// the compiler knows that no store changes them.
template <int kLimbs>
HWY_NOINLINE void along_rows(Untangling step, Wide in, Wide out, int64_t rows, int64_t first, int64_t end) {
  for (; rows > 0; --rows, in = in + step.inputs(), out = out + step.outputs()) {
    for (int64_t next = first; next < end; next += kLanes) {
      const int64_t k = std::min(next, end - kLanes);
      const int64_t opposite = step.half - k - (kLanes - 1);
      const auto limbs_of = [](const Wide& x) OZFFT_LAMBDA {
        return [x](int j) OZFFT_LAMBDA { return LanePair{load(x.plane(0, j)), load(x.plane(1, j))}; };
      };
      untangle_pair<kLimbs>(
          kLimbs == 0 ? in.limbs : kLimbs, limbs_of(in + k),
          [&](int j) OZFFT_LAMBDA {
            const LanePair x = limbs_of(in + opposite)(j);
            return LanePair{reversed(x.first), hn::Neg(reversed(x.second))};
          },
          limbs_of(step.factors + k),
          [&](int j, LanePair x) OZFFT_LAMBDA {
            store(x.first, out.plane(0, j) + k);
            store(x.second, out.plane(1, j) + k);
          },
          [&](int j, LanePair x) OZFFT_LAMBDA {
            store(reversed(x.first), out.plane(0, j) + opposite);
            store(hn::Neg(reversed(x.second)), out.plane(1, j) + opposite);
          });
    }
  }
}

// Each lane has its own row and k. For k = 0 the DFT's point `half` is its point 0, and the spectrum's ends are real.
template <int kLimbs>
HWY_NOINLINE void across_rows(Untangling step, Wide in, Wide out, int64_t rows, int64_t first, int64_t end) {
  using Indices = std::array<int64_t, kLanes>;
  for (int64_t row = 0, k = first; row < rows;) {
    Indices ks, sources, mirrors, targets;
    std::array<double, kLanes> imaginary;
    int count = 0;
    for (int lane = 0; lane < kLanes; ++lane) {
      const int64_t own_row = std::min(row, rows - 1);
      ks[lane] = k;
      sources[lane] = own_row * step.inputs() + k;
      mirrors[lane] = own_row * step.inputs() + (step.half - k < step.inputs() ? step.half - k : 0);
      targets[lane] = own_row * step.outputs();
      imaginary[lane] = k == 0 && !step.to_spectrum ? 0 : 1;
      count += row < rows ? 1 : 0;
      if (++k == end) k = first, ++row;
    }
    const auto gather = [](const Wide& from, const Indices& indices, int j) OZFFT_LAMBDA {
      const auto offsets = hn::LoadU(hn::RebindToSigned<Doubles>(), indices.data());
      return LanePair{hn::GatherIndex(Doubles(), from.plane(0, j), offsets),
                      hn::GatherIndex(Doubles(), from.plane(1, j), offsets)};
    };
    const auto get = [&](const Indices& indices, double sign) OZFFT_LAMBDA {
      return [&, sign](int j) OZFFT_LAMBDA {
        const LanePair x = gather(in, indices, j);
        return LanePair{x.first, x.second * load(imaginary.data()) * broadcast(sign)};
      };
    };
    const auto put = [&](bool mirrored) OZFFT_LAMBDA {
      return [&, mirrored](int j, LanePair x) OZFFT_LAMBDA {
        std::array<double, kLanes> real_parts;
        std::array<double, kLanes> imaginary_parts;
        store(x.first, real_parts.data());
        store(mirrored ? hn::Neg(x.second) : x.second, imaginary_parts.data());
        for (int lane = 0; lane < count; ++lane) {
          const int64_t point = mirrored ? step.half - ks[lane] : ks[lane];
          if (point == step.outputs()) continue;
          out.plane(0, j)[targets[lane] + point] = real_parts[lane];
          out.plane(1, j)[targets[lane] + point] = imaginary_parts[lane];
        }
      };
    };
    const auto factor = [&](int j) OZFFT_LAMBDA {
      if (end - first > 1) return gather(step.factors, ks, j);
      return LanePair{broadcast(step.factors.plane(0, j)[first]), broadcast(step.factors.plane(1, j)[first])};
    };
    untangle_pair<kLimbs>(kLimbs == 0 ? in.limbs : kLimbs, get(sources, 1), get(mirrors, -1), held<kLimbs>(factor),
                          put(false), put(true));
  }
}

// With a vector's worth of rows, one k at a time saves gathering the factors.
void untangle(const Untangling& step, const Wide& in, const Wide& out, int64_t rows, int64_t first, int64_t end) {
  const int64_t start = std::max<int64_t>(first, 1);
  const int64_t middle = end - start < kLanes ? end : start;
  with_limbs(in.limbs, [&](auto limbs) OZFFT_LAMBDA {
    const int64_t together = rows < kLanes ? middle - first : 1;
    for (int64_t k = first; k < middle; k += together) across_rows<limbs>(step, in, out, rows, k, k + together);
    if (middle < end) along_rows<limbs>(step, in, out, rows, middle, end);
  });
}

constexpr UntangleKernels kUntangleKernels = {untangle};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(UntangleKernels, kUntangleKernels);
}  // namespace ozfft
