// Runs the Gappa prover.
#pragma once

#include <string>

namespace ozfft::proofs {

struct Verdict {
  enum { proved, unproved, malformed } outcome;  // a script is malformed if Gappa says anything else, even a warning
  std::string remarks;
};

// Keeps the script in the build directory, as NAME.gappa.
Verdict ask_gappa(const std::string& name, const std::string& script);

}  // namespace ozfft::proofs
