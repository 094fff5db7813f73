#include "cli/write/writer.h"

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
  return format.words == 1 && (format.word == binary32 || format.word == binary64 || format.word == native_long_double);
}

std::string render_npy(const Signal& signal) {
  const Format& format = signal.format();
  std::string header = std::string("{'descr': '<") + (signal.parts() == 2 ? 'c' : 'f') +
                       std::to_string(signal.parts() * format.bytes()) + "', 'fortran_order': False, 'shape': (" +
                       std::to_string(signal.size()) + ",), }";
  // Version 1.0, then the header's length. The data start at a multiple of 64 bytes.
  constexpr char header_bytes = 118;
  header.resize(header_bytes - 1, ' ');
  std::string file = std::string("\x93NUMPY\x01", 7) + '\0' + header_bytes + '\0' + header + '\n';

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
