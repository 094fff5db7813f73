// The plan of every correctly rounded transform: it brings each group of a batch to the solver as dense arrays.
#pragma once

#include <optional>
#include <vector>

#include "passes/pipeline.h"
#include "plan/batch.h"
#include "plan/executor.h"
#include "plan/layout.h"
#include "plan/plan.h"
#include "plan/short_call.h"

namespace ozfft {

class TransformPlan : public Plan {
 public:
  // With `prepare`, builds the tables of the first rung.
  TransformPlan(const Problem& problem, bool prepare);

  [[nodiscard]] Status execute(const Arrays& arrays, Placement placement) const override;
  [[nodiscard]] Statistics statistics() const override;
  [[nodiscard]] std::string method() const override;

 protected:
  [[nodiscard]] const Executor& executor() const { return executor_; }
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const Solver& solver() const { return solver_; }
  [[nodiscard]] const Layout& in_layout() const { return in_layout_; }
  [[nodiscard]] const Layout& out_layout() const { return out_layout_; }
  [[nodiscard]] const std::vector<int64_t>& ignored_inputs() const { return ignored_reals_; }

 private:
  using Input = Strided<const std::byte>;
  using Output = Strided<std::byte>;

  [[nodiscard]] bool serves_as_it_is(const Input& in, int64_t members) const;
  [[nodiscard]] DenseInput dense_input(const Input& in, int64_t members, Arena& arena) const;
  [[nodiscard]] DenseOutput dense_output(std::byte* data, int64_t members) const;
  Status solve_group(const Input& in, const Output& out, int64_t members, Workspace& workspace) const;
  Status solve_entangled(const Input& in, const Output& out, Workspace& workspace) const;

  // Calls body(group, workspace), which returns a Status, for each group.
  template <class Body>
  Status for_each_group(Workspace& workspace, Body body) const;

  const Format& format_;
  Shape shape_;
  Pipeline pipeline_;
  ShortcutAxes shortcut_;
  Batch batch_;
  Solver solver_;
  Layout in_layout_;
  Layout out_layout_;
  std::vector<int64_t> ignored_reals_;  // of one dense input
  std::optional<ShortCall> short_call_;
  Executor executor_;
};

}  // namespace ozfft
