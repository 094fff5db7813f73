// The functions of ozfft.h for a format chosen at run time.
#pragma once

#include <ozfft.h>

#include <span>
#include <vector>

#include "oracle/convolution.h"
#include "oracle/definition.h"
#include "oracle/format.h"

namespace ozfft::test {

// Converts to whichever pointer type a format's function wants.
struct Pointer {
  void* address = nullptr;

  template <class Target>
  operator Target*() const {
    return static_cast<Target*>(address);
  }
};

// The imaginary pointers matter to split transforms only.
struct Arrays {
  Pointer input;
  Pointer input_imaginary;
  Pointer output;
  Pointer output_imaginary;
};

struct TransformCall {
  const oracle::Transform& transform;
  std::vector<ozfft_iodim64> loops;
  std::vector<ozfft_iodim64> axes;
  bool split;
  Arrays arrays;
  unsigned flags;
};

struct ConvolutionCall {
  const oracle::Convolution& convolution;
  Pointer kernel;
  Arrays arrays;
  unsigned flags;
};

struct Library {
  const oracle::Format& format;
  void* (*plan_transform)(const TransformCall& call);
  void* (*plan_convolution)(const ConvolutionCall& call);
  ozfft_status (*execute)(Pointer plan);
  long long (*stat)(Pointer plan, ozfft_stat_id id);
  void (*destroy_plan)(void* plan);
};

// The planner flags that ask for the transform's scaling, and for the format's direction.
unsigned scaling_flags(const oracle::Transform& transform);
unsigned direction_flags(const oracle::Format& format);

// One for each format but MPFR.
std::span<const Library> libraries();
const Library& library_for(const oracle::Format& format);

}  // namespace ozfft::test
