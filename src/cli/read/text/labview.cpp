#include "cli/read/text/labview.h"

#include "cli/failure.h"
#include "cli/read/strings.h"
#include "cli/read/text/literal.h"
#include "cli/read/text/text.h"

namespace ozfft::cli {
namespace {

constexpr std::string_view signature = "LabVIEW Measurement";

// Takes the lines one by one. A line of a header is a tag and its values. The line that starts with X_Value names the
// columns, and the rows under it start with a time or with an empty cell.
class Parser {
 public:
  explicit Parser(char delimiter) : delimiter_(delimiter) {}

  void take(const Line& line) {
    const Cells cells = split_cells(line.text, delimiter_);
    const std::string_view tag = cells.front();
    if (in_special_block_ || tag == "***Start_Special***") {
      in_special_block_ = tag != "***End_Special***";
    } else if (filled_width(cells) == 0) {
      return;
    } else if (tag == "X_Value") {
      start_rows(line, cells);
    } else if (classify(tag) == CellKind::word) {
      take_tag(line, cells);
    } else if (in_header_) {
      throw Failure(line.number, "this row stands in a header; is a line above it damaged?");
    } else {
      rows_.push_back(line);
    }
  }

  Table finish() {
    if (in_header_ || in_special_block_) throw Failure("the file ends within a header; is it cut off?");
    end_rows();
    if (rows_.empty()) throw Failure("there are no samples");
    // Only channels are offered as samples: not the comments, nor times that were left out.
    if (names_.back() == "Comment") names_.back() = "";
    if (split_cells(rows_.front().text, delimiter_).front().empty()) names_.front() = "";
    Table table{{delimiter_, std::vector<bool>(names_.size(), true), 1}, names_, rows_};
    if (segments_ > 1)
      table.notes.push_back("joining " + counted(segments_, "segment") + ", which may have gaps between them");
    return table;
  }

  [[nodiscard]] char decimal_mark() const { return decimal_mark_; }

 private:
  void take_tag(const Line& line, const Cells& cells) {
    if (!in_header_) end_rows();
    in_header_ = true;
    const std::string_view value =
        trim(line.text).substr(std::min(cells.front().size() + 1, trim(line.text).size()), 1);
    if (cells.front() == "Decimal_Separator" && (value == "." || value == ",")) decimal_mark_ = value.front();
    if (cells.front() == "Multi_Headings") has_header_for_each_segment_ = value == "Y";
    if (cells.front() != "Samples") return;
    for (const std::string_view cell : cells) rows_due_ = std::max(rows_due_, parse_count(cell).value_or(0));
  }

  void start_rows(const Line& line, Cells names) {
    if (!in_header_) end_rows();
    names.resize(filled_width(names));
    if (segments_ > 0 && names != names_) {
      throw Failure(line.number, "this segment has other channels than the first, so they are not one signal");
    }
    names_ = std::move(names);
    in_header_ = false;
    segment_line_ = line.number;
    rows_before_ = rows_.size();
    ++segments_;
  }

  // Where one header serves all segments, it counts the rows of the first.
  void end_rows() {
    const std::size_t rows = rows_.size() - rows_before_;
    if (rows < rows_due_ || (rows > rows_due_ && rows_due_ > 0 && has_header_for_each_segment_)) {
      throw Failure(segment_line_, "the header claims " + counted(rows_due_, "sample") + " but the segment has " +
                                       std::to_string(rows) + (rows < rows_due_ ? "; is the file cut off?" : ""));
    }
    rows_due_ = 0;
  }

  char delimiter_;
  char decimal_mark_ = 0;  // if the header gives one
  bool has_header_for_each_segment_ = false;
  bool in_header_ = true;
  bool in_special_block_ = false;
  Cells names_;
  std::vector<Line> rows_;
  std::size_t segments_ = 0;
  std::size_t segment_line_ = 0;  // where the columns of this segment are named
  std::size_t rows_before_ = 0;   // in earlier segments
  std::size_t rows_due_ = 0;      // in this segment, if its header says
};

}  // namespace

bool is_labview(std::string_view text) {
  return text.starts_with(signature) && text.find("***End_of_Header***") != std::string_view::npos;
}

Samples read_labview(std::string_view text, const Format& format, ReadOptions options) {
  const std::size_t second_line = text.find("Writer_Version");
  const std::size_t separator = text.find_first_of("\t,;", second_line == std::string_view::npos ? 0 : second_line);
  Parser parser(options.delimiter.value_or(separator == std::string_view::npos ? '\t' : text[separator]));
  for (std::size_t number = 1; !text.empty(); ++number) parser.take({number, take_line(text)});
  if (!options.decimal_mark && parser.decimal_mark() != 0) options.decimal_mark = parser.decimal_mark();
  return read_table(parser.finish(), format, options);
}

}  // namespace ozfft::cli
