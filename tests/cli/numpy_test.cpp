// The readers of .npy and .npz.
#include <archive.h>
#include <archive_entry.h>

#include <limits>
#include <random>

#include "cli/reading.h"
#include "cli/write/writer.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

template <typename Element>
void expect_random_arrays_are_read(char kind) {
  std::mt19937_64 random(sizeof(Element));
  for (int trial = 0; trial < 50; ++trial) {
    const std::size_t rows = 1 + random() % 9, columns = 1 + random() % 4, chosen = random() % columns;
    const bool big_endian = random() % 2 == 0, fortran = random() % 2 == 0;
    std::vector<Element> elements(rows * columns);
    for (Element& element : elements) element = static_cast<Element>(static_cast<std::int64_t>(random()));
    Doubles expected;
    for (std::size_t row = 0; row < rows; ++row) {
      expected.push_back(static_cast<double>(elements[fortran ? chosen * rows + row : row * columns + chosen]));
    }
    const std::string type = std::string{big_endian ? '>' : '<', kind} + std::to_string(sizeof(Element));
    const std::string shape = "(" + std::to_string(rows) + ", " + std::to_string(columns) + ")";
    const std::string file = npy(type, shape, raw(elements, big_endian), fortran, static_cast<char>(1 + trial % 3));
    ASSERT_EQ(read_doubles(file, column(std::to_string(chosen + 1))), expected) << type << shape;
  }
}

TEST(Npy, EveryTypeByteOrderLayoutAndVersionIsRead) {
  expect_random_arrays_are_read<std::int8_t>('i');
  expect_random_arrays_are_read<std::int16_t>('i');
  expect_random_arrays_are_read<std::int64_t>('i');
  expect_random_arrays_are_read<std::uint32_t>('u');
  expect_random_arrays_are_read<std::uint64_t>('u');
  expect_random_arrays_are_read<float>('f');
  expect_random_arrays_are_read<double>('f');
  expect_random_arrays_are_read<long double>('f');
  EXPECT_EQ(read_doubles(npy("<f2", "(3,)", raw<std::uint16_t>({0x3C00, 0xC100, 1}))), (Doubles{1, -2.5, 0x1p-24}));
  EXPECT_EQ(read_doubles(npy(">c8", "(2,)", raw<float>({1, 2, 3, 4}, true))), (Doubles{1, 2, 3, 4}));
  EXPECT_EQ(read_doubles(npy("<f8", "(2, 2)", raw<double>({1, 2, 3, 4}), true), complex_pairs()),
            (Doubles{1, 3, 2, 4}));
  EXPECT_EQ(read_doubles(npy("<f8", "(1, 3)", raw<double>({1, 2, 3}))), (Doubles{1, 2, 3}));
  EXPECT_EQ(read_samples(npy("<i2", "(1, 2)", "abcd"), half_format, {}).signal.shape(), Shape{2});
}

TEST(Npy, NumbersThatHadToBeRoundedAreCounted) {
  EXPECT_EQ(read_samples(npy("<f8", "(3,)", raw<double>({0.1, 0.5, 0.3})), float_format, {}).notes,
            Notes{"2 numbers had to be rounded to float"});
}

TEST(Npy, WhatIsWrittenReadsBack) {
  for (const Format* format : {&half_format, &float_format, &double_format, &long_double_format}) {
    for (const char* text : {"0.1\n-3\n1e-40\n", "0.1+2j\n-3\n"}) {
      const Signal signal = read_samples(text, *format, {}).signal;
      const std::string file = render_npy(signal);
      EXPECT_EQ(Reader(file, "", {}).declared_format(), format);
      EXPECT_TRUE(read_samples(file, *format, {}).signal == signal);
    }
  }
}

TEST(Npy, AFileCutAnywhereIsRefused) {
  const std::string file = npy("<f8", "(4,)", raw<double>({1, 2, 3, 4}));
  for (std::size_t size = 6; size < file.size(); ++size) EXPECT_TRUE(is_refused(file.substr(0, size), "cut off"));
}

TEST(Npy, WhatCannotBeOneSignalIsRefused) {
  const std::string data = raw<double>({1, 2, 3, std::numeric_limits<double>::quiet_NaN()});
  EXPECT_TRUE(is_refused(npy("<f8", "(1000000000000,)", data), "claims 8000000000000 bytes"));
  EXPECT_TRUE(is_refused(npy("<f8", "(2305843009213693956,)", data), "claims more data"));  // 32 bytes, modulo 2^64
  EXPECT_TRUE(is_refused(npy("<f8", "(0, 1000000000000)", ""), "no samples"));
  EXPECT_TRUE(is_refused(npy("<f8", "(3,)", data), "several arrays"));
  EXPECT_TRUE(is_refused(npy("<f8", "(-4,)", data), "damaged"));
  EXPECT_TRUE(is_refused(npy("<f8", "(2, 2)", data), "--column"));
  EXPECT_TRUE(is_refused(npy("<f8", "(1, 2, 2)", data), "3 dimensions"));
  EXPECT_TRUE(is_refused(npy("|O", "(4,)", data), "dtype"));
  EXPECT_TRUE(is_refused(npy("<f8", "(4,)", data), "index 3 is not finite"));
}

