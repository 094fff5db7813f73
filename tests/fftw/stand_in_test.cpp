// Where the stand-in does more than forward a call. This program runs twice: relinked, and under LD_PRELOAD.
#include <dlfcn.h>
#include <fftw3.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

#include "exhausted_memory.h"
#include "ozfft.h"

extern "C" {
void dfftw_import_wisdom_(int* success, void (*read_char)(int*, void*), void* data);
void dfftw_export_wisdom_(void (*write_char)(char*, void*), void* data);
}

// The FFTW that this program is linked with may be too old to have these.
extern "C" [[gnu::weak]] fftw_plan fftw_copy_plan(fftw_plan plan);
extern "C" [[gnu::weak]] void dfftw_copy_plan_(fftw_plan* copy, fftw_plan* plan);

namespace {

using Plan = std::unique_ptr<fftw_plan_s, decltype([](fftw_plan plan) { fftw_destroy_plan(plan); })>;

// Takes a string that the caller must free.
std::string take(char* text) {
  std::string copy = text;
  std::free(text);
  return copy;
}

template <typename Action>
std::string standard_error_of(Action action) {
  testing::internal::CaptureStderr();
  action();
  return testing::internal::GetCapturedStderr();
}

// The real FFTW's own definition of a function.
#define REAL_FFTW(name) reinterpret_cast<decltype(&(name))>(dlsym(dlopen("libfftw3.so.3", RTLD_NOW), #name))

class StandIn : public testing::Test {
 protected:
  static constexpr int n = 1024;

  StandIn() {
    // Nearly all of a sampled sine's spectrum is far below its peak, so an execution must raise its precision.
    for (size_t j = 0; j < n; ++j) in[2 * j] = std::sin(2 * M_PI * 5 * static_cast<double>(j) / n);
  }
  ~StandIn() override { fftw_cleanup(); }

  static fftw_complex* as_complex(std::vector<double>& parts) { return reinterpret_cast<fftw_complex*>(parts.data()); }

  Plan make_plan(unsigned flags = FFTW_ESTIMATE) {
    return Plan(fftw_plan_dft_1d(n, as_complex(in), as_complex(out), FFTW_FORWARD, flags));
  }

  // Of FFTW's planners, only the general ones call no other, which would be the stand-in's.
  fftw_plan make_real_plan(int length, unsigned flags) {
    return REAL_FFTW(fftw_plan_many_dft)(1, &length, 1, as_complex(in), nullptr, 1, 0, as_complex(out), nullptr, 1, 0,
                                         FFTW_FORWARD, flags);
  }

  // What ozfft says of the same problem with these flags and threads.
  std::string describe_in_ozfft(unsigned flags, int threads) {
    const int previous = ozfft_plan_with_nthreads_local(threads);
    ozfft_plan plan = ozfft_plan_dft_1d(n, as_complex(in), as_complex(out), OZFFT_FORWARD, flags);
    ozfft_plan_with_nthreads_local(previous);
    std::string description = take(ozfft_sprint_plan(plan));
    ozfft_destroy_plan(plan);
    return description;
  }

  std::string real_wisdom() {
    REAL_FFTW(fftw_destroy_plan)(make_real_plan(16, FFTW_MEASURE));
    return take(REAL_FFTW(fftw_export_wisdom_to_string)());
  }

  // Whether the real FFTW finds in `wisdom` what real_wisdom() put there.
  bool serves_real_fftw(const std::string& wisdom) {
    REAL_FFTW(fftw_forget_wisdom)();
    if (REAL_FFTW(fftw_import_wisdom_from_string)(wisdom.c_str()) == 0) return false;
    fftw_plan plan = make_real_plan(16, FFTW_MEASURE | FFTW_WISDOM_ONLY);
    REAL_FFTW(fftw_destroy_plan)(plan);
    return plan != nullptr;
  }

  [[nodiscard]] bool outputs_are_nan() const {
    return std::all_of(out.begin(), out.end(), [](double part) { return std::isnan(part); });
  }

