#include "ntt/stages.h"
#include "paper/field32_lanes.h"

namespace ozfft {
namespace HWY_NAMESPACE {
constexpr NttKernels<Field32> kField32Kernels = Stages<Arithmetic32>::table();
}  // namespace HWY_NAMESPACE

OZFFT_EXPORT_KERNELS(NttKernels<Field32>, kField32Kernels);

}  // namespace ozfft
