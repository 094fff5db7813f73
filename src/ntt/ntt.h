// A number-theoretic transform of length N = 8 * 2^a 3^b 5^c modulo one prime, in place, for any field.
//
// A block of the data is a polynomial modulo X^len - t^R. A stage of radix R splits it into its remainders modulo
// X^(len/R) - t w^q, for w of order R: it multiplies leg r by t^r and takes a DFT of length R. The stages leave the
// spectrum F x in an order of their own, which no caller needs to know.
//
// There is no inverse. F is symmetric, so running the same stages backwards, each transposed and with the same
// twiddles, applies F to a spectrum in that order. That is N times the inverse with its index negated, and gives
//
//     correlate(a, forward(g))[k] = N * sum over j of a[j] * g[-(j + k) mod N].
//
// The same stages serve a pair of sequences of length N / 2, since a polynomial in X^2 splits just as one in X does.
// That gives the lengths that are odd multiples of 4.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ntt/kernels.h"
#include "support/memory.h"
#include "support/workspace.h"

namespace ozfft {

// Whether there is an NTT of this length.
bool is_ntt_length(int64_t length);

// The cheapest NTT length that is at least `least`.
int64_t ntt_length(int64_t least);

// The radices above the leaves, outermost first.
std::vector<int> ntt_radices(int64_t length);

// Whether the words are one sequence, or two that take turns of kPairTurn words.
enum class Pairing { single, paired };

// A Field gives the types Word, Twiddle and Modulus, and the functions modulus(p) and twiddle(value, p). A word
// holds kPrimes residues, so a job counts as that many NTTs.
template <class Field>
class Ntt {
 public:
  using Word = typename Field::Word;
  enum class Mode { forward, transposed, correlate };

  // One transform of several that run together.
  struct Job {
    const Ntt* ntt;
    Word* data;
    const Word* spectrum;  // for Mode::correlate
  };

  // Needs a prime p = 1 (mod length). The length of a pair counts both.
  Ntt(int64_t length, uint64_t p, Pairing pairing = Pairing::single);

  // Needs a root that has the order `length` modulo every prime factor of p.
  Ntt(int64_t length, uint64_t p, uint64_t root);

  // Runs transforms of one length on the workspace's team, and counts them there.
  static void run(Mode mode, std::span<const Job> jobs, Workspace& workspace);

  [[nodiscard]] const NttConstants<Field>& constants() const { return constants_; }
  [[nodiscard]] int64_t bytes() const { return twiddles_.bytes(); }

 private:
  // The blocks at one depth, and the stage that splits them.
  struct Level {
    int radix;
    int64_t size;
    int64_t first_twiddle;
  };

  void fill_twiddles(uint64_t root, uint64_t p);
  [[nodiscard]] NttStage<Field> stage(size_t depth, int64_t block, int64_t blocks) const;
  void run_block(Mode mode, size_t depth, int64_t block, const Job& job) const;
  static void run_shared_stage(typename NttKernels<Field>::Stage kernel, size_t depth, std::span<const Job> jobs,
                               Workspace& workspace);

  std::vector<Level> levels_;  // the last one is the leaves
  NttConstants<Field> constants_{};
  Pairing pairing_ = Pairing::single;
  Buffer<typename Field::Twiddle> twiddles_;
};

}  // namespace ozfft
