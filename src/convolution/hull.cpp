#include "convolution/hull.h"

#include <algorithm>

#include "convolution/magnitudes.h"
#include "support/contract.h"

namespace ozfft {
namespace {

// Indices are below 2^41 and tops below 2^16, so the products fit.
bool is_steeper(const Edge& a, const Edge& b) {
  return (a.to.top - a.from.top) * (b.to.index - b.from.index) > (b.to.top - b.from.top) * (a.to.index - a.from.index);
}

}  // namespace

Hull hull_of(const DenseInput& array, int step) {
  Hull hull;
  for (int64_t done = 0; done < array.points; ++done) {
    const int64_t point = step > 0 ? done : array.points - 1 - done;
    Corner next = {step * point, kTopOfZero};
    for (int part = 0; part < array.parts; ++part) {
      Terms number;
      array.format->decode(array.real(point * array.parts + part), number);
      next.top = std::max<int64_t>(next.top, top_of(number));
    }
    if (next.top == kTopOfZero) continue;
    while (hull.size() > 1 && !is_steeper({hull.end()[-2], hull.back()}, {hull.back(), next})) hull.pop_back();
    hull.push_back(next);
  }
  return hull;
}

// Its edges are those of both, steepest rise first.
Hull hull_of_products(const Hull& a, const Hull& b) {
  OZFFT_NEEDS(!a.empty() && !b.empty());
  Hull hull;
  hull.reserve(a.size() + b.size());
  for (size_t i = 0, j = 0;;) {
    hull.push_back({a[i].index + b[j].index, a[i].top + b[j].top});
    const bool a_goes_on = i + 1 < a.size();
    const bool b_goes_on = j + 1 < b.size();
    if (!a_goes_on && !b_goes_on) return hull;
    ++(!b_goes_on || (a_goes_on && is_steeper({a[i], a[i + 1]}, {b[j], b[j + 1]})) ? i : j);
  }
}

}  // namespace ozfft
