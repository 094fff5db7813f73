// Finds the symmetries of an input that is shared out in boxes. Each question is collective.
#pragma once

#include "distributed/partition.h"
#include "rounding/symmetry.h"

namespace ozfft {

class SharedImages final : public InputImages {
 public:
  // `input` is this rank's box of the partition.
  SharedImages(const DenseInput& input, const Shape& shape, const Partition& partition, const Group& group,
               Workspace& workspace);

  [[nodiscard]] Relations relations(const IndexMap& map, Relations wanted) const override;

 private:
  [[nodiscard]] Relations on_all_ranks(Relations own) const;
  [[nodiscard]] Relations of_samples(const IndexMap& map, Relations wanted) const;
  [[nodiscard]] DenseInput image(const IndexMap& map) const;
  void fetch(const IndexMap& map, const Box& region, std::byte* image) const;

  DenseInput input_;
  const std::vector<int64_t>& counts_;
  const Partition& partition_;
  const Box& box_;
  Shape box_shape_;
  const Group& group_;
  Workspace& workspace_;
};

}  // namespace ozfft
