// FFTW's Fortran 77 interface. Everything comes by reference, a result goes to the first argument, and arrays are
// column-major, so a list with one entry for each axis is reversed.
#include <algorithm>
#include <cstdio>
#include <new>
#include <vector>

#include "planning.h"

// Defines, for double, dfftw_name_ and its alias dfftw_name__, which g77 and -fsecond-underscore call.
#define LEGACY_NAME(name) JOIN(LEGACY_LETTER, fftw_, name)
#define SUBROUTINE(name, ...)                                                                         \
  EXPORT void LEGACY_NAME(name##__)(__VA_ARGS__) __attribute__((alias(QUOTE(LEGACY_NAME(name##_))))); \
  EXPORT void LEGACY_NAME(name##_)(__VA_ARGS__)

namespace STAND_IN {
namespace {

using Integer = const int&;

// A caller's list of `count` entries, one for each axis, and the same in C's order.
template <typename Entry>
struct Reversed {
  int count;
  const Entry* entries;

  [[nodiscard]] std::vector<Entry> convert() const {
    std::vector<Entry> result(entries, entries + std::max(count, 0));
    std::reverse(result.begin(), result.end());
    return result;
  }
};
using Shape = Reversed<int>;
using Kinds = Reversed<ozfft_r2r_kind>;

// The three lists that stand for an array of fftw_iodim. FFTW leaves these in the caller's order, even though it
// reverses the kinds that go with them, and programs depend on what it does.
struct Dimensions {
  int count;
  const int* n;
  const int* in_strides;
  const int* out_strides;

  [[nodiscard]] std::vector<ozfft_iodim> convert() const {
    std::vector<ozfft_iodim> result(std::max(count, 0));
    for (int i = 0; i < count; ++i) result[i] = {n[i], in_strides[i], out_strides[i]};
    return result;
  }
};

// Plans with each list converted. The converted lists are temporaries, which last until the planner returns.
template <typename Planner, typename... Arguments>
Plan* make_legacy_plan(Planner planner, int flags, Arguments... arguments) {
  const auto convert = [](auto argument) {
    if constexpr (requires { argument.convert(); }) {
      return argument.convert();
    } else {
      return argument;
    }
  };
  const auto pass = [](const auto& argument) {
    if constexpr (requires { argument.data(); }) {
      return argument.data();
    } else {
      return argument;
    }
  };
  try {
    return make_plan(planner, static_cast<unsigned>(flags), pass(convert(arguments))...);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

// A Fortran subroutine that takes or gives one character, and the argument to hand back to it.
template <typename Character>
struct Callback {
  void (*subroutine)(Character*, void*);
  void* data;
};

}  // namespace

#define GURU_PARAMETERS                                                                                 \
  Integer rank, const int *n, const int *is, const int *os, Integer howmany_rank, const int *howmany_n, \
      const int *howmany_is, const int *howmany_os
#define GURU_ARGUMENTS \
  rank, Dimensions{rank, n, is, os}, howmany_rank, Dimensions { howmany_rank, howmany_n, howmany_is, howmany_os }
#define MANY_PARAMETERS(In, Out)                                                                                     \
  Integer rank, const int *n, Integer howmany, In *in, const int *inembed, Integer istride, Integer idist, Out *out, \
      const int *onembed, Integer ostride, Integer odist
#define MANY_ARGUMENTS \
  rank, Shape{rank, n}, howmany, in, Shape{rank, inembed}, istride, idist, out, Shape{rank, onembed}, ostride, odist

// Complex.

SUBROUTINE(plan_dft_1d, Plan*& plan, Integer n, Complex* in, Complex* out, Integer sign, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_1d), flags, n, in, out, direction(sign));
}

SUBROUTINE(plan_dft_2d, Plan*& plan, Integer nx, Integer ny, Complex* in, Complex* out, Integer sign, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_2d), flags, ny, nx, in, out, direction(sign));
}

SUBROUTINE(plan_dft_3d, Plan*& plan, Integer nx, Integer ny, Integer nz, Complex* in, Complex* out, Integer sign,
           Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_3d), flags, nz, ny, nx, in, out, direction(sign));
}

SUBROUTINE(plan_dft, Plan*& plan, Integer rank, const int* n, Complex* in, Complex* out, Integer sign, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft), flags, rank, Shape{rank, n}, in, out, direction(sign));
}

SUBROUTINE(plan_many_dft, Plan*& plan, MANY_PARAMETERS(Complex, Complex), Integer sign, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_many_dft), flags, MANY_ARGUMENTS, direction(sign));
}

