// FFTW's calls on a plan that exists: run it, describe it, copy it, destroy it.
#include <cstdio>

#include "format.h"

namespace STAND_IN {

EXPORT void FFTW(execute)(const Plan* plan) { stand_in::execute_on_own_arrays(QUOTE(FFTW(execute)), plan); }
EXPORT void FFTW(execute_dft)(const Plan* plan, Complex* in, Complex* out) { EXECUTE(execute_dft, plan, in, out); }
EXPORT void FFTW(execute_dft_r2c)(const Plan* plan, Real* in, Complex* out) { EXECUTE(execute_dft_r2c, plan, in, out); }
EXPORT void FFTW(execute_dft_c2r)(const Plan* plan, Complex* in, Real* out) { EXECUTE(execute_dft_c2r, plan, in, out); }
EXPORT void FFTW(execute_r2r)(const Plan* plan, Real* in, Real* out) { EXECUTE(execute_r2r, plan, in, out); }

EXPORT void FFTW(execute_split_dft)(const Plan* plan, Real* ri, Real* ii, Real* ro, Real* io) {
  EXECUTE(execute_split_dft, plan, ri, ii, ro, io);
}

EXPORT void FFTW(execute_split_dft_r2c)(const Plan* plan, Real* in, Real* ro, Real* io) {
  EXECUTE(execute_split_dft_r2c, plan, in, ro, io);
}

EXPORT void FFTW(execute_split_dft_c2r)(const Plan* plan, Real* ri, Real* ii, Real* out) {
  EXECUTE(execute_split_dft_c2r, plan, ri, ii, out);
}

EXPORT void FFTW(print_plan)(const Plan* plan) { DISPATCH(print_plan, plan); }
EXPORT void FFTW(fprint_plan)(const Plan* plan, FILE* file) { DISPATCH(fprint_plan, plan, file); }
EXPORT char* FFTW(sprint_plan)(const Plan* plan) { return DISPATCH(sprint_plan, plan); }
EXPORT double FFTW(cost)(const Plan* plan) { return DISPATCH(cost, plan); }
EXPORT double FFTW(estimate_cost)(const Plan* plan) { return DISPATCH(estimate_cost, plan); }

EXPORT void FFTW(flops)(const Plan* plan, double* additions, double* multiplications, double* fused) {
  DISPATCH(flops, plan, additions, multiplications, fused);
}

EXPORT Plan* FFTW(copy_plan)(Plan* plan) { return stand_in::copy(QUOTE(FFTW(copy_plan)), plan); }
EXPORT void FFTW(destroy_plan)(Plan* plan) { stand_in::destroy(QUOTE(FFTW(destroy_plan)), plan); }

}  // namespace STAND_IN
