#include "paper/sliced.h"

#include <algorithm>
#include <cmath>

#include "formats/dense.h"
#include "support/error.h"

namespace ozfft {
namespace {

constexpr int kChirpLimbs = 2;
constexpr int64_t kPointBytes = 2 * sizeof(double);

// A product with the chirp can make a part sqrt(2) times as large.
constexpr int kInputTop = kSplitTop - 1;

// Rounds the wide numbers tile(first, count, spare) to double, as the paper does: that is what limits its accuracy.
template <class Tile>
void round_chirp(Tile tile, const Triples& out, int64_t points, Workspace& workspace) {
  constexpr int64_t kTile = tile_points(kChirpLimbs);
  constexpr double kNoise = 0x1p-60;  // an entry that is not zero is at least sin(pi / 2^25)
  workspace.parallel_tiles(points, kTile, 5, [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide spare = take_wide(worker.arena, kTile, kChirpLimbs);
    std::array<double, 2 * kTile> doubles{};
    for_each_tile(begin, end, kTile, [&](int64_t first, int64_t count) {
      const Wide wide = tile(first, count, spare);
      for (int part = 0; part < 2; ++part) {
        for (int64_t i = 0; i < count; ++i) {
          const double value = wide.plane(part, 0)[i] + wide.plane(part, 1)[i] * (1 / kLimbBase);
          doubles[2 * i + part] = std::abs(value) < kNoise ? 0 : value;
        }
      }
      kernels<TripleKernels>().load(reinterpret_cast<const std::byte*>(doubles.data()), {}, out + first, count);
    });
  });
}

SliceCorrelation correlation_with(const Chirp& chirp, const SliceShape& shape, Workspace& workspace) {
  const Buffer<float> storage(Triples::floats(shape.length));
  const Triples kernel = Triples::in(storage.data(), shape.length);
  const auto tile = [&](int64_t first, int64_t count, const Wide& spare) {
    chirp.kernel_tile(shape.length, first, count, spare);
    return spare;
  };
  round_chirp(tile, kernel, shape.length, workspace);
  return {shape, kernel, workspace};
}

}  // namespace

SliceShape sliced_shape(int64_t n, int max_slices, int max_accumulated) {
  if (max_slices < 0) {
    throw Error(Status::invalid_argument, "max_slices is %d, but K must be at least 0 (for no cap)", max_slices);
  }
  if (max_accumulated < 1) {
    throw Error(Status::invalid_argument, "max_accumulated is %d, but L must be at least 1", max_accumulated);
  }
  const bool unpadded = n >= kTripleGroup && std::has_single_bit(static_cast<uint64_t>(n));
  const int64_t least = std::max(unpadded ? n : 2 * n - 1, kTripleGroup);
  if (least > Field32::kLongest) {
    throw Error(Status::invalid_argument,
                "n is %lld, past the limit of the two primes: any length up to 2^23, or exactly 2^24",
                static_cast<long long>(n));
  }
  const SliceShape shape{n, int64_t{1} << ceil_log2(least), max_slices, max_accumulated};

  // The chirp and the signal; both parts' slices of the signal and the kernel, whose doubles span 78 bits at most; and
  // two sums of products and the twiddles.
  const int signal_slices = Splitter::most_slices(shape.bits(), max_slices);
  const int kernel_slices = std::min(signal_slices, 78 / (shape.bits() - 1) + 1);
  const int64_t words = shape.length * (2 * (signal_slices + kernel_slices) + 3);
  require_memory(static_cast<double>(2 * Triples::floats(n) * sizeof(float) + words * sizeof(Field32::Word)), n);
  return shape;
}

SlicedTransform::SlicedTransform(const SliceShape& shape, Workspace& workspace)
    : SlicedTransform(shape, Chirp(shape.n, kChirpLimbs, workspace), workspace) {}

SlicedTransform::SlicedTransform(const SliceShape& shape, const Chirp& chirp, Workspace& workspace)
    : n_(shape.n), chirp_(Triples::floats(n_)), correlation_(correlation_with(chirp, shape, workspace)) {
  const auto tile = [&](int64_t first, int64_t count, const Wide& spare) { return chirp.tile(first, count, spare); };
  round_chirp(tile, Triples::in(chirp_.data(), n_), n_, workspace);
}

bool SlicedTransform::run(const std::byte* in, std::byte* out, Options options, Workspace& workspace,
                          SliceObserver& observer) const {
  const std::optional<int64_t> top = top_exponent({&double_format, in, n_, 2}, workspace);
  if (!top) {
    for (int64_t real = 0; real < 2 * n_; ++real) double_format.store_nan(out + real * sizeof(double));
    return false;
  }
  // Triple-single has only the range of float, so the largest input is brought to the top of what can be split.
  const TripleConversion conversion{*top == kNoExponent ? 0 : static_cast<int>(*top) - kInputTop, options.backward};

  const auto& steps = kernels<TripleKernels>();
  const Arena::Scope scope(workspace.arena);
  const Triples x = Triples::in(workspace.arena.take<float>(Triples::floats(n_)), n_);
  const Triples chirp = Triples::in(chirp_.data(), n_);
  const auto stage = [&](SliceStage name, auto step) {
    workspace.parallel_tiles(n_, kTripleGroup, 1,
                             [&](int64_t begin, int64_t end, Workspace&) { step(begin, end - begin); });
    observer.finished(name);
  };
  const auto times_chirp = [&](int64_t first, int64_t count) { steps.multiply(x + first, chirp + first, count); };
  const double divisor = options.normalize ? static_cast<double>(n_) : 1;

  stage(SliceStage::conversion,
        [&](int64_t first, int64_t count) { steps.load(in + first * kPointBytes, conversion, x + first, count); });
  stage(SliceStage::chirp_product, times_chirp);
  correlation_.run(x, workspace, observer);
  stage(SliceStage::chirp_product, times_chirp);
  stage(SliceStage::conversion, [&](int64_t first, int64_t count) {
    steps.store(x + first, conversion, divisor, out + first * kPointBytes, count);
  });
  return true;
}

}  // namespace ozfft
