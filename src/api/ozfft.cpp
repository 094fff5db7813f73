// The symbols of ozfft.h.
#include "ozfft.h"

#include "api/entry_points.h"
#include "formats/format.h"
#include "support/isa.h"

namespace ozfft::api {
namespace {

constinit Wisdom double_wisdom("");
constinit Wisdom float_wisdom("f");
constinit Wisdom long_double_wisdom("l");
constinit Wisdom double_double_wisdom("dd");
#ifdef OZFFT_HAVE_BINARY128
constinit Wisdom binary128_wisdom("q");
#endif

}  // namespace
}  // namespace ozfft::api

using namespace ozfft::api;

extern "C" {

OZFFT_DEFINE_FORMAT(ozfft, ozfft::double_format, double_wisdom)
OZFFT_DEFINE_FORMAT(ozfftf, ozfft::float_format, float_wisdom)
OZFFT_DEFINE_FORMAT(ozfftl, ozfft::long_double_format, long_double_wisdom)
OZFFT_DEFINE_FORMAT(ozfftdd, ozfft::double_double_format, double_double_wisdom)
#ifdef OZFFT_HAVE_BINARY128
OZFFT_DEFINE_FORMAT(ozfftq, ozfft::binary128_format, binary128_wisdom)
#endif

int ozfft_plan_with_nthreads_local(int threads) { return set_local_threads(threads); }

const char* ozfft_isa() { return ozfft::isa_name(); }

ozfft_plan ozfft_plan_dft_1d_sliced(int n, ozfft_complex* in, ozfft_complex* out, int sign, unsigned flags,
                                    int max_slices, int max_accumulated) {
  const Request request{&ozfft::double_format, {Call::dft, in, out}, flags, sign};
  return static_cast<ozfft_plan>(plan_with_slices(request, n, max_slices, max_accumulated));
}

}  // extern "C"
