// The readers of audio.
#include <sndfile.h>

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <random>

#include "cli/files.h"
#include "cli/read/bytes.h"
#include "cli/reading.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

std::string record(int format, int channels, const std::vector<short>& samples, const std::string& comment = "") {
  std::FILE* file = std::tmpfile();
  SF_INFO info{0, 8000, channels, format, 0, 0};
  SNDFILE* sound = sf_open_fd(fileno(file), SFM_WRITE, &info, SF_FALSE);
  EXPECT_NE(sound, nullptr) << sf_strerror(nullptr);
  for (const int field : {SF_STR_TITLE, SF_STR_ARTIST, SF_STR_COMMENT}) {
    if (!comment.empty()) sf_set_string(sound, field, comment.c_str());
  }
  sf_write_short(sound, samples.data(), static_cast<sf_count_t>(samples.size()));
  sf_close(sound);
  std::fseek(file, 0, SEEK_END);
  std::string bytes(std::ftell(file), '\0');
  std::rewind(file);
  EXPECT_EQ(std::fread(bytes.data(), 1, bytes.size(), file), bytes.size());
  std::fclose(file);
  return bytes;
}

std::vector<short> noise(std::size_t count) {
  std::mt19937 random(3);
  std::vector<short> samples(count);
  for (short& sample : samples) sample = static_cast<short>(random());
  return samples;
}

constexpr int containers[] = {SF_FORMAT_WAV,  SF_FORMAT_WAVEX, SF_FORMAT_W64,  SF_FORMAT_RF64,
                              SF_FORMAT_AIFF, SF_FORMAT_AU,    SF_FORMAT_CAF,  SF_FORMAT_FLAC,
                              SF_FORMAT_NIST, SF_FORMAT_MAT4,  SF_FORMAT_MAT5, SF_FORMAT_AVR};

TEST(Audio, IntegerSamplesAreScaledExactly) {
  const std::vector<short> samples = noise(5000);
  Doubles both, right;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    both.push_back(samples[i] / 32768.0);
    if (i % 2 == 1) right.push_back(both.back());
  }
  for (const int container : containers) {
    SCOPED_TRACE(container);
    const std::string file = record(container | SF_FORMAT_PCM_16, 2, samples);
    EXPECT_EQ(read_doubles(file, column("2")), right);
    EXPECT_EQ(read_doubles(file, complex_pairs()), both);
    EXPECT_TRUE(is_refused(file, "2 channels"));
  }
  EXPECT_EQ(read_doubles(record(SF_FORMAT_WAV | SF_FORMAT_PCM_24, 1, samples)), both);
}

TEST(Audio, SilenceIsNotTakenForText) {
  for (const int container : containers) {
    EXPECT_EQ(read_doubles(record(container | SF_FORMAT_PCM_16, 1, std::vector<short>(3000))), Doubles(3000));
  }
}

TEST(Audio, ARecordingThatLacksItsEndIsRefused) {
  std::vector<std::string> files = {record(SF_FORMAT_OGG | SF_FORMAT_VORBIS, 1, noise(30000)),
                                    record(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, noise(5000), std::string(1000, 'x'))};
  for (const int container : containers) files.push_back(record(container | SF_FORMAT_PCM_16, 1, noise(9000)));
  for (const std::string& file : files) {
    ASSERT_GE(read_doubles(file).size(), 5000U);
    for (const std::size_t lost : {std::size_t{1}, std::size_t{2}, std::size_t{101}, file.size() / 2}) {
      EXPECT_TRUE(is_refused(file.substr(0, file.size() - lost), "cut off")) << file.substr(0, 4) << " less " << lost;
    }
  }
}

TEST(Audio, OnlyAFalseSizeOfTheSamplesIsRefused) {
  const std::string file = record(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, noise(100));
  const std::string huge = raw<std::uint32_t>({0x7FFFFFF0});
  EXPECT_TRUE(is_refused(std::string(file).replace(40, 4, huge), "claims more"));
  EXPECT_EQ(read_doubles(std::string(file).replace(4, 4, huge)), read_doubles(file));
}

TEST(Audio, EveryFormatThatLibsndfileWritesIsKnownByItsHeader) {
  int count = 0;
  sf_command(nullptr, SFC_GET_FORMAT_MAJOR_COUNT, &count, sizeof count);
  for (int index = 0; index < count; ++index) {
    SF_FORMAT_INFO container{index, nullptr, nullptr};
    sf_command(nullptr, SFC_GET_FORMAT_MAJOR, &container, sizeof container);
    if (container.format == SF_FORMAT_RAW || container.format == SF_FORMAT_SD2) continue;  // which have no header
    for (const int codec : {SF_FORMAT_PCM_16, SF_FORMAT_FLOAT, SF_FORMAT_ALAW, SF_FORMAT_DPCM_16, SF_FORMAT_VORBIS,
                            SF_FORMAT_MPEG_LAYER_III}) {
      const SF_INFO info{0, 8000, 1, container.format | codec, 0, 0};
      if (sf_format_check(&info) == 0) continue;
      EXPECT_NO_THROW(EXPECT_EQ(read_doubles(record(info.format, 1, noise(1000))).size(), 1000U)) << container.name;
      break;
    }
  }
}

