#include "proofs/gappa.h"

#include <gtest/gtest.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>

namespace ozfft::proofs {
namespace {

struct Answer {
  Verdict verdict;
  std::string remarks;
};

// The claims leave a slack of only 2^-49, so Gappa must compute with more bits and take every small gain. The only
// divisors are primes.
Answer ask_gappa(const std::string& name, const std::string& script) {
  const std::string path = SCRIPT_DIRECTORY "/" + name + ".gappa";
  std::filesystem::create_directories(SCRIPT_DIRECTORY);
  std::ofstream(path)
      << "#@ -Eprecision=128\n#@ -Echange-threshold=0\n#@ -Wno-null-denominator\n#@ -Eno-auto-dichotomy\n"
      << script;
  FILE* output =
      popen(("gappa '" + path + "' 2>&1").c_str(), "r");  // NOLINT(cert-env33-c): the path is the build's own
  if (output == nullptr) return {Verdict::malformed, "cannot start gappa"};
  std::string remarks;
  for (std::array<char, 256> line{}; std::fgets(line.data(), line.size(), output) != nullptr;) remarks += line.data();
  if (pclose(output) == 0 && remarks.empty()) return {Verdict::proved, ""};
  const bool unproved = remarks.starts_with("Error: some properties were not satisfied");
  return {unproved ? Verdict::unproved : Verdict::malformed, path + "\n" + remarks};
}

}  // namespace

void expect(Verdict verdict, const std::string& name, const std::string& script) {
  const Answer answer = ask_gappa(name, script);
  EXPECT_EQ(answer.verdict, verdict) << name << ": " << answer.remarks;
}

}  // namespace ozfft::proofs
