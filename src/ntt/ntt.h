// A number-theoretic transform of length N = 8 * 2^a 3^b 5^c 7^d modulo one prime, in place, for any field.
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
// Eight interleaved sequences of length N / 8 are one polynomial in X^8, which splits just as one in X does. So the
// same stages, without the last, transform them side by side. That is how a strip of lines is transformed: every vector
// is full and no word changes lanes, however short the lines are.
//
// Where sums are lazy, as butterflies.h says, an NTT takes words of up to twice the small size, and a correlation gives
// words of up to eight times.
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

// Whether the words are one sequence, or a strip: see kStripLines.
enum class NttLayout { single, strip };

// The cheapest NTT length that is at least `least`.
int64_t ntt_length(int64_t least, NttLayout layout = NttLayout::single);

// The radices above the leaves, outermost first.
std::vector<int> ntt_radices(int64_t length);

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
    int64_t copies = 1;    // of a strip that fits the first-level cache, several may follow each other
  };

  // Needs a prime p = 1 (mod length). A strip's length counts all its words.
  Ntt(int64_t length, uint64_t p, NttLayout layout = NttLayout::single);

  // Needs a root that has the order `length` modulo every prime factor of p.
  Ntt(int64_t length, uint64_t p, uint64_t root);

  // Runs transforms of one length on the workspace's team, and counts them there unless they are strips.
  //
  // A strip's forward transform leaves its words unreduced. To serve as a spectrum they must be reduced, and only one
  // word kept of each half of a leaf.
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
  [[nodiscard]] NttStage<Field> stage(size_t depth, int64_t block, int64_t blocks, int64_t copies) const;
  void run_block(Mode mode, size_t depth, int64_t block, const Job& job) const;
  void run_leaves(Mode mode, int64_t first, int64_t count, const Job& job) const;
  static void run_on_team(Mode mode, std::span<const Job> jobs, Workspace& workspace);
  static void run_shared_stage(typename NttKernels<Field>::Stage kernel, size_t depth, std::span<const Job> jobs,
                               Workspace& workspace);

  std::vector<Level> levels_;  // the last one is the leaves
  NttConstants<Field> constants_{};
  NttLayout layout_ = NttLayout::single;
  Buffer<typename Field::Twiddle> twiddles_;
};

}  // namespace ozfft
