// Runs the Gappa prover.
#pragma once

#include <string>

namespace ozfft::proofs {

// A script is malformed if Gappa says anything else, even a warning, or if there is no Gappa.
enum class Verdict { proved, unproved, malformed };

// Fails the test on another verdict. Keeps the script in the build directory, as NAME.gappa.
void expect(Verdict verdict, const std::string& name, const std::string& script);

}  // namespace ozfft::proofs