SUBROUTINE(plan_guru_dft, Plan*& plan, GURU_PARAMETERS, Complex* in, Complex* out, Integer sign, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_dft), flags, GURU_ARGUMENTS, in, out, direction(sign));
}

SUBROUTINE(plan_guru_split_dft, Plan*& plan, GURU_PARAMETERS, Real* ri, Real* ii, Real* ro, Real* io, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_split_dft), flags, GURU_ARGUMENTS, ri, ii, ro, io);
}

SUBROUTINE(execute_dft, Plan*& plan, Complex* in, Complex* out) { EXECUTE(execute_dft, plan, in, out); }

SUBROUTINE(execute_split_dft, Plan*& plan, Real* ri, Real* ii, Real* ro, Real* io) {
  EXECUTE(execute_split_dft, plan, ri, ii, ro, io);
}

// Real to complex.

SUBROUTINE(plan_dft_r2c_1d, Plan*& plan, Integer n, Real* in, Complex* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_r2c_1d), flags, n, in, out);
}

SUBROUTINE(plan_dft_r2c_2d, Plan*& plan, Integer nx, Integer ny, Real* in, Complex* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_r2c_2d), flags, ny, nx, in, out);
}

SUBROUTINE(plan_dft_r2c_3d, Plan*& plan, Integer nx, Integer ny, Integer nz, Real* in, Complex* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_r2c_3d), flags, nz, ny, nx, in, out);
}

SUBROUTINE(plan_dft_r2c, Plan*& plan, Integer rank, const int* n, Real* in, Complex* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_r2c), flags, rank, Shape{rank, n}, in, out);
}

SUBROUTINE(plan_many_dft_r2c, Plan*& plan, MANY_PARAMETERS(Real, Complex), Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_many_dft_r2c), flags, MANY_ARGUMENTS);
}

SUBROUTINE(plan_guru_dft_r2c, Plan*& plan, GURU_PARAMETERS, Real* in, Complex* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_dft_r2c), flags, GURU_ARGUMENTS, in, out);
}

SUBROUTINE(plan_guru_split_dft_r2c, Plan*& plan, GURU_PARAMETERS, Real* in, Real* ro, Real* io, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_split_dft_r2c), flags, GURU_ARGUMENTS, in, ro, io);
}

SUBROUTINE(execute_dft_r2c, Plan*& plan, Real* in, Complex* out) { EXECUTE(execute_dft_r2c, plan, in, out); }

SUBROUTINE(execute_split_dft_r2c, Plan*& plan, Real* in, Real* ro, Real* io) {
  EXECUTE(execute_split_dft_r2c, plan, in, ro, io);
}

// Complex to real.

SUBROUTINE(plan_dft_c2r_1d, Plan*& plan, Integer n, Complex* in, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_c2r_1d), flags, n, in, out);
}

SUBROUTINE(plan_dft_c2r_2d, Plan*& plan, Integer nx, Integer ny, Complex* in, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_c2r_2d), flags, ny, nx, in, out);
}

SUBROUTINE(plan_dft_c2r_3d, Plan*& plan, Integer nx, Integer ny, Integer nz, Complex* in, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_c2r_3d), flags, nz, ny, nx, in, out);
}

SUBROUTINE(plan_dft_c2r, Plan*& plan, Integer rank, const int* n, Complex* in, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_dft_c2r), flags, rank, Shape{rank, n}, in, out);
}

SUBROUTINE(plan_many_dft_c2r, Plan*& plan, MANY_PARAMETERS(Complex, Real), Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_many_dft_c2r), flags, MANY_ARGUMENTS);
}

SUBROUTINE(plan_guru_dft_c2r, Plan*& plan, GURU_PARAMETERS, Complex* in, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_dft_c2r), flags, GURU_ARGUMENTS, in, out);
}

SUBROUTINE(plan_guru_split_dft_c2r, Plan*& plan, GURU_PARAMETERS, Real* ri, Real* ii, Real* out, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_split_dft_c2r), flags, GURU_ARGUMENTS, ri, ii, out);
}

SUBROUTINE(execute_dft_c2r, Plan*& plan, Complex* in, Real* out) { EXECUTE(execute_dft_c2r, plan, in, out); }

SUBROUTINE(execute_split_dft_c2r, Plan*& plan, Real* ri, Real* ii, Real* out) {
  EXECUTE(execute_split_dft_c2r, plan, ri, ii, out);
}

// Real to real.

