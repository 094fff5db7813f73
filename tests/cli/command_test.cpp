// `ozfft fft` and `ozfft check`, as a user runs them.
#include <ozfft.h>

#include "cli/shell.h"
#include "cli/writing.h"

namespace ozfft::cli {
namespace {

using testing::IsSubstring;
using Command = Shell;
using Fft = Shell;
using Check = Shell;

constexpr const char* ramp_spectrum = "10,0\n-2,2\n-2,0\n-2,-2\n";

TEST_F(Command, VersionNamesTheInstructionSet) {
  EXPECT_PRED_FORMAT2(IsSubstring, ozfft_isa(), output_of("ozfft --version"));
  EXPECT_PRED_FORMAT2(IsSubstring, "portable", output_of("OZFFT_ISA=portable ozfft --version"));
}

TEST_F(Command, EachHelpHasExamplesAndEachOptionIsInBothManuals) {
  const std::string page = output_of("tr -d '\\\\' < '" SOURCE_DIRECTORY "/src/cli/ozfft.1.in'");
  const std::string manual = output_of("cat '" SOURCE_DIRECTORY "/docs/command.md'");
  for (const std::string command : {"", "fft", "check", "run"}) {
    const std::string help = output_of("ozfft " + command + " --help");
    ASSERT_PRED_FORMAT2(IsSubstring, "Examples:\n", help);
    const std::string options = help.substr(0, help.find("Examples:"));
    for (std::size_t at = options.find("--"); at != std::string::npos; at = options.find("--", at + 2)) {
      const std::string option = options.substr(at, options.find_first_of(" ,\n", at) - at);
      EXPECT_PRED_FORMAT2(IsSubstring, option, page);
      EXPECT_PRED_FORMAT2(IsSubstring, option, manual);
    }
  }
}

TEST_F(Command, WrongArgumentsAreRefusedWithStatusTwo) {
  expect_failure("ozfft", 2, "Usage");
  expect_failure("ozfft transform", 2, "transform");
  expect_failure("ozfft fft", 2, "FILE");
  expect_failure("ozfft run", 2, "PROGRAM");
  expect_failure("ozfft fft absent.txt", 2, "cannot read absent.txt");
  expect_failure("ozfft fft .", 2, "cannot read .");
  expect_failure("ozfft fft - --precision octuple", 2, "--precision");
  expect_failure("ozfft fft - --norm unit", 2, "--norm");
  expect_failure("ozfft fft - --round away", 2, "--round");
  expect_failure("ozfft fft - --axes 0,", 2, "--axes");
  expect_failure("ozfft fft - --raw ri16", 2, "_le or _be");
  expect_failure("ozfft check a b --scale 1/0", 2, "--scale");
  expect_failure("ozfft fft - --skip -1", 2, "--skip");
  expect_failure("ozfft fft - --length 4", 2, "--length");
  expect_failure("ozfft check - -", 2, "only one");
  expect_failure("ozfft check a b --max-ulps nan", 2, "--max-ulps");
}

TEST_F(Fft, WritesOneLineABin) {
  EXPECT_EQ(output_of("echo 1 2 3 4 | ozfft fft -"), ramp_spectrum);
  EXPECT_EQ(output_of("echo 1 2 3 4 | ozfft fft - --real --hex"), "0x1.4p+3,0x0p+0\n-0x1p+1,0x1p+1\n-0x1p+1,0x0p+0\n");
  write("table.csv", "t,re,im\n0,1,2\n1,3,4\n");
  EXPECT_EQ(output_of("ozfft fft --column re table.csv"), "4,0\n-2,0\n");
  EXPECT_EQ(output_of("ozfft fft --column re --column 3 table.csv"), "4,6\n-2,-2\n");
}

TEST_F(Fft, EachPrecisionGivesItsOwnRoundingOfTheRootOfThree) {
  const auto bin_2 = [&](const std::string& precision) {
    return output_of("echo 0 2 0 | ozfft fft - --hex --precision " + precision + " | tail -n 1");
  };
  // sqrt(3) = 0x1.bb67ae8584caa73b25742d7078b83b89...
  const std::string quad = "-0x1p+0,0x1.bb67ae8584caa73b25742d7078b8p+0\n";
  EXPECT_EQ(bin_2("float"), "-0x1p+0,0x1.bb67aep+0\n");
  EXPECT_EQ(bin_2("double"), "-0x1p+0,0x1.bb67ae8584caap+0\n");
  EXPECT_EQ(bin_2("'long double'"), LDBL_MANT_DIG == 64 ? "-0x1p+0,0x1.bb67ae8584caa73cp+0\n" : quad);
  EXPECT_EQ(bin_2("quad"), quad);
  EXPECT_EQ(bin_2("double-double"), "-0x1p+0,0x1.bb67ae8584caa73b25742d7078cp+0\n");
}

TEST_F(Fft, TextIsRoundedStraightToThePrecision) {
  // Through double, this would become a tie, and then 16777216.
  EXPECT_EQ(output_of("echo 16777217.0000000001 | ozfft fft - --precision float"), "16777218,0\n");
  EXPECT_EQ(output_of("echo 0.1 | ozfft fft - --precision quad"), "0.1,0\n");
}

TEST_F(Fft, TheInverseIsNormalised) {
  EXPECT_EQ(output_of("echo 1 2 3 4 | ozfft fft - | ozfft fft - --complex --inverse"), "1,0\n2,0\n3,0\n4,0\n");
  EXPECT_EQ(output_of("echo 1 2 3 4 | ozfft fft - --real -o x.npy && ozfft fft x.npy --real --inverse"),
            "1\n2\n3\n4\n");
  EXPECT_EQ(output_of("printf '1\\n1\\n' | ozfft fft - --real --inverse --length 3"), "1\n0\n0\n");
}

TEST_F(Fft, NoImaginaryPartIsDroppedUnasked) {
  write("bins", "6\n1+2j\n");
  expect_failure("ozfft fft bins --real", 2, "index 1 has an imaginary part");
  expect_failure("ozfft fft bins --real --inverse", 2, "--length 3");
  expect_failure("ozfft fft bins --real --inverse --length 4", 2, "only from 2 or 3");
}

TEST_F(Fft, OverflowIsWrittenAndNoted) {
  const Outcome outcome = run("printf '1e308\\n1e308\\n' | ozfft fft -");
  EXPECT_EQ(outcome.out, "inf,0\n0,0\n");
  EXPECT_PRED_FORMAT2(IsSubstring, "too large for double", outcome.err);
}

TEST_F(Fft, AFileIsWrittenWholeOrNotAtAll) {
  write("old", "precious\n");
  write("bad", "1\n2\nx\n");
  expect_failure("ozfft fft bad -o old", 2, "bad: line 3");
  // The limit leaves room for the file of 1 KiB that LLVM's OpenMP makes when it starts.
  expect_failure("seq 1000 > long && ulimit -f 4 && ozfft fft long -o old", 2, "cannot write old");
  expect_failure("ozfft fft old -o ./old", 2, "is the input");
  expect_failure("ozfft fft long -o new.npy --precision double-double", 2, "no dtype");
  expect_failure("ozfft fft long -o absent/new", 2, "cannot write");
  expect_failure("ozfft fft long > /dev/full", 2, "cannot write standard output");
  EXPECT_EQ(read("old"), "precious\n");
  EXPECT_EQ(output_of("LC_ALL=C ls -A"), ".err\n.out\nbad\nlong\nold\n");
}

TEST_F(Fft, ReplacingAFileKeepsItsLinksAndItsMode) {
  write("old", "");
  EXPECT_EQ(output_of("chmod 640 old && ln -s old link && echo 1 2 3 4 | ozfft fft - -o link && stat -c %a old"),
            "640\n");
  EXPECT_EQ(read("old"), ramp_spectrum);
}

TEST_F(Fft, TheSpectrumOfATrumpetPeaksAtItsNote) {
  // Bin 1194 of 28,768 samples at 16 kHz is 664 Hz, an E.
  const std::string fft = "ozfft fft --real '" OZFFT_TEST_RECORDING "'";
  EXPECT_EQ(
      output_of(fft + " | awk -F, '$1*$1 + $2*$2 > most { most = $1*$1 + $2*$2; k = NR - 1 } END { print NR, k }'"),
      "14385 1194\n");
}

TEST_F(Fft, RawSamplesGoByTheirTypeOrTheirExtension) {
  write("z.cf32", raw<float>({1, 8, 2, 4}));
  EXPECT_EQ(output_of("ozfft fft z.cf32"), "3,12\n-1,4\n");
  EXPECT_EQ(output_of("ozfft fft - --raw cf32_le < z.cf32"), "3,12\n-1,4\n");
  EXPECT_EQ(output_of("ozfft fft z.cf32 --raw rf32_le | head -n 1"), "15,0\n");
  write("dump.raw", raw<std::int16_t>({-1, 2, 4, 8, -1, 2, 4, 8, -1, 2, 4, 8}));
  const Outcome outcome = run("ozfft fft dump.raw");
  EXPECT_PRED_FORMAT2(IsSubstring, "--raw", outcome.err);
  EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
}

TEST_F(Fft, ASigmfRecordingIsReadByEitherNameOrAsAnArchive) {
  write("a.sigmf-meta", R"({"global": {"core:datatype": "ci16_be"}, "captures": [{"core:sample_start": 0}]})");
  write("a.sigmf-data", raw<std::int16_t>({1, 8, 2, 4}, true));
  for (const std::string name : {"a.sigmf-meta", "a.sigmf-data", "a.sigmf"}) {
    EXPECT_EQ(output_of("tar cf a.sigmf a.sigmf-* && ozfft fft " + name), "3,12\n-1,4\n");
  }
  expect_failure("ozfft fft a.sigmf-meta -o a.sigmf-data", 2, "is the input");
  expect_failure("ozfft fft - < a.sigmf-meta", 2, "SigMF metadata");
  expect_failure("truncate -s 7 a.sigmf-data && ozfft fft a.sigmf-meta", 2, "cut off");
  expect_failure("rm a.sigmf-meta && ozfft fft a.sigmf-data", 2, "cannot read a.sigmf-meta");
}

TEST_F(Fft, SigmfMetadataSaysWhichBytesAreSamples) {
  write("b.sigmf-meta", R"({"global": {"core:datatype": "ru8", "core:num_channels": 2, "core:dataset": "b.dat",
                                       "core:trailing_bytes": 1},
                            "captures": [{"core:sample_start": 0, "core:header_bytes": 3},
                                         {"core:sample_start": 1, "core:header_bytes": 2}]})");
  write("b.dat", "HHH\1\2hh\3\7T");
  EXPECT_EQ(output_of("ozfft fft b.sigmf-meta --column 2"), "9,0\n-5,0\n");
  expect_failure("ozfft fft b.sigmf-meta", 2, "2 channels");
  expect_failure("echo '{\"global\": {}}' > b.sigmf-meta && ozfft fft b.sigmf-meta", 2, "core:datatype");
}

