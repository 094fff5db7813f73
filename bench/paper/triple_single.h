// Scalar triple-single arithmetic for the baselines, which share no code with the method that they are compared with.
#pragma once

#include <array>
#include <cmath>

namespace paper {

class TripleSingle {
 public:
  TripleSingle() = default;
  explicit TripleSingle(double x) {
    for (float& word : words_) {
      word = static_cast<float>(x);
      x -= word;
    }
  }
  explicit operator double() const { return words_[0] + (double{words_[1]} + words_[2]); }

  TripleSingle operator+(const TripleSingle& other) const {
    auto [a0, a1, a2] = words_;
    auto [b0, b1, b2] = other.words_;
    gather(a0, b0);
    gather(a1, b1);
    gather(a1, b0);
    return {a0, a1, a2 + b2 + b1 + b0};
  }

  TripleSingle operator-(TripleSingle other) const {
    for (float& word : other.words_) word = -word;
    return *this + other;
  }

  TripleSingle operator*(const TripleSingle& other) const {
    const auto [a0, a1, a2] = words_;
    const auto [b0, b1, b2] = other.words_;
    const float leading = a0 * b0;
    float error = std::fma(a0, b0, -leading);
    float left = a0 * b1;
    float right = a1 * b0;
    const float small = std::fma(a0, b1, -left) + std::fma(a1, b0, -right) + a0 * b2 + a1 * b1 + a2 * b0;
    gather(left, right);
    gather(left, error);
    return {leading, left, small + right + error};
  }

 private:
  TripleSingle(float high, float middle, float low) {
    for (int sweep = 0; sweep < 2; ++sweep) {
      gather(high, middle);
      gather(middle, low);
    }
    words_ = {high, middle, low};
  }

  // Knuth's TwoSum in place: a becomes the rounded sum, and b its error.
  static void gather(float& a, float& b) {
    const float sum = a + b;
    const float from_a = sum - b;
    b = (a - from_a) + (b - (sum - from_a));
    a = sum;
  }

  std::array<float, 3> words_{};
};

}  // namespace paper
