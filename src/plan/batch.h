// The transforms of a problem, in groups that are solved together.
#pragma once

#include <cstdint>
#include <vector>

#include "problem/problem.h"

namespace ozfft {

class Batch {
 public:
  // Consecutive transforms along one loop. Offsets count reals.
  struct Group {
    int64_t members;
    int64_t first_member;  // counted through the whole batch
    int64_t in_offset;
    int64_t out_offset;
  };

  // For transforms of `points` points each.
  Batch(const std::vector<Dimension>& loops, int64_t points);

  [[nodiscard]] Group group(int64_t index) const;

  [[nodiscard]] int64_t groups() const { return groups_; }
  [[nodiscard]] int64_t transforms() const { return transforms_; }
  [[nodiscard]] int64_t group_size() const { return group_size_; }

  // The loop along which a group runs.
  [[nodiscard]] const Dimension& grouped() const { return grouped_; }

 private:
  Dimension grouped_;
  std::vector<Dimension> others_;
  int64_t transforms_ = 1;
  int64_t group_size_;
  int64_t groups_;
};

}  // namespace ozfft
