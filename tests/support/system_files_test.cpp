// Limits are read from a tree of files that is laid out as /proc and /sys are.
#include "support/system_files.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>

namespace ozfft {
namespace {

class CgroupLimit : public testing::Test {
 protected:
  ~CgroupLimit() override { std::filesystem::remove_all(root_); }

  void write(const std::string& name, const std::string& text) {
    const std::filesystem::path path = root_ + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }

  void describe(const std::string& cgroups, const std::string& mounts) {
    write("/proc/self/cgroup", cgroups);
    write("/proc/self/mountinfo", "22 1 8:1 / / rw - ext4 /dev/sda1 rw," + std::string(3000, 'x') + "\n" + mounts);
  }

  [[nodiscard]] double limit() const { return cgroup_memory_limit(root_); }

 private:
  std::string root_ = testing::TempDir() + "ozfft-cgroups-" + std::to_string(getpid());
};

TEST_F(CgroupLimit, IsTheLeastOnThePathFromTheRootInVersion2) {
  describe("0::/system.slice/job_7/step_0", "30 22 0:26 / /sys/fs/cgroup rw shared:4 master:1 - cgroup2 cgroup2 rw");
  write("/sys/fs/cgroup/system.slice/job_7/step_0/memory.max", "max");
  write("/sys/fs/cgroup/system.slice/job_8/memory.max", "1000");
  EXPECT_EQ(limit(), INFINITY);
  write("/sys/fs/cgroup/system.slice/memory.max", "8589934592");
  EXPECT_EQ(limit(), 8589934592.0);
  write("/sys/fs/cgroup/system.slice/job_7/memory.max", "5000");
  EXPECT_EQ(limit(), 5000);
  write("/sys/fs/cgroup/system.slice/job_7/step_0/memory.max", "6000");
  EXPECT_EQ(limit(), 5000);
  write("/sys/fs/cgroup/system.slice/job_7/step_0/memory.max", "4000");
  EXPECT_EQ(limit(), 4000);
}

TEST_F(CgroupLimit, IsThatOfTheMemoryControllerInVersion1) {
  describe("5:cpu:/other\n4:blkio,memory:/slurm/job:7\n0::/",
           "31 22 0:27 / /cg/cpu rw - cgroup cgroup rw,cpu\n32 22 0:28 / /cg/mem rw - cgroup cgroup rw,blkio,memory");
  write("/cg/mem/memory.limit_in_bytes", "9223372036854771712");
  write("/cg/mem/slurm/job:7/memory.limit_in_bytes", "7000");
  write("/cg/mem/other/memory.limit_in_bytes", "1000");
  write("/cg/cpu/slurm/job:7/memory.limit_in_bytes", "2000");
  EXPECT_EQ(limit(), 7000);
}

TEST_F(CgroupLimit, IsFoundWhereAContainerSeesOnlyItsOwnBranch) {
  describe(R"(0::/lxc\x2da b/inner)", R"(30 22 0:26 /lxc\134x2da\040b /sys/fs/cgroup rw - cgroup2 none rw)");
  write("/sys/fs/cgroup/memory.max", "9000");
  EXPECT_EQ(limit(), 9000);
  write("/sys/fs/cgroup/inner/memory.max", "3000");
  EXPECT_EQ(limit(), 3000);
}

TEST_F(CgroupLimit, IsThatOfTheUsualRootWithoutProc) {
  EXPECT_EQ(limit(), INFINITY);
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000");
  EXPECT_EQ(limit(), 9000);
  write("/sys/fs/cgroup/memory.max", "8000");
  EXPECT_EQ(limit(), 8000);
}

}  // namespace
}  // namespace ozfft
