#include "passes/embedded_pass.h"

#include <algorithm>

#include "support/contract.h"

namespace ozfft {
namespace {

// A tile has about this many reals, in whole cache lines of columns.
constexpr int64_t kTileReals = 512;
constexpr int64_t kCacheLine = 8;

// Consecutive lines that are longer would not fit the cache side by side, and go one by one.
constexpr int64_t kLongestSideBySide = 8192;

}  // namespace

EmbeddedPass::EmbeddedPass(const Factorization& factorization, const LineTransform* transform, int limbs,
                           Workspace& workspace)
    : in_{factorization.embedding().in.count, factorization.embedding().in.parts},
      out_{factorization.embedding().out.count, factorization.embedding().out.parts},
      lines_at_once_(factorization.lines_at_once()),
      sign_(factorization.dft_sign()),
      line_rows_(lines_at_once_ * std::max(in_.count * in_.parts, out_.count * out_.parts)),
      transform_(transform) {
  const bool dense = factorization.method() == Factorization::Method::dense;
  OZFFT_NEEDS(dense || transform != nullptr);
  const Arena::Scope scope(workspace.arena);
  const Cosines cosines(factorization.embedding().order, limbs, workspace);
  const auto before = [&](const EntrySink& sink) { factorization.before(sink); };
  const auto after = [&](const EntrySink& sink) { factorization.after(sink); };
  const int64_t outputs = lines_at_once_ * out_.count * out_.parts;
  before_.emplace(dense ? outputs : 2 * factorization.dft().n, dense ? out_.parts : 2, before, cosines,
                  workspace.arena);
  if (!dense) after_.emplace(outputs, out_.parts, after, cosines, workspace.arena);
}

// The two matrices have at most five entries for each real of the DFT, each with its column.
double EmbeddedPass::bytes_needed(const Factorization& factorization, int limbs) {
  return 2 * static_cast<double>(factorization.dft().n) * (5 * (limbs + 1) + 2 * limbs) * sizeof(double);
}

int64_t EmbeddedPass::tile_width(Lines lines) const {
  if (lines.inner == 1 && line_rows_ > kLongestSideBySide) return 1;
  const int64_t columns = divide_up(lines.outer * lines.inner, lines_at_once_);
  return std::clamp<int64_t>(columns, 1, round_up(divide_up(kTileReals, line_rows_), kCacheLine));
}

// Every tile starts from the same bounds, and so ends with the same. The first tile reports them, even if it is empty.
void EmbeddedPass::apply(Enclosure& data, Lines lines, Workspace& workspace) const {
  const Enclosure start = data;
  const int limbs = start.values.limbs;
  const int64_t count = lines.outer * lines.inner;
  const Wide result =
      in_.parts == out_.parts ? start.values : take_wide(workspace.arena, count * out_.count, limbs, out_.parts);
  const int64_t width = tile_width(lines);
  const int64_t tiles = std::max<int64_t>(1, divide_up(count, width * lines_at_once_));
  // A tile of one real line is that line.
  const bool unmoved = width == 1 && lines.inner == 1 && after_ && lines_at_once_ * in_.parts * out_.parts == 1;

  const auto run = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const Wide middle = take_wide(worker.arena, before_->rows() * width, limbs, 1);
    const Wide spare = unmoved ? middle : take_wide(worker.arena, line_rows_ * width, limbs, 1);
    for (int64_t index = begin; index < end; ++index) {
      const int64_t first = index * width * lines_at_once_;
      const Tile tile = {first, std::min(width, divide_up(count - first, lines_at_once_))};
      const Wide rows = unmoved ? start.values + first * in_.count : spare;
      Enclosure own = {rows, start.exponent, start.magnitude, start.error};
      if (!unmoved) move(Move::into_tile, start.values, in_, lines, tile, rows);
      const bool partial = lines.partial || tiles > 1;
      transform_tile(own, middle, rows, count == 0 ? Lines{0, 1, true} : Lines{1, tile.width, partial}, worker);
      if (!unmoved) move(Move::out_of_tile, result, out_, lines, tile, own.values);
      if (index == 0) data = {result, own.exponent, own.magnitude, own.error};
    }
  };
  workspace.parallel(tiles, static_cast<double>(2 * line_rows_ * width * limbs), run);
}

void EmbeddedPass::transform_tile(Enclosure& data, const Wide& middle, const Wide& out, Lines columns,
                                  Workspace& workspace) const {
  const int64_t width = columns.outer * columns.inner;
  const auto multiply = [&](const SparseMatrix& matrix, const Wide& product) {
    const SparseMatrix::Mode mode = matrix.account(data);
    if (width > 0) matrix.apply(mode, data.values, product, width, workspace);
    data.values = product;
  };
  multiply(*before_, middle);
  if (!after_) return;
  data.values.part_stride = before_->rows() / 2 * width;
  apply_dft(transform_, sign_, data, columns, workspace);
  multiply(*after_, out);
}

// A pair that lacks its second line gets zeros.
void EmbeddedPass::move(Move direction, const Wide& array, Size size, Lines lines, Tile tile, const Wide& rows) const {
  const bool in = direction == Move::into_tile;
  const int64_t n = size.count;
  for (int block = 0; block < lines_at_once_ * size.parts; ++block) {
    const int64_t first = tile.first + block / size.parts * tile.width;
    const int64_t count = std::min(tile.width, lines.outer * lines.inner - first);
    const Wide plane = array.part(block % size.parts);
    const Wide columns = rows.part(0) + block * n * tile.width;
    if (in && count < tile.width) clear(columns, n * tile.width, 1);
    if (lines.inner == 1) {
      const Wide run = plane + first * n;
      if (tile.width == 1) {
        copy(in ? run : columns, in ? columns : run, count * n, 1);
      } else if (in) {
        wide_kernels().transpose(run, n, columns, tile.width, count, n);
      } else {
        wide_kernels().transpose(columns, tile.width, run, n, n, count);
      }
      continue;
    }
    if (count == 0) continue;
    int64_t outer = first / lines.inner;
    int64_t inner = first % lines.inner;
    for (int64_t done = 0; done < count; ++outer, inner = 0) {
      const int64_t width = std::min(count - done, lines.inner - inner);
      const Wide run = plane + (outer * n * lines.inner + inner);
      if (in) {
        kernels<SparseKernels>().copy_rows(run, lines.inner, columns + done, tile.width, n, width);
      } else {
        kernels<SparseKernels>().copy_rows(columns + done, tile.width, run, lines.inner, n, width);
      }
      done += width;
    }
  }
}

}  // namespace ozfft
