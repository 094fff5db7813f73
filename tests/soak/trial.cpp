#include "soak/trial.h"

#include <algorithm>
#include <cstring>
#include <exception>

#include "common/expectation.h"
#include "common/families.h"

namespace ozfft::test {
namespace {

// Drawing from a family and asking the oracle cost far more than a transform. So an unstructured input is followed by
// this many others, each drawn afresh from among its numbers.
constexpr int resamplings = 63;

// Up to this size the oracle gives every output of the first input.
constexpr std::size_t whole_size = 128;
constexpr std::size_t oracle_samples = 3;

struct Trial {
  Format format;
  const Family& family;
  Problem problem;
};

// The greatest length up to n with no factor above 13. Only on those does the shortcut take an axis.
long smooth_below(long n) {
  for (;; --n) {
    long rest = n;
    for (const long prime : {2, 3, 5, 7, 11, 13}) {
      while (rest % prime == 0) rest /= prime;
    }
    if (rest == 1) return n;
  }
}

Trial draw_trial(Random& random) {
  const Format& format = random.one_in(6)   ? random.pick(libraries()).format
                         : random.one_in(4) ? oracle::binary32
                                            : oracle::binary64;
  const Family& family = random.one_in(4) ? find_family("uniform") : random.pick(families());

  const long affordable =
      std::max((1L << 23) / span_in_bits(family.name, format) / (family.is_unstructured ? 1 : 8), 8L);
  const long size = std::min(1L << random.between(2, 17), format.max_exponent > 1024 ? affordable / 16 : affordable);
  const int rank = random.one_in(3) ? static_cast<int>(random.between(2, 3)) : 1;
  oracle::Transform transform = random_transform(random, rank, size);
  for (std::size_t axis = 0; axis < transform.shape.size(); ++axis) {
    if (!random.one_in(8)) {
      // The first cosine and sine kinds have the periods 2 (n - 1) and 2 (n + 1).
      const oracle::R2r kind = transform.r2r_kinds.empty() ? oracle::R2r::dht : transform.r2r_kinds[axis];
      const long shift = kind == oracle::R2r::redft00 ? -1 : kind == oracle::R2r::rodft00 ? 1 : 0;
      transform.shape[axis] = smooth_below(transform.shape[axis] + shift) - shift;
    }
  }
  transform.orthonormal = !transform.normalize && random.one_in(3);
  const oracle::Direction direction = random.one_in(2) ? oracle::Direction::nearest : random.pick(oracle::directions);
  return {format.rounded(direction), family, {transform, size <= 4096 ? random_layout(random, transform) : Layout{}}};
}

void resample(const Array& pool, Random& random, Array& target) {
  const std::size_t size = pool.size();
  for (std::size_t i = 0; i < size; ++i) std::memcpy(target.at(i), pool.at(random.below(size)), pool.format().bytes());
}

std::string run(const Trial& trial, Random& random, Counts& counts) {
  const Problem& problem = trial.problem;
  Array first_input(trial.format, 0);
  for (std::size_t row = 0; row < problem.rows(); ++row) {
    first_input.append(make_input(trial.family.name, trial.format, problem.transform, random.next()));
  }
  Plan ozaki(trial.format, problem);
  Plan shortcut(trial.format, problem, {OZFFT_SHORTCUT});

  Array input = first_input;
  const int rounds = trial.family.is_unstructured && input.size() >= 16 ? 1 + resamplings : 1;
  for (int round = 0; round < rounds; ++round) {
    if (round > 0) resample(first_input, random, input);
    const Outcome reference = ozaki.execute(input);
    if (round == 0) {
      const bool is_small = problem.transform.output_size() <= whole_size;
      const Expectation expectation = expect(problem, input, is_small ? 0 : oracle_samples);
      counts.oracle_outputs += expectation.known.size();
      const std::string fault = find_fault(reference, expectation);
      if (!fault.empty()) return "against the oracle, " + fault;
    }
    if (reference.status != OZFFT_OK) return ozfft_last_error();

    const Outcome outcome = shortcut.execute(input);
    const std::size_t size = outcome.output.size();
    if (outcome.status != OZFFT_OK || !outcome.rest_is_intact ||
        first_difference(outcome.output, reference.output) != size) {
      return "with the shortcut, " + find_fault(outcome, expect(reference, problem.transform.output_parts()));
    }
    counts.outputs += size;
    if (shortcut.stat(OZFFT_STAT_EXECUTE_NTTS) == 0) counts.shortcut_outputs += size;
  }
  return "";
}

}  // namespace

Counts& Counts::operator+=(const Counts& other) {
  trials += other.trials;
  outputs += other.outputs;
  shortcut_outputs += other.shortcut_outputs;
  oracle_outputs += other.oracle_outputs;
  faults += other.faults;
  return *this;
}

TrialResult run_trial(std::uint64_t seed) {
  Random random(seed);
  const Trial trial = draw_trial(random);
  TrialResult result{{.trials = 1}, ""};
  try {
    result.fault = run(trial, random, result.counts);
  } catch (const std::exception& error) {
    result.fault = error.what();
  }
  if (!result.fault.empty()) {
    result.counts.faults = 1;
    result.fault = describe(trial.format) + " " + describe(trial.problem) + ", " + std::string(trial.family.name) +
                   ": " + result.fault;
  }
  return result;
}

}  // namespace ozfft::test
