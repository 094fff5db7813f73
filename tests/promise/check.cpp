#include "promise/check.h"

#include <exception>
#include <functional>
#include <optional>

namespace ozfft::test {
namespace {

testing::AssertionResult verdict(const std::string& fault) {
  return fault.empty() ? testing::AssertionSuccess() : testing::AssertionFailure() << fault;
}

testing::AssertionResult check_every_plan(const std::string& description, const Array& input,
                                          const Expectation& expectation, const Checks& checks,
                                          const std::function<Plan(Options)>& make_plan) {
  std::optional<Expectation> first_run;
  const auto run = [&](Options options) -> std::string {
    try {
      const Outcome outcome = make_plan(options).execute(input);
      std::string fault = find_fault(outcome, expectation);
      if (!fault.empty() || checks.samples == 0) return fault;
      if (!first_run) first_run = expect(outcome, expectation.parts);
      fault = find_fault(outcome, *first_run);
      return fault.empty() ? fault : fault + " (as the first run gave it)";
    } catch (const std::exception& error) {
      return error.what();
    }
  };
  for (const int threads : checks.threads) {
    for (const unsigned flags : both_paths) {
      const std::string fault = run({flags, threads});
      if (fault.empty()) continue;
      return testing::AssertionFailure() << "\n  " << describe(input.format()) << " " << description << "\n  input "
                                         << input.name() << "\n  " << describe(Options{flags, threads}) << "\n  "
                                         << fault;
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace

testing::AssertionResult matches_oracle(const Problem& problem, const Array& input, const Checks& checks) {
  return check_every_plan(describe(problem), input, expect(problem, input, checks.samples), checks,
                          [&](Options options) { return Plan(input.format(), problem, options); });
}

testing::AssertionResult matches_oracle(const Problem& problem, const Format& format, std::string_view family,
                                        const Checks& checks) {
  const std::size_t first_seed = problem.transform.input_size();
  Array input(format, 0);
  for (std::size_t row = 0; row < problem.rows(); ++row) {
    input.append(make_input(family, format, problem.transform, first_seed + row));
  }
  return matches_oracle(problem, input, checks);
}

testing::AssertionResult matches_oracle(const oracle::Convolution& convolution, const Array& signal,
                                        const Array& kernel, bool in_place, const Checks& checks) {
  const std::string description = describe(convolution) + (in_place ? ", in place" : "") + ", kernel " + kernel.name();
  return check_every_plan(description, signal, expect(convolution, signal, kernel), checks,
                          [&](Options options) { return Plan(convolution, kernel, in_place, options); });
}

testing::AssertionResult meets(const Outcome& outcome, const Expectation& expectation) {
  return verdict(find_fault(outcome, expectation));
}

testing::AssertionResult same_bits(const Array& actual, const Array& expected) {
  if (actual.size() != expected.size()) return verdict("the sizes differ");
  return meets({OZFFT_OK, actual, true}, expect({OZFFT_OK, expected, true}, 1));
}

std::vector<const Library*> format_parameters() {
  std::vector<const Library*> parameters;
  for (const Library& library : libraries()) parameters.push_back(&library);
  return parameters;
}

std::string format_name(const testing::TestParamInfo<const Library*>& info) { return info.param->format.name; }

}  // namespace ozfft::test
