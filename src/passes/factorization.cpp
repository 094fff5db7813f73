#include "passes/factorization.h"

#include <algorithm>
#include <utility>

#include "support/contract.h"

namespace ozfft {
namespace {

constexpr Phasor kI = weight(0, 1);
constexpr Phasor kMinusI = weight(0, -1);

EntrySink transposing(const EntrySink& sink) {
  return [&sink](MatrixEntry entry) {
    std::swap(entry.row, entry.column);
    sink(entry);
  };
}

}  // namespace

Factorization::Factorization(Embedding embedding, bool many_lines)
    : embedding_(std::move(embedding)), transposed_(!embedding_.in.real_factors && embedding_.out.real_factors) {
  OZFFT_NEEDS(embedding_.order % embedding_.length == 0 && (embedding_.mirror == 0 || !transposed_));
  const bool real = embedding_.in.real_factors || embedding_.out.real_factors;
  if (std::min(embedding_.in.reals(), embedding_.out.reals()) <= kLongestDense) {
    method_ = Method::dense;
  } else if (real && embedding_.length % 2 == 0) {
    method_ = Method::halved;
  } else if (real && many_lines) {
    method_ = Method::paired;
  }
}

// Only a plain DFT can leave out the negative frequencies of a complex side.
LineSize Factorization::dft() const {
  const int64_t n = embedding_.length;
  const auto used = [n](const Embedding::Side& side) { return side.parts == 2 ? side.count : n; };
  switch (method_) {
    case Method::dense: return {1};
    case Method::plain: return {n, used(embedding_.in), used(embedding_.out)};
    case Method::halved: return {n / 2};
    case Method::paired: return {n};
  }
  OZFFT_UNEXPECTED("method");
}

void Factorization::before(const EntrySink& sink) const {
  if (method_ == Method::dense) return whole(sink);
  return transposed_ ? collect(embedding_.in, transposing(sink)) : spread(embedding_.in, sink);
}

void Factorization::after(const EntrySink& sink) const {
  OZFFT_NEEDS(method_ != Method::dense);
  return transposed_ ? spread(embedding_.out, transposing(sink)) : collect(embedding_.out, sink);
}

void Factorization::whole(const EntrySink& sink) const {
  for (int64_t k = 0; k < embedding_.out.reals(); ++k) {
    const Embedding::Tap output = embedding_.out.tap(k);
    for (int64_t j = 0; j < embedding_.in.reals(); ++j) {
      const Embedding::Tap input = embedding_.in.tap(j);
      const Phasor factor = input.factor * output.factor;
      const Phasor image = weight(has_mirror_image(input.point) ? embedding_.mirror : 0);
      sink({k, j, factor * root(input.point * output.point), factor * image * root(-input.point * output.point)});
    }
  }
}

// From a side's reals to the DFT's inputs.
void Factorization::spread(const Embedding::Side& side, const EntrySink& sink) const {
  const int64_t n = dft().n;
  const auto put = [&](int64_t j, int64_t point, const Phasor& factor) {
    if (method_ == Method::halved) return sink({point % 2 * n + point / 2, j, factor});
    sink({point, j, factor});
    sink(method_ == Method::paired ? MatrixEntry{n + point, side.reals() + j, factor}
                                   : MatrixEntry{n + point, j, factor * kMinusI});
  };
  for (int64_t j = 0; j < side.reals(); ++j) {
    const auto [point, factor] = side.tap(j);
    put(j, point, factor);
    if (has_mirror_image(point)) put(j, embedding_.length - point, factor * weight(embedding_.mirror));
  }
}

// From the DFT's outputs Z to a side's reals. The DFTs of the real parts alone and of the imaginary parts alone are
//
//     U[f] = (Z[f] + conj Z[-f]) / 2   and   V[f] = (Z[f] - conj Z[-f]) / 2i.
//
// Paired lines each take one of them. A halved line's DFT is U[f] + w^f V[f].
void Factorization::collect(const Embedding::Side& side, const EntrySink& sink) const {
  const int64_t n = dft().n;
  // Output k is Re(u U[f] + v V[f]).
  const auto untangle = [&](int64_t k, int64_t f, const Phasor& u, const Phasor& v) {
    const int64_t opposite = f == 0 ? 0 : n - f;
    const Phasor half_u = u * weight(0.5);
    const Phasor half_v = v * weight(0.5);
    sink({k, f, half_u, half_v * kMinusI});
    sink({k, n + f, half_u * kI, half_v});
    sink({k, opposite, half_u, half_v * kI});
    sink({k, n + opposite, half_u * kMinusI, half_v});
  };
  for (int64_t k = 0; k < side.reals(); ++k) {
    const auto [f, factor] = side.tap(k);
    if (method_ == Method::halved) {
      untangle(k, f < n ? f : f - n, factor, factor * root(f));
    } else if (method_ == Method::paired) {
      untangle(k, f, factor, weight(0));
      untangle(side.reals() + k, f, weight(0), factor);
    } else {
      sink({k, f, factor});
      sink({k, n + f, factor * kI});
    }
  }
}

}  // namespace ozfft
