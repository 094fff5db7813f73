#include "cli/read/array.h"

#include "cli/failure.h"
#include "cli/read/columns.h"
#include "grading/printing.h"

namespace ozfft::cli {
namespace {

bool has_16_bits(const Format* format) { return format != nullptr && format->bytes() == 2; }

// NumPy has no complex half, bfloat16 or integer, so people give those a last axis of two. But two columns of integers
// are as often times and samples, and that takes more evidence.
bool implies_pairs(const Array& array, const Format& format, const ReadOptions& options) {
  const auto last_axis = static_cast<long>(array.shape.size() - 1);
  if (!array.from_numpy || options.real || std::count(options.axes.begin(), options.axes.end(), last_axis) > 0) {
    return false;
  }
  if (array.shape == Shape{1, 2} && options.axes.empty()) return false;  // a single row is one signal
  if (has_16_bits(array.format) || has_16_bits(&format)) return true;
  return array.format == nullptr && (options.from_hardware || !options.axes.empty());
}

// Takes a last axis of two for the real and imaginary parts, where it is meant so.
void join_pairs(Array& array, const Format& format, const ReadOptions& options) {
  if (array.parts == 2 || array.shape.size() < 2 || array.shape.back() != 2 || !options.columns.empty()) return;
  if (!options.complex) {
    if (!implies_pairs(array, format, options)) return;
    array.notes.emplace_back("taking the last axis for the real and imaginary parts, as --complex would");
  }
  array.shape.pop_back();
  array.parts = 2;
  array.get = [get = std::move(array.get)](std::size_t index, int part, mpfr_ptr value) {
    get(2 * index + part, 0, value);
  };
}

// Leaves one dimension: a column, or a pair of them as one complex column.
void keep_chosen_columns(Array& array, const ReadOptions& options) {
  if (array.shape.size() > 2) {
    throw Failure("the array has " + std::to_string(array.shape.size()) + " dimensions, " + print_tuple(array.shape) +
                  (options.columns.empty() ? "; say which to transform with --axes" : ", and so no columns"));
  }
  std::size_t rows = array.shape[0];
  std::size_t columns = array.shape.size() < 2 ? 1 : array.shape[1];
  if (rows == 1 && options.columns.empty() && array.column_noun == "column") std::swap(rows, columns);  // a row vector
  const auto chosen = choose_columns(std::vector<Column>(columns), options, array.column_noun, array.notes);
  check_parts(chosen.size(), array.parts == 2, options);

  const bool paired = chosen.size() == 2;
  array.shape = {rows};
  if (paired) array.parts = 2;
  array.get = [=, get = std::move(array.get)](std::size_t row, int part, mpfr_ptr value) {
    get(row * columns + chosen[paired ? part : 0], paired ? 0 : part, value);
  };
}

Samples round_to_format(const Array& array, const Format& format, const ReadOptions& options) {
  Samples samples{Signal(format, array.shape, array.parts), array.notes};
  std::size_t rounded = 0;
  Wide exact(format.wide_bits());
  Wide stored(format.wide_bits());
  for (std::size_t index = 0; index < samples.signal.size(); ++index) {
    for (int part = 0; part < array.parts; ++part) {
      array.get(index, part, exact);
      samples.signal.store(index, part, exact);
      samples.signal.load(index, part, stored);
      if (!mpfr_number_p(stored) && !options.allow_not_finite) {
        throw Failure("the sample at index " + print_index(array.shape, index) +
                      (mpfr_number_p(exact) ? " is too large for " + std::string(format.name)
                                            : " is not finite, and would make every bin NaN"));
      }
      if (mpfr_lessgreater_p(stored, exact)) ++rounded;
    }
  }
  if (rounded > 0) {
    samples.notes.push_back(counted(rounded, "number") + " had to be rounded to " + std::string(format.name));
  }
  return samples;
}

}  // namespace

Samples read_array(Array array, const Format& format, const ReadOptions& options) {
  if (options.skip != 0) throw Failure(options.option("skip") + " ignores lines of text, and this file has none");
  if (array.shape.empty()) array.shape = {1};
  if (std::count(array.shape.begin(), array.shape.end(), 0) > 0) throw Failure("there are no samples");
  if (array.from_numpy && array.format == nullptr && has_16_bits(&format)) {
    array.notes.push_back("integers keep their values; if these are the bits of " + std::string(format.name) +
                          ", save them with .view(\"" + (&format == &half_format ? "f2" : "V2") + "\")");
  }
  join_pairs(array, format, options);
  if (!options.takes_all_columns()) {
    keep_chosen_columns(array, options);
  } else if (options.complex && array.parts == 1) {
    throw Failure("complex numbers are expected, but the array is real, and its shape " + print_tuple(array.shape) +
                  " has no last axis of two for the parts");
  }
  return round_to_format(array, format, options);
}

}  // namespace ozfft::cli
