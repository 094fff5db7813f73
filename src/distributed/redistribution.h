// Moves an array from the boxes of one partition to those of another, with one message for each pair of ranks whose
// boxes meet.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "distributed/group.h"
#include "distributed/partition.h"
#include "support/strided_copy.h"
#include "support/workspace.h"

namespace ozfft {

// The bytes from one index of each axis to the next, where a rank keeps its box.
using Strides = std::vector<int64_t>;

Strides row_major_strides(const Box& box, int64_t element_bytes);

class Redistribution {
 public:
  // The strides are those of this rank's two boxes.
  Redistribution(const Partition& from, const Strides& from_strides, const Partition& to, const Strides& to_strides,
                 int64_t element_bytes, int rank);

  // Between boxes that are dense and row-major.
  Redistribution(const Partition& from, const Partition& to, int64_t element_bytes, int rank);

  // Several arrays of the same layout, such as the limbs of wide numbers, travel together.
  struct Plane {
    const std::byte* from;
    std::byte* to;
  };

  // A move for which all memory has been taken, and whose outgoing messages are packed.
  struct Packed {
    std::span<const Plane> planes;
    std::span<Message> sends;
    std::span<Message> receives;
  };

  // Takes memory from the arena. `room` is null, or is for the incoming messages: it may be where the planes come from,
  // and needs as many bytes as this rank is to hold.
  [[nodiscard]] Packed pack(std::span<const Plane> planes, std::byte* room, Workspace& workspace) const;

  // Needs a checkpoint since pack(). Nothing is written to the planes before this.
  void deliver(const Packed& packed, const Group& group, Workspace& workspace) const noexcept;

  // Both, with the checkpoint.
  void move(std::span<const Plane> planes, std::byte* room, const Group& group, Workspace& workspace) const;
  void move(const std::byte* from, std::byte* to, const Group& group, Workspace& workspace) const;

  // Whether every box stays on its rank.
  [[nodiscard]] bool is_local() const { return local_; }

 private:
  // Where two boxes meet, and the loops that copy it.
  struct Piece {
    int peer;
    int64_t bytes;
    int64_t from_offset;
    int64_t to_offset;
    std::vector<CopyLoop> loops;
  };

  void copy(const Piece& piece, const std::byte* from, std::byte* to, Workspace& workspace) const noexcept;

  int64_t element_bytes_;
  bool local_ = true;
  std::vector<Piece> sends_;
  std::vector<Piece> receives_;
  std::vector<Piece> kept_;  // one, or none
};

}  // namespace ozfft
