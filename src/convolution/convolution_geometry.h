// A convolution of any rank and mode as one linear convolution of flat sequences, cut into blocks.
//
// Each axis gets a pitch wide enough that what runs over the end of a row lands only on outputs that are not wanted. A
// cyclic convolution is the valid part of that of the signal extended periodically. The flat sequences are stored
// backwards, which turns the NTT's correlation into a convolution.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/problem.h"
#include "support/strided_copy.h"

namespace ozfft {

class ConvolutionGeometry {
 public:
  // The outputs from `first_output` on come from `count` entries of the stored signal, from `first_entry` on, placed at
  // `position` among zeros.
  struct Block {
    int64_t first_output;
    int64_t outputs;
    int64_t first_entry;
    int64_t position;
    int64_t count;
  };

  explicit ConvolutionGeometry(const ConvolutionProblem& problem);

  // Each writes a whole array, of flat_signal or of length elements.
  void flatten_signal(const std::byte* signal, std::byte* flat) const;
  void flatten_kernel(const std::byte* kernel, std::byte* flat) const;

  // Picks the wanted outputs from flat_outputs elements.
  void crop(const std::byte* flat, std::byte* out) const { strided_copy(flat, out, crop_loops_, element_bytes_); }

  [[nodiscard]] Block block(int64_t index) const;

  int64_t signal_points = 1;
  int64_t kernel_points = 1;
  int64_t output_points = 1;
  int64_t flat_signal = 1;
  int64_t flat_outputs = 1;
  int64_t length = 0;  // of the NTTs
  int64_t blocks = 1;

 private:
  // A box of the signal and its place in the stored sequence, in bytes.
  struct Piece {
    int64_t from = 0;
    int64_t to = 0;
    std::vector<CopyLoop> loops = {};
  };

  void choose_blocks();

  size_t element_bytes_;
  int64_t flat_kernel_ = 1;
  int64_t first_output_ = 0;  // in the full convolution
  int64_t block_outputs_ = 0;
  std::vector<Piece> pieces_ = {Piece{}};
  std::vector<CopyLoop> kernel_loops_;
  std::vector<CopyLoop> crop_loops_;
};

}  // namespace ozfft
