#include "mpi/local_size.h"

#include <algorithm>

#include "mpi/communicator.h"

namespace ozfft::mpi {
namespace {

struct Place {
  explicit Place(MPI_Comm comm) {
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &ranks);
  }

  // Of n things in default blocks.
  [[nodiscard]] int64_t share_of(int64_t n) const { return slab_of(n, divide_up(n, ranks), rank).count; }

  int rank = 0;
  int ranks = 1;
};

void store(Range range, RangeResult result) {
  if (result.count != nullptr) *result.count = range.count;
  if (result.start != nullptr) *result.start = range.start;
}

// The product of the lengths, or nothing after recording what is wrong.
std::optional<int64_t> checked_points(int rank, const ptrdiff_t* n, ptrdiff_t howmany, MPI_Comm comm) {
  constexpr int64_t kMostElements = int64_t{1} << 56;
  const auto fails = [](const char* cause) {
    refuse(cause);
    return std::nullopt;
  };
  if (!is_usable(comm)) return std::nullopt;
  if (rank < 0 || howmany < 0) return fails("rank and howmany must be at least 0");
  if (rank > 0 && n == nullptr) return fails("n is NULL");
  int64_t points = 1;
  for (int axis = 0; axis < rank; ++axis) {
    if (n[axis] < 1) return fails("every length n must be at least 1");
    if (n[axis] > kMostElements / std::max<int64_t>(howmany, 1) / points) return fails("the array is too large");
    points *= n[axis];
  }
  return points;
}

// The points that it takes to hold every index of an axis of length n, for this rank's share of all the other numbers.
int64_t room_for_lines(int64_t n, int64_t points, int64_t howmany, const Place& place) {
  return howmany == 0 ? 0 : divide_up(n * place.share_of(points / n * howmany), howmany);
}

}  // namespace

ptrdiff_t local_size(int rank, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t block0, std::optional<ptrdiff_t> block1,
                     MPI_Comm comm, RangeResult first, RangeResult second) noexcept {
  for (const RangeResult result : {first, second}) store({}, result);
  const std::optional<int64_t> points = checked_points(rank, n, howmany, comm);
  if (!points) return -1;
  if (block0 < 0 || block1.value_or(0) < 0) {
    refuse("a block must be at least 0");
    return -1;
  }
  if (rank == 0) {
    for (const RangeResult result : {first, second}) store({0, 1}, result);
    return howmany;
  }

  const Place place(comm);
  const int64_t rows_block =
      rank == 1 ? line_block(block0, n[0], place.ranks) : block_or_default(block0, n[0], place.ranks);
  const Range rows = slab_of(n[0], rows_block, place.rank);
  int64_t room = std::max<int64_t>(1, *points / n[0] * rows.count);
  store(rows, first);
  if (rank == 1) {
    store(rows, second);
    return howmany * std::max(room, howmany >= place.ranks ? room_for_lines(n[0], n[0], howmany, place) : 0);
  }

  const bool transposed = block1.has_value();
  const int64_t columns_block = block_or_default(block1.value_or(0), n[1], place.ranks);
  const Range columns = slab_of(n[1], columns_block, place.rank);
  store(columns, second);
  const bool is_cut = rows_block < n[0] && (!transposed || columns_block < n[1]);
  if (transposed || is_cut) room = std::max(room, *points / n[1] * columns.count);
  for (int axis = 0; axis < 2 && is_cut; ++axis)
    room = std::max(room, room_for_lines(n[axis], *points, howmany, place));
  return howmany * room;
}

ptrdiff_t local_line_size(ptrdiff_t n, ptrdiff_t howmany, MPI_Comm comm, int sign, Scrambling scrambled, RangeResult in,
                          RangeResult out) noexcept {
  for (const RangeResult result : {in, out}) store({}, result);
  if (!checked_points(1, &n, howmany, comm)) return -1;
  if (sign != OZFFT_FORWARD && sign != OZFFT_BACKWARD) {
    refuse("sign must be OZFFT_FORWARD (-1) or OZFFT_BACKWARD (+1)");
    return -1;
  }
  const Place place(comm);
  const LineBlocks blocks = default_dft_blocks(n, howmany, place.ranks, sign, scrambled);
  const Range inputs = slab_of(n, blocks.in, place.rank);
  const Range outputs = slab_of(n, blocks.out, place.rank);
  store(inputs, in);
  store(outputs, out);

  // FFTW either gives each rank whole transforms, or starts and ends its work in scrambled order.
  int64_t room = std::max({int64_t{1}, inputs.count, outputs.count});
  if (howmany >= place.ranks && !scrambled.in && !scrambled.out) {
    room = std::max(room, room_for_lines(n, n, howmany, place));
  } else if (const LineBlocks inside = default_dft_blocks(n, howmany, place.ranks, sign, {true, true});
             matrix_side(n, place.ranks) > 0) {
    room = std::max({room, scrambled.in ? 0 : inside.in, scrambled.out ? 0 : inside.out});
  }
  return howmany * room;
}

}  // namespace ozfft::mpi
