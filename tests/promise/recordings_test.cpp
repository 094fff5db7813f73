// A measured signal: the trumpet that the CMake variable OZFFT_TEST_RECORDING names.
#include <cstdint>
#include <fstream>
#include <limits>

#include "promise/check.h"

namespace ozfft::test {
namespace {

class Recordings : public testing::Test {
 protected:
  // The file is a WAV of 16 bits with the plain header of 44 bytes.
  void SetUp() override {
    std::ifstream file(OZFFT_TEST_RECORDING, std::ios::binary);
    file.seekg(44);
    for (std::int16_t sample = 0; file.read(reinterpret_cast<char*>(&sample), sizeof sample);)
      samples_.push_back(sample);
    ASSERT_EQ(samples_.size(), 28768U) << "install sound-icons, which has " OZFFT_TEST_RECORDING;
  }

  // A stretch of the sound as an instrument would log it, in tenths, which no format holds exactly.
  [[nodiscard]] std::vector<double> readings(std::size_t count) const {
    std::vector<double> values(samples_.begin() + 5000, samples_.begin() + 5000 + count);
    for (double& value : values) value /= 10;
    return values;
  }

  std::vector<double> samples_;
};

TEST_F(Recordings, ReadingsAreCorrectlyRoundedInEveryFormat) {
  const std::vector<double> values = readings(309);
  std::vector<double> as_complex;
  for (const double value : values) as_complex.insert(as_complex.end(), {value, 0.0});
  for (const Library& library : libraries()) {
    EXPECT_TRUE(matches_oracle({{.shape = {309}}}, Array::of_doubles(library.format, as_complex)));
    EXPECT_TRUE(matches_oracle({{Kind::r2c, {309}}}, Array::of_doubles(library.format, values)));
  }
}

TEST_F(Recordings, ReadingsFarFromZeroAreCorrectlyRoundedAndNanWithAGap) {
  std::vector<double> values = readings(2225);
  for (double& value : values) value += 1e5;
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {2225}}}, Array::of_doubles(binary64, values)));
  EXPECT_TRUE(matches_oracle({{Kind::r2r, {2225}, -1, {R2r::redft10}}}, Array::of_doubles(binary64, values)));
  values[6] = std::numeric_limits<double>::quiet_NaN();
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {2225}}}, Array::of_doubles(binary64, values)));
}

TEST_F(Recordings, SoundIsCorrectlyRoundedWholeInFramesAndFiltered) {
  const Array sound = Array::of_doubles(binary64, samples_);
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {28768}}}, sound));
  EXPECT_TRUE(matches_oracle({{Kind::r2c, {512}}, {.batch = {32}}}, sound.slice(0, 16384)));
  EXPECT_TRUE(matches_oracle(oracle::Convolution{{28768}, {1000}}, sound, sound.slice(9000, 1000)));
}

}  // namespace
}  // namespace ozfft::test
