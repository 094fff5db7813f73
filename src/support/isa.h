// The instruction sets that the kernels are built for, and the choice among them.
//
// A layer's SIMD code is a `*.simd.cpp` file, which the build compiles once for each instruction set. It fills a table
// of function pointers, and the rest of the layer calls through kernels<Table>().
#pragma once

namespace ozfft {

// In the order in which OZFFT_ISA caps them.
enum class Isa { portable, neon, avx2, avx512 };

// The best one that the CPU has and OZFFT_ISA allows, chosen once for the process.
Isa active_isa();

// The name of the instruction set in use, as OZFFT_ISA spells it.
const char* isa_name();

template <class Table, Isa>
const Table& kernels_for();

// Announces the specialisations that Table's *.simd.cpp file defines.
#define OZFFT_DECLARE_KERNELS(Table)                \
  template <>                                       \
  const Table& kernels_for<Table, Isa::portable>(); \
  template <>                                       \
  const Table& kernels_for<Table, Isa::neon>();     \
  template <>                                       \
  const Table& kernels_for<Table, Isa::avx2>();     \
  template <>                                       \
  const Table& kernels_for<Table, Isa::avx512>()

template <class Table>
const Table& kernels() {
  static const Table& table = []() -> const Table& {
    switch (active_isa()) {
#if defined(__x86_64__)
#ifndef OZFFT_WITHOUT_AVX512
      case Isa::avx512: return kernels_for<Table, Isa::avx512>();
#endif
      case Isa::avx2: return kernels_for<Table, Isa::avx2>();
#elif defined(__aarch64__)
      case Isa::neon: return kernels_for<Table, Isa::neon>();
#endif
      default: return kernels_for<Table, Isa::portable>();
    }
  }();
  return table;
}

}  // namespace ozfft
