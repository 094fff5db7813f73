// The readers of MAT-files and of Octave's text.
#include <matio.h>
#include <zlib.h>

#include "cli/files.h"
#include "cli/reading.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

struct Version {
  mat_ft file;
  matio_compression compression = MAT_COMPRESSION_NONE;
};

constexpr Version versions[] = {
    {MAT_FT_MAT4}, {MAT_FT_MAT5}, {MAT_FT_MAT5, MAT_COMPRESSION_ZLIB}, {MAT_FT_MAT73, MAT_COMPRESSION_ZLIB}};

// Frees the variables.
std::string mat(Version version, const std::vector<matvar_t*>& variables) {
  const TemporaryFile temporary("");
  mat_t* file = Mat_CreateVer(temporary.path().c_str(), nullptr, version.file);
  for (matvar_t* variable : variables) {
    EXPECT_EQ(Mat_VarWrite(file, variable, version.compression), 0);
    Mat_VarFree(variable);
  }
  Mat_Close(file);
  return read_file(temporary.path());
}

matvar_t* doubles(const char* name, Shape shape, Doubles values) {
  return Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, static_cast<int>(shape.size()), shape.data(), values.data(),
                       0);
}

const Doubles x{1, 2, 4, 8};

TEST(Mat, EveryVersionGivesRealComplexAndIntegerArraysTheirValues) {
  Shape column_vector{2, 1};
  float real[] = {1, 2}, imaginary[] = {8, 0.5};
  mat_complex_split_t parts{real, imaginary};
  std::int16_t integers[] = {-32768, 7};
  for (const Version version : versions) {
    SCOPED_TRACE(version.file);
    EXPECT_EQ(read_doubles(mat(version, {doubles("x", {1, 4}, x)})), x);
    EXPECT_EQ(read_doubles(mat(version, {doubles("x", {2, 2}, x)}), column("2")), (Doubles{4, 8}));
    EXPECT_EQ(read_doubles(mat(version, {Mat_VarCreate("z", MAT_C_SINGLE, MAT_T_SINGLE, 2, column_vector.data(), &parts,
                                                       MAT_F_COMPLEX)})),
              (Doubles{1, 8, 2, 0.5}));
    EXPECT_EQ(read_doubles(
                  mat(version, {Mat_VarCreate("k", MAT_C_INT16, MAT_T_INT16, 2, column_vector.data(), integers, 0)})),
              (Doubles{-32768, 7}));
  }
}

TEST(Mat, SeveralVariablesAreListedAndChosenByName) {
  for (const Version version : versions) {
    const std::string file = mat(version, {doubles("t", {4, 1}, {100, 200, 300, 400}), doubles("x", {4, 1}, x)});
    EXPECT_TRUE(is_refused(file, "\"t\" (4, 1), \"x\" (4, 1); choose one with --variable"));
    EXPECT_EQ(read_doubles(file, variable("x")), x);
    EXPECT_EQ(read_doubles(mat(version, {doubles("fs", {1, 1}, {8000}), doubles("x", {4, 1}, x)})), x);
  }
}

TEST(Mat, AFieldOfAStructMayHaveThreeDimensions) {
  for (const Version version : versions) {
    if (version.file == MAT_FT_MAT4) continue;
    Shape one{1, 1};
    matvar_t* fields[] = {doubles("t", {1, 2}, {0, 1}), doubles("cube", {2, 1, 2}, x), nullptr};
    const std::string file =
        mat(version, {Mat_VarCreate("scope", MAT_C_STRUCT, MAT_T_STRUCT, 2, one.data(), fields, 0)});
    EXPECT_TRUE(is_refused(file, "\"scope.cube\" (2, 1, 2)"));
    EXPECT_EQ(read_doubles(file, variable("scope.cube", whole())), (Doubles{1, 4, 2, 8}));
  }
}

TEST(Mat, AFileCutAnywhereIsRefused) {
  for (const Version version : versions) {
    const std::string file = mat(version, {doubles("x", {4, 1}, x)});
    for (std::size_t size = 22; size < file.size(); size += 1 + file.size() / 200) {
      EXPECT_TRUE(is_refused(file.substr(0, size), size == 128 ? "" : "cut off")) << version.file << " at " << size;
    }
  }
}

