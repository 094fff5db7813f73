#include "cli/run.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <string>

#include "cli/commands.h"
#include "cli/failure.h"

namespace ozfft::cli {
namespace {

namespace fs = std::filesystem;

// The build gives the way from this executable to the stand-in, in the build tree and in an installation. So each
// finds its own, wherever it has been moved.
fs::path find_stand_in(const char* stand_in_name, const char* advice) {
  const fs::path here = fs::read_symlink("/proc/self/exe").parent_path();
  const fs::path installed = here / OZFFT_INSTALLED_STAND_IN_DIRECTORY / stand_in_name;
  for (const fs::path& path : {here / OZFFT_BUILT_STAND_IN_DIRECTORY / stand_in_name, installed}) {
    if (access(path.c_str(), R_OK) == 0) return path.lexically_normal();
  }
  throw Failure("cannot find the FFTW stand-in at " + installed.lexically_normal().string() + advice);
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void set_list(const char* name, const std::string& first, const std::string& second) {
  const std::string list = first + (first.empty() || second.empty() ? "" : ":") + second;
  if (setenv(name, list.c_str(), 1) != 0) throw Failure(std::string("cannot set ") + name);
}

void preload(fs::path library) {
  // The loader splits LD_PRELOAD at spaces and colons, and LD_LIBRARY_PATH at colons and semicolons, with no escape.
  const auto holds = [&](const char* characters) {
    return library.native().find_first_of(characters) != std::string::npos;
  };
  if (holds(":") || (holds(" ") && holds(";")))
    throw Failure("the loader cannot preload a path such as " + library.string());
  if (holds(" ")) {
    set_list("LD_LIBRARY_PATH", library.parent_path(), environment("LD_LIBRARY_PATH"));
    library = library.filename();
  }
  // What is preloaded already stays first, as a sanitizer's runtime must.
  set_list("LD_PRELOAD", environment("LD_PRELOAD"), library);
}

}  // namespace

int run_command(char* const* command, bool mpi) {
  try {
    preload(find_stand_in("libozfft-fftw3.so.1", ""));
    if (mpi)
      preload(find_stand_in("libozfft-fftw3-mpi.so.1", ": install ozfft-mpi, or build ozfft where there is an MPI"));
  } catch (const std::exception& failure) {
    tell_user(failure.what());
    return 125;
  }
  execvp(command[0], command);
  const int error = errno;
  tell_user(std::string("cannot run ") + command[0] + ": " + std::strerror(error));
  return error == ENOENT ? 127 : 126;
}

}  // namespace ozfft::cli
