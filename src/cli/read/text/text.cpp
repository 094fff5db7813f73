#include "cli/read/text/text.h"

#include "cli/failure.h"
#include "cli/read/columns.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"
#include "cli/read/text/spacing.h"

namespace ozfft::cli {
namespace {

// A cell that must hold a sample, or one part of it.
struct Entry {
  const Line* row;
  std::size_t column;
  std::string_view text;
};

// A column counts as numeric on slight evidence. That way, damage to the samples never makes the times their stand-in.
std::vector<Column> survey_columns(const Table& table, const ReadOptions& options) {
  std::vector<Column> columns(table.dialect.width(), Column{"", false});
  for (std::size_t i = 0; i < std::min(columns.size(), table.names.size()); ++i) columns[i].name = table.names[i];
  if (!options.columns.empty()) return columns;

  std::vector<bool> has_text(columns.size());
  for (const Line& row : table.rows) {
    const Cells cells = split_cells(row.text, table.dialect.delimiter);
    for (std::size_t i = 0; i < std::min(columns.size(), cells.size()); ++i) {
      if (cells[i].empty() && columns[i].first_empty_line == 0) columns[i].first_empty_line = row.number;
      if (columns[i].numeric) continue;
      const CellKind kind = classify(cells[i]);
      columns[i].numeric = kind == CellKind::number || (kind == CellKind::figures && is_quantity(cells[i]));
      if (kind == CellKind::word || kind == CellKind::figures) has_text[i] = true;
    }
  }
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i].numeric |= !has_text[i] && !columns[i].name.empty();
  return columns;
}

// "1 2 3 4" alone is a signal: nobody wants the transform of one number.
bool is_one_row_of_samples(const Table& table, const ReadOptions& options) {
  const auto& numeric = table.dialect.numeric;
  const std::size_t width = table.dialect.fewest_cells;
  return table.rows.size() == 1 && table.names.empty() && options.columns.empty() && width > 2 &&
         std::all_of(numeric.begin(), numeric.begin() + width, [](bool is_numeric) { return is_numeric; });
}

class TextReader {
 public:
  TextReader(const Table& table, const Format& format, const ReadOptions& options)
      : table_(table), format_(format), options_(options), notes_(table.notes), value_(format.wide_bits()) {}

  Samples read() {
    choose();
    collect_entries();
    const Notation notation = find_notation();
    Signal signal(format_, shape_, 2);
    bool complex_cells = false;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      const Entry& entry = entries_[i];
      const std::optional<Literal> literal = scan_number(entry.text, notation);
      if (!literal) refuse_unreadable(entry, notation);
      store(entry, literal->real, signal.at(i / per_sample_, static_cast<int>(i % per_sample_)));
      if (literal->imaginary.empty()) continue;
      store(entry, literal->imaginary, signal.at(i / per_sample_, 1));
      complex_cells = true;
    }
    if (shape_.size() > 1 && options_.complex && !complex_cells) {
      throw Failure("complex numbers are expected, in two columns or written as 1+2j, but there are " +
                    counted(shape_[1], "column") + " of real numbers");
    }
    check_parts(per_sample_, complex_cells, options_);
    if (auto note = note_uneven_times(table_, chosen_, options_)) notes_.push_back(std::move(*note));
    return {per_sample_ == 1 && !complex_cells ? signal.with_parts(1) : std::move(signal), notes_};
  }

 private:
  void choose() {
    if (is_one_row_of_samples(table_, options_)) {
      for (std::size_t column = 0; column < table_.dialect.fewest_cells; ++column) chosen_.push_back(column);
      shape_ = {chosen_.size()};
      return;
    }
    try {
      chosen_ = choose_columns(survey_columns(table_, options_), options_, "column", notes_);
    } catch (const Failure& failure) {
      throw Failure(table_.rows.front().number, failure.what());
    }
    shape_ = {table_.rows.size()};
    const bool is_pair =
        chosen_.size() == 2 && (!options_.columns.empty() || (options_.complex && !has_complex_cells()));
    if (is_pair || !options_.takes_all_columns()) {
      per_sample_ = chosen_.size();
    } else if (chosen_.size() > 1) {
      shape_.push_back(chosen_.size());
    }
  }

  [[nodiscard]] bool has_complex_cells() const {
    const auto literal = scan_number(table_.cells(table_.rows.front(), options_)[chosen_.front()], {});
    return literal && !literal->imaginary.empty();
  }

  void collect_entries() {
    for (const Line& row : table_.rows) {
      const Cells cells = table_.cells(row, options_);
      for (const std::size_t column : chosen_) {
        entries_.push_back({&row, column, cells[column]});
        if (cells[column].empty()) refuse(entries_.back(), "the cell is empty, and no sample is ever made up for one");
      }
    }
  }