TEST(Mat, AShapeIsBelievedOnlyIfTheNumbersAreThereAndUnderTheLimit) {
  std::string file = mat({MAT_FT_MAT5}, {doubles("t", {4, 1}, x), doubles("x", {4, 1}, x)});
  EXPECT_TRUE(is_refused(file.replace(160, 4, raw<std::uint32_t>({5})), "shape claims", variable("t")));

  const std::string claim = raw<std::uint32_t>({MAT_T_MATRIX, 4000000000});
  std::string packed(64, '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(claim.data()), claim.size());
  const std::string tag = raw<std::uint32_t>({MAT_T_COMPRESSED, static_cast<std::uint32_t>(size)});
  EXPECT_TRUE(is_refused(file.substr(0, 128) + tag + packed.substr(0, size), "over the limit"));
  for (const Version version : versions) {
    EXPECT_TRUE(is_refused(mat(version, {doubles("x", {4, 1}, x)}), "over the limit of 3", at_most(3)));
  }
}

std::string octave(const std::string& name, const std::string& type, const std::string& rest) {
  return "# name: " + name + "\n# type: " + type + "\n" + rest + "\n\n\n";
}

std::string octave_range(const std::string& numbers) {
  return octave("r", "double_range", "# base, limit, increment\n" + numbers);
}

const std::string octave_x = octave("x", "matrix", "# rows: 4\n# columns: 1\n 1\n 2\n 4\n 8");

TEST(OctaveText, EachKindOfArrayHasTheValuesThatOctaveLoads) {
  EXPECT_EQ(read_doubles("# Created by Octave 7.3.0\n" + octave_x), x);
  EXPECT_EQ(read_doubles(octave("m", "global matrix", "# rows: 2\n# columns: 2\n 1 2\n 4 8"), whole()), x);
  EXPECT_EQ(read_doubles(octave("k", "int16 matrix", "# ndims: 2\n 2 2\n 1\n 4\n 2\n 8"), whole()), x);
  EXPECT_EQ(read_doubles(octave("z", "complex matrix", "# rows: 1\n# columns: 2\n (1,2) (4,8)")), x);
  EXPECT_EQ(read_doubles(octave("f", "float scalar", "0.100000001")), (Doubles{0.1F}));
  EXPECT_EQ(read_doubles(octave_range("0 7 1")), (Doubles{0, 1, 2, 3, 4, 5, 6, 7}));
  EXPECT_EQ(read_doubles(octave_range("5 0.5 -2")), (Doubles{5, 3, 1}));
  EXPECT_EQ(read_doubles(octave_range("0 0.29999999999999999 0.10000000000000001")), (Doubles{0, 0.1, 0.2, 0.3}));
}

TEST(OctaveText, VariablesAreNeverJoined) {
  const std::string file = octave("note", "string", "# elements: 1\n# length: 12\nhi\n# name: q") +
                           octave("c", "cell", "# rows: 1\n# columns: 1\n" + octave("<cell-element>", "scalar", "3")) +
                           octave("s", "scalar struct", "# ndims: 2\n 1 1\n# length: 1\n" + octave_range("0 2 1")) +
                           octave_x;
  EXPECT_TRUE(is_refused(file, "4 variables: \"note\" (text), \"c\" (of type \"cell\"), \"s.r\" (1, 3), \"x\" (4, 1)"));
  EXPECT_EQ(read_doubles(file, variable("x")), x);
  EXPECT_EQ(read_doubles(file, variable("s.r")), (Doubles{0, 1, 2}));
}

TEST(OctaveText, WhatIsNoFullArrayIsRefused) {
  EXPECT_TRUE(is_refused(octave("s", "sparse matrix", "# nnz: 1\n# rows: 1\n# columns: 3\n1 3 2"), "sparse matrix"));
  EXPECT_TRUE(is_refused(octave("d", "diagonal matrix", "# rows: 2\n# columns: 2\n1\n1"), "diagonal matrix"));
  EXPECT_TRUE(is_refused(octave("x", "matrix", "# rows: 1\n# columns: 2\n 1 NA"), "not finite"));
  EXPECT_TRUE(is_refused(octave_range("0 1e12 1"), "over the limit"));
  for (std::size_t size = 24; size <= octave_x.size() - 3; ++size)
    EXPECT_TRUE(is_refused(octave_x.substr(0, size), "")) << size;
  EXPECT_EQ(read_doubles("# name: run 5\n# type: voltage\n1\n2\n"), (Doubles{1, 2}));
}

}  // namespace
}  // namespace ozfft::cli
