#include "paper/slice_correlation.h"

#include <algorithm>
#include <cmath>

#include "paper/slice_kernels.h"
#include "support/contract.h"

namespace ozfft {

// The kernel's spectra take the 1 / length of the inverse NTT, and the 2^32 that Montgomery's product removes.
SliceCorrelation::SliceCorrelation(const SliceShape& shape, const Triples& kernel, Workspace& workspace)
    : shape_(shape), splitter_(shape.length, shape.bits(), shape.max_slices) {
  const int64_t length = shape.length;
  const Field32::Twiddle factor = Field32::twiddle((uint64_t{1} << 32) / static_cast<uint64_t>(length));
  const Arena::Scope scope(workspace.arena);
  const std::span<Slice> room = splitter_.take_slices(workspace.arena);
  SliceObserver nobody;
  for (int part = 0; part < 2; ++part) {
    const Slices slices = splitter_.split(kernel.part(part), length, room, workspace, nobody);
    OZFFT_NEEDS(slices.empty() || slices.front().exponent + bits() <= 0);
    spectra_[part] = Buffer<Field32::Word>(length * std::ssize(slices));
    for (const Slice& slice : slices) {
      Field32::Word* spectrum = spectra_[part].data() + length * std::ssize(kernel_[part]);
      kernels<SliceKernels>().scale(slice.spectrum, factor, spectrum, length);
      kernel_[part].push_back({spectrum, slice.exponent});
    }
  }
}

// The two parts are independent in each step, so two threads take one each, and a larger team shares every loop.
void SliceCorrelation::run(const Triples& signal, Workspace& workspace, SliceObserver& observer) const {
  const Arena::Scope scope(workspace.arena);
  const auto for_each_part = [&](double cost, auto body) {
    workspace.parallel(2, cost * static_cast<double>(shape_.length),
                       [&](int64_t begin, int64_t end, Workspace& worker) {
                         for (int64_t part = begin; part < end; ++part) body(static_cast<int>(part), worker);
                       });
  };
  std::array slices{splitter_.take_slices(workspace.arena), splitter_.take_slices(workspace.arena)};
  for_each_part(8, [&](int part, Workspace& worker) {
    slices[part] = splitter_.split(signal.part(part), shape_.padded(), slices[part], worker, observer);
  });
  for_each_part(24, [&](int part, Workspace& worker) {
    const Triples sum = signal.part(part);
    for (int word = 0; word < 3; ++word) std::fill_n(sum.plane(word), shape_.padded(), 0.0F);
    observer.finished(SliceStage::recombination);
    add_correlation(slices[part], kernel_[0], 1, sum, worker, observer);
    add_correlation(slices[1 - part], kernel_[1], part == 0 ? -1 : 1, sum, worker, observer);
  });
}

// The products go from the smallest to the largest. Neighbours with the same power of two are summed before they are
// transformed back, L at a time at most.
void SliceCorrelation::add_correlation(Slices signal, Slices kernel, float sign, const Triples& sum,
                                       Workspace& workspace, SliceObserver& observer) const {
  const auto& steps = kernels<SliceKernels>();
  const Arena::Scope scope(workspace.arena);
  auto* words = workspace.arena.take<Field32::Word>(shape_.length);
  const int64_t most_products = Splitter::most_slices(bits(), shape_.max_slices) * std::ssize(kernel);
  auto* pairs = workspace.arena.take<SpectrumPair>(most_products);
  int pending = 0;
  int exponent = 0;

  const auto add_pending = [&] {
    workspace.parallel_tiles(shape_.length, kTripleGroup, 0.3 * pending, [&](int64_t begin, int64_t end, Workspace&) {
      steps.sum_products(pairs, pending, words, begin, end);
    });
    observer.finished(SliceStage::spectrum_product);
    splitter_.transform(Ntt<Field32>::Mode::transposed, words, workspace);
    observer.finished(SliceStage::ntt);
    const float unit = std::ldexp(sign, exponent);
    workspace.parallel_tiles(shape_.padded(), kTripleGroup, 0.6, [&](int64_t begin, int64_t end, Workspace&) {
      steps.recombine(words + begin, unit, sum + begin, end - begin);
    });
    observer.finished(SliceStage::recombination);
    pending = 0;
  };

  for (int64_t diagonal = std::ssize(signal) + std::ssize(kernel) - 2; diagonal >= 0; --diagonal) {
    const int64_t last = std::min(std::ssize(signal) - 1, diagonal);
    for (int64_t s = std::max<int64_t>(0, diagonal - std::ssize(kernel) + 1); s <= last; ++s) {
      const Slice& x = signal[s];
      const Slice& y = kernel[diagonal - s];
      if (pending == shape_.max_accumulated || (pending > 0 && exponent != x.exponent + y.exponent)) add_pending();
      exponent = x.exponent + y.exponent;
      pairs[pending++] = {x.spectrum, y.spectrum};
    }
  }
  if (pending > 0) add_pending();
}

}  // namespace ozfft