TEST_F(Check, TheCommandsOwnResultsAreCorrectlyRounded) {
  write("in", "0.1\n-7\n3e5\n0.25\n1\n");
  for (const std::string precision : {"bfloat16", "float", "double", "long-double", "quad", "double-double"}) {
    for (const std::string kind : {"", "--real", "--inverse", "--inverse --real --length 9"}) {
      const std::string options = " --precision " + precision + " " + kind;
      EXPECT_PRED_FORMAT2(IsSubstring, "misrounded:         0 of",
                          output_of("ozfft fft in" + options + " | ozfft check in - --max-ulps 0" + options));
    }
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "float\n",
                      output_of("ozfft fft in --precision float -o x.npy && ozfft check in x.npy --max-ulps 0"));
}

TEST_F(Check, TheReportLocatesTheWorstErrorAndTheLimitSetsTheStatus) {
  write("in", "1 2 3 4");
  write("out", "k re im\n0 10 0\n1 -2 0x1.0000000000003p+1\n2 -2 0\n3 -2 -2\n");
  const std::string check = "ozfft check in out --output-column re --output-column im";
  const std::string report = output_of(check);
  EXPECT_PRED_FORMAT2(IsSubstring, "1 of 8 (12.5%)", report);
  EXPECT_PRED_FORMAT2(IsSubstring, "3 ulps at index 1, imaginary part: 2.0000000000000013 should be 2\n", report);
  EXPECT_PRED_FORMAT2(IsSubstring, "1.22e-16", report);  // 3 * 2^-51 / sqrt(120)
  EXPECT_PRED_FORMAT2(IsSubstring, "3 to 4          1", report);
  EXPECT_EQ(run(check + " --max-ulps 3").status, 0);
  EXPECT_EQ(run(check + " --max-ulps 2.5").status, 1);
  expect_failure("ozfft check in out", 2, "--output-column");
}

TEST_F(Check, ANanFailsAnyFiniteLimit) {
  write("in", "1 2 3 4");
  write("out", "10,0\n-2,nan\n-2,0\n-2,-2\n");
  EXPECT_EQ(run("ozfft check in out --max-ulps 1e300").status, 1);
}

TEST_F(Check, AnotherConventionIsPointedOut) {
  write("in", "1 2 3 4 0 7 1");
  EXPECT_PRED_FORMAT2(IsSubstring, "looks conjugated and scaled by 0.142857 (1/n)",
                      output_of("ozfft fft in --inverse | ozfft check in -"));
  EXPECT_PRED_FORMAT2(IsSubstring, "--precision float", output_of("ozfft fft in --precision float | ozfft check in -"));
  expect_failure("ozfft fft in --real | ozfft check in -", 2,
                 "4 values, but the transform has 7; for the half spectrum");
}

}  // namespace
}  // namespace ozfft::cli
