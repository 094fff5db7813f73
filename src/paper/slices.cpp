#include "paper/slices.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "paper/slice_kernels.h"
#include "support/contract.h"
#include "support/error.h"
#include "support/memo.h"

namespace ozfft {
namespace {

// The greatest of of_range(begin, count) over ranges of whole groups.
template <class OfRange>
float greatest(int64_t count, double cost, Workspace& workspace, OfRange of_range) {
  std::atomic<float> result{0};
  workspace.parallel_tiles(count, kTripleGroup, cost, [&](int64_t begin, int64_t end, Workspace&) {
    const float found = of_range(begin, end - begin);
    for (float seen = result; seen < found && !result.compare_exchange_weak(seen, found);) {
    }
  });
  return result;
}

// Needs a positive normal float.
int ceil_log2(float x) {
  OZFFT_NEEDS(x > 0 && std::isnormal(x));
  return std::ilogb(std::nextafter(x, 0.0F)) + 1;
}

}  // namespace

int slice_bits(int64_t products) {
  const uint64_t largest_product = Field32::kProduct / 2 / static_cast<uint64_t>(products);
  const int bits = (static_cast<int>(std::bit_width(largest_product)) - 1) / 2;
  if (bits < 2) {
    throw Error(Status::invalid_argument, "max_accumulated times n is %lld, which leaves no bits for a slice",
                static_cast<long long>(products));
  }
  return std::min(bits, 24);
}

Splitter::Splitter(int64_t length, int bits, int max_slices)
    : length_(length),
      bits_(bits),
      most_slices_(most_slices(bits, max_slices)),
      ntt_(shared_tables<Ntt<Field32>>(length, length, Field32::kProduct, Field32::root(length))) {}

// A slice leaves at most its own unit and the lower words, so each shortens the remainder by bits - 1 at least.
int Splitter::most_slices(int bits, int max_slices) {
  const int uncapped = (kSplitTop - kSplitFloor) / (bits - 1) + 1;
  return max_slices == 0 ? uncapped : std::min(max_slices, uncapped);
}

std::span<Slice> Splitter::take_slices(Arena& arena) const {
  const int64_t stride = length_ + 40;  // keeps the spectra of one product out of each other's cache sets
  const std::span slices(arena.take<Slice>(most_slices_), most_slices_);
  auto* words = arena.take<Field32::Word>(stride * most_slices_);
  for (int index = 0; index < most_slices_; ++index) slices[index] = {words + index * stride, 0};
  return slices;
}

std::span<Slice> Splitter::split(const Triples& numbers, int64_t count, std::span<Slice> room, Workspace& workspace,
                                 SliceObserver& observer) const {
  const auto& kernel = kernels<SliceKernels>();
  float largest = greatest(count, 0.05, workspace,
                           [&](int64_t begin, int64_t size) { return kernel.largest(numbers + begin, size); });
  OZFFT_NEEDS(largest <= std::ldexp(1.0F, kSplitTop) && bits_ <= 24);
  size_t filled = 0;
  for (; filled < room.size() && largest >= std::ldexp(1.0F, kSplitFloor); ++filled) {
    Slice& slice = room[filled];
    slice.exponent = ceil_log2(largest) - bits_;
    largest = greatest(count, 0.4, workspace, [&](int64_t begin, int64_t size) {
      return kernel.cut(numbers + begin, slice.exponent, slice.spectrum + begin, size);
    });
    std::fill(slice.spectrum + count, slice.spectrum + length_, 0);
    observer.finished(SliceStage::split);
    transform(Ntt<Field32>::Mode::forward, slice.spectrum, workspace);
    observer.finished(SliceStage::ntt);
  }
  observer.split_into(static_cast<int>(filled));
  return room.first(filled);
}

void Splitter::transform(Ntt<Field32>::Mode mode, Field32::Word* data, Workspace& workspace) const {
  const Ntt<Field32>::Job job{ntt_.get(), data, nullptr};
  Ntt<Field32>::run(mode, {&job, 1}, workspace);
}

}  // namespace ozfft
