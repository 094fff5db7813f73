// The errors of the steps that only distributed transforms take, against their bounds.
#include <gtest/gtest.h>

#include <algorithm>

#include "common/families.h"
#include "common/problem.h"
#include "core/exact.h"
#include "distributed/distributed_pipeline.h"
#include "distributed/shared_sums.h"
#include "distributed/thread_ranks.h"

namespace ozfft::test {
namespace {

// A transform of random or hard input, on grids of boxes.
class SharedCase {
 public:
  SharedCase(const oracle::Transform& transform, int limbs, Random& random)
      : problem(problem_of(transform)),
        shape(shape_of(problem)),
        ranks(static_cast<int>(random.between(2, 5))),
        in(grid_partition(shape.input.counts, std::vector(transform.shape.size(), false), ranks)),
        out(grid_partition(shape.output.counts, std::vector(transform.shape.size(), false), ranks)),
        pair_(random.pick(format_pairs())),
        input_(make_input(random.pick(kFamilies), pair_.oracle, transform, random.next())) {
    for (size_t i = 0; i < input_.size(); ++i) {
      if (transform.ignores_input(i)) input_.set(i, {});
    }
    exact = transform_exactly(transform, decode(pair_.oracle, input_.at(0), input_.size()), reference_bits(limbs));
    Workspace workspace;
    top = top_exponent(dense(input_), workspace).value();
  }

  [[nodiscard]] Array input_of(const Box& box) const {
    const std::vector<size_t> reals = reals_of(box, shape.input);
    Array own(pair_.oracle, reals.size());
    for (size_t i = 0; i < reals.size(); ++i) std::copy_n(input_.at(reals[i]), pair_.engine->bytes, own.at(i));
    return own;
  }

  [[nodiscard]] Numbers exact_of(const Box& box) const {
    Numbers own;
    for (const size_t real : reals_of(box, shape.output)) own.push_back(exact[real]);
    return own;
  }

  [[nodiscard]] DenseInput dense(const Array& array) const {
    const int parts = shape.input.parts;
    return {pair_.engine, array.at(0), static_cast<int64_t>(array.size()) / parts, parts};
  }

  // The greatest of what the ranks return.
  template <class Body>
  [[nodiscard]] double greatest_share(Body body) const {
    std::vector<double> shares(ranks);
    ThreadRank::run(ranks, [&](ThreadRank& rank) {
      Workspace workspace;
      shares[rank.index] = body(Group(rank.transport()), workspace);
    });
    return *std::max_element(shares.begin(), shares.end());
  }

  const ozfft::Problem problem;
  const Shape shape;
  const int ranks;
  const Partition in;
  const Partition out;
  Numbers exact;
  int64_t top = 0;

 private:
  static constexpr const char* kFamilies[] = {"uniform", "uniform", "constant", "tone", "offset_noise", "huge"};

  static std::vector<size_t> reals_of(const Box& box, const Extent& extent) {
    std::vector<size_t> reals;
    for (int64_t real = 0; real < points_of(box) * extent.parts; ++real)
      reals.push_back(whole_point(box, extent.counts, real / extent.parts) * extent.parts + real % extent.parts);
    return reals;
  }

