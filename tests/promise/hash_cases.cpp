#include "promise/hash_cases.h"

#include <cstdint>
#include <iomanip>
#include <span>
#include <sstream>

#include "common/problem.h"

namespace ozfft::test {
namespace {

using oracle::Convolution;
using oracle::Kind;
using oracle::Mode;

void add_transforms(const Format& format, std::vector<HashCase>& cases) {
  for (oracle::Transform& transform : every_kind({30})) {
    cases.push_back({format, "uniform", transform});
    transform.shape = {17};
    transform.normalize = true;
    cases.push_back({format, "integers", transform});
  }
  for (const oracle::Transform& transform : every_kind({4, 6})) cases.push_back({format, "palindrome", transform});
  for (const Family& family : families()) {
    const long n = span_in_bits(family.name, format) > 4000 ? 6 : 24;
    cases.push_back({format, family.name, {.shape = {n}}});
  }
  cases.push_back({format, "uniform", {.shape = {1024}}});
  cases.push_back({format, "uniform", {.shape = {509}}});
  cases.push_back({format, "sine", {.shape = {500}}});
  cases.push_back({format, "mask", {Kind::r2c, {6, 7, 8}}});
}

void add_convolutions(const Format& format, std::vector<HashCase>& cases) {
  for (const Mode mode : {Mode::full, Mode::same, Mode::valid, Mode::cyclic}) {
    cases.push_back({format, "uniform", {}, Convolution{{100}, {37}, mode}});
    cases.push_back({format, "integers", {}, Convolution{{9, 12}, {4, 3}, mode, 2}});
  }
  cases.push_back({format, "near_ties", {}, Convolution{{16}, {16}}});
}

void add_scalings_and_directions(const Format& nearest, std::vector<HashCase>& cases) {
  std::size_t turn = 0;
  for (oracle::Transform& transform : every_kind({6, 8})) {
    transform.orthonormal = true;
    cases.push_back({nearest.rounded(oracle::directions[turn % 4]), turn % 3 == 0 ? "uniform" : "mask", transform});
    ++turn;
  }
  for (const oracle::Direction direction : std::span(oracle::directions).subspan(1)) {
    const Format format = nearest.rounded(direction);
    for (const char* family : {"uniform", "integers", "huge", "subnormal"})
      cases.push_back({format, family, {.shape = {24}}});
    cases.push_back({format, "uniform", {}, Convolution{{100}, {37}}});
  }
}

// The shortcut with three and four limbs, radices 11 and 13, an axis that it leaves to the engine, and arrays that it
// takes slab by slab.
void add_everyday_input(std::vector<HashCase>& cases) {
  using oracle::binary64;
  cases.push_back({binary64, "sine", {.shape = {1001}}});
  cases.push_back({binary64, "vortex", {Kind::r2c, {24, 28, 26}}});
  cases.push_back({binary64, "packet", {Kind::r2c, {12, 22, 26}}});
  cases.push_back({binary64, "uniform", {Kind::c2r, {132, 130}}});
  cases.push_back({binary64, "uniform", {Kind::r2c, {17, 64}}});
  cases.push_back({binary64, "integers", {Kind::r2r, {96, 96}, -1, {oracle::R2r::redft10, oracle::R2r::redft10}}});
  cases.push_back({oracle::binary128, "uniform", {.shape = {2310}}});
  cases.push_back({oracle::double_double, "uniform", {.shape = {143}}});
}

}  // namespace

std::string HashCase::name() const {
  std::ostringstream text;
  text << describe(format) << ' ' << (convolution ? describe(*convolution) : describe(transform)) << ' ' << family;
  return text.str();
}

Array HashCase::input() const {
  if (convolution) return make_array(family, {format, convolution->signal_shape, convolution->parts}, 1);
  return make_input(family, format, transform, 1);
}

Array HashCase::kernel() const {
  return make_array(family, {format, convolution->kernel_shape, convolution->parts}, 2);
}

// long double is left out, because it differs between platforms.
std::vector<HashCase> hash_cases() {
  std::vector<HashCase> cases;
  for (const Format& format : {oracle::binary32, oracle::binary64, oracle::binary128, oracle::double_double}) {
    add_transforms(format, cases);
    add_convolutions(format, cases);
    add_scalings_and_directions(format, cases);
  }

  // Large enough for threads to be used.
  cases.push_back({oracle::binary64, "uniform", {.shape = {32768}}});
  cases.push_back({oracle::binary64, "uniform", {.shape = {120, 128}}});
  cases.push_back({oracle::binary32, "integers", {Kind::r2c, {44100}}});
  cases.push_back({oracle::binary128, "uniform", {.shape = {4099}}});
  cases.push_back({oracle::binary64, "integers", {}, Convolution{{50000}, {100}}});
  add_everyday_input(cases);
  return cases;
}

std::string hash_line(const HashCase& hash_case, const Array& output) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const std::byte byte : std::span(output.at(0), output.at(output.size()))) {
    hash = (hash ^ std::to_integer<std::uint64_t>(byte)) * 0x100000001b3;
  }
  std::ostringstream line;
  line << std::hex << std::setfill('0') << std::setw(16) << hash << ' ' << hash_case.name();
  return line.str();
}

}  // namespace ozfft::test
