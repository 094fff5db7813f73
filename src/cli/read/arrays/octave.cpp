#include "cli/read/arrays/octave.h"

#include <cfloat>
#include <cmath>
#include <cstring>
#include <optional>
#include <span>
#include <utility>

#include "cli/read/arrays/element.h"
#include "cli/read/arrays/variables.h"
#include "cli/read/bytes.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"

namespace ozfft::cli {
namespace {

// The lines from one "# name:" to the next. The members of a struct or a cell array are the records that follow it.
struct Record {
  std::string_view name;
  std::string_view type{};
  Shape shape{};
  Order order = Order::row_major;
  std::size_t length = 0;      // the number of fields of a struct
  std::string_view numbers{};  // the lines after the keywords
};

[[noreturn]] void refuse(const Record& record, const std::string& cause) {
  throw Failure("the variable " + quote(record.name) + " " + cause);
}

std::string_view take_word(std::string_view& text) {
  take_while(text, is_space);
  return take_while(text, [](char c) { return !is_space(c); });
}

// The value in a line such as "# rows: 4".
std::optional<std::string_view> keyword(std::string_view line, std::string_view key) {
  if (take_one_of(line, "#%") == '\0') return std::nullopt;
  line = trim(line);
  if (!line.starts_with(key) || !has_at(line, key.size(), ":")) return std::nullopt;
  return trim(line.substr(key.size() + 1));
}

std::size_t to_size(const Record& record, std::string_view digits) {
  if (const auto size = parse_count(digits)) return *size;
  refuse(record, "has " + quote(digits) + " for a size");
}

// Takes in one line of the record, and what belongs to that line from the text after it.
void take_keyword(std::string_view line, std::string_view& text, Record& record) {
  if (const auto type = keyword(line, "type")) {
    record.type = type->starts_with("global ") ? type->substr(7) : *type;
  } else if (const auto length = keyword(line, "length")) {
    record.length = to_size(record, *length);
    if (record.type.ends_with("string")) text = after(text, std::exchange(record.length, 0));  // it may hold anything
  } else if (keyword(line, "ndims")) {
    record.order = Order::column_major;
    std::string_view lengths = trim(take_line(text));
    while (!lengths.empty()) record.shape.push_back(to_size(record, take_word(lengths)));
  } else {
    for (const char* axis : {"rows", "columns"}) {
      if (const auto size = keyword(line, axis)) record.shape.push_back(to_size(record, *size));
    }
  }
}

std::vector<Record> split_records(std::string_view text) {
  std::vector<Record> records;
  while (!text.empty()) {
    const char* start = text.data();
    const std::string_view line = take_line(text);
    if (const auto name = keyword(line, "name")) {
      records.push_back({*name});
    } else if (records.empty()) {
      continue;
    } else if (line.starts_with('#') || line.starts_with('%')) {
      take_keyword(line, text, records.back());
    } else {
      std::string_view& numbers = records.back().numbers;
      numbers = {numbers.empty() ? start : numbers.data(), text.data()};
    }
  }
  return records;
}

struct NumberType {
  const Format* format;  // null for integers
  int parts;
  bool is_scalar;
};

// Such as "matrix", "float complex scalar", "int16 matrix" or "bool".
std::optional<NumberType> number_type(std::string_view type) {
  static constexpr std::string_view integers[] = {"int8",   "int16",  "int32",  "int64", "uint8",
                                                  "uint16", "uint32", "uint64", "bool"};
  if (type == "bool") return {{nullptr, 1, true}};
  NumberType result{&double_format, 1, false};
  std::string_view word = take_word(type);
  if (word == "float" || is_one_of(word, integers)) {
    result.format = word == "float" ? &float_format : nullptr;
    word = take_word(type);
  }
  if (word == "complex") {
    result.parts = 2;
    word = take_word(type);
  }
  result.is_scalar = word == "scalar";
  return type.empty() && (result.is_scalar || word == "matrix") ? std::optional(result) : std::nullopt;
}

bool is_range(std::string_view type) { return type == "range" || type == "double_range"; }

// Every number of the record, which must have `count` of them. An integer is exact in binary128.
Signal parse_numbers(const Record& record, const NumberType& type, std::size_t count) {
  std::vector<std::string_view> words;
  std::string_view text = record.numbers;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
  if (words.size() != count) {
    refuse(record, "has " + counted(words.size(), "number") + " where its header claims " + std::to_string(count) +
                       (words.size() < count ? "; is the file cut off?" : ""));
  }
  Signal numbers(type.format != nullptr ? *type.format : quad_format, count, type.parts);
  Wide value(numbers.format().wide_bits());
  for (std::size_t index = 0; index < count; ++index) {
    const std::optional<Literal> literal = scan_number(words[index] == "NA" ? "nan" : words[index], {});
    if (!literal || (type.parts == 1 && !literal->imaginary.empty())) {
      refuse(record, "has " + quote(words[index]) + " for a number");
    }
    for (int part = 0; part < (literal->imaginary.empty() ? 1 : 2); ++part) {
      parse_literal(part == 0 ? literal->real : literal->imaginary, value);
      numbers.store(index, part, value);
    }
  }
  return numbers;
}

// base:step:limit, of which the file has only those three.
struct Range {
  double base, limit, step;

