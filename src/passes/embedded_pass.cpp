#include "passes/embedded_pass.h"

#include "wide/roots.h"

namespace ozfft {
namespace {

WideBuffer tabulate(const std::function<Embedding::Factor(int64_t)>& factor, int64_t count, int64_t order, int limbs,
                    Workspace& workspace) {
  if (!factor) return {};
  const Arena::Scope scope(workspace.arena);
  const Wide roots = take_wide(workspace.arena, count, limbs);
  const Wide weights = take_wide(workspace.arena, count, limbs);
  Roots(order, limbs)
      .fill(
          roots, count, [&](int64_t i) { return factor(i).power % order; }, workspace);
  for (int64_t i = 0; i < count; ++i) set_constant(weights + i, factor(i).real_weight, factor(i).imaginary_weight);
  WideBuffer table(count, limbs);
  wide_kernels().multiply(roots, weights, Factor::each, nullptr, table.view(), count);
  return table;
}

// Moves the lines into ones of another length, cut or padded with zeros, and multiplies them by the factors if there
// are any. The error is that of a product, and that of the table: a root and a product.
void move_lines(Enclosure& data, int64_t from_length, const Wide& to, int64_t to_length, const WideBuffer& factors,
                Lines lines, Workspace& workspace) {
  const int64_t count = std::min(from_length, to_length);
  const int64_t inner = lines.inner;
  const bool multiplies = factors.bytes() > 0;
  workspace.parallel(lines.outer, static_cast<double>(to_length * inner), [&](int64_t begin, int64_t end, Workspace&) {
    for (int64_t line = begin; line < end; ++line) {
      const Wide source = data.values + line * from_length * inner;
      const Wide target = to + line * to_length * inner;
      if (!multiplies) {
        copy(source, target, count * inner);
      } else if (inner == 1) {
        wide_kernels().multiply(source, factors.view(), Factor::each, nullptr, target, count);
      } else {
        for (int64_t j = 0; j < count; ++j) {
          wide_kernels().multiply(source + j * inner, factors.view() + j, Factor::same, nullptr, target + j * inner,
                                  inner);
        }
      }
      clear(target + count * inner, (to_length - count) * inner);
    }
  });
  data.values = to;
  if (multiplies) data.error = (data.error + 2 * product_error(to.limbs) + Roots::kError) * kBoundSlack;
}

}  // namespace

EmbeddedPass::EmbeddedPass(const Embedding& embedding, const LineTransform* transform, int limbs, Workspace& workspace)
    : embedding_(embedding),
      transform_(transform),
      before_(tabulate(embedding.before, embedding.inputs, 4 * embedding.length, limbs, workspace)),
      after_(tabulate(embedding.after, embedding.outputs, 4 * embedding.length, limbs, workspace)) {}

void EmbeddedPass::apply(Enclosure& data, Lines lines, Workspace& workspace) const {
  const int limbs = data.values.limbs;
  const int64_t count = lines.outer * lines.inner;
  const Wide result = embedding_.outputs <= embedding_.inputs
                          ? data.values
                          : take_wide(workspace.arena, count * embedding_.outputs, limbs);
  const Arena::Scope scope(workspace.arena);
  const Wide embedded = take_wide(workspace.arena, count * embedding_.length, limbs);

  move_lines(data, embedding_.inputs, embedded, embedding_.length, before_, lines, workspace);
  apply_dft(transform_, embedding_.sign, data, lines, workspace);
  move_lines(data, embedding_.length, result, embedding_.outputs, after_, lines, workspace);
  if (embedding_.real_output) clear(result.part(1), count * embedding_.outputs, 1);
  data.exponent += embedding_.doublings;
}

}  // namespace ozfft
