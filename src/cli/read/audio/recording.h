#pragma once

#include <cstddef>
#include <vector>

#include "cli/read/limit.h"
#include "cli/read/samples.h"

namespace ozfft::cli {

[[noreturn]] inline void refuse_cut_audio() {
  throw Failure("the header claims more audio than the file holds; is it cut off?");
}

inline constexpr const char* streamed_note =
    "the header gives no length, as when a recording is streamed; reading to the end of the file";

// Decoded audio. A frame is one sample of each channel.
struct Recording {
  std::size_t channels = 1;
  long rate = 0;
  std::vector<double> values{};
  Notes notes{};

  [[nodiscard]] std::size_t frames() const { return values.size() / channels; }

  // Drops what follows the first `count` frames, which is the padding of a codec's last block.
  void keep(std::size_t count) { values.resize(std::min(count, frames()) * channels); }

  // The same, where a header gives the count. One that leaves out more than a block is not about padding.
  void keep_counted(std::size_t count, std::size_t block_frames) {
    if (count == 0 || count >= frames()) return;
    if (frames() - count < block_frames) return keep(count);
    notes.push_back("the header counts " + counted(count, "sample") + ", but " + std::to_string(frames()) +
                    " are encoded; reading them all");
  }

  // Adds the next of several streams that follow each other in one file.
  void append(const Recording& next, const Limit& limit) {
    if (next.values.empty()) return;
    if (!values.empty() && (channels != next.channels || rate != next.rate)) {
      throw Failure("the sample rate or the number of channels changes after " + counted(frames(), "sample") +
                    ", so this is not one signal");
    }
    limit.check(values.size() + next.values.size());
    channels = next.channels;
    rate = next.rate;
    values.insert(values.end(), next.values.begin(), next.values.end());
  }
};

}  // namespace ozfft::cli