  explicit Range(const Record& record) {
    const Signal numbers = parse_numbers(record, {&double_format, 1, false}, 3);
    std::size_t index = 0;
    for (double* field : {&base, &limit, &step}) std::memcpy(field, numbers.at(index++, 0), sizeof(double));
  }

  // An element that passes the limit by a few roundings still counts, so that 0:0.1:0.3 has four.
  [[nodiscard]] std::size_t size() const {
    if (step == 0) return limit >= 0 && limit < 0x1p62 ? static_cast<std::size_t>(limit) : 0;  // so many of `base`
    const double steps = (limit - base) / step;
    if (!(steps >= 0)) return 0;
    if (!(steps < 0x1p62)) return SIZE_MAX;
    const double whole = std::floor(steps + (steps + 1) * 3 * DBL_EPSILON);
    const auto reaches_limit = [&](double count) {
      const double element = base + count * step;
      return std::abs(element - limit) < 3 * DBL_EPSILON * std::max(std::abs(element), std::abs(limit));
    };
    return static_cast<std::size_t>(whole) + (!reaches_limit(whole) && reaches_limit(whole + 1) ? 2 : 1);
  }

  [[nodiscard]] double at(std::size_t index) const {
    const double element = index == 0 ? base : base + static_cast<double>(index) * step;
    return step > 0 ? std::min(element, limit) : step < 0 ? std::max(element, limit) : element;
  }
};

Variable describe(const std::string& name, const Record& record) {
  if (is_range(record.type)) return {name, {1, Range(record).size()}};
  if (const auto type = number_type(record.type)) return {name, type->is_scalar ? Shape{1, 1} : record.shape};
  if (record.type.starts_with("null_")) return {name, {0, 0}};
  return {name, {}, record.type.ends_with("string") ? "text" : "of type " + quote(record.type)};
}

struct Catalog {
  std::vector<Variable> variables;
  std::vector<const Record*> records;

  // Takes one record and its members. Only the fields of a single struct have names to list.
  void take(std::span<const Record>& rest, const std::optional<std::string>& prefix, int depth = 0) {
    constexpr int deepest = 64;
    const Record& record = rest.front();
    rest = rest.subspan(1);
    if (depth > deepest) refuse(record, "is nested too deeply");
    const std::string name = prefix.value_or("").append(record.name);
    const bool lists_fields = prefix && record.type == "scalar struct";
    if (prefix && !lists_fields) {
      variables.push_back(describe(name, record));
      records.push_back(&record);
    }
    const std::size_t members = record.type == "cell" ? saturated_product(record.shape) : record.length;
    for (std::size_t i = 0; i < members; ++i) {
      if (rest.empty()) refuse(record, "lacks some of its members; is the file cut off?");
      take(rest, lists_fields ? std::optional(name + ".") : std::nullopt, depth + 1);
    }
  }
};

Array open_record(const Record& record, const Shape& shape) {
  if (!record.numbers.empty() && !record.numbers.ends_with('\n'))
    refuse(record, "ends within a line; is the file cut off?");
  if (is_range(record.type)) {
    const auto get = [range = Range(record)](std::size_t index, int, mpfr_ptr value) {
      mpfr_set_d(value, range.at(index), MPFR_RNDN);
    };
    return {shape, 1, get, &double_format};
  }
  const NumberType type = number_type(record.type).value();
  if (shape.size() < 2) refuse(record, "has no shape; is the file cut off?");
  const auto numbers = std::make_shared<const Signal>(parse_numbers(record, type, element_count(shape)));
  const auto get = [=, order = record.order](std::size_t index, int part, mpfr_ptr value) {
    numbers->load(storage_index(shape, order, index), part, value);
  };
  return {shape, type.parts, get, type.format};
}

}  // namespace

bool is_octave_text(std::string_view text) {
  const bool is_signed = text.starts_with("# Created by Octave");
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (keyword(line, "name")) {
      const auto type = keyword(take_line(text), "type");
      // A table's comments may give a name and a type as well, but not these types.
      return is_signed || (type && (number_type(*type) || is_range(*type) || type->ends_with("struct") ||
                                    type->ends_with("string") || type->ends_with(" matrix") || type == "cell"));
    }
    if (!line.empty() && !line.starts_with('#') && !line.starts_with('%')) return false;
  }
  return false;
}

Array open_octave_text(std::string_view text, const ReadOptions& options, const Limit& limit) {
  const std::vector<Record> records = split_records(text);
  Catalog catalog;
  for (std::span<const Record> rest = records; !rest.empty();) catalog.take(rest, "");
  Notes notes;
  const std::size_t chosen = choose_variable(catalog.variables, options, notes);
  const Shape& shape = catalog.variables[chosen].shape;
  limit.check(saturated_product(shape));
  Array array = open_record(*catalog.records[chosen], shape);
  array.notes = notes;
  return array;
}

}  // namespace ozfft::cli
