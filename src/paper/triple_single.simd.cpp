#include <algorithm>
#include <cstring>

#include "formats/dense.h"
#include "paper/triple_single_lanes.h"
#include "support/contract.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

using NarrowTag = hn::Rebind<float, Doubles>;

// The caller's doubles pass through an aligned copy, which also pads the last group.
constexpr int64_t kCopiedPoints = 4 * kTripleGroup;
constexpr int64_t kPointBytes = 2 * sizeof(double);
using Copy = std::array<double, 2 * kCopiedPoints>;

// x * 2^exponent, where the power itself may be out of range.
HWY_INLINE Lanes scale(Lanes x, int exponent) {
  return x * broadcast(power_of_two(exponent / 2)) * broadcast(power_of_two(exponent - exponent / 2));
}

HWY_INLINE void load_part(Lanes x, const Triples& out) {
  for (int word = 0; word < 3; ++word) {
    const auto rounded = hn::DemoteTo(NarrowTag(), x);
    hn::StoreU(rounded, NarrowTag(), out.plane(word));
    x = x - hn::PromoteTo(Doubles(), rounded);
  }
}

void load_triples(const std::byte* doubles, TripleConversion conversion, const Triples& out, int64_t count) {
  OZFFT_NEEDS(std::abs(conversion.exponent) <= 1500);
  const Triples first_part = out.part(conversion.swapped ? 1 : 0);
  const Triples second_part = out.part(conversion.swapped ? 0 : 1);
  alignas(64) Copy copy;
  for (int64_t first = 0; first < count; first += kCopiedPoints) {
    const int64_t size = std::min(kCopiedPoints, count - first);
    if (size < kCopiedPoints) copy.fill(0);
    std::memcpy(copy.data(), doubles + first * kPointBytes, size * kPointBytes);
    for (int64_t i = 0; i < round_up(size, kTripleGroup); i += kLanes) {
      Lanes real;
      Lanes imaginary;
      hn::LoadInterleaved2(Doubles(), &copy[2 * i], real, imaginary);
      load_part(scale(real, -conversion.exponent), first_part + (first + i));
      load_part(scale(imaginary, -conversion.exponent), second_part + (first + i));
    }
  }
}

// The remainder of the leading quotient joins the lower words, so the division adds no rounding that matters.
HWY_INLINE Lanes stored_part(const Triples& in, Lanes divisor, Lanes reciprocal, int exponent) {
  const auto word = [&](int index)
                        OZFFT_LAMBDA { return hn::PromoteTo(Doubles(), hn::LoadU(NarrowTag(), in.plane(index))); };
  const Lanes quotient = word(0) * reciprocal;
  const Lanes remainder = fnma(quotient, divisor, word(0)) + (word(1) + word(2));
  return scale(quotient + remainder * reciprocal, exponent) + zero();
}

void store_triples(const Triples& in, TripleConversion conversion, double divisor, std::byte* doubles, int64_t count) {
  OZFFT_NEEDS(std::abs(conversion.exponent) <= 1500);
  const Triples first_part = in.part(conversion.swapped ? 1 : 0);
  const Triples second_part = in.part(conversion.swapped ? 0 : 1);
  const Lanes divisors = broadcast(divisor);
  const Lanes reciprocals = broadcast(1 / divisor);
  alignas(64) Copy copy;
  for (int64_t first = 0; first < count; first += kCopiedPoints) {
    const int64_t size = std::min(kCopiedPoints, count - first);
    for (int64_t i = 0; i < size; i += kLanes) {
      hn::StoreInterleaved2(stored_part(first_part + (first + i), divisors, reciprocals, conversion.exponent),
                            stored_part(second_part + (first + i), divisors, reciprocals, conversion.exponent),
                            Doubles(), &copy[2 * i]);
    }
    std::memcpy(doubles + first * kPointBytes, copy.data(), size * kPointBytes);
  }
}

void multiply_triples(const Triples& a, const Triples& b, int64_t count) {
  using triple::Triple;
  for (int64_t i = 0; i < count; i += triple::kFloatLanes) {
    const Triple a_real = triple::load(a.part(0) + i);
    const Triple a_imaginary = triple::load(a.part(1) + i);
    const Triple b_real = triple::load(b.part(0) + i);
    const Triple b_imaginary = triple::load(b.part(1) + i);
    store(add(multiply(a_real, b_real), negate(multiply(a_imaginary, b_imaginary))), a.part(0) + i);
    store(add(multiply(a_real, b_imaginary), multiply(a_imaginary, b_real)), a.part(1) + i);
  }
}

constexpr TripleKernels kTripleKernels = {load_triples, store_triples, multiply_triples};

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(TripleKernels, kTripleKernels);
}  // namespace ozfft
