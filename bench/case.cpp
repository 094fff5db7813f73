#include "case.h"

#include <ozfft.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "signals.h"

namespace ozfft::bench {

const char* const case_syntax =
    R"(A case is a problem and any other words, of which a later one overrides an earlier one:
  problem  KIND:SHAPE, such as c:65536 or r2c:512x512; KIND is c, r2c, c2r, dct (DCT-II) or conv
  method   ozaki (default), shortcut, sliced (the paper's, with K = L = 3), fftw, arb
  format   double (default), float, long, quad, dd, mpfr=BITS
  flag     ortho, down, up, to-zero (OZFFT_ORTHONORMAL and the directions; none by default)
  others   batch=COUNT, threads=COUNT, after-random (time the first execution after one on random input)
)";

namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 5> kind_names{"c", "r2c", "c2r", "dct", "conv"};
constexpr std::array<std::string_view, 5> method_names{"ozaki", "shortcut", "sliced", "fftw", "arb"};
constexpr std::array<std::string_view, 5> format_names{"float", "double", "long", "quad", "dd"};

constexpr std::array<std::pair<std::string_view, unsigned>, 4> flag_names{{{"ortho", OZFFT_ORTHONORMAL},
                                                                           {"down", OZFFT_ROUND_DOWN},
                                                                           {"up", OZFFT_ROUND_UP},
                                                                           {"to-zero", OZFFT_ROUND_TOWARD_ZERO}}};

template <class Names, class Enumeration>
bool read_name(const Names& names, std::string_view word, Enumeration& value) {
  const auto found = std::find(names.begin(), names.end(), word);
  if (found == names.end()) return false;
  value = static_cast<Enumeration>(found - names.begin());
  return true;
}

int positive_integer(const std::string& text) {
  int value = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || value < 1) {
    throw std::invalid_argument("'" + text + "' is not a positive integer");
  }
  return value;
}

bool read_count(const std::string& prefix, const std::string& word, int& count) {
  if (!word.starts_with(prefix)) return false;
  count = positive_integer(word.substr(prefix.size()));
  return true;
}

bool read_flag(std::string_view word, unsigned& flag) {
  const auto* found =
      std::find_if(flag_names.begin(), flag_names.end(), [&](const auto& named) { return named.first == word; });
  if (found == flag_names.end()) return false;
  flag = found->second;
  return true;
}

void read_word(const std::string& word, Case& job) {
  const std::size_t colon = word.find(':');
  if (read_name(kind_names, word.substr(0, colon), job.kind)) {
    if (colon == std::string::npos) return;
    job.shape.clear();
    std::istringstream lengths(word.substr(colon + 1) + "x");
    for (std::string length; std::getline(lengths, length, 'x');) job.shape.push_back(positive_integer(length));
  } else if (read_count("mpfr=", word, job.mpfr_bits)) {
    job.format = Format::mpfr;
  } else if (read_name(format_names, word, job.format)) {
    job.mpfr_bits = 0;
  } else if (is_signal(word)) {
    job.signal = word;
  } else if (word == "after-random") {
    job.after_random = true;
  } else if (!read_name(method_names, word, job.method) && !read_flag(word, job.flag) &&
             !read_count("batch=", word, job.batch) && !read_count("threads=", word, job.threads)) {
    throw std::invalid_argument("'" + word + "' is not a word of a case");
  }
}

void require(bool condition, const char* rule) {
  if (!condition) throw std::invalid_argument(rule);
}

void validate(const Case& job) {
  require(!job.shape.empty(), "a case needs a problem, such as c:1024");
  double points = job.batch;
  for (const int length : job.shape) points *= length;
  require(2 * points <= INT_MAX, "a case must have fewer than 2^30 points");

  const bool needs_complex_line = job.method == Method::sliced || job.method == Method::arb || job.mpfr_bits > 0;
  require(job.is_one_line() || job.kind != Kind::convolution, "conv takes one length and no batch");
  require(!needs_complex_line || job.is_one_complex_line(), "sliced, arb and mpfr take only c:LENGTH");
  require(job.method != Method::sliced || job.format == Format::binary64, "sliced takes only double");
  require(job.method != Method::fftw || job.format < Format::double_double, "fftw has neither dd nor mpfr");
  require(!job.is_peer() || job.flag == 0, "fftw and arb take no flag");
  require(!job.is_peer() || job.threads == 1, "fftw and arb are timed on one thread");
}

// Real numbers in the stored half of the spectra.
std::size_t half_spectrum_size(const Case& job) {
  const std::size_t length = job.shape.back();
  return job.points() / length * 2 * (length / 2 + 1);
}

}  // namespace

oracle::Format Case::layout() const {
  constexpr std::array fixed{oracle::binary32, oracle::binary64, oracle::long_double, oracle::binary128,
                             oracle::double_double};
  return format == Format::mpfr ? oracle::mpfr_format(mpfr_bits) : fixed[static_cast<int>(format)];
}

std::size_t Case::points() const {
  std::size_t count = batch;
  for (const int length : shape) count *= length;
  return count;
}

std::size_t Case::input_size() const {
  if (kind == Kind::c2r) return half_spectrum_size(*this);
  return kind == Kind::complex ? 2 * points() : points();
}

std::size_t Case::output_size() const {
  if (kind == Kind::r2c) return half_spectrum_size(*this);
  if (kind == Kind::convolution) return 2 * points() - 1;
  return kind == Kind::complex ? 2 * points() : points();
}

Case parse_case(const std::string& words) {
  Case job;
  std::istringstream stream(words);
  for (std::string word; stream >> word;) read_word(word, job);
  validate(job);
  return job;
}

std::string describe(const Case& job) {
  std::ostringstream words;
  words << kind_names[static_cast<int>(job.kind)];
  for (int axis = 0; axis < job.rank(); ++axis) words << (axis == 0 ? ':' : 'x') << job.shape[axis];
  if (job.batch != 1) words << " batch=" << job.batch;
  if (job.method != Method::ozaki) words << ' ' << method_names[static_cast<int>(job.method)];
  if (job.format == Format::mpfr) {
    words << " mpfr=" << job.mpfr_bits;
  } else if (job.format != Format::binary64) {
    words << ' ' << format_names[static_cast<int>(job.format)];
  }
  if (job.signal != "random") words << ' ' << job.signal;
  for (const auto& [name, flag] : flag_names) {
    if (job.flag == flag) words << ' ' << name;
  }
  if (job.threads != 1) words << " threads=" << job.threads;
  if (job.after_random) words << " after-random";
  return words.str();
}

}  // namespace ozfft::bench
