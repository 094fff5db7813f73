// ZIP and tar archives in memory, through libarchive.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "cli/read/bytes.h"

struct archive;

namespace ozfft::cli {

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }
inline bool is_tar(std::string_view bytes) {
  return has_at(bytes, 257, {"ustar\0", 6}) || has_at(bytes, 257, {"ustar  \0", 8});
}

// Steps through the files of an archive. Everything throws Failure if it is damaged or cut off.
class Archive {
 public:
  explicit Archive(std::string_view bytes);

  // Goes to the next file, if there is one.
  bool next();

  [[nodiscard]] const std::string& name() const { return name_; }

  // Unpacks the next `most` bytes of the file, or all that are left if they are fewer. Memory grows with what is
  // unpacked, never with what is claimed. The checksum is tested at the file's end.
  std::string read(std::size_t most);

 private:
  [[noreturn]] void refuse() const;

  std::unique_ptr<archive, int (*)(archive*)> archive_;
  std::string name_;
};

}  // namespace ozfft::cli
