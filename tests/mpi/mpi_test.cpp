// ozfft_mpi.h on a real MPI, against the serial bits.
#include <gtest/gtest.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <limits>

#include "common/families.h"
#include "common/plan.h"
#include "distributed/trial.h"
#include "mpi/world.h"

namespace ozfft::test {
namespace {

using oracle::binary64;
using oracle::Kind;
using oracle::Transform;

template <auto dft, auto r2c, auto c2r, auto r2r>
void* plan_boxes(const Trial& trial, Part& part, const Team& team) {
  const auto plan = [&](auto planner, auto... options) -> void* {
    const auto box = [&](const auto& boxes) {
      return reinterpret_cast<const ozfft_mpi_range*>(boxes[team.rank].data());
    };
    return planner(static_cast<int>(trial.lengths.size()), trial.lengths.data(), box(trial.in), part.in(),
                   box(trial.out), part.out(), team.comm, options..., trial.flags);
  };
  switch (trial.transform.kind) {
    case Kind::dft: return plan(dft, trial.transform.sign);
    case Kind::r2c: return plan(r2c);
    case Kind::c2r: return plan(c2r);
    default: return plan(r2r, trial.kinds.data());
  }
}

#define BOX_PLANNER(P) \
  plan_boxes<P##_mpi_plan_box_dft, P##_mpi_plan_box_dft_r2c, P##_mpi_plan_box_dft_c2r, P##_mpi_plan_box_r2r>

void expect_serial_bits(const Trial& trial, const Team& team) {
  constexpr std::array kPlanners = {BOX_PLANNER(ozfftf), BOX_PLANNER(ozfft), BOX_PLANNER(ozfftl), BOX_PLANNER(ozfftq),
                                    BOX_PLANNER(ozfftdd)};
  const auto planner = kPlanners.at(&library_for(trial.input.format()) - libraries().data());
  EXPECT_EQ(run_trial(trial, team.rank, [&](const Trial&, Part& part) { return planner(trial, part, team); }), "")
      << describe(trial);
}

TEST(Mpi, RandomProblemsOnRandomBoxesHaveTheSerialBits) {
  for_each_team([](const Team& team) {
    for (int seed = 0; seed < 12; ++seed)
      expect_serial_bits(random_trial(100 * team.size + seed, team.size, 200), team);
  });
}

// FFTW-MPI's result for this size changes at four ranks.
TEST(Mpi, FieldsHaveTheSerialBitsWithThreadsInEachRank) {
  const Transform transform = {Kind::r2c, {30, 21, 50}};
  for_each_team([&](const Team& team) {
    constexpr std::array kFamilies = {"uniform", "integers", "sine", "even"};
    Random random(team.size);
    Trial trial(transform, make_input(kFamilies.at(team.size % 4), binary64, transform, 1), team.size, random,
                OZFFT_SHORTCUT);
    trial.threads = 2;
    expect_serial_bits(trial, team);
  });
}

TEST(Mpi, RanksOfOneMachineShareItsProcessorsUnlessAskedForMore) {
  const auto threads_of_a_plan = [](const Team& team) {
    ptrdiff_t rows = 0;
    ptrdiff_t first_row = 0;
    std::vector<double> x(2 * ozfft_mpi_local_size_2d(8, 8, team.comm, &rows, &first_row));
    auto* const points = reinterpret_cast<ozfft_complex*>(x.data());
    ozfft_plan plan = ozfft_mpi_plan_dft_2d(8, 8, points, points, team.comm, OZFFT_FORWARD, 0);
    const std::unique_ptr<char, void (*)(void*)> text(ozfft_sprint_plan(plan), std::free);
    ozfft_destroy_plan(plan);
    const std::string description(text.get(), std::strstr(text.get(), " thread"));
    return std::stoi(description.substr(description.rfind(' ')));
  };
  unsetenv("OMP_NUM_THREADS");
  cpu_set_t allowed;
  sched_getaffinity(0, sizeof allowed, &allowed);
  const int alone = ozfft_planner_nthreads();
  for_each_team([&](const Team& team) {
    const int share = std::max(1, CPU_COUNT(&allowed) / team.size);
    // OpenMP may have read its variable already.
    EXPECT_EQ(threads_of_a_plan(team), alone == CPU_COUNT(&allowed) ? share : alone) << team.size << " ranks";
    const ScopedThreads asked(3);
    EXPECT_EQ(threads_of_a_plan(team), 3);
  });
}

// One side of a batch in FFTW's layout.
struct Slab {
  // The reals that this rank holds: where each is in its array, and in the dense arrays that follow each other.
  [[nodiscard]] std::vector<std::array<long, 2>> places(long howmany) const {
    const auto points = static_cast<long>(oracle::element_count(shape));
    const size_t cut = transposed ? 1 : 0;
    std::vector<long> stored = shape;
    stored[cut] = count;
    if (padded) stored.back() = shape.back() / 2 * 2 + 2;
    std::swap(stored[0], stored[cut]);
    std::vector<std::array<long, 2>> result;
    for (long point = 0; point < points; ++point) {
      std::vector<long> index(shape.size());
      long rest = point;
      for (size_t axis = shape.size(); axis-- > 0; rest /= shape[axis]) index[axis] = rest % shape[axis];
      index[cut] -= start;
      if (index[cut] < 0 || index[cut] >= count) continue;
      std::swap(index[0], index[cut]);
      long place = 0;
      for (size_t axis = 0; axis < shape.size(); ++axis) place = place * stored[axis] + index[axis];
      for (long real = 0; real < howmany * parts; ++real)
        result.push_back({place * howmany * parts + real, (real / parts * points + point) * parts + real % parts});
    }
    return result;
  }

