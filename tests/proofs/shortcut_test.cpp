// The primitives of shortcut/words.h, at the hardest ranges and grids that the shortcut's bounds give them.
#include <gtest/gtest.h>

#include <set>
#include <stdexcept>

#include "proofs/gappa.h"
#include "proofs/primitives.h"

namespace ozfft::proofs {
namespace {

// Returns the names that it has tried.
std::set<std::string> prove_hardest(const std::string& rule, double (*share)(const Operation&)) {
  std::set<std::string> names;
  for (const Operation& operation : hardest_operations(share)) {
    const std::string name = *names.insert(name_of(operation)).first;
    const bool turns = operation.primitive == Primitive::sum || operation.primitive == Primitive::diagonal;
    for (int quarters = 0; quarters < (turns ? 4 : 1); ++quarters) {
      expect(Verdict::proved, rule + "-" + name + "-" + std::to_string(quarters), script_for(operation, quarters));
    }
  }
  return names;
}

Operation hardest(double (*share)(const Operation&), const std::string& name) {
  for (const Operation& operation : hardest_operations(share)) {
    if (name_of(operation) == name) return operation;
  }
  throw std::invalid_argument("the bounds use no " + name);
}

TEST(Primitives, EveryCaseThatTheBoundsUseIsProvedWhereItIsHardest) {
  std::set<std::string> proved = prove_hardest("grid", share_of_grid);
  proved.merge(prove_hardest("double", share_of_double));
  proved.merge(prove_hardest("error", share_of_error));
  std::set<Primitive> primitives;
  for (const Operation& operation : used_operations()) {
    ASSERT_TRUE(proved.contains(name_of(operation))) << name_of(operation);
    primitives.insert(operation.primitive);
  }
  EXPECT_EQ(primitives.size(), static_cast<size_t>(Primitive::take_digit) + 1);
}

TEST(Primitives, WeakerArithmeticIsNotProved) {
  for (const char* name : {"sum-exact", "diagonal-exact", "add_product-real-exact", "take_digit-exact"}) {
    expect(Verdict::unproved, "false-bits", script_for(hardest(share_of_double, name), 1, Fault::fewer_bits));
  }
  expect(Verdict::unproved, "false-bits", script_for(hardest(share_of_grid, "add_word-stepped"), 0, Fault::fewer_bits));
  for (const char* name : {"add_product-real-exact", "add_product-real-rounded"}) {
    expect(Verdict::unproved, "false-fusion", script_for(hardest(share_of_grid, name), 0, Fault::unfused));
  }
}

TEST(Primitives, AGridTwiceAsFineIsNotProved) {
  for (const char* name : {"add_word-stepped", "add_product-real-exact"}) {
    Operation operation = hardest(share_of_grid, name);
    operation.other.step /= 2;
    expect(Verdict::unproved, "false-grid", script_for(operation, 0));
  }
}

TEST(Primitives, ASmallerRangeOrErrorIsNotProved) {
  for (const char* name : {"sum-rounded", "diagonal-rounded", "multiply-real-rounded", "take_digit-rounded"}) {
    const Operation operation = hardest(share_of_error, name);
    expect(Verdict::unproved, "false-range", script_for(operation, 1, Fault::none, {.range = 0.99}));
    expect(Verdict::unproved, "false-error", script_for(operation, 1, Fault::none, {.error = 0.25}));
  }
}

}  // namespace
}  // namespace ozfft::proofs
