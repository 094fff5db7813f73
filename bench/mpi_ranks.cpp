// The ranks of the section `mpi`, which starts this program and reads its lines of numbers.
// Usage: ozfft_bench_mpi time|memory N   for an r2c of N x N x N points.
#include <fftw3-mpi.h>
#include <ozfft_mpi.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>
#include <random>
#include <string_view>
#include <vector>

namespace {

// By the precision that they need, so that each raises the peak of memory.
enum class Field { random, expsin, vortex };
constexpr std::array kFields = {Field::random, Field::expsin, Field::vortex};

// What ozfft asks of MPI in one execution, seen through MPI's profiling interface.
struct Traffic {
  double reductions = 0;
  double exchanges = 0;
  double sent_bytes = 0;
};
Traffic traffic;

double greatest(double value) {
  PMPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return value;
}

void require(bool holds, const char* fault) {
  if (holds) return;
  std::fprintf(stderr, "ozfft_bench_mpi: %s\n", fault);
  MPI_Abort(MPI_COMM_WORLD, 1);
}

template <class Work>
double seconds_for(Work work) {
  MPI_Barrier(MPI_COMM_WORLD);
  const double start = MPI_Wtime();
  work();
  return greatest(MPI_Wtime() - start);
}

double peak_bytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return 1024.0 * static_cast<double>(usage.ru_maxrss);
}

class Cube {
 public:
  explicit Cube(ptrdiff_t n) : n_(n), pitch_(n / 2 * 2 + 2) {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    ptrdiff_t unused = 0;
    in_.resize(2 * fftw_mpi_local_size_3d_transposed(n, n, pitch_ / 2, MPI_COMM_WORLD, &planes_, &first_plane_, &unused,
                                                     &unused));
    out_.resize(in_.size());
  }

  // For each field: the seconds of FFTW and of ozfft, and the traffic.
  void time(bool transposed) {
    std::vector<double> peer_out(out_.size());
    fftw_plan peer =
        fftw_mpi_plan_dft_r2c_3d(n_, n_, n_, in_.data(), reinterpret_cast<fftw_complex*>(peer_out.data()),
                                 MPI_COMM_WORLD, FFTW_MEASURE | (transposed ? FFTW_MPI_TRANSPOSED_OUT : 0));
    ozfft_plan own = plan(transposed);
    for (const Field field : kFields) {
      fill(field);
      double peer_seconds = INFINITY;
      double own_seconds = INFINITY;
      for (int sample = 0; sample < 8; ++sample) {
        peer_seconds = std::min(peer_seconds, seconds_for([&] { fftw_execute(peer); }));
        traffic = {};
        own_seconds = std::min(own_seconds, seconds_for([&] { execute(own); }));
      }
      const Traffic last = traffic;
      const double most_sent = greatest(last.sent_bytes);
      // The first row of either layout is on the first rank, and FFTW leaves other numbers in the room beyond its
      // output.
      const auto near = [&](double a, double b) { return std::abs(a - b) < 1e-12 * std::pow(n_, 3); };
      require(rank_ > 0 || std::equal(out_.begin(), out_.begin() + 2 * n_ * pitch_, peer_out.begin(), near),
              "ozfft and FFTW disagree");
      if (rank_ == 0)
        std::printf("%g %g %g %g %g\n", peer_seconds, own_seconds, last.exchanges, last.reductions, most_sent);
    }
    fftw_destroy_plan(peer);
    ozfft_destroy_plan(own);
  }

  // For each field: by how much the resident memory of any rank has risen at its highest, beyond the two arrays.
  void memory() {
    const double before = peak_bytes();
    for (const Field field : kFields) {
      fill(field);
      ozfft_plan own = plan(true);
      execute(own);
      ozfft_destroy_plan(own);
      const double most = greatest(peak_bytes() - before);
      if (rank_ == 0) std::printf("%g\n", most);
    }
  }

 private:
  ozfft_plan plan(bool transposed) {
    return ozfft_mpi_plan_dft_r2c_3d(n_, n_, n_, in_.data(), reinterpret_cast<ozfft_complex*>(out_.data()),
                                     MPI_COMM_WORLD, OZFFT_SHORTCUT | (transposed ? OZFFT_MPI_TRANSPOSED_OUT : 0));
  }

  static void execute(ozfft_plan plan) { require(ozfft_execute(plan) == OZFFT_OK, ozfft_last_error()); }

  void fill(Field field) {
    std::mt19937_64 engine(rank_);
    std::uniform_real_distribution<double> uniform(-1, 1);
    const auto angle = [&](ptrdiff_t index) {
      return 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(n_);
    };
    for (ptrdiff_t row = 0; row < planes_ * n_; ++row) {
      const double cos_y = std::cos(angle(row % n_));
      const double cos_z = std::cos(angle(first_plane_ + row / n_));
      for (ptrdiff_t x = 0; x < n_; ++x) {
        const double vortex = std::sin(angle(x)) * cos_y * cos_z;
        in_[row * pitch_ + x] = field == Field::random   ? uniform(engine)
                                : field == Field::vortex ? vortex
                                                         : std::exp(vortex);
      }
    }
  }

  int rank_ = 0;
  ptrdiff_t n_;
  ptrdiff_t pitch_;
  ptrdiff_t planes_ = 0;
  ptrdiff_t first_plane_ = 0;
  std::vector<double> in_;
  std::vector<double> out_;
};

}  // namespace

int MPI_Allreduce(const void* sendbuf, void* recvbuf, int count, MPI_Datatype datatype, MPI_Op op, MPI_Comm comm) {
  ++traffic.reductions;
  return PMPI_Allreduce(sendbuf, recvbuf, count, datatype, op, comm);
}

int MPI_Isend(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request* request) {
  traffic.sent_bytes += count;
  return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Waitall(int count, MPI_Request array_of_requests[], MPI_Status array_of_statuses[]) {
  ++traffic.exchanges;
  return PMPI_Waitall(count, array_of_requests, array_of_statuses);
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  const std::string_view job = argc == 3 ? argv[1] : "";
  require((job == "time" || job == "memory") && std::atoi(argv[2]) >= 8, "usage: time|memory N, with N from 8");
  fftw_mpi_init();
  ozfft_plan_with_nthreads(1);  // as FFTW has
  Cube cube(std::atoi(argv[2]));
  if (job == "memory") {
    cube.memory();
  } else {
    for (const bool transposed : {false, true}) cube.time(transposed);
  }
  MPI_Finalize();
}
