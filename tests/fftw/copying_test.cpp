// FFTW's plans of rank 0, and those of one point, move bits and compute nothing.
#include <fftw3.h>
#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <vector>

namespace {

// Doubles, as their bits.
using Bits = std::vector<uint64_t>;

constexpr int rows = 3;
constexpr int columns = 5;
constexpr size_t count = size_t{rows} * columns;

// -0, both infinities, a signalling NaN, a NaN with a sign and a payload, and a subnormal, among distinct numbers.
Bits awkward(size_t size) {
  Bits bits = {0x8000'0000'0000'0000, 0x7ff0'0000'0000'0000, 0xfff0'0000'0000'0000,
               0x7ff0'0000'0000'0001, 0xfff8'0000'0000'1234, 1};
  while (bits.size() < size) bits.push_back(0x4000'0000'0000'0000 + bits.size());
  return bits;
}

double* reals(Bits& bits) { return reinterpret_cast<double*>(bits.data()); }
fftw_complex* pairs(Bits& bits) { return reinterpret_cast<fftw_complex*>(bits.data()); }

void run(fftw_plan plan) {
  ASSERT_NE(plan, nullptr);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
}

// Elements have `in_parts` and `out_parts` numbers. A part that the input lacks is +0.
Bits transposed(const Bits& in, size_t in_parts, size_t out_parts) {
  Bits out(count * out_parts);
  for (size_t i = 0; i < count; ++i) {
    for (size_t part = 0; part < std::min(in_parts, out_parts); ++part) {
      out[(i % columns * rows + i / columns) * out_parts + part] = in[i * in_parts + part];
    }
  }
  return out;
}

constexpr std::array<fftw_iodim, 2> transpose = {{{rows, columns, 1}, {columns, 1, rows}}};

class RankZero : public testing::TestWithParam<bool> {
 protected:
  // Runs plan(in, out), in place or not, and compares the result with the transposed input.
  template <typename Planner>
  void expect_transpose(size_t in_parts, size_t out_parts, Planner plan) {
    Bits in = awkward(2 * count);
    const Bits expected = transposed(in, in_parts, out_parts);
    Bits separate(2 * count, 7);
    Bits& out = GetParam() ? in : separate;
    run(plan(in, out));
    out.resize(expected.size());
    EXPECT_EQ(out, expected);
  }
};

TEST_P(RankZero, TransposesEveryBit) {
  const fftw_iodim* loops = transpose.data();
  expect_transpose(1, 1, [&](Bits& in, Bits& out) {
    return fftw_plan_guru_r2r(0, nullptr, 2, loops, reals(in), reals(out), nullptr, FFTW_ESTIMATE);
  });
  expect_transpose(2, 2, [&](Bits& in, Bits& out) {
    return fftw_plan_guru_dft(0, nullptr, 2, loops, pairs(in), pairs(out), FFTW_BACKWARD, FFTW_ESTIMATE);
  });
  expect_transpose(1, 2, [&](Bits& in, Bits& out) {
    return fftw_plan_guru_dft_r2c(0, nullptr, 2, loops, reals(in), pairs(out), FFTW_ESTIMATE);
  });
  expect_transpose(2, 1, [&](Bits& in, Bits& out) {
    return fftw_plan_guru_dft_c2r(0, nullptr, 2, loops, pairs(in), reals(out), FFTW_ESTIMATE);
  });
  const std::array<fftw_iodim, 2> by_reals = {{{rows, 2 * columns, 2}, {columns, 2, 2 * rows}}};
  expect_transpose(2, 2, [&](Bits& in, Bits& out) {
    return fftw_plan_guru_split_dft(0, nullptr, 2, by_reals.data(), reals(in), reals(in) + 1, reals(out),
                                    reals(out) + 1, FFTW_ESTIMATE);
  });
}

INSTANTIATE_TEST_SUITE_P(InPlace, RankZero, testing::Bool());

TEST(OnePoint, IsCopiedUnlessItsKindScalesIt) {
  const int one = 1;
  Bits in = awkward(6);
  for (const fftw_r2r_kind kind : {FFTW_R2HC, FFTW_HC2R, FFTW_DHT, FFTW_REDFT01, FFTW_RODFT01}) {
    Bits out(6);
    run(fftw_plan_many_r2r(1, &one, 6, reals(in), nullptr, 1, 1, reals(out), nullptr, 1, 1, &kind, FFTW_ESTIMATE));
    EXPECT_EQ(out, in) << "kind " << kind;
  }
  Bits out(2);
  run(fftw_plan_dft_2d(1, 1, pairs(in), pairs(out), FFTW_FORWARD, FFTW_ESTIMATE));
  EXPECT_EQ(out, Bits(in.begin(), in.begin() + 2));

  double x = 3;
  run(fftw_plan_r2r_1d(1, &x, &x, FFTW_REDFT10, FFTW_ESTIMATE));
  EXPECT_EQ(x, 6);
}

}  // namespace
