#include "plan/mpfr_plan.h"

#include <mpfr.h>

#include <algorithm>
#include <cstring>
#include <span>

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

}  // namespace

// The outputs are always staged, since arrays that do not overlap may still share digits.
Status MpfrPlan::execute(const Arrays& arrays, Placement /*placement*/) const {
  const int64_t points = shape().input.points;
  const std::span<Number> out = {static_cast<Number*>(arrays.out_real), static_cast<size_t>(2 * points)};
  Format format = mpfr_format;
  format.direction = direction_;
  format.min_exponent = mpfr_get_emin() - 1;
  format.max_exponent = mpfr_get_emax();
  format.precision = 1;
  for (const Number& x : out) format.precision = std::max<int64_t>(format.precision, mpfr_get_prec(&x));

  return executor().execute([&](Workspace& workspace) {
    const std::span<Number> staged = take_like(out, workspace.arena);
    const Status status = solver().solve({&format, static_cast<const std::byte*>(arrays.in_real), points, 2},
                                         {&format, reinterpret_cast<std::byte*>(staged.data()), points, 2}, workspace);
    for (size_t i = 0; i < out.size(); ++i) assign(staged[i], out[i]);
    return status;
  });
}

}  // namespace ozfft
