#include "cli/commands.h"

#include <cstdio>

#include "cli/failure.h"
#include "cli/files.h"
#include "cli/read/reader.h"
#include "cli/read/strings.h"
#include "cli/transform.h"
#include "cli/write/writer.h"
#include "grading/report.h"

namespace ozfft::cli {
namespace {

const Format& format_named(const std::string& name) {
  if (const Format* format = grading::find_format(name)) return *format;
  throw Failure("--precision " + quote(name) + " is not float, double, long-double, quad or double-double");
}

// A file of samples. Everything said of it starts with its name.
class Source {
 public:
  explicit Source(const std::string& path) : name_(path == "-" ? "standard input" : path), bytes_(read_file(path)) {}

  [[nodiscard]] const Format* declared_format() const {
    return naming_failures([&] { return cli::declared_format(bytes_); });
  }

  [[nodiscard]] Signal read(const Format& format, const ReadOptions& options) const {
    Samples samples = naming_failures([&] { return read_samples(bytes_, format, options); });
    if (!samples.note.empty()) note(samples.note);
    return std::move(samples.signal);
  }

  void note(const std::string& remark) const { tell_user(name_ + ": note: " + remark); }
  [[noreturn]] void refuse(const std::string& cause) const { throw Failure(name_ + ": " + cause); }

 private:
  template <typename Action>
  auto naming_failures(Action action) const -> decltype(action()) {
    try {
      return action();
    } catch (const Failure& failure) {
      refuse(failure.what());
    }
  }

  std::string name_;
  std::string bytes_;
};

// m bins come from 2m - 2 samples or from 2m - 1. Only the second can give the last bin an imaginary part.
std::size_t length_from_half_spectrum(const Source& source, const Signal& bins, std::optional<std::size_t> length) {
  const std::size_t last = bins.size() - 1;
  const std::string even = std::to_string(2 * last);
  const std::string odd = std::to_string(2 * last + 1);
  if (length && (*length == 0 || *length / 2 != last)) {
    source.refuse(counted(bins.size(), "bin") + " cannot come from " + counted(*length, "real sample") +
                  ", only from " + (last == 0 ? odd : even + " or " + odd));
  }
  if (!length && last > 0) {
    if (bins.has_imaginary_part(last)) {
      source.refuse("the last bin is not real, so the length seems to be odd; say --length " + odd + " (or " + even +
                    ")");
    }
    source.note("taking the length to be " + even + "; if it is " + odd + ", say --length " + odd);
  }
  const std::size_t n = length.value_or(std::max<std::size_t>(2 * last, 1));
  if (bins.has_imaginary_part(0) || (n % 2 == 0 && bins.has_imaginary_part(last))) {
    source.note("the spectrum of real samples has no imaginary part at bin 0 or n/2, so it is ignored there");
  }
  return n;
}

struct Problem {
  Transform transform;
  Signal input;
};

Problem read_problem(const Source& source, const Format& format, const Request& request,
                     std::optional<std::size_t> length) {
  const Signal signal = source.read(format, request.reading);
  const bool from_real = request.real && !request.inverse;
  for (std::size_t index = 0; from_real && index < signal.size(); ++index) {
    if (signal.has_imaginary_part(index)) {
      source.refuse("--real needs real samples, but the one at index " + std::to_string(index) +
                    " has an imaginary part");
    }
  }
  const std::size_t n =
      request.real && request.inverse ? length_from_half_spectrum(source, signal, length) : signal.size();
  return {{request.inverse, request.real, n}, signal.with_parts(from_real ? 1 : 2)};
}

void note_overflow(const Source& source, const Signal& result) {
  Wide value(result.format().wide_bits());
  for (std::size_t index = 0; index < result.size(); ++index) {
    for (int part = 0; part < result.parts(); ++part) {
      result.load(index, part, value);
      if (!mpfr_inf_p(value)) continue;
      source.note("the result is too large for " + std::string(result.format().name) + ", first at index " +
                  std::to_string(index));
      return;
    }
  }
}

bool has_npy_suffix(std::string_view path) {
  return path.size() >= 4 && equal_ignoring_case(path.substr(path.size() - 4), ".npy");
}

void check_size(const Source& output, std::size_t size, const Transform& transform) {
  const std::size_t half = transform.n / 2 + 1;
  const std::size_t expected = transform.real && !transform.inverse ? half : transform.n;
  if (size == expected) return;
  std::string advice;
  if (!transform.inverse && size == half) advice = "; for the half spectrum of real samples, say --real";
  if (!transform.inverse && size == transform.n) advice = "; for the whole spectrum, leave out --real";
  output.refuse("it has " + counted(size, "value") + ", but the transform has " + std::to_string(expected) + advice);
}

}  // namespace

void tell_user(const std::string& message) { std::fprintf(stderr, "ozfft: %s\n", message.c_str()); }

ExitStatus fft_command(const FftArguments& arguments) {
  const Request& request = arguments.request;
  const bool to_npy = has_npy_suffix(arguments.output);
  if (to_npy && arguments.hex) throw Failure("--hex is for text, and " + arguments.output + " would be binary");
  if (is_same_regular_file(request.input, arguments.output)) {
    throw Failure(arguments.output + " is the input, which the result would replace; give -o another name");
  }
  const Format* asked = request.precision ? &format_named(*request.precision) : nullptr;
  const Source source(request.input);
  const Format& format = asked != nullptr                                  ? *asked
                         : source.declared_format() == &long_double_format ? long_double_format
                                                                           : double_format;
  if (to_npy && !has_npy_type(format)) {
    throw Failure("NumPy has no dtype for " + std::string(format.name) + " here; write text, which loses nothing");
  }

  Problem problem = read_problem(source, format, request, request.length);
  const Signal result = apply_transform(problem.transform, std::move(problem.input));
  note_overflow(source, result);
  write_file(arguments.output, to_npy ? render_npy(result) : render_text(result, arguments.hex));
  return exit_success;
}

ExitStatus check_command(const CheckArguments& arguments) {
  const Request& request = arguments.request;
  if (request.input == "-" && arguments.output == "-") throw Failure("only one of the files can be standard input");
  if (arguments.max_ulps && !(*arguments.max_ulps >= 0)) throw Failure("--max-ulps must be 0 or more");
  const Format* format = request.precision ? &format_named(*request.precision) : nullptr;
  const Source input(request.input);
  const Source output(arguments.output);
  if (format == nullptr) format = output.declared_format();
  if (format == nullptr) format = &double_format;

  const bool to_real = request.real && request.inverse;
  ReadOptions reading = arguments.output_reading;
  reading.prefix = "--output-";
  reading.complex = !to_real;
  reading.allow_not_finite = true;
  const Signal result = output.read(*format, reading);
  if (to_real && result.parts() == 2) output.refuse("it is complex, but the result of --inverse --real is real");

  Problem problem = read_problem(input, *format, request, request.length.value_or(result.size()));
  check_size(output, result.size(), problem.transform);
  const Signal reference = apply_transform(problem.transform, std::move(problem.input));
  const Grade marks = grade(result, reference);
  write_file("-", report(marks, result, reference, {.n = problem.transform.n}));
  if (!arguments.max_ulps || marks.worst_ulps <= *arguments.max_ulps) return exit_success;
  tell_user("the worst error, " + print_ulps(marks.worst_ulps) + ", is over the limit of " +
            print_ulps(*arguments.max_ulps));
  return exit_over_limit;
}

}  // namespace ozfft::cli
