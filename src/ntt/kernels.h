// The SIMD stages of an NTT, for any field. stages.h implements them.
#pragma once

#include <array>
#include <cstdint>

namespace ozfft {

// An NTT's stages end at blocks of this many words, its leaves, so every length is a multiple of it.
inline constexpr int kLeafRadix = 8;

// A strip is this many lines side by side. A leaf then holds one point of each: half of it for one kernel, and half for
// another.
inline constexpr int kStripLines = kLeafRadix / 2;

// What the butterflies need to know of one prime, in the form that Field::twiddle gives.
template <class Field>
struct NttConstants {
  using Twiddle = typename Field::Twiddle;

  typename Field::Modulus modulus;
  Twiddle quarter_root;
  Twiddle third_root;
  std::array<Twiddle, 2> eighth_halves;  // (w + w^3) / 2 and (w - w^3) / 2, for w of order 8
  // With w of order 5, let c_k = (w^k + w^-k) / 2 and s_k = (w^k - w^-k) / 2.
  std::array<Twiddle, 2> fifth_cosine_halves;  // (c_1 + c_2) / 2 and (c_1 - c_2) / 2
  std::array<Twiddle, 3> fifth_sines;          // s_1, s_2 - s_1 and s_2 + s_1
  // With w of order 7, the mean of c_1, c_2 and c_4, and then each of them less the mean. The same for the s_k.
  std::array<Twiddle, 4> seventh_cosines;
  std::array<Twiddle, 4> seventh_sines;
};

// One stage over consecutive blocks. A block has `radix` legs, `span` apart, of which the first `columns` words are
// transformed, and radix - 1 twiddles. Both counts are multiples of kLeafRadix. `copies` such runs of blocks follow
// each other, with the same twiddles.
template <class Field>
struct NttStage {
  int radix;
  int64_t span;
  int64_t columns;
  int64_t blocks;
  const typename Field::Twiddle* twiddles;  // null in the first stage, where they are all 1
  int64_t copies = 1;
};

template <class Field>
struct NttKernels {
  using Word = typename Field::Word;
  using Stage = void (*)(const NttConstants<Field>&, const NttStage<Field>&, Word* data);
  // The last stage, on `blocks` blocks of kLeafRadix words with one twiddle each.
  using Leaves = void (*)(const NttConstants<Field>&, int64_t blocks, const typename Field::Twiddle* twiddles,
                          const Word* spectrum, Word* data);
  struct LeafKernels {
    Leaves forward;     // ignores `spectrum`, and ends in reduced words
    Leaves transposed;  // ignores `spectrum`
    Leaves fused;       // forward, times `spectrum`, transposed
  };

  Stage forward_stage;
  Stage transposed_stage;
  LeafKernels leaves;
  // A strip's leaves take no stage, only the product, with two words of `spectrum` for each. Null if it has no strips.
  Leaves strip_products = nullptr;
};

}  // namespace ozfft
