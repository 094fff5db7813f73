// The paper's method and the Ozaki engine, as the experiments run them.
#pragma once

#include <array>
#include <chrono>

#include "input.h"
#include "ozfft.h"
#include "paper/sliced.h"

namespace paper {

// The paper's K, or 0 for no cap, and its L.
struct Caps {
  int slices;
  int accumulated;
};

// A forward plan of the public interface, with arrays of its own. Every failure throws.
class Subject {
 public:
  explicit Subject(Signal input);  // the default engine
  Subject(Signal input, Caps caps);
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  ~Subject() { ozfft_destroy_plan(plan_); }

  const Signal& run();
  const Signal& run(const Signal& input);  // of the same length
  [[nodiscard]] double all_ntts() const { return stat(OZFFT_STAT_PLAN_NTTS) + stat(OZFFT_STAT_EXECUTE_NTTS); }
  [[nodiscard]] double stat(ozfft_stat_id id) const { return static_cast<double>(ozfft_stat(plan_, id)); }

 private:
  Signal input_, output_;
  ozfft_plan plan_;
};

// What the public interface does not tell of one execution.
struct Trace {
  static constexpr std::array kStageNames = {"conversion", "chirp_product",    "split",
                                             "ntt",        "spectrum_product", "recombination"};

  std::array<double, kStageNames.size()> seconds{};  // by ozfft::SliceStage
  int signal_slices = 0;                             // of the part that has more
  int kernel_slices = 0;
};

// The paper's method without its plan, on one thread.
class Tracer : private ozfft::SliceObserver {
 public:
  Tracer(Signal input, Caps caps);

  Trace run();

 private:
  void finished(ozfft::SliceStage stage) override;
  void split_into(int slices) override;

  Signal input_, output_;
  ozfft::Workspace workspace_;
  ozfft::SlicedTransform transform_;
  Trace trace_;
  std::chrono::steady_clock::time_point last_;
};

}  // namespace paper
