#include "cli/read/arrays/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>
#include <new>

#include "cli/failure.h"

namespace ozfft::cli {
namespace {

// libarchive gives names in the thread's locale, and in the C locale it gives none that is not ASCII.
class Utf8Names {
 public:
  Utf8Names() : utf8_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(utf8_)) {}
  ~Utf8Names() {
    uselocale(before_);
    if (utf8_ != nullptr) freelocale(utf8_);
  }
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;

 private:
  locale_t utf8_;
  locale_t before_;
};

}  // namespace

Archive::Archive(std::string_view bytes) : archive_(archive_read_new(), archive_read_free) {
  if (!archive_) throw std::bad_alloc();
  // This reader of ZIP starts from the directory at the end, and so knows when that is lost.
  (is_zip(bytes) ? archive_read_support_format_zip_seekable : archive_read_support_format_tar)(archive_.get());
  if (archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) refuse();
}

bool Archive::next() {
  const Utf8Names utf8;
  for (archive_entry* entry = nullptr;;) {
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) return false;
    if (status != ARCHIVE_OK || archive_entry_pathname(entry) == nullptr) refuse();
    name_ = archive_entry_pathname(entry);
    if (archive_entry_filetype(entry) == AE_IFREG) return true;
  }
}

std::string Archive::read(std::size_t most) {
  std::string content;
  char block[1 << 14];
  while (content.size() < most) {
    const la_ssize_t count = archive_read_data(archive_.get(), block, std::min(sizeof block, most - content.size()));
    if (count < 0) refuse();
    if (count == 0) break;
    content.append(block, count);
  }
  return content;
}

void Archive::refuse() const {
  const char* cause = archive_error_string(archive_.get());
  throw Failure("the archive is damaged or cut off" + (cause != nullptr ? ": " + quote(cause) : ""));
}

}  // namespace ozfft::cli
