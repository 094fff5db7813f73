#include "passes/embedding.h"

#include <numeric>

#include "support/contract.h"

namespace ozfft {
namespace {

using Side = Embedding::Side;
using Tap = Embedding::Tap;

// The eighth roots of unity give sqrt(2), and fold the table of cosines.
int64_t order_for(int64_t turn) { return std::lcm(int64_t{8}, turn); }

// (1 + i) / 2, turned back by an eighth of a turn.
Phasor root_half(int64_t order) { return {order / 8, 0.5, 0.5}; }

int64_t modulo(int64_t a, int64_t n) { return (a % n + n) % n; }

// A cosine is the real part of exp(-i angle), and a sine is that of i exp(-i angle).
enum class Wave { cosine, sine };
Phasor real_part_of(Wave wave) { return wave == Wave::cosine ? weight(1) : weight(0, 1); }
double parity(Wave wave) { return wave == Wave::cosine ? 1 : -1; }

Side samples(int64_t n) {
  return {n, [](int64_t j) { return Tap{j, {}}; }, true};
}

// A part of one bin of a real DFT. An imaginary part is the real part of -i times the bin, and a bin that is its own
// negative has none. On the way back, any other bin stands for its negative too.
Tap part_of_bin(int64_t bin, bool imaginary, int64_t n, int sign) {
  const bool own_negative = 2 * bin % n == 0;
  const double size = sign > 0 && !own_negative ? 2 : 1;
  return {bin, !imaginary ? weight(size) : weight(0, own_negative ? 0 : -size)};
}

Embedding embed_fourier(int64_t n, const Side& spectrum, int sign) {
  return sign < 0 ? Embedding{n, order_for(n), samples(n), spectrum} : Embedding{n, order_for(n), spectrum, samples(n)};
}

// A halfcomplex array holds real parts up to n / 2. Beyond that it holds, at k, the imaginary part of bin n - k.
Embedding embed_halfcomplex(int64_t n, int sign) {
  return embed_fourier(n, {n, [=](int64_t k) { return part_of_bin(2 * k > n ? n - k : k, 2 * k > n, n, sign); }}, sign);
}

// The DFT of the even or odd sequence that the samples are half of.
Embedding embed_type_1(Wave wave, int64_t n, bool orthogonal) {
  const int64_t first = wave == Wave::cosine ? 0 : 1;
  const int64_t half = n - 1 + 2 * first;
  const int64_t order = order_for(2 * half);
  const auto side = [=](Phasor factor, Phasor at_ends) {
    return [=](int64_t j) { return Tap{j + first, orthogonal && (j + first) % half == 0 ? at_ends : factor}; };
  };
  return {2 * half,
          order,
          {n, side({}, weight(2) * root_half(order)), true},
          {n, side(real_part_of(wave), root_half(order))},
          static_cast<int>(parity(wave))};
}

// Samples lie at the odd multiples of half a step. One of 2j + 1 and its negative is 4t + 1, and t is its point.
Tap quarter_shifted(Wave wave, int64_t j, int64_t length) {
  return j % 2 == 0 ? Tap{j / 2, {}} : Tap{length - (j + 1) / 2, weight(parity(wave))};
}

// Makhoul's order: the angle (4t + 1) f / (4n) of a turn is t f / n, and a factor for each frequency. Type III is the
// transpose, in which the frequency on an axis of symmetry counts half.
Embedding embed_type_2_or_3(int type, Wave wave, int64_t n, bool orthogonal) {
  const int64_t order = order_for(4 * n);
  const Phasor at_end = orthogonal ? root_half(order) : weight(type == 2 ? 1 : 0.5);
  const Side shifted = {n, [=](int64_t j) { return quarter_shifted(wave, j, n); }, true};
  const Side frequencies = {n, [=](int64_t k) {
                              const int64_t f = wave == Wave::cosine ? k : k + 1;
                              const Phasor factor = Phasor{f * (order / (4 * n)), 2} * real_part_of(wave);
                              return f % n == 0 ? Tap{0, factor * at_end} : Tap{f, factor};
                            }};
  return type == 2 ? Embedding{n, order, shifted, frequencies} : Embedding{n, order, frequencies, shifted};
}

// Both sides are shifted, and (4t + 1) (4f + 1) / (8n) is t f / (n / 2) + (4t + 1) / (8n) + 4f / (8n). Two taps of a
// side share each point.
Embedding embed_even_type_4(Wave wave, int64_t n) {
  const auto side = [=](Phasor factor) {
    return Side{n, [=](int64_t j) {
                  const Tap tap = quarter_shifted(wave, j, 0);
                  return Tap{modulo(tap.point, n / 2), tap.factor * Phasor{4 * tap.point} * factor};
                }};
  };
  return {n / 2, 8 * n, side(Phasor{1}), side(weight(2) * real_part_of(wave))};
}

// Adding 4n to a sample's position, which negates its terms, turns 8t + 5 into 8t' + 1 since n is odd. Then
// (8t + 1) (2k + 1) / (8n) is t (2k + 1) / n and a factor for each output, so the inputs need only signs.
Embedding embed_odd_type_4(Wave wave, int64_t n) {
  const auto input = [=](int64_t j) {
    const Tap tap = quarter_shifted(wave, j, 0);
    if (tap.point % 2 == 0) return Tap{modulo(tap.point / 2, n), tap.factor};
    return Tap{modulo((tap.point + n) / 2, n), tap.factor * weight(-1)};
  };
  const auto output = [=](int64_t k) { return Tap{(2 * k + 1) % n, Phasor{2 * k + 1, 2} * real_part_of(wave)}; };
  return {n, 8 * n, {n, input, true}, {n, output}};
}

Embedding embed_type_4(Wave wave, int64_t n) {
  return n % 2 == 0 ? embed_even_type_4(wave, n) : embed_odd_type_4(wave, n);
}

}  // namespace

Embedding embed(RealKind kind, int64_t n, bool orthogonal) {
  switch (kind) {
    case RealKind::r2hc: return embed_halfcomplex(n, -1);
    case RealKind::hc2r: return embed_halfcomplex(n, +1);
    case RealKind::dht: return embed_fourier(n, {n, [](int64_t k) { return Tap{k, weight(1, 1)}; }}, -1);
    case RealKind::redft00: return embed_type_1(Wave::cosine, n, orthogonal);
    case RealKind::rodft00: return embed_type_1(Wave::sine, n, orthogonal);
    case RealKind::redft10: return embed_type_2_or_3(2, Wave::cosine, n, orthogonal);
    case RealKind::rodft10: return embed_type_2_or_3(2, Wave::sine, n, orthogonal);
    case RealKind::redft01: return embed_type_2_or_3(3, Wave::cosine, n, orthogonal);
    case RealKind::rodft01: return embed_type_2_or_3(3, Wave::sine, n, orthogonal);
    case RealKind::redft11: return embed_type_4(Wave::cosine, n);
    case RealKind::rodft11: return embed_type_4(Wave::sine, n);
  }
  OZFFT_UNEXPECTED("kind");
}

Embedding embed_odd_real(int64_t n, int sign) {
  const int64_t bins = n / 2 + 1;
  return embed_fourier(n, {bins, [=](int64_t k) { return part_of_bin(k % bins, k >= bins, n, sign); }, false, 2}, sign);
}

}  // namespace ozfft
