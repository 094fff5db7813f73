#include "cli/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "cli/failure.h"

namespace ozfft::cli {
namespace {

namespace fs = std::filesystem;

void require(bool success, const std::string& action) {
  if (!success) throw Failure("cannot " + action + ": " + std::strerror(errno));
}

class Descriptor {
 public:
  Descriptor(int descriptor, const std::string& action) : descriptor_(descriptor) { require(descriptor >= 0, action); }
  ~Descriptor() { close(descriptor_); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  operator int() const { return descriptor_; }

 private:
  int descriptor_;
};

void write_all(int descriptor, std::string_view content, const std::string& action) {
  while (!content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    require(written >= 0 || errno == EINTR, action);
    if (written > 0) content.remove_prefix(written);
  }
}

// Follows symbolic links, to a file that need not exist, so that it is the file that is replaced and not a link.
fs::path link_target(fs::path path) {
  for (int links = 0; links < 40 && fs::is_symlink(path); ++links) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

mode_t mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

void replace_file(const fs::path& path, mode_t mode, std::string_view content, const std::string& action) {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size is an error, after which we can clean up
  std::string temporary = path.parent_path() / ".ozfft-XXXXXX";
  const Descriptor file(mkstemp(temporary.data()), action);
  try {
    write_all(file, content, action);
    fchmod(file, mode);  // some file systems have no modes, which is no reason to fail
    require(fsync(file) == 0 && rename(temporary.c_str(), path.c_str()) == 0, action);
  } catch (const Failure&) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

std::string read_file(const std::string& path) {
  const std::string action = path == "-" ? "read standard input" : "read " + path;
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY), action);
  std::string content;
  char block[1 << 16];
  while (const ssize_t count = read(file, block, sizeof block)) {
    require(count > 0 || errno == EINTR, action);
    if (count > 0) content.append(block, count);
  }
  return content;
}

void write_file(const std::string& path, std::string_view content) {
  const std::string action = "write " + path;
  struct stat status {};
  if (path == "-" || path == "/dev/stdout") {
    write_all(STDOUT_FILENO, content, "write standard output");
  } else if (stat(path.c_str(), &status) != 0) {
    require(errno == ENOENT, action);
    replace_file(link_target(path), mode_of_new_files(), content, action);
  } else if (S_ISREG(status.st_mode)) {
    require(access(path.c_str(), W_OK) == 0, action);
    replace_file(link_target(path), status.st_mode & 0777, content, action);
  } else {
    write_all(Descriptor(open(path.c_str(), O_WRONLY), action), content, action);
  }
}

bool is_same_regular_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return a != "-" && b != "-" && fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
}

TemporaryFile::TemporaryFile(std::string_view content) : path_(fs::temp_directory_path() / "ozfft-XXXXXX") {
  const std::string action = "write a temporary file in " + fs::temp_directory_path().string();
  const Descriptor file(mkstemp(path_.data()), action);
  try {
    write_all(file, content, action);
  } catch (const Failure&) {
    unlink(path_.c_str());
    throw;
  }
}

TemporaryFile::~TemporaryFile() { unlink(path_.c_str()); }

}  // namespace ozfft::cli