  std::vector<long> shape;
  int parts;
  bool padded;
  bool transposed;
  ptrdiff_t block = 0;
  ptrdiff_t count = 0;
  ptrdiff_t start = 0;
};

// Returns the reals to allocate.
ptrdiff_t find_slabs(const Transform& transform, long howmany, Slab& in, Slab& out, const Team& team) {
  const std::vector<long>& n = in.padded ? out.shape : in.shape;
  const int rank = static_cast<int>(n.size());
  if (rank == 1 && transform.kind == Kind::dft) {
    return 2 * ozfft_mpi_local_size_many_1d(n[0], howmany, team.comm, transform.sign, 0, &in.count, &in.start,
                                            &out.count, &out.start);
  }
  ptrdiff_t room = 0;
  for (Slab* slab : {&in, &out}) {
    room = std::max(room, slab->transposed
                              ? ozfft_mpi_local_size_many_transposed(rank, n.data(), howmany, 0, slab->block, team.comm,
                                                                     nullptr, nullptr, &slab->count, &slab->start)
                              : ozfft_mpi_local_size_many(rank, n.data(), howmany, slab->block, team.comm, &slab->count,
                                                          &slab->start));
  }
  return room * std::max(in.parts, out.parts);
}

void check_slabs(uint64_t seed, const Team& team) {
  Random random(seed);
  const int rank = static_cast<int>(random.between(1, 3));
  Transform transform = random_transform(random, rank, 300);
  if (rank == 1 && transform.kind != Kind::r2r) transform.kind = Kind::dft;
  const long howmany = random.pick(std::array<long, 5>{1, 1, 2, team.size, 4 * team.size + 1});
  const auto side = [&](const std::vector<long>& shape, int parts) {
    const bool padded = parts == 1 && transform.kind != Kind::r2r;
    Slab slab = {shape, parts, padded, rank > (padded ? 2 : 1) && random.one_in(2)};
    const long n = shape[slab.transposed ? 1 : 0];
    if (rank > 1 && random.one_in(3)) slab.block = random.between((n + team.size - 1) / team.size, n);
    return slab;
  };
  Slab in = side(transform.input_shape(), transform.input_parts());
  Slab out = side(transform.output_shape(), transform.output_parts());
  const unsigned flags = scaling_flags(transform) | (in.transposed ? OZFFT_MPI_TRANSPOSED_IN : 0) |
                         (out.transposed ? OZFFT_MPI_TRANSPOSED_OUT : 0) | (random.one_in(2) ? OZFFT_SHORTCUT : 0);
  SCOPED_TRACE(oracle::describe(transform) + ", howmany " + std::to_string(howmany) + ", seed " + std::to_string(seed));

  Array input(binary64, 0);
  for (long member = 0; member < howmany; ++member) input.append(make_input("uniform", binary64, transform, member));
  const Array expected = Plan(binary64, {transform, {.batch = {howmany}}}).execute(input).output;

  std::vector<double> first(find_slabs(transform, howmany, in, out, team));
  std::vector<double> second(first.size());
  std::vector<double>& result = random.one_in(2) ? first : second;
  for (const auto [place, index] : in.places(howmany)) std::memcpy(&first.at(place), input.at(index), sizeof(double));
  const auto plan = [&](auto planner, auto... options) {
    return planner(rank, transform.shape.data(), howmany, in.block, out.block, Pointer{first.data()},
                   Pointer{result.data()}, team.comm, options..., flags);
  };
  std::vector<ozfft_r2r_kind> kinds;
  for (const oracle::R2r kind : transform.r2r_kinds) kinds.push_back(static_cast<ozfft_r2r_kind>(kind));
  ozfft_plan made = transform.kind == Kind::dft   ? plan(ozfft_mpi_plan_many_dft, transform.sign)
                    : transform.kind == Kind::r2c ? plan(ozfft_mpi_plan_many_dft_r2c)
                    : transform.kind == Kind::c2r ? plan(ozfft_mpi_plan_many_dft_c2r)
                                                  : plan(ozfft_mpi_plan_many_r2r, kinds.data());
  EXPECT_NE(made, nullptr) << ozfft_last_error();
  EXPECT_EQ(ozfft_execute(made), OZFFT_OK);
  ozfft_destroy_plan(made);
  std::array<long, 2> counts = {0, 0};  // of outputs, and of wrong ones
  for (const auto [place, index] : out.places(howmany)) {
    ++counts[0];
    counts[1] += std::memcmp(&result.at(place), expected.at(index), sizeof(double)) != 0 ? 1 : 0;
  }
  MPI_Allreduce(MPI_IN_PLACE, counts.data(), 2, MPI_LONG, MPI_SUM, team.comm);
  EXPECT_EQ(counts[0], static_cast<long>(expected.size()));
  EXPECT_EQ(counts[1], 0);
}

TEST(Mpi, SlabsInBlocksBatchesAndTransposedHaveTheSerialBits) {
  for_each_team([](const Team& team) {
    for (int seed = 0; seed < 16; ++seed) check_slabs(100 * team.size + seed, team);
  });
}

void expect_cause(const char* cause) { EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, ozfft_last_error()); }

TEST(Mpi, WrongArgumentsAreRefusedOnEveryRank) {
  const Team all;
  const bool last = all.rank == all.size - 1;
  const auto expect_refusal = [](ozfft_plan plan, const char* cause) {
    EXPECT_EQ(plan, nullptr);
    expect_cause(cause);
  };
  const std::array<ptrdiff_t, 2> n = {40, 8};
  expect_refusal(ozfft_mpi_plan_dft_2d(8, last ? 9 : 8, nullptr, nullptr, all.comm, -1, 0), "disagree about n[1]");
  expect_refusal(ozfft_mpi_plan_dft_2d(last ? -8 : 8, 8, nullptr, nullptr, all.comm, -1, 0), "n[0] is -8");
  expect_refusal(ozfft_mpi_plan_dft_2d(8, 8, nullptr, nullptr, MPI_COMM_NULL, -1, 0), "MPI_COMM_NULL");
  expect_refusal(ozfft_mpi_plan_many_dft(2, n.data(), 1, 1, 0, nullptr, nullptr, all.comm, -1, 0),
                 "cannot hold the 40");
  expect_refusal(ozfft_mpi_plan_dft_r2c(1, n.data(), nullptr, nullptr, all.comm, 0), "use boxes");
  expect_refusal(ozfft_mpi_plan_dft_1d(8, nullptr, nullptr, all.comm, -1, OZFFT_MPI_TRANSPOSED_IN), "at least 2");
  expect_refusal(ozfft_mpi_plan_dft_3d(8192, 8192, 8192, nullptr, nullptr, all.comm, -1, 0), "out of memory");
  EXPECT_EQ(ozfft_mpi_local_size_2d(0, 8, all.comm, nullptr, nullptr), -1);
  expect_cause("at least 1");
}

// The caller's own receive, for any message, must not catch one of the plan's.
TEST(Mpi, APlanHasItsOwnCommunicatorAndSharesItsStatus) {
  const Team all;
  ptrdiff_t rows = 0;
  std::vector<double> data(2 * ozfft_mpi_local_size_2d(all.size, 9, all.comm, &rows, nullptr), 1);
  int word = 0;
  MPI_Request pending = MPI_REQUEST_NULL;
  MPI_Irecv(&word, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, all.comm, &pending);
  const Pointer array = {data.data()};
  ozfft_plan plan = ozfft_mpi_plan_dft_2d(all.size, 9, array, array, all.comm, OZFFT_FORWARD, 0);

  EXPECT_EQ(ozfft_mpi_execute_dft(plan, all.rank == 1 ? Pointer{} : array, array), OZFFT_INVALID_ARGUMENT);
  expect_cause("in is NULL (on rank 1)");
  EXPECT_EQ(ozfft_execute(plan), OZFFT_OK);
  EXPECT_EQ(data[0], all.rank == 0 ? 9 * all.size : 0);
  if (all.rank == 1) data[3] = std::numeric_limits<double>::infinity();
  EXPECT_EQ(ozfft_execute(plan), OZFFT_NOT_FINITE);
  EXPECT_TRUE(std::isnan(data[17]));
  ozfft_destroy_plan(plan);

  const int sent = 42;
  MPI_Send(&sent, 1, MPI_INT, all.rank, 0, all.comm);
  MPI_Wait(&pending, MPI_STATUS_IGNORE);
  EXPECT_EQ(word, sent);
}

}  // namespace
}  // namespace ozfft::test
