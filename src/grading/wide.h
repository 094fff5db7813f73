#pragma once

#include <cstdint>  // before mpfr.h, which then declares its functions of intmax_t

#include <mpfr.h>

namespace ozfft::grading {

// An MPFR number that frees itself.
class Wide {
 public:
  explicit Wide(mpfr_prec_t bits) {
    mpfr_init2(value_, bits);
    mpfr_set_zero(value_, 1);
  }
  ~Wide() { mpfr_clear(value_); }
  Wide(const Wide&) = delete;
  Wide& operator=(const Wide&) = delete;

  operator mpfr_ptr() { return value_; }
  mpfr_ptr operator->() { return value_; }  // for those of MPFR's functions that are macros

 private:
  mpfr_t value_;
};

// A GMP integer that frees itself.
class Integer {
 public:
  Integer() { mpz_init(value_); }
  ~Integer() { mpz_clear(value_); }
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;

  operator mpz_ptr() { return value_; }

 private:
  mpz_t value_;
};

}  // namespace ozfft::grading