std::string wave(const std::string& format, const std::string& data) {
  const auto chunk = [](const char* name, const std::string& content) {
    return name + raw<std::uint32_t>({static_cast<std::uint32_t>(content.size())}) + content;
  };
  return chunk("RIFF", "WAVE" + chunk("fmt ", format) + chunk("data", data));
}

std::string wave_format(std::uint16_t codec, std::uint16_t channels, std::uint16_t block_bytes, std::uint16_t bits) {
  return raw<std::uint16_t>({codec, channels, 8000, 0, 0, 0, block_bytes, bits});
}

TEST(Audio, SamplesWiderThanLibsndfileReadsAreReadExactly) {
  const std::string file = wave(wave_format(1, 1, 8, 64), raw<std::int64_t>({INT64_MIN, (1LL << 62) + 1}));
  EXPECT_TRUE(read_samples(file, quad_format, {}).signal ==
              read_samples("-1\n0x1.0000000000000004p-1", quad_format, {}).signal);
  EXPECT_EQ(read_doubles(wave(wave_format(1, 2, 10, 36), {"\0\0\0\0\x40\x10\0\0\0\xC0", 10}), complex_pairs()),
            (Doubles{0.5, -0.5 + 0x1p-35}));
  EXPECT_TRUE(
      is_refused(wave(wave_format(0x2000, 1, 2, 16), "abcd"), "encoding 0x2000, which the command does not read"));
}

TEST(Audio, ThePaddingOfTheLastBlockIsLeftOut) {
  for (const int codec : {SF_FORMAT_MS_ADPCM, SF_FORMAT_GSM610, SF_FORMAT_G721_32, SF_FORMAT_NMS_ADPCM_16}) {
    for (const std::size_t count : {100, 320, 1001}) {
      EXPECT_EQ(read_doubles(record(SF_FORMAT_WAV | codec, 1, noise(count))).size(), count) << codec;
    }
  }
  EXPECT_EQ(read_doubles(record(SF_FORMAT_W64 | SF_FORMAT_GSM610, 1, noise(1001))).size(), 1001U);
  std::string ima = record(SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, 1, noise(100));
  EXPECT_EQ(read_doubles(ima.replace(ima.find("fact") + 8, 4, raw<std::uint32_t>({100}))).size(), 100U);
  // Here libsndfile writes a count of 252.
  EXPECT_EQ(read_doubles(record(SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, 2, noise(800)), column("1")).size(), 505U);
}

TEST(Audio, AShortLastBlockIsReadAsFarAsItGoes) {
  for (const auto& [codec, frames] :
       {std::pair(SF_FORMAT_IMA_ADPCM, 505 + 193), std::pair(SF_FORMAT_MS_ADPCM, 500 + 188)}) {
    const std::string file = record(SF_FORMAT_WAV | codec, 1, noise(1000));
    Doubles expected = read_doubles(file);
    expected.resize(frames);
    EXPECT_EQ(
        read_doubles(wave(file.substr(20, little_at(file, 16, 4)), file.substr(file.find("data") + 8, 256 + 100))),
        expected);
  }
}

TEST(Audio, AStreamedWavIsReadToItsEnd) {
  const std::string file = record(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, noise(100));
  for (const std::uint32_t size : {0xFFFFFFFFU, 0x7FFFF000U, 0x80000000U, 0U}) {
    const std::string streamed =
        std::string(file).replace(4, 4, raw<std::uint32_t>({size})).replace(40, 4, raw<std::uint32_t>({size}));
    EXPECT_EQ(read_doubles(streamed), read_doubles(file));
    EXPECT_TRUE(is_noted(streamed, "gives no length"));
    EXPECT_TRUE(is_refused(streamed.substr(0, streamed.size() - 1), "cut off"));
  }
}

TEST(Audio, AStreamedAiffOrCafIsReadToItsEnd) {
  std::string aiff = record(SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 1, noise(100));
  std::string caf = record(SF_FORMAT_CAF | SF_FORMAT_PCM_16, 1, noise(100));
  const Doubles samples = read_doubles(aiff);
  aiff.replace(aiff.find("COMM") + 10, 4, raw<std::uint32_t>({0x3F800000}, true));
  aiff.replace(aiff.find("SSND") + 4, 4, raw<std::uint32_t>({0x7F000008}, true));
  caf.replace(caf.find("data") + 4, 8, 8, '\xFF');
  for (const std::string& streamed : {aiff, caf}) {
    EXPECT_EQ(read_doubles(streamed), samples);
    EXPECT_TRUE(is_noted(streamed, "gives no length"));
  }
  EXPECT_TRUE(is_refused(aiff.substr(0, aiff.size() - 1), "cut off"));
}

