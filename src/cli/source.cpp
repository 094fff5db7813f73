#include "cli/source.h"

#include <cstdio>

#include "cli/failure.h"
#include "cli/files.h"

namespace ozfft::cli {

void tell_user(const std::string& message) { std::fprintf(stderr, "ozfft: %s\n", message.c_str()); }

template <typename Action>
auto Source::naming_failures(Action action) const -> decltype(action()) {
  try {
    return action();
  } catch (const Failure& failure) {
    refuse(failure.what());
  }
}

Source::Source(const std::string& path, const ReadOptions& options)
    : name_(path == "-" ? "standard input" : path),
      bytes_(read_file(path)),
      reader_(naming_failures([&] { return Reader(bytes_, path == "-" ? "" : path, options); })) {}

Signal Source::read(const Format& format) const {
  Samples samples = naming_failures([&] { return reader_.read(format); });
  for (const std::string& remark : samples.notes) note(remark);
  return std::move(samples.signal);
}

void Source::note(const std::string& remark) const { tell_user(name_ + ": note: " + remark); }

void Source::refuse(const std::string& cause) const { throw Failure(name_ + ": " + cause); }

}  // namespace ozfft::cli
