#include "distributed/trial.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "common/families.h"
#include "common/plan.h"

namespace ozfft::test {
namespace {

// Bytes after each array that nothing may write.
constexpr size_t kMargin = 64;
constexpr auto kPattern = std::byte{0x5a};

size_t bytes_of(const Array& array) { return array.size() * array.format().bytes(); }

std::string describe(const std::vector<Block>& boxes) {
  std::string text;
  for (const Block& box : boxes) {
    text += " [";
    for (const Indices& range : box) text += ' ' + std::to_string(range.start) + '+' + std::to_string(range.count);
    text += " ]";
  }
  return text;
}

}  // namespace

std::vector<Block> random_boxes(Random& random, const std::vector<long>& shape, int ranks) {
  std::vector<Block> boxes = grid_boxes(shape, std::vector(shape.size(), 1));
  const bool slabs = random.one_in(3);
  const size_t slab_axis = random.below(shape.size());
  while (std::ssize(boxes) < ranks) {
    const size_t index = random.below(boxes.size());
    const size_t axis = slabs ? slab_axis : random.below(shape.size());
    const auto [start, count] = boxes[index][axis];
    const long cut = random.one_in(2) ? count / 2 : random.between(0, count);
    boxes.push_back(boxes[index]);
    boxes[index][axis] = {start, cut};
    boxes.back()[axis] = {start + cut, count - cut};
    std::swap(boxes.back(), boxes[random.below(boxes.size())]);
  }
  return boxes;
}

std::vector<Block> grid_boxes(const std::vector<long>& shape, const std::vector<int>& parts) {
  std::vector<Block> boxes(1);
  for (size_t axis = 0; axis < shape.size(); ++axis) {
    for (const Block& box : std::exchange(boxes, {})) {
      for (int part = 0; part < parts[axis]; ++part) {
        const long start = shape[axis] * part / parts[axis];
        boxes.emplace_back(box).push_back({start, shape[axis] * (part + 1) / parts[axis] - start});
      }
    }
  }
  return boxes;
}

Array part_of(const Array& whole, const std::vector<long>& shape, const Block& box) {
  const size_t parts = whole.size() / oracle::element_count(shape);
  std::vector<long> points = {0};
  for (size_t axis = 0; axis < shape.size(); ++axis) {
    for (const long point : std::exchange(points, {})) {
      for (long index = 0; index < box[axis].count; ++index)
        points.push_back(point * shape[axis] + box[axis].start + index);
    }
  }
  Array part(whole.format(), points.size() * parts);
  for (size_t index = 0; index < points.size(); ++index)
    std::memcpy(part.at(index * parts), whole.at(points[index] * parts), parts * whole.format().bytes());
  return part;
}

Trial::Trial(const oracle::Transform& of, Array numbers, int ranks, Random& random, unsigned planner_flags)
    : transform(of),
      input(std::move(numbers)),
      expected(Plan(input.format(), {of}, {planner_flags}).execute(input).output),
      in(random_boxes(random, of.input_shape(), ranks)),
      out(random_boxes(random, of.output_shape(), ranks)),
      flags(planner_flags | scaling_flags(of) | direction_flags(input.format())),
      lengths(of.shape.begin(), of.shape.end()) {
  for (const oracle::R2r kind : of.r2r_kinds) kinds.push_back(static_cast<ozfft_r2r_kind>(kind));
}

// The time of a family grows with the bits that it spans, which in the wide formats are tens of thousands.
Trial random_trial(uint64_t seed, int ranks, long size) {
  constexpr long kWidestSpan = 2200;
  Random random(seed);
  const int rank = static_cast<int>(random.between(1, 4));
  oracle::Transform transform = random_transform(random, rank, size);
  transform.orthonormal = !transform.normalize && random.one_in(4);
  Format format = random.one_in(2) ? oracle::binary64 : random.pick(libraries()).format;
  const std::string_view family = random.pick(families()).name;
  if (span_in_bits(family, format) > (size <= 64 ? kWidestSpan : 300)) format = oracle::binary32;
  if (random.one_in(4)) format = format.rounded(random.pick(oracle::directions));
  const unsigned flags = random.one_in(2) ? OZFFT_SHORTCUT : 0;
  Trial trial(transform, make_input(family, format, transform, seed), ranks, random, flags);
  trial.in_place = random.one_in(2);
  return trial;
}

std::string describe(const Trial& trial) {
  return oracle::describe(trial.transform) + " in " + oracle::describe(trial.input.format()) + " of " +
         trial.input.name() + ", flags " + std::to_string(trial.flags) + (trial.in_place ? ", in place" : "") +
         ", from" + describe(trial.in) + " to" + describe(trial.out);
}

Part::Part(const Trial& trial, int rank)
    : trial_(trial),
      input_(part_of(trial.input, trial.transform.input_shape(), trial.in[rank])),
      expected_(part_of(trial.expected, trial.transform.output_shape(), trial.out[rank])),
      fresh_in_(std::max(bytes_of(input_), trial.in_place ? bytes_of(expected_) : 0) + kMargin, kPattern),
      fresh_out_(bytes_of(expected_) + kMargin, kPattern) {
  std::copy_n(input_.at(0), bytes_of(input_), fresh_in_.begin());
  reset();
}

void Part::reset() {
  in_ = fresh_in_;
  out_ = fresh_out_;
}

bool Part::is_untouched() const { return in_ == fresh_in_ && out_ == fresh_out_; }

std::string Part::fault() const {
  const std::vector<std::byte>& written = trial_.in_place ? in_ : out_;
  const std::vector<std::byte>& before = trial_.in_place ? fresh_in_ : fresh_out_;
  Array found(expected_.format(), expected_.size());
  std::copy_n(written.begin(), bytes_of(found), found.at(0));
  if (const size_t index = first_difference(found, expected_); index < found.size())
    return "output " + std::to_string(index) + " is " + found.describe(index) + ", not " + expected_.describe(index);
  const auto end = static_cast<ptrdiff_t>(bytes_of(found));
  if (!std::equal(written.begin() + end, written.end(), before.begin() + end)) return "it wrote beyond the output";
  return trial_.in_place || in_ == fresh_in_ ? "" : "it changed the input";
}

std::string run_trial(const Trial& trial, int rank, const BoxPlanner& planner) {
  const Library& library = library_for(trial.input.format());
  const ScopedThreads threads(trial.threads);
  Part part(trial, rank);
  const OwnedPlan plan(planner(trial, part), library.destroy_plan);
  if (!plan) return std::string("no plan: ") + ozfft_last_error();
  std::string fault;
  for (int execution = 0; execution < 2; ++execution) {
    part.reset();
    const ozfft_status status = library.execute({plan.get()});
    if (fault.empty()) fault = status == OZFFT_OK ? part.fault() : std::string("it failed: ") + ozfft_last_error();
  }
  return fault;
}

}  // namespace ozfft::test
