#include "rounding/attempt.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstring>

namespace ozfft {
namespace {

constexpr uint64_t kEachByte = 0x0101010101010101;

Verdict round_exactly(const Wide& limbs, int64_t exponent, int64_t error, const Format& format, void* location) {
  Dyadic value(limbs, exponent);
  const bool near_zero = value.bits().top() <= error;
  if (format.round(format, value, error, location)) return Verdict::proved;
  if (!near_zero) return Verdict::open;
  format.store_zero(location);
  return Verdict::near_zero;
}

// A proved output is far larger than its error or, if there is none, at least a unit. So it is not subnormal.
const NativeKernels* rounding_kernels(const Enclosure& enclosure, const Format& format) {
  const int limbs = enclosure.values.limbs;
  const NativeKernels* native = native_kernels(format, enclosure.exponent, limbs);
  return native != nullptr && enclosure.exponent - int64_t{kLimbBits} * limbs - 64 >= -native->most_exponent ? native
                                                                                                             : nullptr;
}

// The vector test goes first. The exact one takes what that left open, unless it could prove no more.
OpenCounts round_range(const Enclosure& enclosure, const KnownMultiples* known, const DenseOutput& out,
                       Verdict* verdicts) {
  const Format& format = *out.format;
  OpenCounts counts = {out.reals(), 0};
  if (const NativeKernels* native = rounding_kernels(enclosure, format)) {
    counts = native->round(enclosure, known, format.direction, out.parts, out.data, verdicts, out.points);
    const bool sharp = enclosure.values.limbs <= native->sharp_limbs && enclosure.error > 0;
    if (sharp || counts.open == counts.near_zero) return counts;
  } else {
    std::fill_n(verdicts, out.reals(), Verdict::open);
  }
  const int64_t error = error_exponent(enclosure);
  const Attempt attempt = {enclosure, out, verdicts, {}};
  for (int64_t real = attempt.next(Verdict::open, 0); real < out.reals();
       real = attempt.next(Verdict::open, real + 1)) {
    verdicts[real] = round_exactly(attempt.limbs(real), enclosure.exponent, error, format, out.real(real));
    counts.open -= verdicts[real] == Verdict::proved ? 1 : 0;
    counts.near_zero += verdicts[real] == Verdict::near_zero ? 1 : 0;
  }
  return counts;
}

}  // namespace

// Half a unit is for rounding the last limb, and the slack is what the vector test adds to its own radius.
int64_t error_exponent(const Enclosure& enclosure) {
  if (enclosure.error == 0) return kNoExponent;
  const int64_t units = (std::bit_cast<int64_t>((enclosure.error + 0.5) * kBoundSlack) >> 52) - 1022;
  return enclosure.exponent - int64_t{kLimbBits} * enclosure.values.limbs + units;
}

OpenCounts round_enclosure(const Enclosure& enclosure, const KnownMultiples* known, const DenseOutput& out,
                           Verdict* verdicts, Workspace& workspace) {
  OZFFT_NEEDS(out.parts == 1 || out.parts == 2);
  if (workspace.threads() == 1 || known != nullptr) return round_range(enclosure, known, out, verdicts);
  std::atomic<int64_t> open = 0;
  std::atomic<int64_t> near_zero = 0;
  const double cost =
      (rounding_kernels(enclosure, *out.format) != nullptr ? 0.25 : 8) * out.parts * enclosure.values.limbs;
  workspace.parallel_tiles(out.points, 64, cost, [&](int64_t begin, int64_t end, Workspace&) {
    Enclosure range = enclosure;
    range.values = enclosure.values + begin;
    const OpenCounts counts = round_range(range, nullptr, out.slice(begin, end - begin), verdicts + begin * out.parts);
    open += counts.open;
    near_zero += counts.near_zero;
  });
  return {open, near_zero};
}

int64_t Attempt::next_open(int64_t first) const {
  const int64_t end = out.reals();
  if (counts.open == 0) return end;
  for (uint64_t eight = 0; first + 8 <= end; first += 8) {
    std::memcpy(&eight, verdicts + first, 8);
    if (eight != 0) break;
  }
  while (first < end && verdicts[first] == Verdict::proved) ++first;
  return first;
}

int64_t Attempt::next(Verdict verdict, int64_t first) const {
  const int64_t end = out.reals();
  if (first >= end) return end;
  const void* found = std::memchr(verdicts + first, static_cast<int>(verdict), static_cast<size_t>(end - first));
  return found != nullptr ? static_cast<const Verdict*>(found) - verdicts : end;
}

// Takes eight verdicts at a time, of which `step` picks all or every second one.
void Attempt::close_near_zeros(int64_t first, int64_t end, int64_t step) {
  OZFFT_NEEDS(step == 1 || step == 2);
  const uint64_t picked =
      static_cast<uint64_t>(Verdict::near_zero) * (step == 1 ? kEachByte : kEachByte & 0x00ff00ff00ff00ff);
  int64_t closed = 0;
  for (uint64_t eight = 0; first + 8 <= end; first += 8) {
    std::memcpy(&eight, verdicts + first, 8);
    closed += static_cast<int64_t>((eight & picked) / 2 * kEachByte >> 56);
    eight &= ~picked;
    std::memcpy(verdicts + first, &eight, 8);
  }
  counts.open -= closed;
  counts.near_zero -= closed;
  for (; first < end; first += step) close_if_near_zero(first);
}

}  // namespace ozfft