  // 1,234 and 1.234 each have a second reading, as thousands, which a cell such as 0,5 or 1.25 rules out.
  [[nodiscard]] Notation find_notation() const {
    if (options_.decimal_mark) return {*options_.decimal_mark, true};
    if (const auto notation = proved_grouping()) return *notation;
    const Entry* doubtful = nullptr;
    for (const Entry& entry : entries_) {
      for (const char mark : {'.', ','}) {
        if (!contains(entry.text, mark) || !scan_number(entry.text, {mark})) continue;
        if (!scan_number(entry.text, {other_mark(mark), true}) || entry.text.starts_with('(')) return {mark};
        if (doubtful == nullptr) doubtful = &entry;
      }
    }
    if (doubtful == nullptr) return {};

    // Then the rest of the table decides, or failing that, custom: semicolons go with decimal commas.
    const char mark = contains(doubtful->text, '.') ? '.' : ',';
    const bool customary = mark == '.' || table_.dialect.delimiter == ';';
    if (!table_proves(other_mark(mark)) && (customary || table_proves(mark))) return {mark};
    refuse(*doubtful, quote(doubtful->text) + " could have decimals or thousands; " + decimal_advice());
  }

  // 1,234.5 and 1 234,5 have one reading only, unless they stand bare on a line, where they could be two cells.
  [[nodiscard]] std::optional<Notation> proved_grouping() const {
    for (const Entry& entry : entries_) {
      if (table_.dialect.width() == 1 && !contains(entry.row->text, '"')) continue;
      if (entry.text.find_first_of(", '") == std::string_view::npos) continue;
      for (const char mark : {'.', ','}) {
        if (contains(entry.text, mark) && !scan_number(entry.text, {mark}) && scan_number(entry.text, {mark, true}) &&
            !scan_number(entry.text, {other_mark(mark), true}))
          return Notation{mark, true};
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool table_proves(char mark) const {
    for (const Line& row : table_.rows) {
      for (const std::string_view cell : split_cells(row.text, table_.dialect.delimiter)) {
        if (scan_number(cell, {mark, true}) && !scan_number(cell, {other_mark(mark), true})) return true;
      }
    }
    return false;
  }

  void store(const Entry& entry, const std::string& literal, std::byte* number) {
    parse_literal(literal, value_);
    const bool was_finite = mpfr_number_p(value_) != 0;
    format_.store(value_, number);
    if (options_.allow_not_finite) return;
    format_.load(number, value_);
    if (mpfr_number_p(value_)) return;
    refuse(entry, quote(entry.text) + (was_finite ? " is too large for " + std::string(format_.name)
                                                  : " is not finite, and would make every bin NaN"));
  }

  [[noreturn]] void refuse_unreadable(const Entry& entry, Notation notation) const {
    const std::string text = quote(entry.text);
    const CellKind kind = classify(entry.text);
    if (kind == CellKind::missing)
      refuse(entry, text + " marks a missing value, and no sample is ever made up for one" +
                        table_.advice(*entry.row, options_));
    if (kind != CellKind::number) refuse(entry, text + " is not a number" + table_.advice(*entry.row, options_));
    if (!notation.grouped && !scan_number(entry.text, {other_mark(notation.decimal_mark)})) {
      refuse(entry, text + " seems to have its thousands set apart; to read it so, " + decimal_advice());
    }
    refuse(entry,
           text + " does not go with the decimal " + (notation.decimal_mark == '.' ? "point" : "comma") +
               (options_.decimal_mark ? " that was asked for" : " of other samples; mend it, or " + decimal_advice()));
  }

  [[noreturn]] void refuse(const Entry& entry, const std::string& cause) const {
    if (table_.dialect.width() == 1) throw Failure(entry.row->number, cause);
    const std::string_view name = entry.column < table_.names.size() ? table_.names[entry.column] : "";
    throw Failure(entry.row->number, describe_column(entry.column, name, "column") + ": " + cause);
  }

  [[nodiscard]] std::string decimal_advice() const {
    return "say " + options_.option("decimal point") + " or " + options_.option("decimal comma");
  }

  static char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

  const Table& table_;
  const Format& format_;
  const ReadOptions& options_;
  Notes notes_;
  std::vector<std::size_t> chosen_;  // the columns
  Shape shape_;
  std::vector<Entry> entries_;
  std::size_t per_sample_ = 1;
  Wide value_;
};

}  // namespace

Samples read_table(const Table& table, const Format& format, const ReadOptions& options) {
  return TextReader(table, format, options).read();
}

Samples read_text(std::string_view text, const Format& format, const ReadOptions& options) {
  const Lines lines = split_lines(text, options.skip);
  return read_table(find_table(lines, options), format, options);
}

}  // namespace ozfft::cli
