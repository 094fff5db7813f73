#include "formats/format.h"

#include "support/contract.h"

namespace ozfft {
namespace {

constexpr std::array kFormats = {&float_format,     &double_format,        &long_double_format,
                                 &binary128_format, &double_double_format, &mpfr_format};
constexpr size_t kDirections = 4;

auto make_variants() noexcept {
  std::array<std::array<Format, kDirections>, kFormats.size()> variants{};
  for (size_t index = 0; index < kFormats.size(); ++index) {
    for (size_t direction = 0; direction < kDirections; ++direction) {
      variants[index][direction] = *kFormats[index];
      variants[index][direction].direction = static_cast<Direction>(direction);
    }
  }
  return variants;
}

}  // namespace

const Format& directed(const Format& format, Direction direction) {
  if (direction == format.direction) return format;
  static const auto variants = make_variants();
  for (const auto& of_format : variants) {
    if (of_format[0].name == format.name) return of_format[static_cast<size_t>(direction)];
  }
  OZFFT_UNEXPECTED("format");
}

}  // namespace ozfft
