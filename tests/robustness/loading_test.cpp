// A host that loads the library as a plugin. It links neither ozfft nor OpenMP, so the library has to load OpenMP, and
// dlclose drops the last reference while OpenMP's workers are still alive.
#include <dlfcn.h>
#include <ozfft.h>
#include <sched.h>

#include <atomic>
#include <cfenv>
#include <cfloat>
#include <chrono>
#include <future>
#include <thread>
#include <vector>

#include "robustness/process.h"

namespace ozfft::robustness {
namespace {

class Library {
 public:
  Library() : handle_(dlopen(OZFFT_LIBRARY_FILE, RTLD_NOW | RTLD_LOCAL)) { EXPECT_NE(handle_, nullptr) << dlerror(); }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;
  ~Library() { EXPECT_EQ(dlclose(handle_), 0); }

  // The transform of an impulse at n / 4 is 1, -i, -1, i, over and over.
  void expect_right_transform() const {
    constexpr size_t n = 1 << 15;
    std::vector<double> data(2 * n);
    std::vector<double> expected(2 * n);
    data[2 * (n / 4)] = 1;
    const double period[] = {1, 0, 0, -1, -1, 0, 0, 1};
    for (size_t j = 0; j < 2 * n; ++j) expected[j] = period[j % 8];

    auto* array = reinterpret_cast<ozfft_complex*>(data.data());
    find<decltype(ozfft_plan_with_nthreads)>("ozfft_plan_with_nthreads")(2);
    ozfft_plan plan = find<decltype(ozfft_plan_dft_1d)>("ozfft_plan_dft_1d")(n, array, array, OZFFT_FORWARD, 0);
    const auto execute = find<decltype(ozfft_execute)>("ozfft_execute");
    EXPECT_EQ(execute(plan), OZFFT_OK);
    EXPECT_TRUE(data == expected);
    find<decltype(ozfft_destroy_plan)>("ozfft_destroy_plan")(plan);
    // The message of this failure is kept for the thread.
    EXPECT_EQ(execute(nullptr), OZFFT_INVALID_ARGUMENT);
  }

  void expect_right_transform_on_threads() const {
    expect_right_transform();
    EXPECT_GT(thread_count(), 1);
  }

  [[nodiscard]] int planner_threads() const {
    return find<decltype(ozfft_planner_nthreads)>("ozfft_planner_nthreads")();
  }
  void restore_default_threads() const { find<decltype(ozfft_cleanup_threads)>("ozfft_cleanup_threads")(); }

 private:
  template <typename Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(handle_, name));
  }

  void* handle_;
};

TEST(Loading, CanBeRepeated) {
  EXPECT_TRUE(passes_in_child([] {
    for (int round = 0; round < 5; ++round) {
      Library().expect_right_transform_on_threads();
      // Time for a worker that still spins to run into unmapped code.
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }));
}

TEST(Loading, LeavesTheFloatingPointEnvironmentAlone) {
  EXPECT_TRUE(passes_in_child([] {
    std::fesetround(FE_UPWARD);
    const Library library;
    EXPECT_EQ(std::fegetround(), FE_UPWARD);
    const volatile double smallest_normal = DBL_MIN;
    EXPECT_GT(smallest_normal / 4, 0) << "flush-to-zero is on";
  }));
}

int own_processors() {
  cpu_set_t mask;
  EXPECT_EQ(sched_getaffinity(0, sizeof mask, &mask), 0);
  return CPU_COUNT(&mask);
}

TEST(Loading, LeavesTheAffinityOfEveryCallingThreadAlone) {
  if (own_processors() < 2) GTEST_SKIP() << "a pin cannot be seen on one processor";
  for (const auto& [variable, value] : {std::pair{"OMP_PROC_BIND", "true"}, {"OMP_PLACES", "threads"}}) {
    EXPECT_TRUE(passes_in_child([variable = variable, value = value] {
      setenv(variable, value, 1);
      const int before = own_processors();
      const Library library;
      EXPECT_EQ(own_processors(), before);
      const auto use = [&] {
        library.expect_right_transform_on_threads();
        EXPECT_EQ(own_processors(), before);
      };
      use();
      std::thread(use).join();
    }));
  }
}

TEST(Loading, TakesTheDefaultThreadsFromTheEnvironmentOrTheAffinity) {
  for (const auto& [value, threads] : {std::pair{"3", 3}, {" 5,2", 5}, {"", own_processors()}}) {
    EXPECT_TRUE(passes_in_child([value = value, threads = threads] {
      *value == '\0' ? unsetenv("OMP_NUM_THREADS") : setenv("OMP_NUM_THREADS", value, 1);
      const Library library;
      EXPECT_EQ(library.planner_threads(), threads);
      library.expect_right_transform_on_threads();
      library.restore_default_threads();
      EXPECT_EQ(library.planner_threads(), threads);
    }));
  }
}

// GNU OpenMP as a Python extension has it, where no other library can see its symbols.
template <typename Function>
Function* from_private_openmp(const char* name) {
  return reinterpret_cast<Function*>(dlsym(dlopen("libgomp.so.1", RTLD_NOW | RTLD_LOCAL), name));
}

TEST(Loading, BringsNoOpenMpAndFollowsOneThatComesLater) {
  EXPECT_TRUE(passes_in_child([] {
    const Library library;
    const int usual = library.planner_threads();
    EXPECT_EQ(dlopen("libgomp.so.1", RTLD_NOW | RTLD_NOLOAD), nullptr);
    from_private_openmp<void(int)>("omp_set_num_threads")(usual + 3);
    EXPECT_EQ(library.planner_threads(), usual + 3);
  }));
}

TEST(Loading, WorksInTheChildOfAParentThatHadATeam) {
  EXPECT_TRUE(passes_in_child([] {
    static std::atomic<int> members = 0;
    using Parallel = void(void (*)(void*), void*, unsigned, unsigned);
    from_private_openmp<Parallel>("GOMP_parallel")([](void*) { ++members; }, nullptr, 2, 0);
    ASSERT_EQ(members, 2);
    EXPECT_TRUE(passes_in_child([] { Library().expect_right_transform(); }));
  }));
}

TEST(Unloading, LetsAThreadThatUsedTheLibraryEndLater) {
  EXPECT_TRUE(passes_in_child([] {
    std::promise<void> used;
    std::promise<void> unloaded;
    std::jthread user;
    {
      const Library library;
      user = std::jthread([&] {
        library.expect_right_transform_on_threads();
        used.set_value();
        unloaded.get_future().wait();
      });
      used.get_future().wait();
    }
    unloaded.set_value();
  }));
}

TEST(Unloading, LeavesNoForkHandlerDangling) {
  EXPECT_TRUE(passes_in_child([] {
    Library().expect_right_transform_on_threads();
    EXPECT_TRUE(passes_in_child([] {}));
  }));
}

}  // namespace
}  // namespace ozfft::robustness
