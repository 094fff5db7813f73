#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "cli/read/array.h"

namespace ozfft::cli {

// A file whose kind is known, and whose numbers are not yet rounded to any format.
class Reader {
 public:
  // The bytes must outlive the reader. `path` is empty for a stream. It counts only where content can prove nothing,
  // as for raw samples. Throws Failure, which names the kind of a file that is not understood.
  Reader(std::string_view bytes, const std::string& path, ReadOptions options);

  // The format that the file declares its numbers to have, if any.
  [[nodiscard]] const Format* declared_format() const;

  // There is at least one sample. Throws Failure rather than drop or guess any.
  [[nodiscard]] Samples read(const Format& format) const;

 private:
  ReadOptions options_;
  std::variant<Array, std::string> content_;  // or the text of a table
};

inline Samples read_samples(std::string_view bytes, const Format& format, const ReadOptions& options) {
  return Reader(bytes, "", options).read(format);
}

}  // namespace ozfft::cli
