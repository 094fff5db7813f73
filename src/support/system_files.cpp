#include "support/system_files.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <limits>
#include <string_view>

namespace ozfft {
namespace {

constexpr double kNoLimit = std::numeric_limits<double>::infinity();

// A file that cannot be opened reads as empty.
class File {
 public:
  explicit File(const char* path) : descriptor_(open(path, O_RDONLY | O_CLOEXEC)) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  // Empty at the end. It lasts until the next call.
  std::string_view next_piece() {
    const ssize_t count = descriptor_ >= 0 ? read(descriptor_, buffer_.data(), buffer_.size()) : 0;
    return {buffer_.data(), static_cast<size_t>(std::max<ssize_t>(count, 0))};
  }

 private:
  int descriptor_;
  std::array<char, 1024> buffer_{};
};

std::string contents(const std::string& path) {
  File file(path.c_str());
  std::string text;
  for (std::string_view piece = file.next_piece(); !piece.empty(); piece = file.next_piece()) text += piece;
  return text;
}

// Removes the first field from `text`, with the separator after it, and returns it.
std::string_view take(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), field.size() + 1));
  return field;
}

void skip_words(std::string_view& text, int count) {
  for (; count > 0; --count) take(text, ' ');
}

// 0 for a word such as "max".
uint64_t number_in(std::string_view text, int base = 10) {
  uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, base);
  return number;
}

bool names_memory(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take(controllers, ',') == "memory") return true;
  }
  return false;
}

// A path of mountinfo, where a blank or a backslash is a backslash and three octal digits.
std::string unescaped(std::string_view text) {
  std::string path(take(text, '\\'));
  while (text.size() >= 3) {
    path += static_cast<char>(number_in(text.substr(0, 3), 8));
    text.remove_prefix(3);
    path += take(text, '\\');
  }
  return path == "/" ? "" : path;
}

// A line of /proc/self/cgroup is "number:controllers:path", with no controllers in version 2.
std::string_view own_cgroup(std::string_view lines, bool version_2) {
  while (!lines.empty()) {
    std::string_view line = take(lines, '\n');
    take(line, ':');
    const std::string_view controllers = take(line, ':');
    if (version_2 ? controllers.empty() : names_memory(controllers)) return line;
  }
  return "";
}

// A mount shows the hierarchy from `top` down. A container often sees only its own cgroup, as the top.
double limit_in_mount(const std::string& directory, std::string_view top, std::string_view cgroup, const char* file) {
  const bool is_below = cgroup.starts_with(top) && (cgroup.size() == top.size() || cgroup[top.size()] == '/');
  std::string_view below = is_below ? cgroup.substr(top.size()) : "";
  double least = kNoLimit;
  std::string path = directory;
  do {
    path.append(take(below, '/')).append("/");
    if (const uint64_t limit = number_in(contents(path + file))) least = std::min(least, static_cast<double>(limit));
  } while (!below.empty());
  return least;
}

}  // namespace

// The line is "pid (name) state parent group session terminal foreground flags ...", and a name may hold anything.
bool is_forked_child() noexcept {
  constexpr uint64_t kForkedWithoutExec = 0x40;  // the kernel's PF_FORKNOEXEC
  File file("/proc/self/stat");
  std::string_view line = file.next_piece();
  line.remove_prefix(line.rfind(')') + 1);
  skip_words(line, 7);
  return (number_in(line) & kForkedWithoutExec) != 0;
}

// A line of mountinfo is "id parent device top directory options... - type source options".
double cgroup_memory_limit(const std::string& root) {
  const std::string cgroups = contents(root + "/proc/self/cgroup");
  std::string mounts = contents(root + "/proc/self/mountinfo");
  if (mounts.empty()) {  // with no /proc, the usual places
    mounts = "0 0 0 / /sys/fs/cgroup - cgroup2 none rw\n0 0 0 / /sys/fs/cgroup/memory - cgroup none memory\n";
  }
  double least = kNoLimit;
  for (std::string_view lines = mounts; !lines.empty();) {
    std::string_view line = take(lines, '\n');
    skip_words(line, 3);
    const std::string_view top = take(line, ' ');
    const std::string_view directory = take(line, ' ');
    while (!line.empty() && take(line, ' ') != "-") continue;
    const std::string_view type = take(line, ' ');
    skip_words(line, 1);
    const bool version_2 = type == "cgroup2";
    if (!version_2 && !(type == "cgroup" && names_memory(line))) continue;
    least = std::min(least, limit_in_mount(root + unescaped(directory), unescaped(top), own_cgroup(cgroups, version_2),
                                           version_2 ? "memory.max" : "memory.limit_in_bytes"));
  }
  return least;
}

}  // namespace ozfft
