#include "cli/write/writer.h"

#include "cli/failure.h"
#include "grading/printing.h"

namespace ozfft::cli {

std::string render_text(const Signal& signal, bool hex) {
  const auto print = hex ? print_hex : print_shortest;
  std::string text;
  for (std::size_t index = 0; index < signal.size(); ++index) {
    for (int part = 0; part < signal.parts(); ++part) {
      text += print(signal.format(), signal.at(index, part));
      text += part + 1 < signal.parts() ? ',' : '\n';
    }
  }
  return text;
}

bool has_npy_type(const Format& format) {
  return format.words == 1 && !format.whole && (format.bytes() <= sizeof(double) || format.word == native_long_double);
}

std::string render_npy(const Signal& signal) {
  if (!has_npy_type(signal.format())) throw Failure("NumPy has no dtype for " + std::string(signal.format().name));
  const Format& format = &signal.format() == &bfloat16_format ? float_format : signal.format();
  const bool is_complex_type = signal.parts() == 2 && signal.format().bytes() > 2;
  Shape shape = signal.shape();
  if (signal.parts() == 2 && !is_complex_type) shape.push_back(2);
  std::string header = std::string("{'descr': '<") + (is_complex_type ? 'c' : 'f') +
                       std::to_string((is_complex_type ? 2 : 1) * format.bytes()) +
                       "', 'fortran_order': False, 'shape': " + print_tuple(shape) + ", }";
  // Version 1.0, then the header's length. The data start at a multiple of 64 bytes.
  constexpr std::size_t start = 10;
  const std::size_t length = (start + header.size()) / 64 * 64 + 64 - start;
  if (length > UINT16_MAX) throw Failure("the array has too many axes for a .npy file");
  header.resize(length - 1, ' ');
  std::string file =
      std::string("\x93NUMPY\x01\x00", 8) + static_cast<char>(length) + static_cast<char>(length >> 8) + header + '\n';

  // Each number is encoded afresh, so that the padding of a long double is zero and files can be compared.
  Wide value(format.wide_bits());
  NumberBytes number{};
  for (std::size_t index = 0; index < signal.size(); ++index) {
    for (int part = 0; part < signal.parts(); ++part) {
      signal.load(index, part, value);
      format.store(value, number.data());
      file.append(reinterpret_cast<const char*>(number.data()), format.bytes());
    }
  }
  return file;
}

}  // namespace ozfft::cli
