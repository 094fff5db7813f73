#include "ntt/field49_lanes.h"
#include "ntt/stages.h"

namespace ozfft {
namespace HWY_NAMESPACE {
constexpr NttKernels<Field49> kField49Kernels = Stages<Arithmetic49>::table();
}  // namespace HWY_NAMESPACE

OZFFT_EXPORT_KERNELS(NttKernels<Field49>, kField49Kernels);

}  // namespace ozfft
