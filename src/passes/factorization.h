// How an Embedding is computed: a sparse real matrix, a complex DFT, and another sparse real matrix.
//
// The matrices see a complex line as its real parts and then its imaginary parts, and a pair of real lines as one after
// the other.
#pragma once

#include <cstdint>
#include <functional>

#include "bluestein/bluestein.h"
#include "passes/embedding.h"

namespace ozfft {

// An entry of a real matrix, whose value is Re(first + second).
struct MatrixEntry {
  int64_t row;
  int64_t column;
  Phasor first;
  Phasor second = weight(0);
};

using EntrySink = std::function<void(const MatrixEntry&)>;

// Up to this many points, a line costs less as a product with its whole matrix than by a DFT.
inline constexpr int64_t kLongestDense = 16;

class Factorization {
 public:
  enum class Method {
    dense,   // no DFT: the first matrix is the whole transform
    plain,   // a DFT of the embedding's length
    halved,  // one of half that length, whose real and imaginary parts are the even and the odd points
    paired,  // one of the embedding's length for two lines, as its real and imaginary parts
  };

  // Pairing is correct for a single line too, but pays only if there are `many_lines`.
  Factorization(Embedding embedding, bool many_lines);

  [[nodiscard]] const Embedding& embedding() const { return embedding_; }
  [[nodiscard]] Method method() const { return method_; }
  [[nodiscard]] int lines_at_once() const { return method_ == Method::paired ? 2 : 1; }

  // Of length 1 for the dense method.
  [[nodiscard]] LineSize dft() const;
  [[nodiscard]] int dft_sign() const { return transposed_ ? +1 : -1; }

  // Each gives the sink every entry of the matrix before, or after, the DFT.
  void before(const EntrySink& sink) const;
  void after(const EntrySink& sink) const;

 private:
  void whole(const EntrySink& sink) const;
  void spread(const Embedding::Side& side, const EntrySink& sink) const;
  void collect(const Embedding::Side& side, const EntrySink& sink) const;

  [[nodiscard]] Phasor root(int64_t power) const { return {power * (embedding_.order / embedding_.length)}; }
  [[nodiscard]] bool has_mirror_image(int64_t point) const {
    return embedding_.mirror != 0 && 2 * point % embedding_.length != 0;
  }

  Embedding embedding_;
  Method method_ = Method::plain;
  bool transposed_;  // the outputs have the real factors, so the steps are those of the transpose, backwards
};

}  // namespace ozfft
