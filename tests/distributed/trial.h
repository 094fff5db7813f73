// A distributed transform and its input, which every rank checks against the serial transform. It knows no transport.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "common/array.h"
#include "common/library.h"
#include "common/random.h"

namespace ozfft::test {

// As ozfft_mpi_range.
struct Indices {
  ptrdiff_t start;
  ptrdiff_t count;
};
using Block = std::vector<Indices>;

// Cuts at random places along random axes, so that boxes are uneven, some are empty, and they form no grid.
std::vector<Block> random_boxes(Random& random, const std::vector<long>& shape, int ranks);

// Nearly equal boxes, with so many parts along each axis.
std::vector<Block> grid_boxes(const std::vector<long>& shape, const std::vector<int>& parts);

// The numbers of a box, row-major.
Array part_of(const Array& whole, const std::vector<long>& shape, const Block& box);

struct Trial {
  // On random boxes.
  Trial(const oracle::Transform& of, Array numbers, int ranks, Random& random, unsigned planner_flags = 0);

  [[nodiscard]] int ranks() const { return static_cast<int>(in.size()); }

  oracle::Transform transform;
  Array input;  // its format gives the direction of rounding
  Array expected;
  std::vector<Block> in;
  std::vector<Block> out;
  unsigned flags;
  std::vector<ptrdiff_t> lengths;
  std::vector<ozfft_r2r_kind> kinds;
  bool in_place = false;
  int threads = 1;
};

// Of any kind, format, family and flags, in one to four dimensions.
Trial random_trial(uint64_t seed, int ranks, long size);

std::string describe(const Trial& trial);

// One rank's arrays for a trial.
class Part {
 public:
  Part(const Trial& trial, int rank);

  [[nodiscard]] Pointer in() { return {in_.data()}; }
  [[nodiscard]] Pointer out() { return {trial_.in_place ? in_.data() : out_.data()}; }

  // Writes the input, and a pattern to the output.
  void reset();

  [[nodiscard]] bool is_untouched() const;

  // What is wrong with the output, or with an input that should have been kept. Empty if nothing is.
  [[nodiscard]] std::string fault() const;

 private:
  const Trial& trial_;
  Array input_;
  Array expected_;
  std::vector<std::byte> in_;
  std::vector<std::byte> out_;
  std::vector<std::byte> fresh_in_;
  std::vector<std::byte> fresh_out_;
};

using OwnedPlan = std::unique_ptr<void, void (*)(void*)>;
using BoxPlanner = std::function<void*(const Trial& trial, Part& part)>;

// Plans, and executes twice, since the second execution starts from the precision that the first one needed. Returns
// the first fault, but makes every collective call whatever it finds.
std::string run_trial(const Trial& trial, int rank, const BoxPlanner& planner);

}  // namespace ozfft::test
