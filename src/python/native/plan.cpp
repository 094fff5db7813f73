#include "python/native/plan.h"

#include <algorithm>

#include "python/native/library.h"

namespace ozfft::python {
namespace {

bool takes_complex(Kind kind) { return kind == Kind::forward || kind == Kind::backward || kind == Kind::c2r; }
bool gives_complex(Kind kind) { return kind == Kind::forward || kind == Kind::backward || kind == Kind::r2c; }

// The library's interleaved calls count strides in complex numbers. A field of a record may lie at an odd stride of
// real ones, which only its split calls can say.
bool needs_split_calls(const Problem& problem) {
  return std::any_of(problem.dimensions.begin(), problem.dimensions.end(), [&](const Dimension& dimension) {
    return (takes_complex(problem.kind) && dimension.in_stride % 2 != 0) ||
           (gives_complex(problem.kind) && dimension.out_stride % 2 != 0);
  });
}

std::vector<ozfft_iodim64> guru_dimensions(const Problem& problem, bool split) {
  const int in_unit = takes_complex(problem.kind) && !split ? 2 : 1;
  const int out_unit = gives_complex(problem.kind) && !split ? 2 : 1;
  std::vector<ozfft_iodim64> dimensions;
  for (const auto& [length, in_stride, out_stride] : problem.dimensions) {
    dimensions.push_back({length, in_stride / in_unit, out_stride / out_unit});
  }
  return dimensions;
}

template <class Library>
class PlanOf final : public Plan {
 public:
  explicit PlanOf(const Problem& problem)
      : kind_(problem.kind), split_(needs_split_calls(problem)), handle_(plan(problem, split_)) {}

  void execute(std::byte* in, std::byte* out) const override {
    check(split_ ? execute_split(real(in), real(out)) : execute_interleaved(in, out));
  }

  [[nodiscard]] std::size_t bytes() const override { return Library::stat(handle_.get(), OZFFT_STAT_BYTES); }

 private:
  using Real = typename Library::Real;

  static Real* real(std::byte* data) { return reinterpret_cast<Real*>(data); }
  static auto* complex(std::byte* data) { return reinterpret_cast<typename Library::Complex*>(data); }

  static OwnedHandle<Library> plan(const Problem& problem, bool split) {
    const std::vector<ozfft_iodim64> dimensions = guru_dimensions(problem, split);
    const auto call = [&](auto planner, auto... arguments) {
      const int rank = static_cast<int>(problem.rank);
      const int loops = static_cast<int>(dimensions.size()) - rank;
      // The shortcut changes no bit, so it is always on.
      return planner(rank, dimensions.data(), loops, dimensions.data() + rank, nullptr, nullptr, arguments...,
                     problem.flags | OZFFT_SHORTCUT);
    };
    return plan_with<Library>(problem.threads, [&] {
      switch (problem.kind) {
        case Kind::forward:
        case Kind::backward:
          if (split) return call(Library::plan_split_dft, nullptr, nullptr);
          return call(Library::plan_dft, problem.kind == Kind::forward ? OZFFT_FORWARD : OZFFT_BACKWARD);
        case Kind::r2c: return split ? call(Library::plan_split_r2c, nullptr) : call(Library::plan_r2c);
        case Kind::c2r: return split ? call(Library::plan_split_c2r, nullptr) : call(Library::plan_c2r);
        case Kind::r2r: break;
      }
      return call(Library::plan_r2r, problem.real_kinds.data());
    });
  }

  ozfft_status execute_interleaved(std::byte* in, std::byte* out) const {
    switch (kind_) {
      case Kind::forward:
      case Kind::backward: return Library::execute_dft(handle_.get(), complex(in), complex(out));
      case Kind::r2c: return Library::execute_r2c(handle_.get(), real(in), complex(out));
      case Kind::c2r: return Library::execute_c2r(handle_.get(), complex(in), real(out));
      case Kind::r2r: break;
    }
    return Library::execute_r2r(handle_.get(), real(in), real(out));
  }

  // A split plan is always forward. With the parts swapped, it is backward.
  ozfft_status execute_split(Real* in, Real* out) const {
    switch (kind_) {
      case Kind::forward: return Library::execute_split_dft(handle_.get(), in, in + 1, out, out + 1);
      case Kind::backward: return Library::execute_split_dft(handle_.get(), in + 1, in, out + 1, out);
      case Kind::r2c: return Library::execute_split_r2c(handle_.get(), in, out, out + 1);
      case Kind::c2r: return Library::execute_split_c2r(handle_.get(), in, in + 1, out);
      case Kind::r2r: break;
    }
    throw std::logic_error("a cosine or sine transform has no parts to split");
  }

  Kind kind_;
  bool split_;
  OwnedHandle<Library> handle_;
};

}  // namespace

std::shared_ptr<const Plan> make_plan(const Problem& problem) {
  return with_library(problem.format, [&]<class Library>(Library) -> std::shared_ptr<const Plan> {
    return std::make_shared<PlanOf<Library>>(problem);
  });
}

}  // namespace ozfft::python