  std::vector<double> in = std::vector<double>(size_t{2} * n);
  std::vector<double> out = std::vector<double>(size_t{2} * n, 7.0);
};

TEST_F(StandIn, ACopyOfAPlanOutlivesTheOriginal) {
  std::array<double, 2> data{1, 2};
  Plan plan(fftw_plan_r2r_1d(2, data.data(), data.data(), FFTW_DHT, FFTW_ESTIMATE));
  fftw_plan copy = fftw_copy_plan(plan.get());
  plan.reset();
  fftw_execute(copy);
  EXPECT_EQ(data, (std::array<double, 2>{3, -1}));

  fftw_plan from_fortran = nullptr;
  dfftw_copy_plan_(&from_fortran, &copy);
  fftw_destroy_plan(copy);
  fftw_execute(Plan(from_fortran).get());
  EXPECT_EQ(data, (std::array<double, 2>{2, 4}));
  EXPECT_EQ(fftw_copy_plan(nullptr), nullptr);
}

TEST_F(StandIn, PlansTakeTheShortcut) {
  const std::string description = take(fftw_sprint_plan(make_plan().get()));
  EXPECT_EQ(description, describe_in_ozfft(OZFFT_SHORTCUT | OZFFT_NAN_ON_FAILURE, 1));
  EXPECT_NE(description, describe_in_ozfft(OZFFT_NAN_ON_FAILURE, 1));
}

TEST_F(StandIn, PlansHaveOneThreadUntilTheProgramAsksForMore) {
  const std::string with_one = describe_in_ozfft(OZFFT_SHORTCUT | OZFFT_NAN_ON_FAILURE, 1);
  const std::string with_three = describe_in_ozfft(OZFFT_SHORTCUT | OZFFT_NAN_ON_FAILURE, 3);
  ASSERT_NE(with_one, with_three);
  ozfft_plan_with_nthreads(5);
  EXPECT_EQ(take(fftw_sprint_plan(make_plan().get())), with_one);
  fftw_plan_with_nthreads(3);
  EXPECT_EQ(take(fftw_sprint_plan(make_plan().get())), with_three);
  EXPECT_EQ(fftwf_planner_nthreads(), 1);
  fftw_plan_with_nthreads(0);
  EXPECT_EQ(fftw_planner_nthreads(), 1);
}

TEST_F(StandIn, ThreadSettingsOfLibozfftAreLeftAlone) {
  ozfft_plan_with_nthreads(5);
  ozfft_plan_with_nthreads_local(4);
  fftw_plan_with_nthreads(3);
  ASSERT_TRUE(make_plan());
  EXPECT_EQ(ozfft_plan_with_nthreads_local(0), 4);
  EXPECT_EQ(ozfft_planner_nthreads(), 5);
}

TEST_F(StandIn, WisdomOnlySucceedsWithoutWisdom) { EXPECT_TRUE(make_plan(FFTW_EXHAUSTIVE | FFTW_WISDOM_ONLY)); }

TEST_F(StandIn, AWisdomFileThatIsLoadedAndSavedStillServesFftw) {
  const std::string path = testing::TempDir() + "ozfft-wisdom-" + std::to_string(getpid());
  ASSERT_EQ(fftw_import_wisdom_from_string(real_wisdom().c_str()), 1);
  ASSERT_EQ(fftw_export_wisdom_to_filename(path.c_str()), 1);
  fftw_forget_wisdom();
  EXPECT_FALSE(serves_real_fftw(take(fftw_export_wisdom_to_string())));
  EXPECT_EQ(fftw_import_wisdom_from_filename(path.c_str()), 1);
  std::remove(path.c_str());
  ASSERT_TRUE(make_plan(FFTW_PATIENT));
  EXPECT_TRUE(serves_real_fftw(take(fftw_export_wisdom_to_string())));
}

TEST_F(StandIn, WisdomPassesThroughFortranCallbacks) {
  const std::string wisdom = real_wisdom();
  const char* next = wisdom.c_str();
  int success = 0;
  const auto read = [](int* character, void* data) {
    auto& text = *static_cast<const char**>(data);
    *character = *text == '\0' ? -1 : *text++;
  };
  dfftw_import_wisdom_(&success, read, &next);
  EXPECT_EQ(success, 1);
  std::string exported;
  dfftw_export_wisdom_([](char* character, void* data) { *static_cast<std::string*>(data) += *character; }, &exported);
  EXPECT_TRUE(serves_real_fftw(exported));
}

TEST_F(StandIn, AFailedExecutionGivesNanAndOneLine) {
  const Plan plan = make_plan();
  const std::string message = standard_error_of([&] {
    memory_is_exhausted = true;
    fftw_execute(plan.get());
    memory_is_exhausted = false;
  });
  EXPECT_TRUE(outputs_are_nan());
  EXPECT_TRUE(message.starts_with("ozfft-fftw3: fftw_execute failed: ")) << message;
  EXPECT_NE(message.find("memory"), std::string::npos) << message;
  EXPECT_EQ(message.find('\n'), message.size() - 1) << message;
}

TEST_F(StandIn, APlannerWithoutMemoryReturnsNull) {
  memory_is_exhausted = true;
  const Plan plan = make_plan();
  memory_is_exhausted = false;
  EXPECT_FALSE(plan);
}

TEST_F(StandIn, ANullPlanIsReportedWithThePlannersReason) {
  fftw_plan refused = fftw_plan_dft_1d(-37, as_complex(in), as_complex(out), FFTW_FORWARD, FFTW_ESTIMATE);
  const std::string message = standard_error_of([&] { fftw_execute(refused); });
  EXPECT_TRUE(message.starts_with("ozfft-fftw3: fftw_execute failed: the plan is NULL")) << message;
  EXPECT_NE(message.find("-37"), std::string::npos) << message;
}

TEST_F(StandIn, APlanWithoutArraysIsNotRunOnThem) {
  const Plan plan(fftw_plan_dft_1d(n, nullptr, nullptr, FFTW_FORWARD, FFTW_ESTIMATE));
  EXPECT_EQ(standard_error_of([&] { fftw_execute(plan.get()); }),
            "ozfft-fftw3: fftw_execute failed: the plan was made without arrays\n");
}

TEST_F(StandIn, NanInputGivesNanOutputInSilence) {
  const Plan plan = make_plan();
  in[3] = NAN;
  EXPECT_EQ(standard_error_of([&] { fftw_execute(plan.get()); }), "");
  EXPECT_TRUE(outputs_are_nan());
}

TEST_F(StandIn, APlanRunsAndIsDestroyedUnderAnotherFormatsNames) {
  std::array<float, 2> data{1, 2};
  auto* plan = reinterpret_cast<fftw_plan>(fftwf_plan_r2r_1d(2, data.data(), data.data(), FFTW_DHT, FFTW_ESTIMATE));
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  EXPECT_EQ(data, (std::array<float, 2>{3, -1}));
}

// Needs the real FFTW behind the stand-in, so it runs under LD_PRELOAD only.
TEST_F(StandIn, APlanOfTheRealFftwGoesBackToItWithOneWarning) {
  const Plan plan(make_real_plan(2, FFTW_ESTIMATE));
  in = {1, 2, 3, 5};
  const std::string message = standard_error_of([&] {
    fftw_execute_dft(plan.get(), as_complex(in), as_complex(out));
    fftw_execute_dft(plan.get(), as_complex(in), as_complex(out));
  });
  EXPECT_EQ(std::vector(out.begin(), out.begin() + 4), (std::vector<double>{4, 7, -2, -3}));
  EXPECT_NE(message.find("without correct rounding"), std::string::npos) << message;
  EXPECT_EQ(std::count(message.begin(), message.end(), '\n'), 1);
}

}  // namespace
