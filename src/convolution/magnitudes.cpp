#include "convolution/magnitudes.h"

#include <algorithm>
#include <cfloat>

#include "support/contract.h"

namespace ozfft {
namespace {

// Reads the reals of one array.
class Reader {
 public:
  struct Real {
    int32_t top;
    double value;  // if has_values()
  };

  Reader(const DenseInput& array, Integers integers)
      : array_(array),
        shift_(kScaledTop - integers.top),
        has_values_(array.format->most_terms == 1 && array.format->precision <= DBL_MANT_DIG &&
                    integers.quantum + shift_ - DBL_MANT_DIG >= DBL_MIN_EXP) {}

  [[nodiscard]] bool has_values() const { return has_values_; }

  Real operator[](int64_t index) const {
    Terms number;
    if (index < array_.reals()) array_.format->decode(array_.real(index), number);
    if (number.count == 0 || !has_values_) return {top_of(number), 0};
    const Bits& bits = number.terms[0];
    const auto significand = static_cast<int64_t>(bits.words[0]);
    return {top_of(number),
            static_cast<double>(bits.negative ? -significand : significand) * power_of_two(bits.exponent + shift_)};
  }

 private:
  DenseInput array_;
  int64_t shift_;
  bool has_values_;
};

}  // namespace

TapChunks::TapChunks(const Taps& taps) {
  const Reader reader(taps.flat, taps.integers);
  const int parts = taps.flat.parts;
  for (int64_t real = 0; real < taps.flat.reals(); ++real) {
    if (reader[real].top == kTopOfZero) continue;
    offsets.push_back(real - real % parts);
    real = offsets.back() + kChunk - 1;
  }
  const int64_t reals = count() * kChunk;
  chunk_tops.assign(offsets.size(), kTopOfZero);
  tops.resize(static_cast<size_t>(parts * reals));
  values.resize(reader.has_values() ? tops.size() : 0);
  for (int64_t index = 0; index < reals; ++index) {
    const Reader::Real tap = reader[offsets[index / kChunk] + index % kChunk];
    chunk_tops[index / kChunk] = std::max(chunk_tops[index / kChunk], tap.top);
    for (int part = 0; part < parts; ++part) {
      const int64_t place = part * reals + (index ^ part);
      tops[place] = tap.top;
      if (reader.has_values()) values[place] = part == 0 && index % parts == 1 ? -tap.value : tap.value;
    }
  }
}

int64_t TapChunks::bytes() const {
  return static_cast<int64_t>(offsets.capacity() * sizeof(int64_t) + values.size() * sizeof(double) +
                              (chunk_tops.size() + tops.size()) * sizeof(int32_t));
}

EntryMagnitudes::EntryMagnitudes(const DenseInput& entries, Integers integers, int64_t most_reals, Workspace& workspace)
    : begin(0), end(entries.reals()) {
  OZFFT_NEEDS(end <= most_reals);
  const Reader reader(entries, integers);
  constexpr int64_t kMargin = int64_t{2} * kChunk;
  const int64_t room = most_reals + 2 * kMargin;
  tops = workspace.arena.take<int32_t>(room) + kMargin;
  chunk_tops = workspace.arena.take<int32_t>(room) + kMargin;
  values = reader.has_values() ? workspace.arena.take<double>(room) + kMargin : nullptr;
  workspace.parallel_tiles(end + 2 * kMargin, kChunk, 4, [&](int64_t first, int64_t last, Workspace&) {
    for (int64_t index = first - kMargin; index < last - kMargin; ++index) {
      const Reader::Real entry = index < 0 ? Reader::Real{kTopOfZero, 0} : reader[index];
      chunk_tops[index] = tops[index] = entry.top;
      if (values != nullptr) values[index] = entry.value;
    }
  });
  while (begin < end && tops[begin] == kTopOfZero) ++begin;
  while (begin < end && tops[end - 1] == kTopOfZero) --end;
  int32_t* const greatest = chunk_tops + begin - kChunk;
  const int64_t count = end - begin + kChunk;
  for (int64_t span = 1; span < kChunk; span *= 2) {
    for (int64_t i = 0; i < count; ++i) greatest[i] = std::max(greatest[i], greatest[i + span]);
  }
}

}  // namespace ozfft
