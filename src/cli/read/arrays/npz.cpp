#include "cli/read/arrays/npz.h"

#include "cli/read/arrays/npy.h"
#include "cli/read/arrays/variables.h"

namespace ozfft::cli {
namespace {

constexpr std::string_view suffix = ".npy";
constexpr std::size_t longest_header = 1 << 16;

bool next_array(Archive& archive) {
  while (archive.next()) {
    const std::string& name = archive.name();
    if (name.ends_with(suffix)) return true;
    if (name.starts_with("xl/") || name == "content.xml") {
      throw Failure("this is a workbook, such as .xlsx or .ods; save the samples as .csv");
    }
    if (name.ends_with("/data.pkl")) throw Failure("this is a PyTorch file; save the tensor as .npy");
  }
  return false;
}

std::string other_kind(const NpyHeader& header) {
  if (header.type) return "";
  if (header.dtype.empty()) return "an array with named fields";
  return header.dtype.find_first_of("US") == 1 ? "text" : "of dtype " + quote(header.dtype);
}

}  // namespace

Array open_npz(std::string_view bytes, const ReadOptions& options, const Limit& limit) {
  std::vector<NpyHeader> headers;
  std::vector<Variable> variables;
  for (Archive archive(bytes); next_array(archive);) {
    const NpyHeader& header = headers.emplace_back(parse_npy_header(archive.read(longest_header)));
    const std::string name = archive.name().substr(0, archive.name().size() - suffix.size());
    variables.push_back({name, header.shape, other_kind(header)});
  }
  if (variables.empty()) throw Failure("this is a ZIP archive with no .npy array in it; unpack it");

  Notes notes;
  const std::size_t chosen = choose_variable(variables, options, notes);
  const NpyHeader& header = headers[chosen];
  const std::size_t numbers = saturated_product(header.shape, header.type->parts);
  limit.check(numbers);

  Archive archive(bytes);
  for (std::size_t i = 0; i <= chosen; ++i) next_array(archive);
  // One byte more than is due either reaches the checksum or shows that the header is false.
  const std::size_t due = header.bytes + numbers * header.type->part_bytes;
  const auto content = std::make_shared<const std::string>(archive.read(due + 1));
  Array array = open_npy(*content, content);
  array.notes.insert(array.notes.begin(), notes.begin(), notes.end());
  return array;
}

}  // namespace ozfft::cli
