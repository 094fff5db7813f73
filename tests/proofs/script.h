// A number type that computes nothing, and writes each of its operations into a script for the Gappa prover.
//
// Gappa works with intervals, so it does not see by itself that (s + x) - s is about x. Every value here therefore also
// carries a form: itself as a sum of inputs, products and rounding errors. Where terms of a form cancel, the script
// gives it to Gappa as a hint, and Gappa checks that a hint is an identity.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace ozfft::proofs {

// A real expression, with no rounding of its own.
struct Exact {
  std::string text;
  std::map<std::string, int> form;
  bool cancels = false;  // whether the form has lost a term that the text has
};

Exact operator+(const Exact& a, const Exact& b);
Exact operator-(const Exact& a, const Exact& b);
Exact operator*(const Exact& a, const Exact& b);

// Ways to spoil the arithmetic, which show that the proofs can fail.
enum class Fault {
  none,
  unfused,     // a fused multiply-add rounds its product
  fewer_bits,  // operations round to 50 bits
};

class Script;

// A double.
struct Term : Exact {
  Script* script = nullptr;
};

Term operator+(const Term& a, const Term& b);
Term operator-(const Term& a, const Term& b);
Term operator*(const Term& a, const Term& b);
Term fma(const Term& a, const Term& b, const Term& c);
Term fnma(const Term& a, const Term& b, const Term& c);
Term fms(const Term& a, const Term& b, const Term& c);

// For arithmetic on a term that does not round.
inline const Exact& exact(const Term& term) { return term; }

// A double in Gappa's syntax.
std::string literal(double value);

class Script {
 public:
  explicit Script(Fault fault) : fault_(fault) {}
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  // Any double of at most `size` that is a multiple of `step`, which is a power of two or 0.
  Term input(const std::string& name, double size, double step);
  Term constant(double value);
  // A sum that is known to be a double. The script proves that it is.
  Term exactly(const Exact& value);
  Term rounded(const Exact& value);
  // The product in a fused operation.
  Exact fused(const Term& a, const Term& b);

  // Has the hints keep these terms together, because they are smaller together than apart.
  void keep_together(const Exact& terms);
  void hint(const std::string& from, const std::string& to);
  void split_cases(const Term& term, double at);

  void assume(const std::string& fact) { assumptions_.push_back(fact); }
  void claim(const std::string& fact) { claims_.push_back(fact); }
  void claim_at_most(const Exact& value, double size);
  void claim_multiple(const Exact& value, double step);

  [[nodiscard]] std::string text() const;

 private:
  void hint_form(const Exact& value);

  Fault fault_;
  std::map<std::string, std::string> names_;  // of the rounded value of each expression so far
  std::vector<Exact> groups_;
  std::vector<std::string> definitions_, assumptions_, claims_, hints_;
};

}  // namespace ozfft::proofs
