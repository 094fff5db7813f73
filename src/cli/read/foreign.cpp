#include "cli/read/foreign.h"

#include <span>
#include <string>

#include "cli/failure.h"
#include "cli/read/bytes.h"
#include "cli/read/strings.h"

namespace ozfft::cli {
namespace {

using namespace std::string_view_literals;

constexpr const char* convert = "save the samples as .csv or .npy";

struct Kind {
  std::string_view mark;
  const char* name;
  const char* advice = convert;
  std::size_t offset = 0;
};

constexpr Kind binary_kinds[] = {
    {"\x1F\x8B\x08", "compressed with gzip", "pipe it through zcat, and give - as the file"},
    {"1AY&SY", "compressed with bzip2", "pipe it through bzcat, and give - as the file", 4},
    {"\xFD\x37zXZ", "compressed with xz", "pipe it through xzcat, and give - as the file"},
    {"\x28\xB5\x2F\xFD", "compressed with Zstandard", "pipe it through zstdcat, and give - as the file"},
    {"7z\xBC\xAF", "a 7-Zip archive", "unpack it"},
    {"\xD0\xCF\x11\xE0", "a workbook, such as .xls"},
    {"\x89HDF\r\n", "an HDF5 file, and not one of MATLAB's"},
    {"Octave-1-", "in Octave's binary format", "save it with -v7 or -text"},
    {"CDF\x01", "a NetCDF file"},
    {"CDF\x02", "a NetCDF file"},
    {"SIMPLE  =", "a FITS file"},
    {"TDSm", "a TDMS file of LabVIEW's", "save the samples as .lvm or .csv"},
    {"PAR1\x15", "a Parquet file"},
    {"ARROW1\0"sv, "an Arrow file"},
    {"SQLite format 3", "an SQLite database"},
    {"\x80\x04\x95", "a Python pickle"},
    {"\x80\x05\x95", "a Python pickle"},
    {"\0\0\0\0{\""sv, "a safetensors file", convert, 4},
    {"ftypM4A", "MPEG-4 audio", "convert it to WAV or FLAC", 4},
    {"ftypisom", "MPEG-4 audio or video", "convert it to WAV or FLAC", 4},
    {"ftypmp4", "MPEG-4 audio or video", "convert it to WAV or FLAC", 4},
    {"\x1A\x45\xDF\xA3", "a Matroska or WebM file", "convert it to WAV or FLAC"},
    {"\x30\x26\xB2\x75", "a Windows Media file", "convert it to WAV or FLAC"},
    {"wvpk", "WavPack audio", "convert it to WAV or FLAC"},
    {"MAC \x96\x0F", "Monkey's Audio", "convert it to WAV or FLAC"},
    {"\x89PNG", "a PNG image"},
    {"JFIF\0"sv, "a JPEG image", convert, 6},
    {"II*\0"sv, "a TIFF image"},
    {"MM\0*"sv, "a TIFF image"},
    {"%PDF-", "a PDF document"},
    {"\177ELF", "a program", "to run it with correctly rounded transforms, say ozfft run"},
};

// Told by how the text starts.
constexpr Kind text_kinds[] = {
    {"%%MatrixMarket", "a Matrix Market file"},
    {"<?xml", "an XML document"},
    {"<!DOCTYPE", "an HTML or XML document"},
    {"<html", "an HTML document"},
    {"{\\rtf", "an RTF document", "save it as plain text"},
    {"version https://git-lfs", "a pointer of Git LFS", "fetch the file with git lfs pull"},
};

// Told by how any line starts.
constexpr Kind keyword_kinds[] = {
    {"No. Variables:", "a SPICE raw file", "export the trace as text, in columns"},
    {"$enddefinitions", "a value change dump (VCD)"},
    {"memory_initialization_radix", "a Xilinx .coe file", "write the samples in decimal, one a line"},
    {"DATA_RADIX", "a memory initialization file (.mif)", "write the samples in decimal, one a line"},
};

[[noreturn]] void refuse(const char* name, const char* advice = convert) {
  throw Failure(std::string("this is ") + name + ", which the command does not read; " + advice);
}

void refuse_by_start(std::string_view text, std::span<const Kind> kinds) {
  for (const Kind& kind : kinds) {
    if (equal_ignoring_case(text.substr(0, kind.mark.size()), kind.mark)) refuse(kind.name, kind.advice);
  }
}

// "P2", then a width and a height. A column may be headed P2 as well, but its lines have one number each.
bool is_netpbm(std::string_view text) {
  if (take_one_of(text, "P") == '\0' || take_one_of(text, "123") == '\0') return false;
  while (!take_while(text, is_space).empty() && text.starts_with('#')) {
    take_while(text, [](char c) { return c != '\n'; });
  }
  return !take_while(text, is_digit).empty() && !take_while(text, is_blank).empty() &&
         !take_while(text, is_digit).empty();
}

// Anything but a flat list of numbers.
bool is_structured_json(std::string_view text) {
  const char opening = take_one_of(text, "{[");
  take_while(text, is_space);
  return opening == '{' ? text.starts_with('"') : opening == '[' && text.starts_with('{');
}

}  // namespace

void refuse_foreign_binary(std::string_view bytes) {
  for (const Kind& kind : binary_kinds) {
    if (has_at(bytes, kind.offset, kind.mark)) refuse(kind.name, kind.advice);
  }
}

void refuse_foreign_text(std::string_view text) {
  take_while(text, is_space);
  refuse_by_start(text, text_kinds);
  if (is_netpbm(text)) refuse("a Netpbm image");
  if (is_structured_json(text)) {
    if (text.find("\"core:datatype\"") == std::string_view::npos) refuse("a JSON document");
    throw Failure("this is SigMF metadata, whose samples are in another file; give it a name that ends in .sigmf-meta");
  }
  constexpr std::size_t header_bytes = 1 << 16;
  for (text = text.substr(0, header_bytes); !text.empty();) refuse_by_start(trim(take_line(text)), keyword_kinds);
}

}  // namespace ozfft::cli
