// One axis of any kind whose lines are too few to go round, so that each is spread over the ranks.
//
// The axis is a DFT between two diagonal factors. If the DFT's length has no divisor near its root, it becomes
// Bluestein's convolution with a chirp, which is done by DFTs of a longer length that has.
#pragma once

#include <cstdint>
#include <optional>

#include "distributed/diagonal_form.h"
#include "distributed/four_step.h"

namespace ozfft {

// How a line is cut, and which of its indices a rank holds before and after.
struct SpreadLine {
  SpreadLine(const Problem& problem, size_t axis, int group_size);

  [[nodiscard]] bool has_chirp() const { return matrix.length() != form.length; }

  // Of the DFT or the convolution.
  [[nodiscard]] Range first_range(int rank) const { return matrix.range_of(rank, ranks); }
  [[nodiscard]] Range last_range(int rank) const {
    return (has_chirp() ? matrix : matrix.transposed()).range_of(rank, ranks);
  }

  [[nodiscard]] Range inputs_of(int rank) const { return overlap(first_range(rank), {0, form.inputs}); }
  [[nodiscard]] Range outputs_of(int rank) const { return overlap(last_range(rank), {0, form.outputs}); }

  DiagonalForm form;
  bool real_input;
  int ranks;
  Matrix matrix;
};

class SpreadPass {
 public:
  // `counts` are those of the whole array as it comes to this pass.
  SpreadPass(const Problem& problem, size_t axis, const std::vector<int64_t>& counts, const Group& group);

  // Real numbers need no imaginary parts, and a real result leaves those undefined.
  void apply(WidePart& part, Rung rung, Workspace& workspace) const;

  void prepare(Rung rung, Workspace& workspace) const;
  [[nodiscard]] int64_t capacity() const { return forward_.capacity(); }
  [[nodiscard]] const PassTables& tables() const { return forward_.tables(); }
  [[nodiscard]] int64_t bytes() const;

 private:
  struct Factors {
    std::optional<FactorTable> before;
    std::optional<FactorTable> after;

    [[nodiscard]] int64_t bytes() const { return (before ? before->bytes() : 0) + (after ? after->bytes() : 0); }
  };

  [[nodiscard]] const Factors& factors(int limbs, Workspace& workspace) const;
  [[nodiscard]] int64_t chirp_power(int64_t index) const;
  void convolve(WidePart& part, Rung rung, Workspace& workspace) const;

  const Group& group_;
  SpreadLine line_;
  int64_t outer_;
  int64_t inner_;
  FourStep forward_;
  std::optional<FourStep> backward_;  // these two are for a convolution
  std::optional<FourStep> of_kernel_;
  Memo<int, Factors> factors_;  // by limbs
};

}  // namespace ozfft
