// The processors that the calling thread may run on.
#pragma once

#include <sched.h>

#include <array>

namespace ozfft {

// Under OMP_PROC_BIND, OpenMP pins the thread that loads it or first starts a team. This undoes that as it goes out of
// scope: the thread is the host's, and all threads and programs that it starts would inherit the pin.
class KeptAffinity {
 public:
  KeptAffinity() : known_(read(mask_)) {}
  KeptAffinity(const KeptAffinity&) = delete;
  KeptAffinity& operator=(const KeptAffinity&) = delete;
  ~KeptAffinity() {
    Mask now{};
    if (known_ && read(now) && !CPU_EQUAL_S(sizeof(Mask), now.data(), mask_.data())) {
      sched_setaffinity(0, sizeof(Mask), mask_.data());
    }
  }

  [[nodiscard]] int processors() const { return known_ ? CPU_COUNT_S(sizeof(Mask), mask_.data()) : 1; }

 private:
  using Mask = std::array<cpu_set_t, 8>;  // 8,192 processors, the most that Linux can be built for

  static bool read(Mask& mask) { return sched_getaffinity(0, sizeof(Mask), mask.data()) == 0; }

  Mask mask_{};
  bool known_;
};

}  // namespace ozfft
