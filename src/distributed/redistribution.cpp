#include "distributed/redistribution.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>

#include "support/contract.h"

namespace ozfft {
namespace {

// A loop of a count above 1 at least doubles the points, which fit 64 bits.
constexpr size_t kMostLoops = 64;

// So many rows of a transposition stay in the cache together.
constexpr int64_t kTransposedRows = 16;

int64_t offset_in(const Box& box, const Strides& strides, const Box& part) {
  int64_t offset = 0;
  for (size_t axis = 0; axis < box.size(); ++axis) offset += (part[axis].start - box[axis].start) * strides[axis];
  return offset;
}

// Neighbouring loops that step alike on both sides become one.
std::vector<CopyLoop> loops_over(const Box& part, const Strides& from, const Strides& to, int64_t element_bytes) {
  std::vector<CopyLoop> loops;
  for (size_t axis = 0; axis < part.size(); ++axis) {
    CopyLoop loop = {part[axis].count, from[axis], to[axis]};
    if (loop.count == 1) continue;
    if (!loops.empty() && loops.back().from_stride == loop.count * loop.from_stride &&
        loops.back().to_stride == loop.count * loop.to_stride) {
      loop.count *= loops.back().count;
      loops.pop_back();
    }
    loops.push_back(loop);
  }
  if (loops.empty()) loops.push_back({1, element_bytes, element_bytes});
  OZFFT_NEEDS(loops.size() <= kMostLoops);
  return loops;
}

// Copies the indices from `begin` to `end` of the outermost loop.
void copy_range(const std::byte* from, std::byte* to, const std::vector<CopyLoop>& all, int64_t begin, int64_t end,
                int64_t element_bytes) {
  std::array<CopyLoop, kMostLoops> storage;
  const std::span loops(storage.data(), all.size());
  std::copy(all.begin(), all.end(), loops.begin());
  loops.front().count = end - begin;
  from += begin * loops.front().from_stride;
  to += begin * loops.front().to_stride;

  const CopyLoop last = loops.back();
  const bool transposes = loops.size() > 1 && std::max(std::abs(last.from_stride), last.to_stride) > 4 * element_bytes;
  for_each_tile(0, last.count, transposes ? kTransposedRows : last.count, [&](int64_t first, int64_t count) {
    loops.back().count = count;
    strided_copy(from + first * last.from_stride, to + first * last.to_stride, loops,
                 static_cast<size_t>(element_bytes));
  });
}

}  // namespace

Strides row_major_strides(const Box& box, int64_t element_bytes) {
  Strides strides(box.size());
  for (size_t axis = box.size(); axis-- > 0; element_bytes *= box[axis].count) strides[axis] = element_bytes;
  return strides;
}

// Each rank starts with its next neighbour, so that not all send to the same one first.
Redistribution::Redistribution(const Partition& from, const Strides& from_strides, const Partition& to,
                               const Strides& to_strides, int64_t element_bytes, int rank)
    : element_bytes_(element_bytes) {
  const auto own = static_cast<size_t>(rank);
  const auto add = [&](std::vector<Piece>& pieces, size_t sender, size_t receiver) {
    const Box part = overlap(from[sender], to[receiver]);
    if (points_of(part) == 0) return;
    const Strides packed = row_major_strides(part, element_bytes);
    pieces.push_back({static_cast<int>(sender == own ? receiver : sender), points_of(part) * element_bytes,
                      sender == own ? offset_in(from[own], from_strides, part) : 0,
                      receiver == own ? offset_in(to[own], to_strides, part) : 0,
                      loops_over(part, sender == own ? from_strides : packed, receiver == own ? to_strides : packed,
                                 element_bytes)});
  };
  add(kept_, own, own);
  for (size_t step = 1; step < from.size(); ++step) {
    add(sends_, own, (own + step) % from.size());
    add(receives_, (own + from.size() - step) % from.size(), own);
  }
  for (size_t other = 0; other < from.size(); ++other)
    local_ = local_ && (from[other] == to[other] || points_of(from[other]) + points_of(to[other]) == 0);
}

Redistribution::Redistribution(const Partition& from, const Partition& to, int64_t element_bytes, int rank)
    : Redistribution(from, row_major_strides(from[static_cast<size_t>(rank)], element_bytes), to,
                     row_major_strides(to[static_cast<size_t>(rank)], element_bytes), element_bytes, rank) {}

// Starting a team can fail for want of memory. Then this thread copies alone.
void Redistribution::copy(const Piece& piece, const std::byte* from, std::byte* to,
                          Workspace& workspace) const noexcept {
  const int64_t count = piece.loops.front().count;
  const auto copy_some = [&](int64_t begin, int64_t end, Workspace&) {
    copy_range(from + piece.from_offset, to + piece.to_offset, piece.loops, begin, end, element_bytes_);
  };
  try {
    workspace.parallel(count, 0.05 * static_cast<double>(piece.bytes) / static_cast<double>(count), copy_some);
  } catch (const std::bad_alloc&) {
    copy_some(0, count, workspace);
  }
}

Redistribution::Packed Redistribution::pack(std::span<const Plane> planes, std::byte* room,
                                            Workspace& workspace) const {
  const auto messages_of = [&](const std::vector<Piece>& pieces, std::byte* next) {
    const std::span messages(workspace.arena.take<Message>(std::ssize(pieces)), pieces.size());
    int64_t bytes = 0;
    for (const Piece& piece : pieces) bytes += piece.bytes * std::ssize(planes);
    if (next == nullptr) next = workspace.arena.take<std::byte>(bytes);
    for (size_t index = 0; index < pieces.size(); next += messages[index++].bytes)
      messages[index] = {pieces[index].peer, next, pieces[index].bytes * std::ssize(planes)};
    return messages;
  };
  const Packed packed = {planes, messages_of(sends_, nullptr), messages_of(receives_, room)};
  for (size_t index = 0; index < sends_.size(); ++index) {
    std::byte* next = packed.sends[index].data;
    for (const Plane& plane : planes) {
      copy(sends_[index], plane.from, next, workspace);
      next += sends_[index].bytes;
    }
  }
  return packed;
}

void Redistribution::deliver(const Packed& packed, const Group& group, Workspace& workspace) const noexcept {
  for (const Piece& piece : kept_) {
    for (const Plane& plane : packed.planes) copy(piece, plane.from, plane.to, workspace);
  }
  if (local_) return;
  group.exchange_after_checkpoint(packed.sends, packed.receives);
  for (size_t index = 0; index < receives_.size(); ++index) {
    const std::byte* next = packed.receives[index].data;
    for (const Plane& plane : packed.planes) {
      copy(receives_[index], next, plane.to, workspace);
      next += receives_[index].bytes;
    }
  }
}

void Redistribution::move(std::span<const Plane> planes, std::byte* room, const Group& group,
                          Workspace& workspace) const {
  const Arena::Scope scope(workspace.arena);
  const Packed packed = pack(planes, room, workspace);
  if (!local_) group.checkpoint();
  deliver(packed, group, workspace);
}

void Redistribution::move(const std::byte* from, std::byte* to, const Group& group, Workspace& workspace) const {
  const std::array planes = {Plane{from, to}};
  move(planes, nullptr, group, workspace);
}

}  // namespace ozfft
