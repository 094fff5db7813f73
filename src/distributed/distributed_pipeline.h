// A whole transform that the ranks share: each loads its part of the input, and they follow the route, with passes
// along each leg and an exchange of wide numbers between two legs.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "distributed/route.h"
#include "distributed/spread_pass.h"
#include "formats/dense.h"
#include "rounding/scaling.h"

namespace ozfft {

class DistributedPipeline {
 public:
  DistributedPipeline(const Problem& problem, const Shape& shape, const std::vector<Leg>& route, const Group& group);

  // Encloses this rank's box of the last leg, from its box of the first. All inputs are below 2^top. The values stay in
  // the arena, and the exponent and the bounds are the same on every rank.
  [[nodiscard]] Enclosure enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const;

  // How many consecutive real outputs each of those values holds.
  [[nodiscard]] int result_parts() const { return result_parts_; }

  // Builds the rung's tables, for which it needs no other rank.
  void prepare(Rung rung, Workspace& workspace) const;

  [[nodiscard]] ShortcutAxes shortcut_axes() const;
  [[nodiscard]] int64_t bytes() const;

 private:
  // One axis: the exchange before it if there is one, and either a pass over this rank's lines or a spread one.
  struct AxisWork {
    std::optional<Redistribution> exchange;
    std::unique_ptr<PassTables> tables;
    int64_t outer = 0;
    int64_t inner = 0;
    std::unique_ptr<SpreadPass> spread;
  };

  void add_pass(const Problem& problem, size_t axis, const Box& box, AxisWork& work);

  const Shape& shape_;
  Scaling scaling_{shape_};
  const Group& group_;
  int loaded_parts_;
  int result_parts_;
  int moved_parts_;  // by an exchange between two legs
  int held_parts_;
  int64_t capacity_ = 0;
  int64_t result_reals_;
  std::vector<AxisWork> axes_;
};

}  // namespace ozfft
