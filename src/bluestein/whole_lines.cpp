#include "bluestein/arrangement.h"
#include "bluestein/chirp_correlation.h"

namespace ozfft {
namespace {

class WholeLines final : public Arrangement {
 public:
  WholeLines(LineSize size, int limbs, int primes, Workspace& workspace)
      : n_(size.n),
        chirp_(size.n, limbs, workspace, Chirp::Signs::periodic),
        correlation_(size, NttLayout::single, chirp_, limbs, primes, workspace) {}

  double transform(const Enclosure& data, Lines lines, double norm, Workspace& workspace) const override {
    const Arena::Scope scope(workspace.arena);
    const ChirpCorrelation::Scaling scaling = correlation_.scaling(norm, 0, workspace.arena);
    if (lines.outer * lines.inner == 0) return scaling.error;
    for_each_line(data.values, n_, lines, correlation_.cost(), workspace, [&](const Wide& line, Workspace& worker) {
      correlation_.apply(line, line, 1, scaling.split, chirp_, chirp_, worker);
    });
    return scaling.error;
  }

  [[nodiscard]] int64_t bytes() const override { return chirp_.bytes() + correlation_.bytes(); }

 private:
  int64_t n_;
  Chirp chirp_;
  ChirpCorrelation correlation_;
};

}  // namespace

std::unique_ptr<Arrangement> make_whole_lines(LineSize size, int limbs, int primes, Workspace& workspace) {
  return std::make_unique<WholeLines>(size, limbs, primes, workspace);
}

double whole_lines_bytes(LineSize size, int limbs, int primes) {
  const double half_a_chirp = static_cast<double>(size.n) * limbs * sizeof(double);
  return half_a_chirp + ChirpCorrelation::bytes_needed(size, NttLayout::single, primes);
}

}  // namespace ozfft
