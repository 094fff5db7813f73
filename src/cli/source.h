#pragma once

#include <string>

#include "cli/read/reader.h"

namespace ozfft::cli {

// A line on standard error.
void tell_user(const std::string& message);

// A file of samples, or standard input for "-". Everything said of it starts with its name.
class Source {
 public:
  Source(const std::string& path, const ReadOptions& options);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] const Format* declared_format() const { return reader_.declared_format(); }

  // Tells the user of anything that the reader noted.
  [[nodiscard]] Signal read(const Format& format) const;

  void note(const std::string& remark) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  template <typename Action>
  auto naming_failures(Action action) const -> decltype(action());

  std::string name_;
  std::string bytes_;
  Reader reader_;
};

}  // namespace ozfft::cli
