#include "rounding/zero_orbits.h"

#include <algorithm>
#include <cstring>

#include "rounding/orbits.h"

namespace ozfft {
namespace {

// For a while, the verdict of an output that is near zero but has a conjugate that is not.
constexpr auto kSetAside = static_cast<Verdict>(4);

// Sets aside orbits until each generator maps the outputs that are near zero into themselves. An orbit goes as a whole,
// so that leaves no new gap behind.
class Sweep {
 public:
  Sweep(const Shape& shape, Arena& arena)
      : shape_(shape), orbits_(shape, arena), images_(arena.take<int64_t*>(std::ssize(shape.axes))) {
    for (size_t axis = 0; axis < shape.axes.size(); ++axis) images_[axis] = arena.take<int64_t>(shape.axes[axis].count);
  }

  void choose(int64_t generator) {
    for (size_t axis = 0; axis < shape_.axes.size(); ++axis)
      tabulate_images(shape_.axes[axis], generator, images_[axis]);
  }

  // Takes the verdicts of one transform.
  void run(Verdict* verdicts) {
    verdicts_ = verdicts;
    visit_rows(0, 0, 0, 0);
  }

  [[nodiscard]] bool has_set_aside() const { return has_set_aside_; }

 private:
  // `row` numbers the indices before `axis`, `image` their images, and `opposite` the negatives of those.
  void visit_rows(size_t axis, int64_t row, int64_t image, int64_t opposite) {
    const int64_t count = shape_.axes[axis].count;
    if (axis + 1 < shape_.axes.size()) {
      for (int64_t k = 0; k < count; ++k) {
        const int64_t to = images_[axis][k];
        visit_rows(axis + 1, row * count + k, image * count + to, opposite * count + (to == 0 ? 0 : count - to));
      }
    } else if (shape_.axes[axis].sort == Harmonics::Sort::half) {
      check_row<uint16_t>(row * count, [=](int64_t to) { return (to % 2 == 0 ? image : opposite) * count + to / 2; });
    } else if (shape_.output.parts == 2) {
      check_row<uint16_t>(row * count, [=](int64_t to) { return image * count + to; });
    } else {
      check_row<uint8_t>(row * count, [=](int64_t to) { return image * count + to; });
    }
  }

  // A Point holds the verdicts of one point.
  template <class Point, class PointOf>
  void check_row(int64_t first, PointOf point_of) {
    constexpr int64_t kParts = sizeof(Point);
    constexpr auto kNearZero = static_cast<unsigned>(Verdict::near_zero);
    const int64_t count = shape_.axes.back().count;
    const int64_t* images = images_[shape_.axes.size() - 1];
    const Verdict* verdicts = verdicts_;
    if (std::memchr(verdicts + first * kParts, kNearZero, static_cast<size_t>(count * kParts)) == nullptr) return;
    const auto read = [verdicts](int64_t point) -> unsigned {
      Point both;
      std::memcpy(&both, verdicts + point * kParts, kParts);
      return both;
    };
    const auto gaps_at = [&](int64_t k) { return read(first + k) & ~read(point_of(images[k])); };
    unsigned gaps = 0;
    for (int64_t k = 0; k < count; ++k) gaps |= gaps_at(k);
    if ((gaps & (kNearZero << 8 | kNearZero)) == 0) return;
    for (int64_t real = 0; real < count * kParts; ++real) {
      if ((gaps_at(real / kParts) >> 8 * (real % kParts) & kNearZero) != 0) set_aside(first * kParts + real);
    }
  }

  void set_aside(int64_t real) {
    has_set_aside_ = true;
    orbits_.all_members(real, [&](int64_t member) {
      if (verdicts_[member] == Verdict::near_zero) verdicts_[member] = kSetAside;
      return true;
    });
  }

  const Shape& shape_;
  Orbits orbits_;
  int64_t** images_;  // of each axis, under the chosen generator
  Verdict* verdicts_ = nullptr;
  bool has_set_aside_ = false;
};

}  // namespace

void settle_zero_orbits(Attempt& attempt, const Shape& shape, Arena& arena) {
  const Arena::Scope scope(arena);
  const int64_t reals = shape.output.reals();
  const int64_t end = attempt.out.reals();
  Sweep sweep(shape, arena);
  for (const int64_t generator : orbit_generators(shape, arena)) {
    sweep.choose(generator);
    for (int64_t real = attempt.next(Verdict::near_zero, 0); real < end;) {
      const int64_t first = real / reals * reals;
      sweep.run(attempt.verdicts + first);
      real = attempt.next(Verdict::near_zero, first + reals);
    }
  }
  attempt.close_near_zeros(0, end, 1);
  if (sweep.has_set_aside()) std::replace(attempt.verdicts, attempt.verdicts + end, kSetAside, Verdict::near_zero);
}

}  // namespace ozfft
