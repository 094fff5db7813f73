// Proves the outputs of transforms whose numbers are all in this process.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <vector>

#include "problem/shape.h"
#include "rounding/climb.h"
#include "rounding/cosine_sums.h"
#include "rounding/direct_sums.h"
#include "rounding/exact_values.h"
#include "support/error.h"

namespace ozfft {

// A whole transform of any kind and rank, at any rung.
class WideTransform {
 public:
  virtual ~WideTransform() = default;

  // Encloses the outputs of the transforms whose inputs follow each other in `input`, and are all below 2^top. The
  // values stay in the workspace's arena.
  [[nodiscard]] virtual Enclosure enclose(Rung rung, const DenseInput& input, int64_t top,
                                          Workspace& workspace) const = 0;

  // How many consecutive real outputs each of those values holds.
  [[nodiscard]] virtual int result_parts() const = 0;
};

class Solver {
 public:
  // `most_members` is how many transforms one call may bring. A call may also bring another precision.
  Solver(const Shape& shape, const WideTransform& transform, int64_t precision, ShortcutAxes shortcut,
         int64_t most_members);

  // Transforms one input, or several that follow each other. The output may overlap the input, which is then intact if
  // this throws. Returns Status::not_finite if any transform's input is.
  Status solve(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const;

  [[nodiscard]] Rung first_rung() const { return ladder_[0]; }

  // Null unless the transforms are short.
  [[nodiscard]] const RationalOutputs* rational_outputs() const {
    return rational_outputs_ ? &*rational_outputs_ : nullptr;
  }

  // Whether the first rung's rounding test alone proved the last input that came on its own, or none has come.
  [[nodiscard]] bool last_input_was_plain() const { return was_plain_.load(std::memory_order_relaxed); }

  [[nodiscard]] int64_t bytes() const {
    return direct_sums_.bytes() + cosine_sums_.bytes() + (rational_outputs_ ? rational_outputs_->bytes() : 0);
  }

 private:
  class LocalProof;

  // A member of a group starts from the rung that is given, and any other input from what the last one needed.
  Status solve_one(const Ladder& ladder, const DenseInput& input, const DenseOutput& output,
                   std::optional<size_t> member_rung, Workspace& workspace) const;
  bool prove(const Ladder& ladder, const DenseInput& input, int64_t top, const DenseOutput& output,
             std::optional<size_t> member_rung, Workspace& workspace) const;
  Status solve_group(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const;
  [[nodiscard]] bool has_direct_sums() const;

  const Shape& shape_;
  const WideTransform& transform_;
  ShortcutAxes shortcut_;
  Ladder ladder_;
  LastRung last_rung_;
  mutable std::atomic<bool> was_plain_ = true;
  DirectSums direct_sums_;
  CosineSums cosine_sums_;
  std::optional<RationalOutputs> rational_outputs_;
};

// The imaginary parts that c2r does not read: those of the bins that are their own negatives. A solver needs them zero.
std::vector<int64_t> ignored_reals(const Shape& shape);

// Sets every real to what store(location) writes.
void fill(const DenseOutput& output, void (*store)(void*));

}  // namespace ozfft
