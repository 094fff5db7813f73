// How the kind of a file is told, and samples that have no header to tell it by.
#include <random>

#include "cli/reading.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

using namespace std::string_literals;

ReadOptions raw_type(const char* type) {
  ReadOptions options;
  options.raw = type;
  return options;
}

TEST(Raw, IntegersKeepTheirValuesInEitherByteOrder) {
  EXPECT_EQ(read_doubles("\x80\xFF", raw_type("cu8")), (Doubles{128, 255}));
  EXPECT_EQ(read_doubles("\x80\xFF", raw_type("ri8")), (Doubles{-128, -1}));
  EXPECT_EQ(read_doubles("\x80\xFF", raw_type("ri16_le")), (Doubles{-128}));
  EXPECT_EQ(read_doubles("\x80\xFF", raw_type("ru16_be")), (Doubles{0x80FF}));
  EXPECT_EQ(read_doubles(raw<std::int32_t>({-70000, 3}, true), raw_type("ci32_be")), (Doubles{-70000, 3}));
  EXPECT_EQ(read_doubles(raw<double>({0.1, -2}, true), raw_type("rf64_be")), (Doubles{0.1, -2}));
  EXPECT_EQ(read_doubles(raw<std::uint16_t>({0x3C00, 0xC100}), raw_type("cf16_le")), (Doubles{1, -2.5}));
  EXPECT_EQ(read_doubles(raw<std::uint16_t>({0x3F80, 0xC020}), raw_type("cbf16_le")), (Doubles{1, -2.5}));
  EXPECT_TRUE(is_refused("123456", "cut off", raw_type("ci16_le")));
  EXPECT_TRUE(is_noted(npy("|u1", "(1,)", "x"), "seems to have a header", raw_type("ru8")));
}

TEST(Kinds, ADumpOfSamplesIsNeverTakenForAnythingElse) {
  // These first samples spell the marks of MPEG audio, MPC 2000, IRCAM and UTF-16.
  std::mt19937 random(5);
  for (const int first : {-1, -513, -1025, 0x0401, 0xA364, 0xFEFF, 0}) {
    for (const int amplitude : {3, 40, 3000, 65536}) {
      for (const std::size_t period : {4, 1024}) {
        std::vector<std::uint16_t> samples(1024);
        for (std::size_t i = 0; i < samples.size(); ++i) {
          samples[i] = i >= period ? samples[i - period] : i == 0 ? first : random() % amplitude;
        }
        EXPECT_TRUE(is_refused(raw(samples), "--raw")) << first << " " << amplitude << " " << period;
      }
    }
  }
  // -1025 and 20 are the header of an MP3 frame of 96 bytes.
  std::vector<std::int16_t> periodic;
  for (int i = 0; i < 240; ++i) periodic.insert(periodic.end(), {-1025, 20, 0, 0});
  EXPECT_TRUE(is_refused(raw(periodic), "--raw"));
}

TEST(Kinds, TextIsTextThoughItsExtensionIsATypeOfSamples) {
  for (const std::string& file : {"1\n2\n"s,
                                  "\xEF\xBB\xBF"
                                  "1\n2\r\n"s,
                                  "\u00B5V\n1\n2\n"s,
                                  "\xFF\xFE"
                                  "1\0\n\0"
                                  "2\0"s}) {
    EXPECT_TRUE(Reader(file, "x.f32", {}).read(double_format).signal == read_samples("1\n2", double_format, {}).signal)
        << file;
  }
}

TEST(Kinds, WhatIsNotReadIsRefusedByName) {
  const std::pair<std::string, const char*> files[] = {
      {"%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n", "Matrix Market"},
      {"P2\n# grey\n2 2\n255\n1 2\n3 4\n", "Netpbm"},
      {"Title: rc\nNo. Variables: 2\nValues:\n0\t0.0\n\t1.0\n", "SPICE"},
      {"memory_initialization_radix=16;\nmemory_initialization_vector=\n10,\n20,\n30;\n", ".coe"},
      {"{\n \"x\": [\n 1,\n 2\n ]\n}\n", "JSON"},
      {"<?xml version=\"1.0\"?>\n<x>\n1\n2\n", "XML"},
      {"\x89HDF\r\n\x1A\n\0\0"s, "HDF5"},
      {"Octave-1-L\0\1\0\0"s, "Octave's binary"},
      {"\x1F\x8B\x08\0"s, "zcat"},
      {"wvpk\x20\0\0\0"s, "WavPack"},
      {"time,level\n0,1.25\n1,\x1B[31m2.5\n", "line 3: there is a control character, of code 27"},
      {"TDSm\x0E\0\0\0"s, "TDMS"}};
  for (const auto& [file, name] : files) EXPECT_TRUE(is_refused(file, name));
  EXPECT_EQ(read_doubles("P2\n1\n2\n"), (Doubles{1, 2}));
  EXPECT_EQ(read_doubles("NIST_1A sensor\n1\n2\n"), (Doubles{1, 2}));
}

}  // namespace
}  // namespace ozfft::cli
