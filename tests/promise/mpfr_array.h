// What the tests of the MPFR interface share.
#pragma once

#include <ozfft_mpfr.h>

#include <functional>
#include <memory>
#include <vector>

#include "common/array.h"

namespace ozfft::test {

using oracle::mpfr_format;
using Precisions = std::function<long(std::size_t index)>;

inline Precisions all(long precision) {
  return [precision](std::size_t) { return precision; };
}

class MpfrArray {
 public:
  // Each number is rounded to its own precision.
  MpfrArray(const std::vector<Number>& numbers, const Precisions& precisions) : reals_(numbers.size()) {
    for (std::size_t i = 0; i < reals_.size(); ++i) {
      mpfr_init2(&reals_[i], precisions(i));
      to_mpfr(numbers[i], &reals_[i]);
    }
  }
  ~MpfrArray() {
    for (__mpfr_struct& real : reals_) mpfr_clear(&real);
  }
  MpfrArray(const MpfrArray&) = delete;
  MpfrArray& operator=(const MpfrArray&) = delete;

  ozfft_mpfr_real* reals() { return reinterpret_cast<ozfft_mpfr_real*>(reals_.data()); }
  ozfft_mpfr_complex* data() { return reinterpret_cast<ozfft_mpfr_complex*>(reals_.data()); }

  std::vector<Number> numbers() const {
    std::vector<Number> result;
    for (const __mpfr_struct& real : reals_) result.push_back(oracle::from_mpfr(&real));
    return result;
  }

 private:
  std::vector<__mpfr_struct> reals_;
};

using MpfrPlan = std::unique_ptr<ozfft_mpfr_plan_s, void (*)(ozfft_mpfr_plan)>;

}  // namespace ozfft::test