TEST(Npy, AWholeArrayIsInRowMajorOrderWhateverItsLayout) {
  const std::string file = npy("<f4", "(2, 3, 2)", raw<float>({0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11}), true);
  EXPECT_EQ(read_doubles(file, whole()), (Doubles{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
  EXPECT_EQ(read_samples(file, double_format, whole()).signal.shape(), (Shape{2, 3, 2}));
}

TEST(Npy, ALastAxisOfTwoIsComplexOnlyWhereNumPyHasNoComplexType) {
  const auto parts = [](const std::string& type, const ReadOptions& options) {
    const std::string file = npy(type, "(3, 2)", std::string(type == "<f4" ? 24 : 12, '\1'));
    return read_samples(file, double_format, options).signal.parts();
  };
  for (const char* type : {"<f2", "|V2", "<i2"}) {
    EXPECT_EQ(parts(type, whole({0})), 2) << type;
    EXPECT_EQ(parts(type, whole({0, 1})), 1) << type;
    EXPECT_EQ(parts(type, column("2")), 1) << type;
  }
  EXPECT_EQ(parts("<f4", whole({0})), 1);
  EXPECT_EQ(parts("<f2", {}), 2);
  EXPECT_TRUE(is_refused(npy("<i2", "(3, 2)", std::string(12, '\1')), "--complex"));
  EXPECT_EQ(read_doubles(npy("<V2", "(2,)", raw<std::uint16_t>({0x3F80, 0xC020}))), (Doubles{1, -2.5}));
}

std::string zip(const std::vector<std::pair<std::string, std::string>>& files, const char* compression = "deflate") {
  std::string bytes(1 << 16, '\0');
  std::size_t size = 0;
  archive* writer = archive_write_new();
  archive_write_set_format_zip(writer);
  archive_write_set_format_option(writer, "zip", "compression", compression);
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
  for (const auto& [name, content] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  EXPECT_EQ(archive_write_free(writer), ARCHIVE_OK);
  return bytes.substr(0, size);
}

const std::string x_npy = npy("<f8", "(4,)", raw<double>({1, 2, 4, 8}));

TEST(Npz, AnArrayIsChosenByItsNameUnlessItIsTheOnlyOne) {
  for (const char* compression : {"store", "deflate"}) {
    const std::string two = zip({{"t.npy", npy("<i2", "(2,)", "abcd")}, {"x.npy", x_npy}}, compression);
    EXPECT_EQ(read_doubles(two, variable("x")), (Doubles{1, 2, 4, 8}));
    EXPECT_TRUE(is_refused(two, "\"t\" (2,), \"x\" (4,); choose one with --variable"));
    EXPECT_TRUE(is_refused(two, "no variable is named \"y\"", variable("y")));
    EXPECT_EQ(read_doubles(zip({{"arr_0.npy", x_npy}}, compression)), (Doubles{1, 2, 4, 8}));
  }
  const std::string labelled =
      zip({{"x.npy", x_npy}, {"rate.npy", npy("<i2", "()", "ab")}, {"unit.npy", npy("<U1", "()", "Volt")}});
  EXPECT_TRUE(is_noted(labelled, "taking \"x\", the only array"));
  EXPECT_TRUE(is_refused(labelled, "is text", variable("unit")));
  EXPECT_TRUE(is_refused(x_npy, "--variable chooses", variable("x")));
}

TEST(Npz, DamageIsRefusedAndOtherArchivesAreNamed) {
  std::string file = zip({{"x.npy", x_npy}}, "store");
  for (std::size_t size = 4; size < file.size(); ++size)
    EXPECT_TRUE(is_refused(file.substr(0, size), "cut off")) << size;
  file[file.find(x_npy) + x_npy.size() - 1] ^= 1;
  EXPECT_TRUE(is_refused(file, "damaged"));
  EXPECT_TRUE(is_refused(zip({{"xl/workbook.xml", "<"}}), "workbook"));
  EXPECT_TRUE(is_refused(zip({{"x.csv", "1\n2\n"}}), "no .npy array"));
}

TEST(Npz, WhatAnArrayClaimsIsHeldToTheLimit) {
  EXPECT_TRUE(is_refused(zip({{"x.npy", npy("<f8", "(100000000,)", "")}}), "over the limit of 67108864 numbers"));
  EXPECT_TRUE(is_refused(zip({{"x.npy", x_npy + std::string(1 << 20, '\0')}}), "the header claims 32 bytes"));
  EXPECT_TRUE(is_refused(zip({{"x.npy", x_npy}}), "--max-numbers", at_most(3)));
  EXPECT_EQ(read_doubles(zip({{"x.npy", x_npy}}), at_most(4)).size(), 4U);
}

}  // namespace
}  // namespace ozfft::cli
