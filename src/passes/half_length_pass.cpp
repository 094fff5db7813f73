#include "passes/half_length_pass.h"

#include "wide/roots.h"

namespace ozfft {

HalfLengthPass::HalfLengthPass(int64_t n, int sign, const LineTransform* half_transform, int limbs,
                               Workspace& workspace)
    : half_(n / 2), sign_(sign), transform_(half_transform), direct_(pairs(), limbs), mirrored_(pairs(), limbs) {
  const Arena::Scope scope(workspace.arena);
  const int64_t count = pairs();
  const Wide t = take_wide(workspace.arena, count, limbs);
  const Wide quarters = take_wide(workspace.arena, count, limbs);
  const Wide minus_quarter = take_wide(workspace.arena, 1, limbs);
  Roots(4 * n, limbs)
      .fill(
          t, count, [&](int64_t k) { return sign < 0 ? n + 4 * k : 3 * n - 4 * k; }, workspace);
  clear(quarters, count);
  std::fill_n(quarters.plane(0, 0), count, 0.25);
  set_constant(minus_quarter, -0.25, 0);
  wide_kernels().multiply(t, quarters, Factor::same, &quarters, direct_.view(), count);
  wide_kernels().multiply(t, minus_quarter, Factor::same, &quarters, mirrored_.view(), count);
}

void HalfLengthPass::apply(Enclosure& data, Lines lines, Workspace& workspace) const {
  if (sign_ < 0) apply_dft(transform_, sign_, data, lines, workspace);
  untangle(data, lines.outer, workspace);
  if (sign_ > 0) apply_dft(transform_, sign_, data, lines, workspace);
}

// |1 + t| + |1 - t| is at most 2 sqrt(2). Each of the two products has its own error and that of its table.
void HalfLengthPass::untangle(Enclosure& data, int64_t rows, Workspace& workspace) const {
  const int limbs = data.values.limbs;
  const int64_t in_count = sign_ < 0 ? half_ : half_ + 1;
  const int64_t out_count = sign_ < 0 ? half_ + 1 : half_;
  const Wide in = data.values;
  const Wide out = take_wide(workspace.arena, rows * out_count, limbs);
  for (int64_t row = 0; sign_ > 0 && row < rows; ++row) {
    for (const int64_t end : {int64_t{0}, half_})
      clear(in.part(1) + (row * in_count + end), 1, 1);  // c2r ignores these
  }

  const int64_t tile = tile_points(limbs);
  const int64_t tiles = divide_up(pairs(), tile);
  const auto untangle_tiles = [&](int64_t begin, int64_t end, Workspace& worker) {
    const Arena::Scope scope(worker.arena);
    const auto take_tile = [&] { return take_wide(worker.arena, tile, limbs); };
    const Spares spares = {take_tile(), take_tile(), take_tile()};
    for (int64_t task = begin; task < end; ++task) {
      const int64_t row = task / tiles;
      const int64_t first = task % tiles * tile;
      untangle_tile(in + row * in_count, out + row * out_count, first, std::min(tile, pairs() - first), spares);
    }
  };
  workspace.parallel(rows * tiles, static_cast<double>(2 * std::min(tile, pairs()) * limbs), untangle_tiles);

  constexpr double kGain = kModulusOfParts / 2;
  const double table_error = product_error(limbs) + Roots::kError / 4;
  data = {out, data.exponent + (sign_ < 0 ? 1 : 2), data.magnitude * kGain * kBoundSlack,
          (data.error * kGain + 2 * (product_error(limbs) + data.magnitude * table_error)) * kBoundSlack};
}

// For r2c, Z[h] is Z[0]. For c2r, there is no output h.
void HalfLengthPass::untangle_tile(const Wide& in, const Wide& out, int64_t first, int64_t count,
                                   const Spares& spares) const {
  const WideKernels& kernel = wide_kernels();
  const Wide& mirror = spares.mirror;
  const auto combine = [&](const Wide& a, const Wide& b, const Wide& result) {
    kernel.multiply(b, mirrored_.view() + first, Factor::each, nullptr, spares.product, count);
    kernel.multiply(a, direct_.view() + first, Factor::each, &spares.product, result, count);
  };
  const int64_t wrapped = sign_ < 0 && first == 0 ? 1 : 0;
  const int64_t dropped = sign_ > 0 && first == 0 ? 1 : 0;
  const int64_t last = first + count - 1;

  if (wrapped > 0) kernel.mirror(in, 1, -1, mirror, 1);
  kernel.mirror(in + (half_ - first - wrapped), 1, -1, mirror + wrapped, count - wrapped);
  combine(in + first, mirror, out + first);
  combine(mirror, in + first, spares.opposite);
  kernel.mirror(spares.opposite + (count - 1), 1, -1, out + (half_ - last), count - dropped);
}

}  // namespace ozfft
