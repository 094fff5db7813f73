// The real FFTW, which a preloaded stand-in has in its process.
#pragma once

namespace stand_in {

// Its function `name`, or null. Needs a name that lasts as long as the process, as a literal does.
void* real_function(const char* name) noexcept;

}  // namespace stand_in
