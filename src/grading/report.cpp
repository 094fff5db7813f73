#include "grading/report.h"

#include <cmath>
#include <iomanip>
#include <sstream>

#include "grading/diagnosis.h"
#include "grading/printing.h"

namespace ozfft::grading {
namespace {

std::string histogram_label(std::size_t row) {
  const auto limit = [](std::size_t i) {
    return histogram_limits[i] == 1 << 30 ? "2^30" : std::to_string(histogram_limits[i]);
  };
  if (row == histogram_limits.size()) return "over " + limit(row - 1);
  if (row == 0 || histogram_limits[row - 1] + 1 == histogram_limits[row]) return limit(row);
  return std::to_string(histogram_limits[row - 1] + 1) + " to " + limit(row);
}

void print_histogram(std::ostream& out, const Grade& grade) {
  constexpr std::size_t longest_bar = 40;
  const std::size_t most = *std::max_element(grade.histogram.begin(), grade.histogram.end());
  std::size_t rows = grade.histogram.size();
  while (grade.histogram[rows - 1] == 0) --rows;
  out << '\n' << std::setw(14) << "ulps" << std::setw(11) << "numbers" << '\n';
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t count = grade.histogram[row];
    out << std::setw(14) << histogram_label(row) << std::setw(11) << count;
    if (count > 0) out << "  " << std::string((count * longest_bar + most - 1) / most, '#');
    out << '\n';
  }
}

void print_worst(std::ostream& out, const Grade& grade, const Signal& result, const Signal& reference) {
  out << "worst error:        " << print_ulps(grade.worst_ulps);
  if (grade.misrounded() > 0) {
    const auto value = [&](const Signal& signal) {
      return print_shortest(signal.format(), signal.at(grade.worst_index, grade.worst_part));
    };
    out << " at index " << print_index(reference.shape(), grade.worst_index);
    if (reference.parts() == 2) out << (grade.worst_part == 0 ? ", real part" : ", imaginary part");
    out << ": " << value(result) << " should be " << value(reference);
  }
  out << '\n';
}

// As --scale takes it.
std::string print_scale(long double scale) {
  const bool is_fraction = scale > 0 && scale < 1 && std::abs(std::round(1 / scale) * scale - 1) < 1e-15L;
  std::ostringstream text;
  text << std::setprecision(17) << (is_fraction ? "1/" : "") << (is_fraction ? std::round(1 / scale) : scale);
  return text.str();
}

// The narrower format whose one rounding is nearest in size to the error, if any is near.
const Format* likely_format(const Grade& grade, const Format& format) {
  const Format* likely = nullptr;
  long double nearest = std::log2(20.0L);
  for (const Format* lower : {&double_format, &float_format, &half_format, &bfloat16_format}) {
    const long double distance = std::abs(std::log2(grade.relative_l2) + lower->digits());
    // Half is only three bits wider than bfloat16, which an FFT's own error can make up.
    if (format.whole || lower->bytes() >= format.bytes() || !(distance < nearest)) continue;
    nearest = distance;
    likely = lower;
  }
  return likely;
}

void print_advice(std::ostream& out, const Grade& grade, const Signal& result, const Signal& reference,
                  const Origin& origin) {
  if (const auto diagnosis = diagnose(result, reference, origin)) {
    out << "\nThe result looks " << diagnosis->description << ".\nWith that undone, the relative l2 error is about "
        << std::setprecision(1) << diagnosis->residual << ".\n";
    if (diagnosis->lone_scale) {
      out << "If the factor is meant, say --scale " << print_scale(origin.scale * *diagnosis->lone_scale) << ".\n";
    }
  } else if (!reference.format().whole && result.is_whole() && !reference.is_whole()) {
    out << "\nThe result is all integers. If it is fixed-point, give --scale and no --precision, to count errors in "
           "units of 1.\n";
  } else if (const Format* lower = likely_format(grade, reference.format())) {
    out << "\nErrors of this size are usual in " << lower->name << ". If the result was computed so, say --precision "
        << lower->name << ".\n";
  }
}

}  // namespace

std::string print_ulps(long double ulps) {
  std::ostringstream text;
  text << std::setprecision(ulps < 1e12L && ulps == std::floor(ulps) ? 12 : 3) << ulps
       << (ulps == 1 ? " ulp" : " ulps");
  return text.str();
}

std::string report(const Grade& grade, const Signal& result, const Signal& reference, const Origin& origin) {
  std::ostringstream out;
  out << std::setprecision(3);
  out << "precision:          " << reference.format().name << '\n';
  out << "misrounded:         " << grade.misrounded() << " of " << grade.numbers << " ("
      << 100.0 * grade.misrounded() / grade.numbers << "%)\n";
  print_worst(out, grade, result, reference);
  out << "largest difference: " << print_ulps(grade.worst_ulps_of_peak) << " of the largest number\n";
  out << "relative l2 error:  " << grade.relative_l2 << '\n';
  print_histogram(out, grade);
  if (grade.misrounded() > 0) print_advice(out, grade, result, reference, origin);
  return out.str();
}

}  // namespace ozfft::grading