SUBROUTINE(plan_r2r_1d, Plan*& plan, Integer n, Real* in, Real* out, const ozfft_r2r_kind& kind, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_r2r_1d), flags, n, in, out, kind);
}

SUBROUTINE(plan_r2r_2d, Plan*& plan, Integer nx, Integer ny, Real* in, Real* out, const ozfft_r2r_kind& kindx,
           const ozfft_r2r_kind& kindy, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_r2r_2d), flags, ny, nx, in, out, kindy, kindx);
}

SUBROUTINE(plan_r2r_3d, Plan*& plan, Integer nx, Integer ny, Integer nz, Real* in, Real* out,
           const ozfft_r2r_kind& kindx, const ozfft_r2r_kind& kindy, const ozfft_r2r_kind& kindz, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_r2r_3d), flags, nz, ny, nx, in, out, kindz, kindy, kindx);
}

SUBROUTINE(plan_r2r, Plan*& plan, Integer rank, const int* n, Real* in, Real* out, const ozfft_r2r_kind* kinds,
           Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_r2r), flags, rank, Shape{rank, n}, in, out, Kinds{rank, kinds});
}

SUBROUTINE(plan_many_r2r, Plan*& plan, MANY_PARAMETERS(Real, Real), const ozfft_r2r_kind* kinds, Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_many_r2r), flags, MANY_ARGUMENTS, Kinds{rank, kinds});
}

SUBROUTINE(plan_guru_r2r, Plan*& plan, GURU_PARAMETERS, Real* in, Real* out, const ozfft_r2r_kind* kinds,
           Integer flags) {
  plan = make_legacy_plan(OZFFT(plan_guru_r2r), flags, GURU_ARGUMENTS, in, out, Kinds{rank, kinds});
}

SUBROUTINE(execute_r2r, Plan*& plan, Real* in, Real* out) { EXECUTE(execute_r2r, plan, in, out); }

// Plans of any kind.

SUBROUTINE(execute, Plan*& plan) { stand_in::execute_on_own_arrays(QUOTE(FFTW(execute)), plan); }
SUBROUTINE(copy_plan, Plan*& copy, Plan*& plan) { copy = stand_in::copy(QUOTE(FFTW(copy_plan)), plan); }
SUBROUTINE(destroy_plan, Plan*& plan) { stand_in::destroy(QUOTE(FFTW(destroy_plan)), plan); }
SUBROUTINE(cost, double& cost, Plan*& plan) { cost = DISPATCH(cost, plan); }
SUBROUTINE(estimate_cost, double& cost, Plan*& plan) { cost = DISPATCH(estimate_cost, plan); }

SUBROUTINE(flops, Plan*& plan, double* additions, double* multiplications, double* fused) {
  DISPATCH(flops, plan, additions, multiplications, fused);
}

SUBROUTINE(print_plan, Plan*& plan) {
  DISPATCH(print_plan, plan);
  std::fflush(stdout);  // Fortran's output has buffers of its own
}

// Threads and wisdom.

SUBROUTINE(init_threads, int& success) { success = OZFFT(init_threads)(); }
SUBROUTINE(plan_with_nthreads, Integer threads) { FFTW(plan_with_nthreads)(threads); }
SUBROUTINE(planner_nthreads, int& threads) { threads = FFTW(planner_nthreads)(); }
SUBROUTINE(set_timelimit, const double& seconds) { OZFFT(set_timelimit)(seconds); }
SUBROUTINE(cleanup, void) { FFTW(cleanup)(); }
SUBROUTINE(cleanup_threads, void) { FFTW(cleanup)(); }
SUBROUTINE(forget_wisdom, void) { OZFFT(forget_wisdom)(); }
SUBROUTINE(import_system_wisdom, int& success) { success = OZFFT(import_system_wisdom)(); }

SUBROUTINE(import_wisdom, int& success, void (*read_char)(int*, void*), void* data) {
  Callback<int> source{read_char, data};
  const auto read = [](void* context) {
    const auto* callback = static_cast<const Callback<int>*>(context);
    int character = EOF;
    callback->subroutine(&character, callback->data);
    return character < 0 ? EOF : character;
  };
  success = OZFFT(import_wisdom)(read, &source);
}

SUBROUTINE(export_wisdom, void (*write_char)(char*, void*), void* data) {
  Callback<char> sink{write_char, data};
  const auto write = [](char character, void* context) {
    const auto* callback = static_cast<const Callback<char>*>(context);
    callback->subroutine(&character, callback->data);
  };
  OZFFT(export_wisdom)(write, &sink);
}

}  // namespace STAND_IN
