#include "ntt/field49_lanes.h"
#include "ntt/stages.h"

HWY_BEFORE_NAMESPACE();
namespace ozfft::HWY_NAMESPACE {
namespace {

void strip_products(const NttConstants<Field49>& constants, int64_t leaves, const double* /*twiddles*/,
                    const double* spectrum, double* data) {
  const Arithmetic49 field(constants.modulus);
  for (const double* end = data + leaves * kLeafRadix; data < end; data += kLeafRadix, spectrum += 2) {
    const std::array<Lanes, 2> halves = {broadcast(spectrum[0]), broadcast(spectrum[1])};
    unrolled<kLeafRadix / kLanes>([&](auto piece) OZFFT_LAMBDA {
      Lanes factor = halves[piece * kLanes / kStripLines];
      if constexpr (kLanes > kStripLines)
        factor = hn::IfThenElse(hn::FirstN(Doubles(), kStripLines), factor, halves[1]);
      store(field.multiply_spectrum(load(data + piece * kLanes), factor), data + piece * kLanes);
    });
  }
}

constexpr NttKernels<Field49> kField49Kernels = Stages<Arithmetic49>::table(strip_products);

}  // namespace
}  // namespace ozfft::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace ozfft {
OZFFT_EXPORT_KERNELS(NttKernels<Field49>, kField49Kernels);
}  // namespace ozfft
