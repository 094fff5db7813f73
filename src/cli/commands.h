// What `ozfft fft` and `ozfft check` do, once their arguments are parsed. Each returns its exit status or throws.
#pragma once

#include <optional>
#include <string>

#include "cli/problem.h"
#include "cli/source.h"

namespace ozfft::cli {

enum ExitStatus { exit_success = 0, exit_over_limit = 1, exit_refused = 2 };

struct FftArguments {
  Request request;
  std::string output = "-";
  bool hex = false;
};

struct CheckArguments {
  Request request;
  std::string output;
  ReadOptions output_reading;
  std::optional<std::string> scale;
  std::optional<double> max_ulps;
};

ExitStatus fft_command(const FftArguments& arguments);
ExitStatus check_command(const CheckArguments& arguments);

}  // namespace ozfft::cli
