// A libFuzzer target for the readers. Any bytes are either refused with a message, or give samples that can be written
// and read back unchanged. The first three bytes choose the format and the options.
#include <cstdint>
#include <cstdlib>

#include "cli/failure.h"
#include "cli/read/arrays/sigmf.h"
#include "cli/read/reader.h"
#include "cli/write/writer.h"

namespace ozfft::cli {
namespace {

ReadOptions options_from(std::uint8_t bits, std::uint8_t more_bits) {
  static const char* const raw_types[] = {"cu8", "ri16_be", "cbf16_le"};
  static const std::vector<std::string> columns[] = {{}, {"2"}, {"x"}, {"1", "2"}};
  ReadOptions options;
  options.columns = columns[bits & 3];
  options.complex = (bits & 4) != 0;
  if ((bits & 8) != 0) options.decimal_mark = (bits & 16) != 0 ? ',' : '.';
  if ((bits & 32) != 0) options.delimiter = (bits & 16) != 0 ? ' ' : ';';
  options.skip = (bits & 64) != 0 ? 1 : 0;
  options.allow_not_finite = (bits & 128) != 0;
  if ((more_bits & 1) != 0) options.variable.emplace("x");
  if ((more_bits & 2) != 0) options.axes = {0};
  if ((more_bits & 12) != 0) options.raw.emplace(raw_types[(more_bits & 12) / 4 - 1]);
  options.max_numbers = 2000;  // each number is printed and read back, which is slow
  return options;
}

// Metadata, a zero byte, and the dataset. Within a tar archive, nearly every change would only spoil a checksum.
void try_sigmf(std::string_view bytes, const Format& format, const ReadOptions& options) {
  const std::size_t end = bytes.find('\0');
  if (!bytes.starts_with('{') || end == std::string_view::npos) return;
  try {
    read_array(open_sigmf(bytes.substr(0, end), bytes.substr(end + 1)), format, options);
  } catch (const Failure&) {
  }
}

void try_reading(std::string_view bytes, const Format& format, const ReadOptions& options) {
  try_sigmf(bytes, format, options);
  std::optional<Signal> signal;
  try {
    signal = read_samples(bytes, format, options).signal;
  } catch (const Failure&) {
    return;
  }
  ReadOptions again;
  again.complex = signal->parts() == 2;
  again.allow_not_finite = options.allow_not_finite;
  const std::string exact = render_text(*signal, true);
  for (const std::string& text : {exact, render_text(*signal, false)}) {
    if (render_text(read_samples(text, format, again).signal, true) != exact) std::abort();
  }
}

}  // namespace
}  // namespace ozfft::cli

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace ozfft::cli;
  if (size < 3) return 0;
  try_reading({reinterpret_cast<const char*>(data) + 3, size - 3}, *all_formats[data[0] % all_formats.size()],
              options_from(data[1], data[2]));
  return 0;
}
