// What Linux tells a process about itself, in /proc and /sys.
#pragma once

#include <string>

namespace ozfft {

// Whether this process came from fork, and has not run exec since. False if Linux does not say.
bool is_forked_child() noexcept;

// The least memory limit in bytes of the process's cgroup and those above it, in version 1 or 2, or infinity. `root`
// goes before every path, for tests.
double cgroup_memory_limit(const std::string& root = "");

}  // namespace ozfft
