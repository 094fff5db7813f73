#include "api/bit_copy.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "api/placement.h"
#include "plan/executor.h"
#include "support/contract.h"
#include "support/strided_copy.h"

namespace ozfft::api {
namespace {

using Loops = std::vector<CopyLoop>;

class BitCopy final : public Plan {
 public:
  explicit BitCopy(const Problem& problem) : bytes_(static_cast<int64_t>(problem.format->bytes)) {
    for (const Dimension& loop : problem.batch) {
      if (loop.n > 1) direct_.push_back({loop.n, loop.in_stride * bytes_, loop.out_stride * bytes_});
    }
    // The output is written in the order in which it lies.
    std::sort(direct_.begin(), direct_.end(),
              [](const CopyLoop& a, const CopyLoop& b) { return std::abs(a.to_stride) > std::abs(b.to_stride); });
    into_buffer_ = out_of_buffer_ = zeros_ = direct_;
    for (size_t i = direct_.size(); i-- > 0; count_ *= direct_[i].count) {
      into_buffer_[i].to_stride = out_of_buffer_[i].from_stride = count_ * bytes_;
      zeros_[i].from_stride = 0;
    }
  }

  // A real input gives imaginary parts of +0, and a real output drops them.
  [[nodiscard]] Status execute(const Arrays& arrays, Placement /*placement*/) const override {
    return executor_.execute([&](Workspace& workspace) {
      const size_t parts = arrays.in_imaginary != nullptr && arrays.out_imaginary != nullptr ? 2 : 1;
      std::array in = {arrays.in_real, arrays.in_imaginary};
      const std::array out = {arrays.out_real, arrays.out_imaginary};
      const bool buffered = is_in_place(arrays);
      if (buffered) require_memory(static_cast<double>(parts) * static_cast<double>(count_ * bytes_), count_);
      for (size_t part = 0; buffered && part < parts; ++part) {
        auto* const buffer = workspace.arena.take<std::byte>(count_ * bytes_);
        copy(in[part], buffer, into_buffer_);
        in[part] = buffer;
      }
      for (size_t part = 0; part < parts; ++part) copy(in[part], out[part], buffered ? out_of_buffer_ : direct_);
      if (parts == 1 && arrays.out_imaginary != nullptr) copy(zero.data(), arrays.out_imaginary, zeros_);
      return Status::ok;
    });
  }

  [[nodiscard]] Statistics statistics() const override { return executor_.statistics(); }
  [[nodiscard]] std::string method() const override { return "a copy"; }

  static constexpr std::array<std::byte, 16> zero{};

 private:
  void copy(const void* from, void* to, const Loops& loops) const {
    strided_copy(static_cast<const std::byte*>(from), static_cast<std::byte*>(to), loops, static_cast<size_t>(bytes_));
  }

  int64_t bytes_;
  int64_t count_ = 1;
  Loops direct_;
  Loops into_buffer_;
  Loops out_of_buffer_;
  Loops zeros_;
  Executor executor_{1};
};

}  // namespace

bool is_copy(const Problem& problem) {
  const auto keeps_one_point = [](RealKind kind) {
    using enum RealKind;
    return kind == r2hc || kind == hc2r || kind == dht || kind == redft01 || kind == rodft01;
  };
  return !problem.normalize && !problem.orthonormal && problem.format->bytes <= BitCopy::zero.size() &&
         std::all_of(problem.axes.begin(), problem.axes.end(), [](const Dimension& axis) { return axis.n == 1; }) &&
         std::all_of(problem.real_kinds.begin(), problem.real_kinds.end(), keeps_one_point) &&
         std::none_of(problem.batch.begin(), problem.batch.end(), [](const Dimension& loop) { return loop.n == 0; });
}

std::unique_ptr<Plan> plan_bit_copy(const Problem& problem) {
  OZFFT_NEEDS(is_copy(problem));
  return std::make_unique<BitCopy>(problem);
}

}  // namespace ozfft::api
