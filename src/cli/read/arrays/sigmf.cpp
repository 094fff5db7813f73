#include "cli/read/arrays/sigmf.h"

#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/files.h"
#include "cli/read/arrays/archive.h"
#include "cli/read/arrays/raw.h"
#include "cli/read/limit.h"

namespace ozfft::cli {
namespace {

using Json = nlohmann::json;

constexpr std::string_view meta_suffix = ".sigmf-meta";
constexpr std::string_view data_suffix = ".sigmf-data";

// A stretch of the recording with one tuning.
struct Capture {
  std::size_t start;         // in samples
  std::size_t header_bytes;  // stand before its samples
};

struct Metadata {
  std::string datatype;
  std::string dataset;  // the name of the file of samples, if it is not the usual one
  std::size_t channels;
  std::size_t trailing_bytes;
  std::vector<Capture> captures{};
  std::size_t annotated = 0;  // the samples up to the end of the last annotation
};

[[noreturn]] void refuse_metadata(const std::string& cause) {
  throw Failure("the SigMF metadata is damaged: " + cause);
}

std::size_t count_in(const Json& object, const char* key, std::size_t otherwise = 0) {
  const auto value = object.find(key);
  if (value == object.end()) return otherwise;
  if (!value->is_number_unsigned()) refuse_metadata(key + std::string(" is not a count"));
  return value->get<std::size_t>();
}

Metadata interpret(const Json& document) {
  const Json& global = document.at("global");
  if (global.value("core:metadata_only", false)) throw Failure("there are no samples: this is SigMF metadata only");
  Metadata metadata{global.at("core:datatype").get<std::string>(), global.value("core:dataset", ""),
                    count_in(global, "core:num_channels", 1), count_in(global, "core:trailing_bytes")};
  if (metadata.channels == 0) refuse_metadata("core:num_channels is 0");
  if (metadata.dataset.find('/') != std::string::npos) refuse_metadata("core:dataset is not the bare name of a file");

  // A recording that was split over several files may count its samples from the start of the first.
  const std::size_t offset = count_in(global, "core:offset");
  const auto start_of = [&](const Json& segment) {
    const std::size_t start = count_in(segment, "core:sample_start");
    return start >= offset ? start - offset : start;
  };
  if (const auto captures = document.find("captures"); captures != document.end()) {
    for (const Json& capture : *captures) {
      metadata.captures.push_back({start_of(capture), count_in(capture, "core:header_bytes")});
    }
  }
  if (const auto annotations = document.find("annotations"); annotations != document.end()) {
    for (const Json& annotation : *annotations) {
      metadata.annotated =
          std::max(metadata.annotated, start_of(annotation) + count_in(annotation, "core:sample_count"));
    }
  }
  return metadata;
}

Metadata parse_metadata(std::string_view text) {
  try {
    return interpret(Json::parse(text));
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    refuse_metadata(std::string(message.substr(message.find("] ") + 2)));
  }
}

// A file in some other format can serve as the dataset, if the metadata says which of its bytes are no samples.
std::string samples_alone(std::string_view data, const Metadata& metadata) {
  const auto take = [&](std::size_t count) {
    if (count > data.size()) throw Failure("the metadata claims more than the dataset holds; is that cut off?");
    const std::string_view taken = data.substr(0, count);
    data.remove_prefix(count);
    return taken;
  };
  const std::size_t sample_bytes = raw_type(metadata.datatype).bytes();
  std::string samples;
  std::size_t position = 0;
  for (const Capture& capture : metadata.captures) {
    if (capture.header_bytes == 0) continue;
    if (capture.start < position) refuse_metadata("the captures are out of order");
    samples += take(saturated_product({capture.start - position, metadata.channels, sample_bytes}));
    take(capture.header_bytes);
    position = capture.start;
  }
  samples += take(metadata.trailing_bytes <= data.size() ? data.size() - metadata.trailing_bytes : SIZE_MAX);
  return samples;
}

Array open_recording(const Metadata& metadata, std::string_view data) {
  const auto samples = std::make_shared<const std::string>(samples_alone(data, metadata));
  Array array = open_raw(*samples, metadata.datatype, metadata.channels, samples);
  const std::size_t described =
      std::max(metadata.annotated, metadata.captures.empty() ? 0 : metadata.captures.back().start);
  if (described > array.shape[0]) {
    array.notes.push_back("the metadata describes " + counted(described, "sample") + ", but the dataset has " +
                          std::to_string(array.shape[0]) + "; is it cut off?");
  }
  if (metadata.captures.size() > 1) {
    array.notes.push_back("joining " + counted(metadata.captures.size(), "capture") +
                          ", which may differ in time or tuning");
  }
  return array;
}

}  // namespace

bool has_sigmf_extension(std::string_view path) { return path.ends_with(meta_suffix) || path.ends_with(data_suffix); }

std::string sigmf_partner(const std::string& path) {
  return path.substr(0, path.size() - meta_suffix.size())
      .append(path.ends_with(meta_suffix) ? data_suffix : meta_suffix);
}

Array open_sigmf(std::string_view metadata, std::string_view data) {
  return open_recording(parse_metadata(metadata), data);
}

Array open_sigmf_pair(std::string_view bytes, const std::string& path) {
  if (path.ends_with(data_suffix)) return open_sigmf(read_file(sigmf_partner(path)), bytes);
  const Metadata metadata = parse_metadata(bytes);
  const std::string named = std::filesystem::path(path).replace_filename("./" + metadata.dataset);
  return open_recording(metadata, read_file(metadata.dataset.empty() ? sigmf_partner(path) : named));
}

Array open_sigmf_archive(std::string_view bytes) {
  std::vector<std::string> metadata, datasets;
  for (Archive archive(bytes); archive.next();) {
    const std::string name = std::filesystem::path(archive.name()).filename();
    if (!has_sigmf_extension(name) || name.starts_with("._")) continue;  // macOS adds such files
    auto& files = name.ends_with(meta_suffix) ? metadata : datasets;
    if (!files.empty()) throw Failure("this SigMF archive has several recordings; unpack it with tar, and name one");
    // Only a file with holes can be larger than the archive.
    if (files.emplace_back(archive.read(bytes.size())).size() == bytes.size()) {
      throw Failure("this SigMF archive holds a sparse file; unpack it with tar");
    }
  }
  if (metadata.empty() || datasets.empty()) throw Failure("this is a tar archive with no whole SigMF recording in it");
  return open_sigmf(metadata.front(), datasets.front());
}

}  // namespace ozfft::cli
