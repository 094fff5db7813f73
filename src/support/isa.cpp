#include "support/isa.h"

#include <array>
#include <cstdlib>
#include <cstring>

namespace ozfft {
namespace {

constexpr std::array kNames = {"portable", "neon", "avx2", "avx512"};

bool cpu_has(Isa isa) {
#if defined(__x86_64__)
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2");
  if (isa == Isa::avx2) return avx2;
#ifndef OZFFT_WITHOUT_AVX512
  if (isa == Isa::avx512) {
    return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  }
#endif
#elif defined(__aarch64__)
  if (isa == Isa::neon) return true;
#endif
  return isa == Isa::portable;
}

// A name that is not known caps nothing.
Isa choose_isa() {
  const char* cap = std::getenv("OZFFT_ISA");
  Isa best = Isa::portable;
  for (size_t index = 0; index < kNames.size(); ++index) {
    if (cpu_has(static_cast<Isa>(index))) best = static_cast<Isa>(index);
    if (cap != nullptr && std::strcmp(cap, kNames[index]) == 0) break;
  }
  return best;
}

}  // namespace

Isa active_isa() {
  static const Isa isa = choose_isa();
  return isa;
}

const char* isa_name() { return kNames[static_cast<size_t>(active_isa())]; }

}  // namespace ozfft
