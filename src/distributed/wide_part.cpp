#include "distributed/wide_part.h"

#include <algorithm>
#include <bit>
#include <limits>

#include "support/contract.h"

namespace ozfft {

WidePart::WidePart(int64_t capacity, int limbs, int parts, const Group& group, Workspace& workspace)
    : group_(group),
      workspace_(workspace),
      buffers_{take_wide(workspace.arena, capacity, limbs, parts), take_wide(workspace.arena, capacity, limbs, parts)} {
  data.values = buffers_[current_];
}

Wide WidePart::next_buffer() {
  current_ = 1 - current_;
  return buffers_[current_];
}

void WidePart::apply(const Pass& pass, int64_t outer, int64_t inner) {
  if (outer * inner > 0) return pass.apply(data, {outer, inner, true}, workspace_);
  up_to_date_ = false;
}

// With exact values a + d and b + e, the product is off by a e + b d + d e, and a unit is at most 2^-49.
void WidePart::scale(const Enclosure* factors, int64_t outer, int64_t from, int64_t to, int64_t inner) {
  if (factors == nullptr && from == to) return;
  const Wide source = data.values;
  const Wide target = data.values = next_buffer();
  const auto scale_range = [&](int64_t line, int64_t first, int64_t count) {
    const Wide in = source + (line * from + first) * inner;
    const Wide out = target + (line * to + first) * inner;
    if (factors == nullptr) return copy(in, out, count * inner);
    if (inner == 1) return wide_kernels().multiply(in, factors->values + first, Factor::each, nullptr, out, count);
    for (int64_t j = 0; j < count; ++j)
      wide_kernels().multiply(in + j * inner, factors->values + (first + j), Factor::same, nullptr, out + j * inner,
                              inner);
  };
  const int64_t kept = std::min(from, to);
  for (int64_t line = 0; line < outer; ++line) {
    workspace_.parallel_tiles(kept, 64, static_cast<double>(inner * source.limbs),
                              [&](int64_t begin, int64_t end, Workspace&) { scale_range(line, begin, end - begin); });
    clear(target + (line * to + kept) * inner, (to - kept) * inner);
  }
  if (factors == nullptr) return;
  const double inherited =
      data.magnitude * factors->error + factors->magnitude * data.error + data.error * factors->error / kLimbBase;
  data.error = (inherited + product_error(source.limbs)) * kBoundSlack;
  data.magnitude *= factors->magnitude;
  data.exponent += factors->exponent;
}

// Doubles that are not negative are in the order of their bits.
void WidePart::agree() {
  std::array words = {data.exponent, ~data.exponent, std::bit_cast<int64_t>(data.magnitude),
                      std::bit_cast<int64_t>(data.error)};
  if (!up_to_date_) words.fill(std::numeric_limits<int64_t>::min());
  const auto [exponent, not_least_exponent, magnitude, error] = group_.greatest(words);
  OZFFT_NEEDS(exponent == ~not_least_exponent);
  data = {data.values, exponent, std::bit_cast<double>(magnitude), std::bit_cast<double>(error)};
  up_to_date_ = true;
}

// The messages arrive in the buffer that has just been packed. If agreeing throws, it does so on every rank.
void WidePart::move(const Redistribution& redistribution, int parts) {
  const Arena::Scope scope(workspace_.arena);
  const Wide source = data.values;
  auto* const room = reinterpret_cast<std::byte*>(buffers_[current_].data);
  data.values = next_buffer();
  const int count = parts * source.limbs;
  const std::span planes(workspace_.arena.take<Redistribution::Plane>(count), static_cast<size_t>(count));
  for (int index = 0; index < count; ++index) {
    const int part = index / source.limbs;
    const int limb = index % source.limbs;
    planes[static_cast<size_t>(index)] = {reinterpret_cast<std::byte*>(source.plane(part, limb)),
                                          reinterpret_cast<std::byte*>(data.values.plane(part, limb))};
  }
  const Redistribution::Packed packed = redistribution.pack(planes, room, workspace_);
  agree();
  redistribution.deliver(packed, group_, workspace_);
}

}  // namespace ozfft
