// How the experiments in bench/paper see inside one execution of the paper's method.
#pragma once

namespace ozfft {

enum class SliceStage { conversion, chirp_product, split, ntt, spectrum_product, recombination };

// This one, which every plan uses, ignores what it is told. One that listens needs an execution on one thread.
class SliceObserver {
 public:
  virtual ~SliceObserver() = default;

  // All the work since the last call belonged to this stage.
  virtual void finished(SliceStage /*stage*/) {}

  // The real or the imaginary part of the signal became this many slices.
  virtual void split_into(int /*slices*/) {}
};

}  // namespace ozfft
