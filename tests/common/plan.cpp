#include "common/plan.h"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace ozfft::test {
namespace {

// A NaN in every format, and not the default one: reading a gap, or leaving an output unwritten, both show.
constexpr std::byte filler{0xff};

// Real numbers left free around each array.
constexpr long margin = 8;

// The offset of each element's real part from the first one's, in real numbers.
std::vector<long> element_offsets(const Side& side, bool split) {
  std::vector<long> offsets{0};
  for (std::size_t axis = 0; axis < side.shape.size(); ++axis) {
    const long stride = side.strides[axis] * (split ? 1 : side.parts);
    std::vector<long> finer;
    finer.reserve(offsets.size() * side.shape[axis]);
    for (const long offset : offsets) {
      for (long j = 0; j < side.shape[axis]; ++j) finer.push_back(offset + j * stride);
    }
    offsets = std::move(finer);
  }
  return offsets;
}

}  // namespace

std::string describe(const Options& options) {
  return std::to_string(options.threads) + (options.threads == 1 ? " thread, " : " threads, ") +
         ((options.flags & OZFFT_SHORTCUT) != 0 ? "shortcut, " : "no shortcut, ") + ozfft_isa();
}

Plan::Plan(const Format& format, const Problem& problem, Options options)
    : library_(library_for(format)), plan_(nullptr, library_.destroy_plan), in_place_(problem.layout.in_place) {
  const Side input = input_side(problem);
  const Side output = output_side(problem);
  const Arrays arrays = allocate(input, output, problem.layout);
  TransformCall call{problem.transform, {}, {}, problem.layout.split, arrays, options.flags | direction_flags(format)};
  for (std::size_t i = 0; i < input.shape.size(); ++i) {
    const long n = std::max(input.shape[i], output.shape[i]);  // the real array's, if the other is halved
    (i < problem.layout.batch.size() ? call.loops : call.axes).push_back({n, input.strides[i], output.strides[i]});
  }
  const ScopedThreads threads(options.threads);
  adopt(library_.plan_transform(call));
}

Plan::Plan(const oracle::Convolution& convolution, Array kernel, bool in_place, Options options)
    : library_(library_for(kernel.format())), plan_(nullptr, library_.destroy_plan), in_place_(in_place) {
  const Arrays arrays = allocate(row_major(convolution.signal_shape, convolution.parts),
                                 row_major(convolution.output_shape(), convolution.parts), {.in_place = in_place});
  const ScopedThreads threads(options.threads);
  adopt(library_.plan_convolution(
      {convolution, {kernel.at(0)}, arrays, options.flags | direction_flags(kernel.format())}));
  std::fill(kernel.at(0), kernel.at(kernel.size()), filler);  // the plan must have made its own copy
}

Outcome Plan::execute(const Array& input) {
  if (input.size() != input_places_.size()) throw std::invalid_argument("the input does not fit the plan");
  const std::size_t bytes = library_.format.bytes();
  std::fill(memory_.begin(), memory_.end(), filler);
  for (std::size_t i = 0; i < input_places_.size(); ++i) std::memcpy(&memory_[input_places_[i]], input.at(i), bytes);
  std::vector<std::byte> before = memory_;

  Outcome outcome{library_.execute({plan_.get()}), Array(library_.format, output_places_.size()), false};
  for (std::size_t i = 0; i < output_places_.size(); ++i) {
    std::memcpy(outcome.output.at(i), &memory_[output_places_[i]], bytes);
  }

  const auto excuse = [&](const std::vector<std::size_t>& places) {
    for (const std::size_t place : places) std::memcpy(&before[place], &memory_[place], bytes);
  };
  excuse(output_places_);
  if (in_place_) excuse(input_places_);
  outcome.rest_is_intact = std::memcmp(before.data(), memory_.data(), memory_.size()) == 0;
  return outcome;
}

// Memory is a row of equal planes: one for each array, and another for its imaginary parts if it is split.
Arrays Plan::allocate(const Side& input, const Side& output, const Layout& layout) {
  const std::vector<long> input_offsets = element_offsets(input, layout.split);
  const std::vector<long> output_offsets = element_offsets(output, layout.split);
  long lowest = 0;
  long highest = 0;
  for (const std::vector<long>* offsets : {&input_offsets, &output_offsets}) {
    for (const long offset : *offsets) {
      lowest = std::min(lowest, offset);
      highest = std::max(highest, offset);
    }
  }
  const long plane = highest - lowest + 2 + 2 * margin;
  const long array = layout.split ? 2 * plane : plane;
  const long imaginary = layout.split ? plane : 1;
  const long input_start = margin + layout.offset - lowest;
  const long output_start = layout.in_place ? input_start : input_start + array;
  const std::size_t bytes = library_.format.bytes();
  memory_.resize((layout.in_place ? array : 2 * array) * bytes);

  const auto places = [&](const std::vector<long>& offsets, long start, int parts) {
    std::vector<std::size_t> result;
    result.reserve(offsets.size() * parts);
    for (const long offset : offsets) {
      for (int part = 0; part < parts; ++part) result.push_back((start + offset + part * imaginary) * bytes);
    }
    return result;
  };
  input_places_ = places(input_offsets, input_start, input.parts);
  output_places_ = places(output_offsets, output_start, output.parts);

  const auto pointer = [&](long index) { return Pointer{&memory_[index * bytes]}; };
  return {pointer(input_start), pointer(input_start + imaginary), pointer(output_start),
          pointer(output_start + imaginary)};
}

void Plan::adopt(void* plan) {
  if (plan == nullptr) throw std::runtime_error(std::string("planning failed: ") + ozfft_last_error());
  plan_.reset(plan);
}

}  // namespace ozfft::test
