// `ozfft run`, from the build tree and from an installation.
#include "cli/shell.h"

namespace ozfft::cli {
namespace {

class Run : public Shell {
 protected:
  // The address sanitizer insists on being loaded first, which is the place of anything preloaded.
  static void SetUpTestSuite() {
    const char* options = std::getenv("ASAN_OPTIONS");
    setenv("ASAN_OPTIONS", (std::string(options != nullptr ? options : "") + ":verify_asan_link_order=0").c_str(), 1);
  }
};

TEST_F(Run, AnFftwProgramGetsCorrectlyRoundedResults) {
  EXPECT_NE(output_of("'" FFTW_PROGRAM "'"), "1\n");
  EXPECT_EQ(output_of("ozfft run '" FFTW_PROGRAM "'"), "1\n");
}

TEST_F(Run, ArgumentsStreamsAndStatusAreThePrograms) {
  EXPECT_EQ(output_of("ozfft run printf '[%s]' --help 'a b' '' -- fft --version"),
            "[--help][a b][][--][fft][--version]");
  EXPECT_EQ(output_of("echo in | ozfft run -- cat"), "in\n");
  expect_failure("ozfft run sh -c 'echo oops >&2; exit 42'", 42, "oops");
  EXPECT_EQ(output_of("ozfft run sh -c 'kill -TERM $$'; echo $?"), "143\n");
}

TEST_F(Run, AProgramThatCannotStartGivesTheShellsStatuses) {
  write("text", "");
  expect_failure("ozfft run ./absent", 127, "cannot run ./absent");
  expect_failure("ozfft run --mpi", 2, "PROGRAM");
  expect_failure("ozfft run ./text", 126, "cannot run ./text");
}

TEST_F(Run, TheProgramKeepsItsProcessorsWhateverOpenMpIsTold) {
  const std::string query = "grep Cpus_allowed_list /proc/self/status";
  const std::string usual = output_of(query);
  for (const char* setting : {"OMP_PROC_BIND=true", "OMP_PLACES=threads", "GOMP_CPU_AFFINITY=0"}) {
    EXPECT_EQ(output_of(setting + (" ozfft run " + query)), usual) << setting;
  }
}

TEST_F(Run, WhatIsPreloadedAlreadyStaysFirst) {
  const std::string preloaded = output_of("LD_PRELOAD=libm.so.6 ozfft run printenv LD_PRELOAD");
  EXPECT_TRUE(preloaded.starts_with("libm.so.6:/") && preloaded.ends_with("/libozfft-fftw3.so.1\n")) << preloaded;
}

TEST_F(Run, AnInstallationUsesItsOwnStandInWhereverItIsMoved) {
  ASSERT_EQ(output_of("'" CMAKE_COMMAND "' --install '" COMMAND_BUILD_DIRECTORY "' --prefix \"$PWD/first\" >log && "
                      "mkdir -p first/" LIB_DIRECTORY " && cp '" LIBRARY "' '" STAND_IN "' first/" LIB_DIRECTORY " && "
                      "mv first 'with space' && ln -s 'with space/" BIN_DIRECTORY "/ozfft' link && "
                      "find 'with space' -name ozfft.1 | wc -l"),
            "1\n");
  EXPECT_EQ(output_of("./link run '" FFTW_PROGRAM "'"), "1\n");
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "with space/" LIB_DIRECTORY "/libozfft-fftw3",
                      output_of("./link run cat /proc/self/maps"));
  expect_failure("./link run --mpi true", 125, "install ozfft-mpi");
  expect_failure("rm 'with space'/" LIB_DIRECTORY "/libozfft-fftw3* && ./link run true", 125, "cannot find");
}

}  // namespace
}  // namespace ozfft::cli
