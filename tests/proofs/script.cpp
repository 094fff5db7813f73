#include "proofs/script.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

namespace ozfft::proofs {
namespace {

Exact atom(const std::string& text) { return {text, {{text, 1}}}; }

Exact combine(const Exact& a, int sign, const Exact& b) {
  Exact result = {"(" + a.text + (sign > 0 ? " + " : " - ") + b.text + ")", a.form, a.cancels || b.cancels};
  for (const auto& [term, count] : b.form) {
    if ((result.form[term] += sign * count) != 0) continue;
    result.form.erase(term);
    result.cancels = true;
  }
  return result;
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : separator) + part;
  return text;
}

std::string multiple(const std::string& text, double step) {
  return "@FIX(" + text + ", " + std::to_string(step > 0 ? std::ilogb(step) : -1074) + ")";
}

}  // namespace

Exact operator+(const Exact& a, const Exact& b) { return combine(a, +1, b); }
Exact operator-(const Exact& a, const Exact& b) { return combine(a, -1, b); }
Exact operator*(const Exact& a, const Exact& b) { return atom("(" + a.text + " * " + b.text + ")"); }

Term operator+(const Term& a, const Term& b) { return a.script->rounded(exact(a) + exact(b)); }
Term operator-(const Term& a, const Term& b) { return a.script->rounded(exact(a) - exact(b)); }
Term operator*(const Term& a, const Term& b) { return a.script->rounded(exact(a) * exact(b)); }
Term fma(const Term& a, const Term& b, const Term& c) { return a.script->rounded(a.script->fused(a, b) + exact(c)); }
Term fnma(const Term& a, const Term& b, const Term& c) { return a.script->rounded(exact(c) - a.script->fused(a, b)); }
Term fms(const Term& a, const Term& b, const Term& c) { return a.script->rounded(a.script->fused(a, b) - exact(c)); }

std::string literal(double value) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%a", value);
  return {text.data(), static_cast<size_t>(length)};
}

Term Script::input(const std::string& name, double size, double step) {
  assume("|" + name + "| <= " + literal(size) + " /\\ @FLT(" + name + ", 53) /\\ " + multiple(name, step));
  return {atom(name), this};
}

Term Script::constant(double value) { return {atom(literal(value)), this}; }

Term Script::exactly(const Exact& value) {
  claim("@FLT(" + value.text + ", 53)");
  return {value, this};
}

Term Script::rounded(const Exact& value) {
  const auto [entry, is_new] = names_.emplace(value.text, "t" + std::to_string(names_.size() + 1));
  const std::string& name = entry->second;
  if (is_new) {
    definitions_.push_back(name + " = rnd" + value.text + ";");
    hint_form(value);
  }
  Term result = {{name, value.form}, this};
  result.form["(" + name + " - " + value.text + ")"] = 1;
  return result;
}

Exact Script::fused(const Term& a, const Term& b) {
  return fault_ == Fault::unfused ? exact(a * b) : exact(a) * exact(b);
}

void Script::keep_together(const Exact& terms) { groups_.push_back(terms); }

void Script::hint(const std::string& from, const std::string& to) {
  const std::string line = from + " -> " + to + ";";
  if (from != to && std::find(hints_.begin(), hints_.end(), line) == hints_.end()) hints_.push_back(line);
}

void Script::split_cases(const Term& term, double at) {
  hints_.push_back("$ " + term.text + " in (" + literal(-at) + ", " + literal(at) + ");");
}

void Script::hint_form(const Exact& value) {
  std::map<std::string, int> form = value.form;
  bool helps = value.cancels;
  for (const Exact& group : groups_) {
    const auto is_in_form = [&](const auto& term) {
      return form.contains(term.first) && form[term.first] == term.second;
    };
    if (!std::all_of(group.form.begin(), group.form.end(), is_in_form)) continue;
    for (const auto& term : group.form) form.erase(term.first);
    form[group.text] = 1;
    helps = true;
  }
  std::string sum;
  for (const auto& [term, count] : form) {
    for (int copy = 0; copy < std::abs(count); ++copy) sum += (count < 0 ? " - " : sum.empty() ? "" : " + ") + term;
  }
  if (helps) hint(value.text, sum.empty() ? "0" : sum);
}

void Script::claim_at_most(const Exact& value, double size) {
  hint_form(value);
  claim("|" + value.text + "| <= " + literal(size));
}

void Script::claim_multiple(const Exact& value, double step) { claim(multiple(value.text, step)); }

std::string Script::text() const {
  const std::string format = fault_ == Fault::fewer_bits ? "50, -1074" : "ieee_64";
  return "@rnd = float<" + format + ", ne>;\n" + joined(definitions_, "\n") + "\n\n{ " +
         joined(assumptions_, "\n  /\\ ") + "\n  -> " + joined(claims_, "\n  /\\ ") + " }\n\n" + joined(hints_, "\n") +
         "\n";
}

}  // namespace ozfft::proofs
