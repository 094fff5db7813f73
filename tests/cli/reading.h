// Short ways to call the readers.
#pragma once

#include <gtest/gtest.h>

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "cli/failure.h"
#include "cli/read/reader.h"

namespace ozfft::cli {

using Doubles = std::vector<double>;

// Every number read, with real and imaginary parts alternating if the samples are complex.
inline Doubles read_doubles(std::string_view bytes, const ReadOptions& options = {}) {
  const Signal signal = read_samples(bytes, double_format, options).signal;
  Doubles values(signal.size() * signal.parts());
  std::memcpy(values.data(), signal.at(0, 0), values.size() * sizeof(double));
  return values;
}

inline testing::AssertionResult is_refused(std::string_view bytes, std::string_view words,
                                           const ReadOptions& options = {}) {
  try {
    return testing::AssertionFailure() << "read as " << testing::PrintToString(read_doubles(bytes, options));
  } catch (const Failure& failure) {
    if (std::string_view(failure.what()).find(words) != std::string_view::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "refused with: " << failure.what();
  }
}

inline testing::AssertionResult is_noted(std::string_view bytes, std::string_view words,
                                         const ReadOptions& options = {}) {
  const Notes notes = read_samples(bytes, double_format, options).notes;
  for (const std::string& note : notes) {
    if (note.find(words) != std::string::npos) return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "the notes are " << testing::PrintToString(notes);
}

inline ReadOptions variable(const std::string& name, ReadOptions options = {}) {
  options.variable = name;
  return options;
}

inline ReadOptions whole(const std::vector<long>& axes = {0}) {
  ReadOptions options;
  options.axes = axes;
  return options;
}

inline ReadOptions at_most(std::size_t numbers) {
  ReadOptions options;
  options.max_numbers = numbers;
  return options;
}

inline ReadOptions column(const std::string& name) {
  ReadOptions options;
  options.columns = {name};
  return options;
}

inline ReadOptions complex_pairs() {
  ReadOptions options;
  options.complex = true;
  return options;
}

}  // namespace ozfft::cli