TEST(Audio, TheHeadersBetweenTheBlocksOfAVocFileAreNotSamples) {
  const auto block = [](std::uint32_t type, const std::string& content) {
    return raw<std::uint32_t>({type | static_cast<std::uint32_t>(content.size()) << 8}) + content;
  };
  const std::string whole = record(SF_FORMAT_VOC | SF_FORMAT_PCM_16, 1, noise(100));
  const std::string header = whole.substr(0, 26), sound = whole.substr(30, 12 + 200);
  const std::string first = header + block(9, sound.substr(0, 52));
  const std::string file = first + block(2, sound.substr(52, 60)) + block(2, sound.substr(112)) + '\0';
  EXPECT_EQ(read_doubles(file), read_doubles(record(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, noise(100))));
  EXPECT_EQ(read_doubles(first + block(2, sound.substr(52, 2)) + '\0').size(), 21U);
  for (const std::size_t lost : {1, 20, 105}) {
    EXPECT_TRUE(is_refused(file.substr(0, file.size() - lost), "cut off")) << lost;
  }
  EXPECT_TRUE(is_refused(first + block(9, sound) + '\0', "several sounds"));
}

TEST(Audio, AWholeOggFileOfAnyLengthIsReadAndOneThatLacksAPageIsNot) {
  for (const int codec : {SF_FORMAT_VORBIS, SF_FORMAT_OPUS}) {
    for (const std::size_t count : {1, 160, 2000, 8001}) {
      EXPECT_EQ(read_doubles(record(SF_FORMAT_OGG | codec, 1, noise(count))).size(), count) << codec;
    }
    std::string file = record(SF_FORMAT_OGG | codec, 1, noise(40000));
    const std::size_t last = file.rfind("OggS"), before_last = file.rfind("OggS", last - 1);
    EXPECT_TRUE(is_refused(file.substr(0, last), "cut off"));
    EXPECT_TRUE(is_refused(file.substr(0, before_last) + file.substr(last), "a page is missing"));
    EXPECT_TRUE(is_refused(file, "over the limit", at_most(30000)));
    file[last - 10] ^= 1;
    EXPECT_TRUE(is_refused(file, "checksum"));
  }
}

TEST(Audio, StreamsThatFollowEachOtherAreAllRead) {
  for (const int format :
       {SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_OGG | SF_FORMAT_OPUS, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}) {
    const std::string first = record(format, 1, noise(2000)), second = record(format, 1, noise(3001));
    Doubles both = read_doubles(first);
    for (const double sample : read_doubles(second)) both.push_back(sample);
    EXPECT_EQ(both.size(), 5001U);
    EXPECT_EQ(read_doubles(first + second), both);
    EXPECT_TRUE(is_noted(first + second, "joining 2"));
    EXPECT_TRUE(is_refused(first + record(format, 2, noise(2000)), "not one signal"));
    EXPECT_TRUE(is_refused(first + second.substr(0, second.size() - 5), "cut off"));
  }
}

TEST(Audio, AnMp3ThatDoesNotStateItsLengthIsReadToItsLastFrame) {
  std::vector<short> samples = noise(20000);
  std::fill(samples.begin() + 3000, samples.end(), 0);  // so that the first frames are no guide to the others' size
  const std::string file = record(SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 1, samples);
  const std::size_t frames = big_at(file, file.find("Xing") + 8, 4);
  const std::string piped = file.substr(file.find(file.substr(0, 2), 2));
  EXPECT_EQ(read_doubles(piped).size(), frames * 576);
  const std::string id3v2("ID3\4\0\0\0\0\0\4\0\0\0\0", 14), id3v1 = "TAG" + std::string(125, 'x');
  EXPECT_EQ(read_doubles(id3v2 + piped + id3v1), read_doubles(piped));
  EXPECT_EQ(read_doubles(wave(wave_format(0x55, 1, 1, 0), piped)), read_doubles(piped));
  EXPECT_TRUE(is_refused(piped.substr(0, piped.size() - 1), "cut off"));
  EXPECT_TRUE(is_refused(file.substr(0, file.rfind(file.substr(0, 2))), "cut off"));
}

TEST(Audio, TheSoundsOfTheDesktopThemeAreWhole) {
  std::size_t sounds = 0;
  for (const auto& entry : std::filesystem::directory_iterator("/usr/share/sounds/freedesktop/stereo")) {
    if (entry.is_symlink() || entry.file_size() > 20000) continue;
    const std::string file = read_file(entry.path());
    const std::size_t last_granule = little_at(file, file.rfind("OggS") + 6, 8);
    EXPECT_EQ(read_doubles(file, column("1")).size(), last_granule) << entry.path();
    ++sounds;
  }
  EXPECT_GT(sounds, 10U);
}

}  // namespace
}  // namespace ozfft::cli
