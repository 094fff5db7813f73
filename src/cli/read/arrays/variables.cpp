#include "cli/read/arrays/variables.h"

#include "cli/failure.h"
#include "cli/read/limit.h"
#include "grading/printing.h"

namespace ozfft::cli {
namespace {

std::string list(const std::vector<Variable>& variables) {
  constexpr std::size_t most = 20;
  std::string text;
  for (std::size_t i = 0; i < std::min(variables.size(), most); ++i) {
    const auto& [name, shape, other_kind] = variables[i];
    text +=
        (i == 0 ? "" : ", ") + quote(name) + " " + (other_kind.empty() ? print_tuple(shape) : "(" + other_kind + ")");
  }
  return variables.size() > most ? text + ", ..." : text;
}

std::size_t find_variable(const std::vector<Variable>& variables, const std::string& name) {
  const auto is_named = [&](const Variable& variable) { return variable.name == name; };
  // Of two with one name, the later was appended to replace the earlier.
  const auto found = std::find_if(variables.rbegin(), variables.rend(), is_named);
  if (found == variables.rend()) throw Failure("no variable is named " + quote(name) + " among " + list(variables));
  if (!found->other_kind.empty()) {
    throw Failure(quote(name) + " is " + found->other_kind + ", and not a full array of numbers");
  }
  return variables.rend() - found - 1;
}

// Text is never the signal. A cell array or a sparse matrix may be, so it leaves the choice to the user.
bool could_be_signal(const Variable& variable) {
  return variable.other_kind.empty() ? saturated_product(variable.shape) > 1 : variable.other_kind != "text";
}

}  // namespace

std::size_t choose_variable(const std::vector<Variable>& variables, const ReadOptions& options, Notes& notes) {
  if (variables.empty()) throw Failure("there are no samples: the file holds no variable");
  if (options.variable) return find_variable(variables, *options.variable);
  if (variables.size() == 1) return find_variable(variables, variables.front().name);
  if (std::count_if(variables.begin(), variables.end(), could_be_signal) != 1) {
    throw Failure("there are " + counted(variables.size(), "variable") + ": " + list(variables) + "; choose one with " +
                  options.option("variable"));
  }
  const std::string& name = std::find_if(variables.begin(), variables.end(), could_be_signal)->name;
  notes.push_back("taking " + quote(name) + ", the only array among " + list(variables));
  return find_variable(variables, name);
}

}  // namespace ozfft::cli
