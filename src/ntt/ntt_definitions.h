// The members of Ntt, for the one file that instantiates it for a field.
#pragma once

#include <algorithm>

#include "ntt/ntt.h"
#include "ntt/primes.h"
#include "support/contract.h"
#include "support/integers.h"

namespace ozfft {

// Blocks up to this many words go stage by stage, with their spectrum, inside the first-level cache. Larger ones
// recurse.
inline constexpr int64_t kCachedWords = 2048;

template <class Field>
NttConstants<Field> make_ntt_constants(int64_t length, uint64_t p, uint64_t root) {
  const auto turn = [&](int64_t numerator, int64_t order) {
    return power_mod(root, static_cast<uint64_t>(length / order * numerator), p);
  };
  const auto halves = [p](uint64_t a, uint64_t b) {
    return std::array{multiply_mod(a + b, (p + 1) / 2, p), multiply_mod(a + p - b, (p + 1) / 2, p)};
  };
  const auto twiddle = [p](uint64_t x) { return Field::twiddle(x % p, p); };

  NttConstants<Field> constants{};
  constants.modulus = Field::modulus(p);
  constants.quarter_root = twiddle(turn(1, 4));
  const auto eighth = halves(turn(1, 8), turn(3, 8));
  constants.eighth_halves = {twiddle(eighth[0]), twiddle(eighth[1])};
  if (length % 3 == 0) constants.third_root = twiddle(turn(1, 3));
  if (length % 5 == 0) {
    const auto [c1, s1] = halves(turn(1, 5), turn(4, 5));
    const auto [c2, s2] = halves(turn(2, 5), turn(3, 5));
    const auto cosines = halves(c1, c2);
    constants.fifth_cosine_halves = {twiddle(cosines[0]), twiddle(cosines[1])};
    constants.fifth_sines = {twiddle(s1), twiddle(s2 + p - s1), twiddle(s2 + s1)};
  }
  if (length % 7 == 0) {
    const std::array parts = {halves(turn(1, 7), turn(6, 7)), halves(turn(2, 7), turn(5, 7)),
                              halves(turn(4, 7), turn(3, 7))};
    const auto about_mean = [&](size_t part) {
      const uint64_t mean = multiply_mod(parts[0][part] + parts[1][part] + parts[2][part], inverse_mod(3, p), p);
      return std::array{twiddle(mean), twiddle(parts[0][part] + p - mean), twiddle(parts[1][part] + p - mean),
                        twiddle(parts[2][part] + p - mean)};
    };
    constants.seventh_cosines = about_mean(0);
    constants.seventh_sines = about_mean(1);
  }
  return constants;
}

template <class Field>
Ntt<Field>::Ntt(int64_t length, uint64_t p, NttLayout layout) : Ntt(length, p, root_of_unity(length, p)) {
  layout_ = layout;
}

template <class Field>
Ntt<Field>::Ntt(int64_t length, uint64_t p, uint64_t root) {
  OZFFT_NEEDS(is_ntt_length(length) && power_mod(root, static_cast<uint64_t>(length / 2), p) == p - 1);
  int64_t size = length;
  int64_t twiddle_count = 0;
  for (const int radix : ntt_radices(length)) {
    levels_.push_back({radix, size, twiddle_count});
    twiddle_count += length / size * (radix - 1);
    size /= radix;
  }
  levels_.push_back({kLeafRadix, size, twiddle_count});
  twiddles_ = Buffer<typename Field::Twiddle>(twiddle_count + length / kLeafRadix);
  constants_ = make_ntt_constants<Field>(length, p, root);
  fill_twiddles(root, p);
}

// A block's twiddle is t = root^(f * size / radix), where f is the block's index with its digits reversed. So t is a
// product with one factor for each digit, and the t of a level grow one digit at a time.
template <class Field>
void Ntt<Field>::fill_twiddles(uint64_t root, uint64_t p) {
  const int64_t length = levels_.front().size;
  const Buffer<uint64_t> t(length / kLeafRadix);
  for (size_t depth = 0; depth < levels_.size(); ++depth) {
    const Level& level = levels_[depth];
    int64_t blocks = 1;
    t[0] = 1;
    for (size_t digit = depth; digit-- > 0; blocks *= levels_[digit].radix) {
      const int64_t place = length / levels_[digit].size;
      const uint64_t factor = power_mod(root, static_cast<uint64_t>(level.size / level.radix * place), p);
      for (int64_t block = blocks; block < blocks * levels_[digit].radix; ++block) {
        t[block] = multiply_mod(t[block - blocks], factor, p);
      }
    }
    const int powers = depth + 1 == levels_.size() ? 1 : level.radix - 1;
    auto* twiddle = twiddles_.data() + level.first_twiddle;
    for (int64_t block = 0; block < blocks; ++block) {
      uint64_t power = t[block];
      for (int leg = 0; leg < powers; ++leg) {
        if (leg > 0) power = multiply_mod(power, t[block], p);
        *twiddle++ = Field::twiddle(power, p);
      }
    }
  }
}

template <class Field>
NttStage<Field> Ntt<Field>::stage(size_t depth, int64_t block, int64_t blocks, int64_t copies) const {
  const Level& level = levels_[depth];
  const int64_t span = levels_[depth + 1].size;
  const auto* twiddles = depth == 0 ? nullptr : twiddles_.data() + level.first_twiddle + block * (level.radix - 1);
  return {level.radix, span, span, blocks, twiddles, copies};
}

template <class Field>
void Ntt<Field>::run_leaves(Mode mode, int64_t first, int64_t count, const Job& job) const {
  const auto& kernel = kernels<NttKernels<Field>>();
  Word* data = job.data + first * kLeafRadix;
  if (layout_ == NttLayout::strip) {
    for (int64_t copy = 0; mode == Mode::correlate && copy < job.copies; ++copy, data += count * kLeafRadix) {
      kernel.strip_products(constants_, count, nullptr, job.spectrum + 2 * first, data);
    }
    return;
  }
  const auto& [forward, transposed, fused] = kernel.leaves;
  const auto leaves = mode == Mode::correlate ? fused : mode == Mode::forward ? forward : transposed;
  leaves(constants_, count, twiddles_.data() + levels_.back().first_twiddle + first,
         mode == Mode::correlate ? job.spectrum + first * kLeafRadix : nullptr, data);
}

template <class Field>
void Ntt<Field>::run_block(Mode mode, size_t depth, int64_t block, const Job& job) const {
  const auto& kernel = kernels<NttKernels<Field>>();
  const Level& level = levels_[depth];
  Word* data = job.data + block * level.size;
  const bool cached = level.size <= kCachedWords;
  const size_t last = cached ? levels_.size() - 1 : depth + 1;

  int64_t blocks = 1;
  for (size_t inner = depth; inner < last; blocks *= levels_[inner++].radix) {
    if (mode == Mode::transposed) continue;
    kernel.forward_stage(constants_, stage(inner, block * blocks, blocks, job.copies), data);
  }
  if (cached) {
    run_leaves(mode, block * blocks, blocks, job);
  } else {
    for (int64_t child = 0; child < blocks; ++child) run_block(mode, last, block * blocks + child, job);
  }
  for (size_t inner = last; mode != Mode::forward && inner-- > depth;) {
    blocks /= levels_[inner].radix;
    kernel.transposed_stage(constants_, stage(inner, block * blocks, blocks, job.copies), data);
  }
}

// One whole level of every job, cut into bands of columns.
template <class Field>
void Ntt<Field>::run_shared_stage(typename NttKernels<Field>::Stage kernel, size_t depth, std::span<const Job> jobs,
                                  Workspace& workspace) {
  constexpr int64_t kBand = 256;
  const std::vector<Level>& levels = jobs.front().ntt->levels_;
  const int64_t size = levels[depth].size;
  const int64_t blocks = levels.front().size / size;
  const int64_t bands = divide_up(levels[depth + 1].size, kBand);
  workspace.parallel(std::ssize(jobs) * blocks * bands, kBand, [&](int64_t begin, int64_t end, Workspace&) {
    for (int64_t task = begin; task < end; ++task) {
      const Job& job = jobs[static_cast<size_t>(task / bands / blocks)];
      const int64_t block = task / bands % blocks;
      const int64_t column = task % bands * kBand;
      NttStage<Field> band = job.ntt->stage(depth, block, 1, 1);
      band.columns = std::min(kBand, band.span - column);
      kernel(job.ntt->constants_, band, job.data + block * size + column);
    }
  });
}

// The team shares the outer stages until there are enough independent blocks to deal out evenly.
template <class Field>
void Ntt<Field>::run_on_team(Mode mode, std::span<const Job> jobs, Workspace& workspace) {
  const auto& kernel = kernels<NttKernels<Field>>();
  const std::vector<Level>& levels = jobs.front().ntt->levels_;
  const auto uneven = [threads = int64_t{workspace.threads()}](int64_t tasks) {
    return tasks % threads != 0 && tasks < 8 * threads;
  };
  size_t shared = 0;
  int64_t blocks = 1;
  while (levels[shared].size > kCachedWords && uneven(std::ssize(jobs) * blocks)) blocks *= levels[shared++].radix;

  for (size_t depth = 0; mode != Mode::transposed && depth < shared; ++depth) {
    run_shared_stage(kernel.forward_stage, depth, jobs, workspace);
  }
  const auto cost = static_cast<double>(levels[shared].size);
  workspace.parallel(std::ssize(jobs) * blocks, cost, [&](int64_t begin, int64_t end, Workspace&) {
    for (int64_t task = begin; task < end; ++task) {
      const Job& job = jobs[static_cast<size_t>(task / blocks)];
      job.ntt->run_block(mode, shared, task % blocks, job);
    }
  });
  for (size_t depth = shared; mode != Mode::forward && depth-- > 0;) {
    run_shared_stage(kernel.transposed_stage, depth, jobs, workspace);
  }
}

template <class Field>
void Ntt<Field>::run(Mode mode, std::span<const Job> jobs, Workspace& workspace) {
  const Ntt& ntt = *jobs.front().ntt;
  const bool single = ntt.layout_ == NttLayout::single;
  OZFFT_NEEDS(jobs.front().copies == 1 || (!single && ntt.levels_.front().size <= kCachedWords));
  if (workspace.threads() == 1) {
    for (const Job& job : jobs) job.ntt->run_block(mode, 0, 0, job);
  } else {
    run_on_team(mode, jobs, workspace);
  }
  if (single) workspace.ntts += std::ssize(jobs) * Field::kPrimes * (mode == Mode::correlate ? 2 : 1);
}

}  // namespace ozfft
