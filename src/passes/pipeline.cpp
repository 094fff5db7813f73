#include "passes/pipeline.h"

#include <algorithm>

#include "passes/loading.h"

namespace ozfft {
namespace {

// In limbs of complex numbers. An array up to the first size is in the cache as it is. A larger one is taken in pieces
// of about the second size, and a slab, which cannot be cut, may have up to the third.
constexpr int64_t kCachedArray = 16384;
constexpr int64_t kPiece = 4096;
constexpr int64_t kLargestSlab = 1 << 20;

// Whole vectors of lines.
constexpr int64_t kFewestLines = 8;

}  // namespace

Pipeline::Pipeline(const Problem& problem, const Shape& shape)
    : shape_(shape),
      tables_(problem, shape, std::max(shape.input.points, shape.output.points)),
      pairs_reals_(std::any_of(tables_.steps().begin(), tables_.steps().end(),
                               [](const Step& step) { return step.half_length; })),
      ends_inside_(problem.kind == Kind::complex_to_real) {}

// The steps on the innermost axes, as many as leave enough slabs of a fit size. There are none if the array is small.
// The engine is left out: its time is not in moving the array, and its bound is tighter when it sees all the lines.
Pipeline::Stretch Pipeline::cached_stretch(Rung rung, int64_t points, int threads) const {
  const std::vector<Step>& steps = tables_.steps();
  Stretch stretch = ends_inside_ ? Stretch{steps.size(), steps.size()} : Stretch{0, 0};
  if (!rung.shortcut || points * rung.limbs() <= kCachedArray) return stretch;
  while (stretch.end - stretch.first < steps.size()) {
    const Step& step = steps[ends_inside_ ? stretch.first - 1 : stretch.end];
    const int64_t inputs = stretch.inputs * step.inputs;
    const int64_t fewest_slabs = stretch.inputs == 1 ? 2 * kFewestLines * threads : 4 * threads;
    if (rung.method(step.length) != LineMethod::shortcut || inputs * rung.limbs() > kLargestSlab ||
        inputs * fewest_slabs > points) {
      break;
    }
    stretch = {stretch.first - (ends_inside_ ? 1 : 0), stretch.end + (ends_inside_ ? 0 : 1), inputs,
               stretch.outputs * step.outputs};
  }
  return stretch;
}

// Returns how many numbers there are afterwards.
int64_t Pipeline::apply(const Passes& passes, size_t first, size_t end, int64_t points, bool partial, Enclosure& data,
                        Workspace& workspace) const {
  for (size_t index = first; index < end; ++index) {
    const Step& step = tables_.steps()[index];
    const Lines lines = {points / (step.inputs * step.inner), step.inner, partial};
    passes.each[index]->apply(data, lines, workspace);
    points = lines.outer * step.outputs * step.inner;
  }
  return points;
}

// Takes a few slabs at a time through all the steps, while they are in the cache, and leaves them in `result`.
// fetch(first, count, workspace) encloses a range of the numbers. All pieces end with the same bounds.
template <class Fetch>
Enclosure Pipeline::apply_by_slabs(const Passes& passes, const Stretch& stretch, int64_t slabs, Fetch fetch,
                                   const Wide& result, int parts, Workspace& workspace) const {
  const int64_t multiple = stretch.end - stretch.first == 1 ? kFewestLines : 1;
  const int64_t piece = round_up(divide_up(kPiece, stretch.inputs * passes.limbs), multiple);
  const auto cost = static_cast<double>(stretch.inputs * passes.limbs * passes.limbs);
  Enclosure whole = {};
  workspace.parallel_tiles(slabs, multiple, cost, [&](int64_t begin, int64_t end, Workspace& worker) {
    for_each_tile(begin, end, piece, [&](int64_t slab, int64_t count) {
      const Arena::Scope scope(worker.arena);
      Enclosure data = fetch(slab * stretch.inputs, count * stretch.inputs, worker);
      const int64_t points = apply(passes, stretch.first, stretch.end, count * stretch.inputs, true, data, worker);
      const Wide place = result + slab * stretch.outputs;
      if (data.values.data != place.data) copy(data.values, place, points, parts);
      if (slab == 0) whole = {result, data.exponent, data.magnitude, data.error};
    });
  });
  return whole;
}

Enclosure Pipeline::enclose(Rung rung, const DenseInput& input, int64_t top, Workspace& workspace) const {
  const Passes& passes = tables_.at(rung, workspace);
  const size_t steps = tables_.steps().size();
  const int input_parts = pairs_reals_ ? 2 : input.parts;
  const int parts = shape_.is_fourier() ? 2 : 1;
  const DenseInput numbers = {input.format, input.data, input.reals() >> (input_parts - 1), input_parts};
  const auto take = [&](int64_t count, Workspace& owner) { return take_wide(owner.arena, count, passes.limbs, parts); };
  int64_t points = numbers.points;
  const Stretch inside = cached_stretch(rung, points, workspace.threads());
  const bool keeps_size = inside.inputs == inside.outputs && input_parts == result_parts();

  Enclosure data = {};
  size_t done = 0;
  if (inside.first == inside.end || ends_inside_) {
    data = load_input(numbers, input_parts, top, take(points, workspace), workspace);
    // An r2c of rank 0 has no pass to give it its imaginary parts.
    if (steps == 0 && input_parts < result_parts()) clear(data.values.part(1), points, 1);
  } else {
    const int64_t slabs = points / inside.inputs;
    points = slabs * inside.outputs;
    const Wide result = take(points, workspace);
    const auto load = [&](int64_t first, int64_t count, Workspace& worker) {
      return load_input(numbers.slice(first, count), input_parts, top,
                        keeps_size ? result + first : take(count, worker), worker);
    };
    data = apply_by_slabs(passes, inside, slabs, load, result, parts, workspace);
    done = inside.end;
  }

  points = apply(passes, done, ends_inside_ ? inside.first : steps, points, false, data, workspace);
  if (ends_inside_ && inside.first < inside.end) {
    // A single thread can write shorter slabs over those that it has finished.
    const int64_t slabs = points / inside.inputs;
    const bool in_place = workspace.threads() == 1 && inside.outputs <= inside.inputs;
    const auto view = [start = data](int64_t first, int64_t, Workspace&) {
      return Enclosure{start.values + first, start.exponent, start.magnitude, start.error};
    };
    points = slabs * inside.outputs;
    const Wide result = in_place ? data.values : take_wide(workspace.arena, points, passes.limbs, result_parts());
    data = apply_by_slabs(passes, inside, slabs, view, result, result_parts(), workspace);
  }
  scaling_.apply(data, points, result_parts(), workspace);
  return data;
}

}  // namespace ozfft
