#include "cli/commands.h"

#include "cli/failure.h"
#include "cli/files.h"
#include "cli/read/arrays/sigmf.h"
#include "cli/read/strings.h"
#include "cli/scaled_transform.h"
#include "cli/write/writer.h"
#include "grading/printing.h"
#include "grading/report.h"

namespace ozfft::cli {
namespace {

// Null if none is asked for.
const Format* asked_format(const Request& request) {
  if (!request.precision) return nullptr;
  if (const Format* format = find_format(*request.precision)) return format;
  throw Failure("--precision " + quote(*request.precision) +
                " is not half, bfloat16, float, double, long-double, quad or double-double");
}

ReadOptions input_options(const Request& request) {
  ReadOptions options = request.reading;
  options.real = request.transform.from_real();
  return options;
}

void check_output_is_no_input(const std::string& input, const std::string& output) {
  if (is_same_regular_file(input, output) ||
      (has_sigmf_extension(input) && is_same_regular_file(sigmf_partner(input), output))) {
    throw Failure(output + " is the input, which the result would replace; give -o another name");
  }
}

void note_overflow(const Source& source, const Signal& result) {
  if (const auto index = result.find_number([](mpfr_srcptr value) { return mpfr_inf_p(value); })) {
    source.note("the result is too large for " + std::string(result.format().name) + ", first at index " +
                print_index(result.shape(), *index));
  }
}

ReadOptions output_options(const CheckArguments& arguments) {
  const Request& request = arguments.request;
  ReadOptions options = arguments.output_reading;
  options.prefix = "--output-";
  options.axes = request.reading.axes;
  options.max_numbers = request.reading.max_numbers;
  options.real = request.transform.to_real();
  options.complex = !options.real;
  options.allow_not_finite = true;
  return options;
}

// The result has the transform's shape, give or take axes of length 1, or is a flat list in row-major order.
void fit_to_shape(const Source& output, Signal& result, const Transform& transform) {
  const auto fits = [&](Shape shape) {
    Shape own = result.shape();
    std::erase(own, 1);
    std::erase(shape, 1);
    return own.size() == 1 ? own.front() == element_count(shape) : own == shape;
  };
  const Shape expected = transform.output_shape();
  if (fits(expected)) return result.reshape(expected);

  Transform other = transform;
  other.real = !transform.real;
  const std::string advice = transform.inverse || !fits(other.output_shape()) ? ""
                             : other.real ? "; for the half spectrum of real samples, say --real"
                                          : "; for the whole spectrum, leave out --real";
  const auto describe = [](const Shape& shape) {
    return shape.size() == 1 ? counted(shape.front(), "value") : "the shape " + print_tuple(shape);
  };
  const bool both_are_flat = result.shape().size() == 1 && expected.size() == 1;
  output.refuse("it has " + describe(result.shape()) + ", but the transform has " +
                (both_are_flat ? std::to_string(expected.front()) : describe(expected)) + advice);
}

}  // namespace

ExitStatus fft_command(const FftArguments& arguments) {
  const Request& request = arguments.request;
  const bool to_npy = extension_of(arguments.output) == "npy";
  if (to_npy && arguments.hex) throw Failure("--hex is for text, and " + arguments.output + " would be binary");
  check_output_is_no_input(request.input, arguments.output);
  const Format* asked = asked_format(request);
  const Source source(request.input, input_options(request));
  const Format& format = asked != nullptr                                  ? *asked
                         : source.declared_format() == &long_double_format ? long_double_format
                                                                           : double_format;
  if (to_npy && !has_npy_type(format)) {
    throw Failure("NumPy has no dtype for " + std::string(format.name) + " here; write text, which loses nothing");
  }

  Problem problem = read_problem(source, format, request);
  const Signal result = apply_scaled_transform(problem.transform, std::move(problem.input), format);
  note_overflow(source, result);
  write_file(arguments.output, to_npy ? render_npy(result) : render_text(result, arguments.hex));
  return exit_success;
}

ExitStatus check_command(const CheckArguments& arguments) {
  const Request& request = arguments.request;
  if (request.input == "-" && arguments.output == "-") throw Failure("only one of the files can be standard input");
  if (arguments.max_ulps && !(*arguments.max_ulps >= 0)) throw Failure("--max-ulps must be 0 or more");
  const Scale scale = arguments.scale ? Scale::parse(*arguments.scale) : Scale{};
  const Format* stated = asked_format(request);
  ReadOptions reading = input_options(request);
  reading.from_hardware = true;
  const Source input(request.input, reading);
  const Source output(arguments.output, output_options(arguments));
  if (stated == nullptr) stated = output.declared_format();
  const Format& format = stated != nullptr ? *stated : double_format;

  Signal result = output.read(format);
  if (request.transform.to_real() && result.parts() == 2)
    output.refuse("it is complex, but the result of --inverse --real is real");
  if (arguments.scale && stated == nullptr && result.is_whole()) result = result.with_format(integer_format);
  Problem problem = read_problem(input, format, request, result.size());
  const Transform& transform = problem.transform;
  fit_to_shape(output, result, transform);

  const Signal reference = apply_scaled_transform(transform, std::move(problem.input), result.format(), scale);
  note_overflow(input, reference);
  const Grade marks = grade(result, reference);
  const Origin origin{transform.axes, transform.points(),
                      static_cast<long double>(scale.numerator) / scale.denominator};
  write_file("-", report(marks, result, reference, origin));
  if (!arguments.max_ulps || marks.worst_ulps <= *arguments.max_ulps) return exit_success;
  tell_user("the worst error, " + print_ulps(marks.worst_ulps) + ", is over the limit of " +
            print_ulps(*arguments.max_ulps));
  return exit_over_limit;
}

}  // namespace ozfft::cli
