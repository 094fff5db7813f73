#include "api/lowering.h"

#include <cinttypes>
#include <string>
#include <utility>
#include <vector>

#include "api/failure.h"
#include "api/layout.h"
#include "api/threads.h"
#include "problem/shape.h"

namespace ozfft::api {
namespace {

Kind kind_of(Call call) {
  switch (call) {
    case Call::dft_r2c:
    case Call::split_dft_r2c: return Kind::real_to_complex;
    case Call::dft_c2r:
    case Call::split_dft_c2r: return Kind::complex_to_real;
    case Call::r2r: return Kind::real_to_real;
    default: return Kind::complex;
  }
}

// The reals in one element of each array, which is the unit of the caller's strides.
int input_unit(Call call) { return call == Call::dft || call == Call::dft_c2r ? 2 : 1; }
int output_unit(Call call) { return call == Call::dft || call == Call::dft_r2c ? 2 : 1; }

// Needs strides in the caller's units. A loop that never steps may have any strides, and gets those of a dense array.
Dimension dimension(Call call, int64_t n, int64_t in_stride, int64_t out_stride) {
  if (n <= 1) return {n, input_unit(call), output_unit(call)};
  return {n, checked_product(in_stride, input_unit(call), "an input stride"),
          checked_product(out_stride, output_unit(call), "an output stride")};
}

void require_list(int count, const char* count_name, const void* list, const char* list_name) {
  require_at_least(count, 0, count_name);
  if (count > 0) require_pointer(list, list_name);
}

std::vector<int64_t> checked_lengths(int rank, const int* lengths, const char* pattern) {
  std::vector<int64_t> result;
  for (int axis = 0; axis < rank; ++axis) {
    require_at_least(lengths[axis], 1, pattern, axis);
    result.push_back(lengths[axis]);
  }
  return result;
}

std::vector<RealKind> checked_real_kinds(const ozfft_r2r_kind* kinds, const std::vector<Dimension>& axes) {
  std::vector<RealKind> result;
  int64_t logical_size = 1;
  for (size_t axis = 0; axis < axes.size(); ++axis) {
    require_pointer(kinds, "kind");
    const int kind = kinds[axis];
    if (kind < OZFFT_R2HC || kind > OZFFT_RODFT11) {
      throw Error(Status::invalid_argument, "kind is %d for axis %zu, which is no ozfft_r2r_kind", kind, axis);
    }
    if (kind == OZFFT_REDFT00 && axes[axis].n == 1) {
      throw Error(Status::invalid_argument, "n is 1 for axis %zu, but the kind OZFFT_REDFT00 needs at least 2", axis);
    }
    result.push_back(static_cast<RealKind>(kind));
    logical_size = checked_product(logical_size, logical_length(result.back(), axes[axis].n), "the logical size");
  }
  return result;
}

// The two bits of the direction count as a Direction does.
const Format* output_format(const Request& request) {
  return &directed(*request.format,
                   static_cast<Direction>((request.flags & OZFFT_ROUND_TOWARD_ZERO) / OZFFT_ROUND_DOWN));
}

void require_one_scaling(unsigned flags) {
  if ((flags & OZFFT_NORMALIZE) == 0 || (flags & OZFFT_ORTHONORMAL) == 0) return;
  throw Error(Status::invalid_argument, "flags has both OZFFT_NORMALIZE and OZFFT_ORTHONORMAL, but may have only one");
}

Problem make_problem(const Request& request, std::vector<Dimension> axes, std::vector<Dimension> batch) {
  if (request.sign != OZFFT_FORWARD && request.sign != OZFFT_BACKWARD) {
    throw Error(Status::invalid_argument, "sign is %d, but must be OZFFT_FORWARD (-1) or OZFFT_BACKWARD (+1)",
                request.sign);
  }
  require_one_scaling(request.flags);
  int64_t size = 1;
  for (const Dimension& axis : axes) size = checked_product(size, axis.n, "the product of the sizes n");

  Problem problem;
  problem.format = output_format(request);
  problem.kind = kind_of(request.operands.call);
  problem.sign = problem.kind == Kind::complex_to_real ? OZFFT_BACKWARD : request.sign;
  if (problem.kind == Kind::real_to_real) problem.real_kinds = checked_real_kinds(request.kinds, axes);
  problem.axes = std::move(axes);
  problem.batch = std::move(batch);
  problem.normalize = (request.flags & OZFFT_NORMALIZE) != 0;
  problem.orthonormal = (request.flags & OZFFT_ORTHONORMAL) != 0;
  problem.shortcut = (request.flags & OZFFT_SHORTCUT) != 0;
  problem.threads = usable_threads();
  return problem;
}

// The strides, in the caller's units, of an array of shape `n` that is stored as `storage` says. With no embedding,
// its rows are `row_length` apart.
std::vector<int64_t> row_major_strides(const std::vector<int64_t>& n, int64_t row_length, const Storage& storage,
                                       const char* embed_pattern) {
  std::vector<int64_t> strides(n.size(), storage.stride);
  const int last = static_cast<int>(n.size()) - 1;
  for (int axis = last; axis > 0; --axis) {
    int64_t length = axis == last ? row_length : n[axis];
    if (storage.embed != nullptr) length = storage.embed[axis];
    require_at_least(length, 1, embed_pattern, axis);
    strides[axis - 1] = checked_product(strides[axis], length, "the product of the sizes and the stride");
  }
  return strides;
}

template <typename Iodim>
std::vector<Dimension> guru_dimensions(Call call, int count, const Iodim* dims, int least, const char* pattern) {
  std::vector<Dimension> result;
  for (int i = 0; i < count; ++i) {
    require_at_least(dims[i].n, least, pattern, i);
    result.push_back(dimension(call, dims[i].n, dims[i].is, dims[i].os));
  }
  return result;
}

template <typename Iodim>
Problem lower_guru(const Request& request, const GuruShape<Iodim>& shape) {
  require_list(shape.rank, "rank", shape.dims, "dims");
  require_list(shape.howmany_rank, "howmany_rank", shape.howmany_dims, "howmany_dims");
  const Call call = request.operands.call;
  auto axes = guru_dimensions(call, shape.rank, shape.dims, 1, "dims[#].n");
  auto batch = guru_dimensions(call, shape.howmany_rank, shape.howmany_dims, 0, "howmany_dims[#].n");
  return make_problem(request, std::move(axes), std::move(batch));
}

}  // namespace

void require_at_least(int64_t value, int least, const char* pattern, int index) {
  if (value >= least) return;
  std::string name = pattern;
  if (const size_t mark = name.find('#'); mark != std::string::npos) name.replace(mark, 1, std::to_string(index));
  throw Error(Status::invalid_argument, "%s is %" PRId64 ", but must be at least %d", name.c_str(), value, least);
}

bool depends_on_padding(const Request& request, const RowMajorShape& shape) {
  const Call call = request.operands.call;
  return shape.rank > 1 && ((call == Call::dft_r2c && shape.in.embed == nullptr) ||
                            (call == Call::dft_c2r && shape.out.embed == nullptr));
}

Problem lower(const Request& request, const RowMajorShape& shape, bool padded) {
  require_list(shape.rank, "rank", shape.n, "n");
  const std::vector<int64_t> n = checked_lengths(shape.rank, shape.n, "n[#]");
  require_at_least(shape.howmany, 0, "howmany");

  const Call call = request.operands.call;
  const int64_t row = n.empty() ? 1 : n.back();
  const int64_t half_row = row / 2 + 1;
  const int64_t real_row = padded ? 2 * half_row : row;
  const auto row_length = [&](Call with_complex_side, Call with_real_side) {
    if (call == with_complex_side) return half_row;
    return call == with_real_side ? real_row : row;
  };
  const auto in = row_major_strides(n, row_length(Call::dft_c2r, Call::dft_r2c), shape.in, "inembed[#]");
  const auto out = row_major_strides(n, row_length(Call::dft_r2c, Call::dft_c2r), shape.out, "onembed[#]");

  std::vector<Dimension> axes;
  for (size_t axis = 0; axis < n.size(); ++axis) axes.push_back(dimension(call, n[axis], in[axis], out[axis]));
  std::vector<Dimension> batch;
  if (shape.howmany != 1) batch.push_back(dimension(call, shape.howmany, shape.in.distance, shape.out.distance));
  return make_problem(request, std::move(axes), std::move(batch));
}

Problem lower(const Request& request, const GuruShape<ozfft_iodim>& shape) { return lower_guru(request, shape); }
Problem lower(const Request& request, const GuruShape<ozfft_iodim64>& shape) { return lower_guru(request, shape); }

ConvolutionProblem lower(const Request& request, const ConvolutionShape& shape) {
  require_list(shape.rank, "rank", shape.n, "n");
  require_list(shape.rank, "rank", shape.m, "m");
  require_pointer(shape.kernel, "kernel");
  if (shape.mode < OZFFT_FULL || shape.mode > OZFFT_CYCLIC) {
    throw Error(Status::invalid_argument, "mode is %d, which is no ozfft_convolve_mode", static_cast<int>(shape.mode));
  }
  require_one_scaling(request.flags);
  if ((request.flags & (OZFFT_NORMALIZE | OZFFT_ORTHONORMAL)) != 0) {
    throw Error(Status::invalid_argument, "flags has %s, which means nothing for a convolution",
                (request.flags & OZFFT_NORMALIZE) != 0 ? "OZFFT_NORMALIZE" : "OZFFT_ORTHONORMAL");
  }

  ConvolutionProblem problem;
  problem.format = output_format(request);
  problem.complex = request.operands.call == Call::convolve_complex;
  problem.signal_shape = checked_lengths(shape.rank, shape.n, "n[#]");
  problem.kernel_shape = checked_lengths(shape.rank, shape.m, "m[#]");
  if (shape.rank == 0) problem.signal_shape = problem.kernel_shape = {1};  // the product of two numbers
  problem.kernel = shape.kernel;
  problem.mode = static_cast<ConvolutionMode>(shape.mode);
  problem.local_nan = (request.flags & OZFFT_LOCAL_NAN) != 0;
  problem.threads = usable_threads();

  for (int axis = 0; axis < shape.rank; ++axis) {
    if ((shape.mode == OZFFT_VALID || shape.mode == OZFFT_CYCLIC) && shape.m[axis] > shape.n[axis]) {
      throw Error(Status::invalid_argument, "m[%d] is %d and n[%d] is %d, but the mode %s needs m <= n", axis,
                  shape.m[axis], axis, shape.n[axis], shape.mode == OZFFT_VALID ? "OZFFT_VALID" : "OZFFT_CYCLIC");
    }
  }
  return problem;
}

}  // namespace ozfft::api
