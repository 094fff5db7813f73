#pragma once

#include <string>
#include <string_view>

namespace ozfft::cli {

// In each of these the path "-" stands for standard input or output, and a failure throws Failure.

std::string read_file(const std::string& path);

// A regular file gets all of `content` or stays as it was. A device or a pipe is simply written to.
void write_file(const std::string& path, std::string_view content);

bool is_same_regular_file(const std::string& a, const std::string& b);

// A file with this content, for as long as the object lives.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::string_view content);
  ~TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace ozfft::cli
