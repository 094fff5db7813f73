#include "plan/mpfr_plan.h"

#include <mpfr.h>

#include <algorithm>
#include <cstring>
#include <span>

#include "support/contract.h"

namespace ozfft {
namespace {

using Number = std::remove_extent_t<mpfr_t>;

size_t digit_bytes(const Number& x) { return mpfr_custom_get_size(mpfr_get_prec(&x)); }

// Numbers of the same precisions, with their digits in the arena.
std::span<Number> take_like(std::span<const Number> numbers, Arena& arena) {
  size_t bytes = 0;
  for (const Number& x : numbers) bytes += digit_bytes(x);
  const std::span<Number> result = {arena.take<Number>(std::ssize(numbers)), numbers.size()};
  auto* digits = arena.take<std::byte>(static_cast<int64_t>(bytes));
  for (size_t i = 0; i < numbers.size(); digits += digit_bytes(numbers[i]), ++i) {
    (mpfr_custom_init_set)(&result[i], MPFR_ZERO_KIND, 0, mpfr_get_prec(&numbers[i]), digits);
  }
  return result;
}

// Unlike mpfr_set, this raises no flag for a NaN. Needs equal precisions.
void assign(const Number& from, Number& to) {
  void* digits = mpfr_custom_get_significand(&to);
  if (mpfr_regular_p(&from)) std::memcpy(digits, mpfr_custom_get_significand(&from), digit_bytes(from));
  to = from;
  mpfr_custom_move(&to, digits);
}

// The numbers of one side, densely. They are shallow copies, which point to the caller's digits.
std::span<Number> gather(const Layout& layout, const void* real, const void* imaginary, Arena& arena) {
  const auto count = static_cast<size_t>(layout.member_bytes()) / sizeof(Number);
  auto* const numbers = arena.take<Number>(static_cast<int64_t>(count));
  layout.pack({static_cast<const std::byte*>(real), static_cast<const std::byte*>(imaginary)},
              reinterpret_cast<std::byte*>(numbers), 1, arena);
  return {numbers, count};
}

// The caller's exponent range, and the highest precision among the outputs.
Format format_for(std::span<const Number> outputs, Direction direction) {
  Format format = mpfr_format;
  format.direction = direction;
  format.min_exponent = mpfr_get_emin() - 1;
  format.max_exponent = mpfr_get_emax();
  format.precision = 1;
  for (const Number& x : outputs) format.precision = std::max<int64_t>(format.precision, mpfr_get_prec(&x));
  return format;
}

}  // namespace

MpfrPlan::MpfrPlan(const Problem& problem) : TransformPlan(problem, false), direction_(problem.format->direction) {
  OZFFT_NEEDS(problem.batch.empty());
}

// The outputs are always staged, since arrays that do not overlap may still share digits.
Status MpfrPlan::execute(const Arrays& arrays, Placement /*placement*/) const {
  return executor().execute([&](Workspace& workspace) {
    Arena& arena = workspace.arena;
    const std::span<Number> in = gather(in_layout(), arrays.in_real, arrays.in_imaginary, arena);
    const std::span<Number> out = gather(out_layout(), arrays.out_real, arrays.out_imaginary, arena);
    const std::span<Number> staged = take_like(out, arena);
    const Format format = format_for(out, direction_);
    for (const int64_t real : ignored_inputs()) format.store_zero(&in[static_cast<size_t>(real)]);  // spares the digits

    const Status status = solver().solve(
        {&format, reinterpret_cast<const std::byte*>(in.data()), shape().input.points, shape().input.parts},
        {&format, reinterpret_cast<std::byte*>(staged.data()), shape().output.points, shape().output.parts}, workspace);

    for (size_t i = 0; i < out.size(); ++i) assign(staged[i], out[i]);
    out_layout().unpack(reinterpret_cast<const std::byte*>(out.data()),
                        {static_cast<std::byte*>(arrays.out_real), static_cast<std::byte*>(arrays.out_imaginary)}, 1,
                        arena);
    return status;
  });
}

}  // namespace ozfft
