// Conversions, against the C library's and against values worked out by hand.
#include <cmath>
#include <cstdlib>
#include <random>

#include "cli/reading.h"
#include "grading/printing.h"

namespace ozfft::cli {
namespace {

NumberBytes convert(const Format& format, const std::string& literal) {
  Wide value(format.wide_bits());
  parse_literal(literal, value);
  NumberBytes number{};
  format.store(value, number.data());
  return number;
}

template <typename Native>
Native as(const NumberBytes& number) {
  Native value;
  std::memcpy(&value, number.data(), sizeof value);
  return value;
}

std::string hex(const Format& format, const std::string& literal) {
  return print_hex(format, convert(format, literal).data());
}
std::string shortest(const Format& format, const std::string& literal) {
  return print_shortest(format, convert(format, literal).data());
}

// Covers the whole range of the format, and a little of underflow and overflow.
std::string random_literal(std::mt19937_64& random, const Format& format) {
  std::string literal = random() % 2 == 0 ? "-0." : "0.";
  for (std::size_t digits = 1 + random() % 45; digits > 0; --digits) literal += static_cast<char>('0' + random() % 10);
  const long top = format.word.max_exponent() * 3 / 10 + 20;
  const long bottom = top + format.word.digits / 3;
  return literal + "e" + std::to_string(static_cast<long>(random() % (top + bottom)) - bottom);
}

TEST(Numbers, DecimalsRoundAsTheCLibraryRoundsThem) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = random_literal(random, float_format);
    ASSERT_EQ(as<float>(convert(float_format, text)), std::strtof(text.c_str(), nullptr)) << text;
    text = random_literal(random, double_format);
    ASSERT_EQ(as<double>(convert(double_format, text)), std::strtod(text.c_str(), nullptr)) << text;
    text = random_literal(random, long_double_format);
    ASSERT_EQ(as<long double>(convert(long_double_format, text)), std::strtold(text.c_str(), nullptr)) << text;
  }
}

TEST(Numbers, ADigitFarBeyondATieBreaksIt) {
  const std::string beyond = std::string(3000, '0').append("1");
  EXPECT_EQ(hex(float_format, "16777217.0"), "0x1p+24");
  EXPECT_EQ(hex(float_format, "16777217." + beyond), "0x1.000002p+24");
  EXPECT_EQ(hex(double_format, "-9007199254740993." + beyond), "-0x1.0000000000001p+53");
  EXPECT_EQ(hex(quad_format, "10384593717069655257060992658440193"), "0x1p+113");
  EXPECT_EQ(hex(quad_format, "10384593717069655257060992658440193." + beyond), "0x1.0000000000000000000000000001p+113");
  EXPECT_EQ(hex(double_format, "0x1p-1075"), "0x0p+0");
  EXPECT_EQ(hex(double_format, "0x1." + beyond + "p-1075"), "0x1p-1074");
  EXPECT_EQ(hex(quad_format, "0x1." + beyond + "p-16495"), "0x1p-16494");
  EXPECT_EQ(hex(double_format, "0x1.fffffffffffff8p1023"), "inf");
}

TEST(Numbers, ADoubleDoubleIsTheNearestDoubleAndThenTheNearestToTheRest) {
  using Pair = std::array<double, 2>;
  EXPECT_EQ(as<Pair>(convert(double_double_format, "0.1")), (Pair{0.1, -0x1.999999999999ap-58}));
  EXPECT_EQ(as<Pair>(convert(double_double_format, "1" + std::string(22, '0') + "." + std::string(299, '0') + "1")),
            (Pair{1e22, 1e-300}));
}

TEST(Numbers, WhatIsPrintedReadsBackAndIsNoLongerThanWhatWasRead) {
  const auto significant_digits = [](std::string text) {
    text = text.substr(0, text.find('e'));
    std::erase_if(text, [](char c) { return c == '.' || c == '-'; });
    const std::size_t first = text.find_first_not_of('0');
    return first == std::string::npos ? 0 : text.find_last_not_of('0') - first + 1;
  };
  std::mt19937_64 random(2);
  for (const Format* format : all_formats) {
    for (int trial = 0; trial < 1000; ++trial) {
      const std::string literal = random_literal(random, *format);
      const std::string exact = hex(*format, literal);
      const std::string text = shortest(*format, literal);
      ASSERT_EQ(hex(*format, text), exact) << format->name << " " << literal;
      ASSERT_EQ(hex(*format, exact), exact) << format->name << " " << literal;
      if (!text.ends_with("inf")) {
        ASSERT_LE(significant_digits(text), significant_digits(literal)) << literal;
      }
    }
  }
}

TEST(Numbers, ShortNumbersPrintAlikeInEveryFormat) {
  for (const Format* format : all_formats) {
    for (const char* text : {"0", "-3", "0.1", "1200", "0.0001", "1.5e-05", "inf", "nan"}) {
      EXPECT_EQ(shortest(*format, text), text) << format->name;
    }
    if (format->digits() < float_format.digits()) continue;
    for (const char* text : {"1e+16", "-123.456"}) EXPECT_EQ(shortest(*format, text), text) << format->name;
  }
}

}  // namespace
}  // namespace ozfft::cli
