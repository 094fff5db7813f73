#include "rounding/symmetry.h"

#include "problem/primes.h"

namespace ozfft {
namespace {

// Whether the input is even or odd about mirror / 2, which is then recorded.
bool find_parity(const InputImages& images, int64_t mirror, AxisSymmetry& found) {
  const Relations relations = images.relations({found.axis, found.axis + 1, mirror, true}, kEqual | kOpposite);
  if (relations == 0) return false;
  found.parity = relations == kOpposite ? -1 : 1;
  found.mirror = mirror;
  return true;
}

bool has_shift(const InputImages& images, size_t axis, int64_t shift, Relations relation) {
  return images.relations({axis, axis + 1, shift, false}, relation) != 0;
}

// The shortest period divides all others, so the prime factors can be tried one by one. A constant is common enough to
// be tried first. Grids are mirrored about a point, or between two, at an end and the middle or at the quarters.
void find_along_fourier_axis(const InputImages& images, int64_t n, AxisSymmetry& found) {
  if (has_shift(images, found.axis, 1, kEqual)) {
    found = {found.axis, n, false, 1, 0};
    return;
  }
  int64_t failed = 0;
  for_each_prime_factor(n, [&](int64_t prime) {
    if (prime != failed && has_shift(images, found.axis, n / found.repeats / prime, kEqual)) {
      found.repeats *= prime;
    } else {
      failed = prime;
    }
  });
  const int64_t period = n / found.repeats;
  found.alternates = period % 2 == 0 && has_shift(images, found.axis, period / 2, kOpposite);
  if (n == 2 || find_parity(images, 0, found) || find_parity(images, n - 1, found)) return;
  if (period % 2 == 0) find_parity(images, period / 2, found);
}

// The harmonics of a halfcomplex axis are even or odd about 0. Cosines and sines of whole frequencies are even and odd
// by turns about the middle. A constant is the first of the cosines, unless its ends are weighted.
void find_along_real_axis(const InputImages& images, const Harmonics& axis, AxisSymmetry& found) {
  if (axis.sort == Harmonics::Sort::all || axis.frequency_offset == 1) return;
  if (axis.sort != Harmonics::Sort::sines && !axis.weights_inputs && has_shift(images, found.axis, 1, kEqual)) {
    found.repeats = axis.count;
  } else {
    find_parity(images, axis.sort == Harmonics::Sort::halfcomplex ? 0 : axis.count - 1, found);
  }
}

}  // namespace

Relations DenseImages::relations(const IndexMap& map, Relations wanted) const {
  if (map.first_axis == map.end_axis) return relate(input_, input_, false, wanted);
  int64_t points = 1;
  for (size_t axis = map.first_axis; axis < counts_.size(); ++axis) points *= counts_[axis];
  for (int64_t first = 0; first < input_.points && wanted != 0; first += points) {
    wanted = of_block(map, map.first_axis, first, first, points, wanted);
  }
  return wanted;
}

// Relates the `points` from `first` on, which span the axes from `axis` on, to those from `image` on. A reflection is
// its own inverse, so half of its pairs suffice.
Relations DenseImages::of_block(const IndexMap& map, size_t axis, int64_t first, int64_t image, int64_t points,
                                Relations wanted) const {
  if (map.reversed && first > image) return wanted;
  if (axis == map.end_axis) return relate(input_.slice(first, points), input_.slice(image, points), false, wanted);
  const int64_t n = counts_[axis];
  if (n == points) return of_line(map, first, image, n, wanted);
  const int64_t inner = points / n;
  for (int64_t j = 0, to = map.offset; j < n && wanted != 0; ++j) {
    wanted = of_block(map, axis + 1, first + j * inner, image + to * inner, inner, wanted);
    to = map.reversed ? (to == 0 ? n - 1 : to - 1) : (to == n - 1 ? 0 : to + 1);
  }
  return wanted;
}

// The map takes a line in two runs, of which the second starts where the image wraps around.
Relations DenseImages::of_line(const IndexMap& map, int64_t first, int64_t image, int64_t n, Relations wanted) const {
  const int64_t run = map.reversed ? map.offset + 1 : n - map.offset;
  wanted = relate(input_.slice(first, run), input_.slice(image + (map.reversed ? 0 : map.offset), run), map.reversed,
                  wanted);
  return relate(input_.slice(first + run, n - run), input_.slice(image + (map.reversed ? run : 0), n - run),
                map.reversed, wanted);
}

// A c2r transform holds only half of its input, and is left to the proof by orbits.
Symmetries find_symmetries(const Shape& shape, const InputImages& images) {
  Symmetries found;
  if (shape.input.parts > shape.output.parts) return found;
  if (shape.is_fourier()) {
    constexpr Relations kConjugates = kConjugate | kOppositeConjugate;
    found.to_itself = shape.input.parts == 1 ? kConjugate : images.relations({}, kConjugates);
    found.to_negative = images.relations({0, shape.axes.size(), 0, true}, kConjugates);
  }
  for (size_t axis = 0; axis < shape.axes.size(); ++axis) {
    const int64_t n = shape.input.counts[axis];
    if (n == 1) continue;
    OZFFT_NEEDS(found.count < found.room.size());
    AxisSymmetry& along = found.room[found.count++] = {axis, 1, false, 0, 0};
    if (shape.is_fourier()) {
      find_along_fourier_axis(images, n, along);
    } else {
      find_along_real_axis(images, shape.axes[axis], along);
    }
  }
  return found;
}

}  // namespace ozfft
