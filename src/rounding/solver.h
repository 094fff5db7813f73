// The one loop of the library: transform, round what can be proved, and raise the precision for the rest.
#pragma once

#include <cstdint>
#include <optional>

#include "problem/shape.h"
#include "rounding/direct_sums.h"
#include "rounding/exact_values.h"
#include "rounding/ladder.h"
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
  // `most_members` is how many transforms one call may bring.
  Solver(const Shape& shape, const WideTransform& transform, bool shortcut, int64_t most_members);

  // Transforms one input, or several that follow each other. The output may overlap the input, which is then intact if
  // this throws. Returns Status::not_finite if any transform's input is.
  Status solve(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const;

  [[nodiscard]] Rung first_rung(const Format& format) const { return ladder_.first(format); }
  [[nodiscard]] int64_t bytes() const {
    return direct_sums_.bytes() + (rational_outputs_ ? rational_outputs_->bytes() : 0);
  }

 private:
  Status solve_one(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const;
  void climb(const DenseInput& input, int64_t top, const DenseOutput& output, Workspace& workspace) const;
  Status solve_group(const DenseInput& input, const DenseOutput& output, Workspace& workspace) const;
  [[nodiscard]] bool has_direct_sums() const;
  [[nodiscard]] Rung first_rung(const DenseInput& input, int64_t top, Workspace& workspace) const;
  Attempt round(const Enclosure& enclosure, const KnownMultiples* known, const DenseOutput& output,
                Workspace& workspace) const;

  const Shape& shape_;
  const WideTransform& transform_;
  Ladder ladder_;
  DirectSums direct_sums_;
  std::optional<RationalOutputs> rational_outputs_;
};

// Sets every real to what store(location) writes.
void fill(const DenseOutput& output, void (*store)(void*));

}  // namespace ozfft
