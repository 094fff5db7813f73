#include "proofs/operations.h"

#include <array>
#include <cmath>
#include <map>

#include "shortcut/column_fft.h"
#include "shortcut/constants.h"
#include "shortcut/error_bound.h"
#include "support/contract.h"

namespace ozfft::proofs {
namespace {

// A line this long would take too long to tabulate, and its bound needs only the two halves.
void bound_long_line(int64_t height, int64_t width, int limbs, Workspace& workspace) {
  const Roots roots(height * width, root_limbs(limbs));
  ColumnFft first(height, Legs::plain, limbs, roots, width, workspace);
  ColumnFft second(width, Legs::turned_twice, limbs, roots, height, workspace);
  const FftBound bound(first.stages(), second.stages(), limbs);
}

std::vector<Operation> log_bounds() {
  std::vector<Operation> operations;
  Workspace workspace;
  operation_log = &operations;
  for (int limbs = 1; limbs <= kMostShortcutLimbs; ++limbs) {
    for (const int64_t n : {2, 9, 16, 25, 49, 60, 64, 121, 169, 512, 1001, 2310, 4096, 44100}) {
      make_shortcut(n, limbs, workspace);
    }
    bound_long_line(1 << 16, 1 << 16, limbs, workspace);
    bound_long_line(30030, 59049, limbs, workspace);
  }
  operation_log = nullptr;
  return operations;
}

}  // namespace

Claims claims_of(const Operation& operation) {
  const auto fixed = [](const BoundedWord& word) { return BoundedWord{word.modulus, word.part, word.step}; };
  BoundedWord z = fixed(operation.z);
  BoundedSum total = {fixed(operation.other)};
  Grid grid = {operation.grid};
  switch (operation.primitive) {
    case Primitive::sum: return {bounded_sum(z, total.value)};
    case Primitive::diagonal: return {bounded_diagonal(z)};
    case Primitive::multiply: return {multiply(z, operation.w)};
    case Primitive::multiply_add: return {multiply_add(z, operation.w, total.value)};
    case Primitive::add_word: return {add_word(total, z), close_sum(total)};
    case Primitive::add_product: return {add_product(total, z, operation.w), close_sum(total)};
    case Primitive::take_digit: return {take_digit(z, total.value, &grid), z};
  }
  OZFFT_UNEXPECTED("primitive");
}

std::string name_of(const Operation& operation) {
  constexpr std::array kNames = {"sum",      "diagonal",    "multiply",  "multiply_add",
                                 "add_word", "add_product", "take_digit"};
  std::string name = kNames.at(static_cast<size_t>(operation.primitive));
  if (operation.w.is_real) name += "-real";
  if (operation.primitive == Primitive::add_word) return name + (operation.z.step > 0 ? "-stepped" : "-any");
  return name + (claims_of(operation).error() == 0 ? "-exact" : "-rounded");
}

const std::vector<Operation>& used_operations() {
  static const std::vector<Operation> operations = log_bounds();
  return operations;
}

double share_of_grid(const Operation& operation) {
  if (operation.primitive < Primitive::add_word) return 0;
  const Claims claims = claims_of(operation);
  const BoundedWord& total = operation.primitive == Primitive::take_digit ? claims.first : claims.second;
  return total.part / (0x1p51 * total.step);
}

// What add_word loses is exact whatever its size.
double share_of_double(const Operation& operation) {
  const Claims claims = claims_of(operation);
  const BoundedWord& result = operation.primitive == Primitive::take_digit ? claims.second : claims.first;
  if (operation.primitive == Primitive::add_word || claims.error() > 0 || result.step == 0) return 0;
  return result.part / (0x1p53 * result.step);
}

double share_of_error(const Operation& operation) {
  const Claims claims = claims_of(operation);
  const BoundedWord& result = operation.primitive == Primitive::take_digit ? claims.second : claims.first;
  return claims.error() > 0 ? std::ldexp(1.0, std::ilogb(result.part)) / result.part : 0;
}

std::vector<Operation> hardest_operations(double (*share)(const Operation&)) {
  std::map<std::string, Operation> by_name;
  for (const Operation& operation : used_operations()) {
    if (share(operation) == 0) continue;
    Operation& hardest = by_name.try_emplace(name_of(operation), operation).first->second;
    if (share(operation) > share(hardest)) hardest = operation;
  }
  std::vector<Operation> result;
  result.reserve(by_name.size());
  for (const auto& entry : by_name) result.push_back(entry.second);
  return result;
}

}  // namespace ozfft::proofs
