#include "formats/dense.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>

#include "wide/wide_arithmetic.h"

namespace ozfft {
namespace {

constexpr int64_t kRelatedAtOnce = 128;

// The greatest of of_slice(slice) over slices that cover the input.
template <class OfSlice>
int64_t greatest(const DenseInput& input, Workspace& workspace, OfSlice of_slice) {
  if (workspace.threads() == 1) return of_slice(input);
  std::atomic<int64_t> result{kNoExponent};
  const double cost = (input.format->native == Native::no ? 3 : 0.15) * input.parts;
  workspace.parallel_tiles(input.points, 64, cost, [&](int64_t begin, int64_t end, Workspace&) {
    const int64_t found = of_slice(input.slice(begin, end - begin));
    for (int64_t seen = result; seen < found && !result.compare_exchange_weak(seen, found);) {
    }
  });
  return result;
}

// Two terms can leave a lower limb as large as 1.
void carry(const Wide& number) {
  for (int limb = number.limbs - 1; limb > 0; --limb) {
    const double whole = (*number.plane(0, limb) + 0x1.8p52) - 0x1.8p52;
    *number.plane(0, limb) -= whole;
    *number.plane(0, limb - 1) += whole * (1 / kLimbBase);
  }
}

}  // namespace

const NativeKernels* native_kernels(const Format& format) {
  switch (format.native) {
    case Native::as_float: return &kernels<OneWordKernels>().floats;
    case Native::as_double: return &kernels<OneWordKernels>().doubles;
    case Native::as_double_double: return &kernels<TwoWordKernels>().double_doubles;
    case Native::as_x87: return &kernels<TwoWordKernels>().x87;
    case Native::as_binary128: return &kernels<TwoWordKernels>().binary128;
    case Native::no: return nullptr;
  }
  OZFFT_UNEXPECTED("native format");
}

const NativeKernels* native_kernels(const Format& format, int64_t exponent, int limbs) {
  const NativeKernels* native = native_kernels(format);
  return native != nullptr && limbs <= kMostNativeLimbs && std::abs(exponent) <= native->most_exponent ? native
                                                                                                       : nullptr;
}

std::optional<int64_t> top_exponent(const DenseInput& input, Workspace& workspace) {
  const int64_t result = greatest(input, workspace, [](const DenseInput& slice) {
    if (const auto* native = native_kernels(*slice.format)) return native->top(slice.data, slice.reals());
    int64_t top = kNoExponent;
    for (int64_t index = 0; index < slice.reals(); ++index) {
      Terms number;
      if (!slice.format->decode(slice.real(index), number)) return kNotFinite;
      for (int term = 0; term < number.count; ++term) top = std::max(top, number.terms[term].top() + number.count - 1);
    }
    return top;
  });
  return result == kNotFinite ? std::nullopt : std::optional(result);
}

int64_t quantum_exponent(const DenseInput& input, Workspace& workspace) {
  const int64_t deepest = greatest(input, workspace, [](const DenseInput& slice) {
    if (const auto* native = native_kernels(*slice.format)) {
      const int64_t quantum = native->quantum(slice.data, slice.reals());
      return quantum == kNoQuantum ? kNoExponent : -quantum;
    }
    int64_t depth = kNoExponent;
    for (int64_t index = 0; index < slice.reals(); ++index) {
      Terms number;
      slice.format->decode(slice.real(index), number);
      for (int term = 0; term < number.count; ++term) depth = std::max(depth, -number.terms[term].lowest());
    }
    return depth;
  });
  OZFFT_NEEDS(deepest != kNoExponent);
  return -deepest;
}

Relations relate(const DenseInput& a, const DenseInput& b, bool reversed, Relations wanted) {
  OZFFT_NEEDS(a.points == b.points && a.parts == b.parts);
  const NativeKernels* native = native_kernels(*a.format);
  const bool vectors = native != nullptr && native->relate != nullptr && a.points >= kFewestRelated;
  for (int64_t first = 0, count = 0; first < a.points && wanted != 0; first += count) {
    count = !vectors ? 1 : a.points - first < 2 * kRelatedAtOnce ? a.points - first : kRelatedAtOnce;
    const DenseInput x = a.slice(first, count);
    const DenseInput y = b.slice(reversed ? b.points - first - count : first, count);
    const auto likeness = [&](int part) {
      return part < a.parts ? a.format->compare(x.real(part), y.real(part)) : Likeness{true, true};
    };
    wanted &=
        vectors ? native->relate(x.data, y.data, reversed, a.parts, count) : relations_of(likeness(0), likeness(1));
  }
  return wanted;
}

void load_wide(const DenseInput& input, int64_t exponent, const Wide& out) {
  if (const auto* native = native_kernels(*input.format, exponent, out.limbs)) {
    return native->load(input.data, input.parts, exponent, out, input.points);
  }
  clear(out, input.points, input.parts);
  for (int64_t point = 0; point < input.points; ++point) {
    for (int part = 0; part < input.parts; ++part) {
      const Wide limbs = (out + point).part(part);
      Terms number;
      input.format->decode(input.real(point * input.parts + part), number);
      for (int term = 0; term < number.count; ++term) add_to_limbs(number.terms[term], exponent, limbs);
      if (number.count > 1) carry(limbs);
    }
  }
}

double load_error(const Format& format, int64_t exponent, int limbs) {
  const auto* native = native_kernels(format, exponent, limbs);
  return native != nullptr ? native->load_error : kModulusOfParts * kBitsToLimbsError * format.most_terms;
}

}  // namespace ozfft
