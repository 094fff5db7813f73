#include "cli/read/arrays/mat.h"

#include <matio.h>

#include <filesystem>
#include <optional>

#include "cli/files.h"
#include "cli/read/arrays/element.h"
#include "cli/read/arrays/variables.h"

namespace ozfft::cli {
namespace {

using MatVariable = std::shared_ptr<matvar_t>;

// matio reports an error to one function for the whole process, and often then goes on as if there were none.
std::string first_error;

void record_error(int level, char* message) {
  if (level <= (MATIO_LOG_LEVEL_CRITICAL) && first_error.empty()) first_error = message;
}

void require(bool success) {
  if (success && first_error.empty()) return;
  throw Failure("the MAT-file is damaged or cut off" + (first_error.empty() ? "" : ": " + quote(first_error)));
}

Shape shape_of(const matvar_t& variable) {
  return variable.dims == nullptr ? Shape{0} : Shape(variable.dims, variable.dims + variable.rank);
}

// The fields of a struct, or the cells of a cell array.
std::vector<matvar_t*> members_of(const matvar_t& variable) {
  if ((variable.class_type != MAT_C_STRUCT && variable.class_type != MAT_C_CELL) || variable.data == nullptr) return {};
  auto** const members = static_cast<matvar_t**>(variable.data);
  return {members, members + variable.nbytes / sizeof(matvar_t*)};
}

// matio reads a variable whole, with all its members. Gives the count of their numbers.
std::size_t check_claims(const matvar_t& variable, const Limit& limit) {
  if (variable.class_type == MAT_C_SPARSE) return 0;  // its shape says nothing of its size
  std::size_t numbers = saturated_product(shape_of(variable), variable.isComplex != 0 ? 2 : 1);
  limit.check(numbers);
  for (const matvar_t* member : members_of(variable)) {
    if (member != nullptr) limit.check(numbers += check_claims(*member, limit));
  }
  return numbers;
}

std::optional<ElementType> element_type(matio_classes array_class) {
  if (array_class == MAT_C_DOUBLE) return ElementType::of(double_format);
  if (array_class == MAT_C_SINGLE) return ElementType::of(float_format);
  if (array_class < MAT_C_INT8 || array_class > MAT_C_UINT64) return std::nullopt;
  const bool has_sign = (array_class - MAT_C_INT8) % 2 == 0;
  return {{has_sign ? ElementType::signed_integer : ElementType::unsigned_integer, Mat_SizeOfClass(array_class)}};
}

const char* other_kind(matio_classes array_class) {
  switch (array_class) {
    case MAT_C_EMPTY: return "empty or of a class that matio does not know";
    case MAT_C_CHAR: return "text";
    case MAT_C_CELL: return "a cell array";
    case MAT_C_STRUCT: return "a struct array";
    case MAT_C_SPARSE: return "a sparse matrix";
    default: return element_type(array_class) ? "" : "an object";
  }
}

// What a file holds, with no numbers read yet.
struct Catalog {
  struct Place {
    MatVariable top;  // the variable, or the outermost struct that holds it
    const matvar_t* array;
  };

  std::vector<Variable> variables;
  std::vector<Place> places;

  void add(const std::string& name, const MatVariable& top, const matvar_t& variable) {
    const bool is_one_struct = variable.class_type == MAT_C_STRUCT && saturated_product(shape_of(variable)) == 1;
    if (!is_one_struct) {
      variables.push_back({name, shape_of(variable), other_kind(variable.class_type)});
      places.push_back({top, &variable});
      return;
    }
    for (const matvar_t* field : members_of(variable)) {
      if (field != nullptr && field->name != nullptr) add(name + "." + field->name, top, *field);
    }
  }
};

Catalog list_variables(mat_t* file) {
  Catalog catalog;
  while (matvar_t* next = Mat_VarReadNextInfo(file)) {
    const MatVariable variable(next, Mat_VarFree);
    // MATLAB keeps the insides of its objects in a last variable with no name.
    if (next->name != nullptr && next->name[0] != '\0') {
      catalog.add(next->name, variable, *next);
    } else if (next->class_type == MAT_C_OPAQUE) {
      catalog.add("?", variable, *next);
    }
  }
  require(true);
  return catalog;
}

Array view_variable(const Catalog::Place& place) {
  const matvar_t& variable = *place.array;
  const Shape shape = shape_of(variable);
  const ElementType type = element_type(variable.class_type).value();
  const std::size_t bytes = saturated_product(shape, type.bytes());
  if (bytes == 0) throw Failure("there are no samples");
  require(variable.data != nullptr && variable.nbytes == bytes);

  const auto view = [&](const void* data) {
    require(data != nullptr);
    return view_elements(type, shape, Order::column_major, {static_cast<const char*>(data), bytes}, place.top);
  };
  if (variable.isComplex == 0) return view(variable.data);
  const auto* split = static_cast<const mat_complex_split_t*>(variable.data);
  const auto get = [real = view(split->Re).get, imaginary = view(split->Im).get](std::size_t index, int part,
                                                                                 mpfr_ptr value) {
    (part == 0 ? real : imaginary)(index, 0, value);
  };
  return {shape, 2, get, type.format};
}

}  // namespace

Array open_mat(std::string_view bytes, const std::string& path, const ReadOptions& options, const Limit& limit) {
  check_mat_layout(bytes, limit);
  std::optional<TemporaryFile> copy;  // matio opens files only by name, and seeks in them
  if (path.empty() || !std::filesystem::is_regular_file(path)) copy.emplace(bytes);

  first_error.clear();
  Mat_LogInitFunc("ozfft", record_error);
  const std::unique_ptr<mat_t, int (*)(mat_t*)> file(Mat_Open((copy ? copy->path() : path).c_str(), MAT_ACC_RDONLY),
                                                     Mat_Close);
  require(file != nullptr);
  const Catalog catalog = list_variables(file.get());
  Notes notes;
  const Catalog::Place& place = catalog.places[choose_variable(catalog.variables, options, notes)];
  check_claims(*place.top, limit);
  require(Mat_VarReadDataAll(file.get(), place.top.get()) == MATIO_E_NO_ERROR);
  Array array = view_variable(place);
  array.notes = notes;
  return array;
}

}  // namespace ozfft::cli
