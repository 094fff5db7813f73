// fftw_version, which programs parse for FFTW's number and search for "ozfft".
//
// The text is longer than FFTW's, and that takes care. An executable that names the string has its own copy, with room
// for as many bytes as the library that it was linked with had: at least 12. The loader fills the copy from our symbol,
// and if that is longer it warns, and leaves no terminator. So there are two symbols. A new link takes the whole text.
// Anything linked with FFTW or with ozfft 1.0.0 takes one of 12 bytes, which we lengthen once it is loaded.
#include "format.h"
#include "version_text.h"

#define PUBLIC_NAME QUOTE(FFTW(version))
#define SHORT_NAME QUOTE(FFTW(stand_in_short_version))

// No C++ declaration gives an object more bytes than the size of its symbol.
// clang-format off
asm(".pushsection .data\n"
    ".globl " SHORT_NAME "\n"
    ".type " SHORT_NAME ", %object\n"
    ".size " SHORT_NAME ", 12\n"
    SHORT_NAME ": .asciz \"" STANDS_IN_FOR "\", \"" STAND_IN_VERSION "\"\n"
    ".popsection\n"
    ".symver " SHORT_NAME ", " PUBLIC_NAME "@OZFFT_FFTW3_1\n"
    ".symver " QUOTE(FFTW(stand_in_whole_version)) ", " PUBLIC_NAME "@@OZFFT_FFTW3_2");
// clang-format on
static_assert(sizeof(STANDS_IN_FOR) == 12);

namespace STAND_IN {

EXPORT char FFTW(stand_in_short_version)[];
EXPORT const char FFTW(stand_in_whole_version)[] = STANDS_IN_FOR "-" STAND_IN_VERSION;

namespace {

[[gnu::constructor]] void lengthen_version() {
  FFTW(stand_in_short_version)[sizeof(STANDS_IN_FOR) - 1] = '-';
  stand_in::lengthen_executables_copy(PUBLIC_NAME, FFTW(stand_in_whole_version));
}

}  // namespace
}  // namespace STAND_IN