  const FormatPair& pair_;
  Array input_;
};

// The most that a route asks of the ranks.
enum class Sharing { none, exchange, matrix, convolution };

Sharing sharing_of(const SharedCase& shared, const std::vector<Leg>& route) {
  Sharing most = route.size() > 1 ? Sharing::exchange : Sharing::none;
  for (const Leg& leg : route) {
    if (!leg.spread) continue;
    const bool has_chirp = SpreadLine(shared.problem, leg.axes.front(), shared.ranks).has_chirp();
    most = std::max(most, has_chirp ? Sharing::convolution : Sharing::matrix);
  }
  return most;
}

double share_of_pipeline(const SharedCase& shared, const std::vector<Leg>& route, Rung rung) {
  return shared.greatest_share([&](const Group& group, Workspace& workspace) {
    const DistributedPipeline pipeline(shared.problem, shared.shape, route, group);
    const Array own = shared.input_of(route.front().before[group.rank()]);
    const Enclosure enclosure = pipeline.enclose(rung, shared.dense(own), shared.top, workspace);
    return share_of_bound(enclosure, shared.exact_of(route.back().after[group.rank()]), pipeline.result_parts());
  });
}

// Every rank checks each sampled output, since any of them may have to store it.
double share_of_sums(const SharedCase& shared, int limbs) {
  return shared.greatest_share([&](const Group& group, Workspace& workspace) {
    const SharedSums sums(shared.shape, shared.in[group.rank()], shared.out[group.rank()], group);
    const Array own = shared.input_of(shared.in[group.rank()]);
    double share = 0;
    for (size_t real = 0; real < shared.exact.size(); real += shared.exact.size() / 8 | 1) {
      const Enclosure sum = sums.sum(static_cast<int64_t>(real), shared.dense(own), shared.top, limbs, workspace);
      share = std::max(share, share_of_bound(sum, {shared.exact[real]}, 1));
    }
    return share;
  });
}

// Only the routes with that sharing count toward the share to reach.
void check_pipelines(Sharing sharing, const std::vector<std::vector<long>>& shapes, double share_to_reach) {
  Random random(shapes.size());
  for (const Rung rung : {Rung{true, 96}, Rung{true, 190}, Rung{false, 70}, Rung{false, 260}}) {
    double worst = 0;
    for (const std::vector<long>& shape : shapes) {
      for (oracle::Transform transform : every_kind(shape)) {
        transform.normalize = random.one_in(3);
        const SharedCase shared(transform, rung.limbs(), random);
        if (shared.top == kNoExponent) continue;
        const std::vector<Leg> route = plan_route(shared.problem, shared.shape, shared.in, shared.out);
        const double share = share_of_pipeline(shared, route, rung);
        ASSERT_LE(share, 1) << describe(transform) << " on " << shared.ranks << " ranks, " << rung.bits << " bits";
        if (sharing_of(shared, route) == sharing) worst = std::max(worst, share);
      }
    }
    EXPECT_GT(worst, share_to_reach) << rung.bits << " bits";
  }
}

TEST(DistributedBounds, HoldAcrossExchanges) { check_pipelines(Sharing::exchange, {{6, 10}, {4, 5, 6}}, 1.0 / 64); }

TEST(DistributedBounds, HoldForLinesThatAreMatrices) {
  check_pipelines(Sharing::matrix, {{64}, {96}, {2, 64}}, 1.0 / 64);
}

TEST(DistributedBounds, HoldForLinesThatAreConvolutions) {
  check_pipelines(Sharing::convolution, {{67}, {71}}, 1.0 / 512);
}

TEST(DistributedBounds, HoldForSharedSums) {
  using enum oracle::Kind;
  Random random(1);
  double worst = 0;
  for (const std::vector<long>& shape : {std::vector<long>{3}, {8}, {65}, {5, 6}, {7, 2}, {12, 20}, {4, 4, 4}}) {
    for (const oracle::Kind kind : {dft, r2c, c2r}) {
      for (const int limbs : {1, 2, 3, 6}) {
        const oracle::Transform transform = {
            .kind = kind, .shape = shape, .sign = random.sign(), .normalize = random.one_in(2)};
        const SharedCase shared(transform, limbs, random);
        if (shared.top == kNoExponent) continue;
        const double share = share_of_sums(shared, limbs);
        ASSERT_LE(share, 1) << describe(transform) << " on " << shared.ranks << " ranks, " << limbs << " limbs";
        worst = std::max(worst, share);
      }
    }
  }
  EXPECT_GT(worst, 1.0 / 16);
}

}  // namespace
}  // namespace ozfft::test
