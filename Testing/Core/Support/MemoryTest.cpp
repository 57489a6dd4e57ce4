#include "Core/Support/Job.h"
#include "Testing/Core/Oracles/SystemCalls.h"
#include "Testing/Support/MemoryCap.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

class AvailableMemory : public ::testing::Test
{
protected:
  AvailableMemory()
  {
    system_.files = {{"/proc/meminfo", "MemFree:  1 kB\nMemAvailable:   8000000 kB\nSwapFree:  1000 kB\n"},
                     {"/proc/self/cgroup", "0::/\n"}};
  }

  static void expectRoom(double bytes, const std::string& word)
  {
    const Room room = availableMemory();
    EXPECT_EQ(room.bytes, bytes);
    EXPECT_NE(room.text().find(word), std::string::npos) << room.text();
  }

  SystemCalls system_;
};

TEST_F(AvailableMemory, OnAMachineCountsSwapAndCaches)
{
  expectRoom(1024 * 8'001'000.0, "8.2 GB is available on this machine");
  system_.files["/proc/spl/kstat/zfs/arcstats"] = "name type data\nc_min   4   100\nsize    4    700\n";
  expectRoom(1024 * 8'001'000.0 + 600, "machine");
}

TEST_F(AvailableMemory, IsUnlimitedWhereTheSystemDoesNotTell)
{
  system_.files["/proc/meminfo"] = system_.files["/proc/self/cgroup"] = "";
  EXPECT_EQ(availableMemory().bytes, std::numeric_limits<double>::infinity());
}

TEST_F(AvailableMemory, IsWithinEachCgroupAbove)
{
  system_.files["/proc/self/cgroup"] = "0::/job/step\n";
  system_.files.insert({{"/sys/fs/cgroup/job/step/memory.max", "max\n"},
                        {"/sys/fs/cgroup/job/memory.max", "9000\n"},
                        {"/sys/fs/cgroup/job/memory.current", "8000\n"},
                        {"/sys/fs/cgroup/job/memory.swap.max", "4\n"},
                        {"/sys/fs/cgroup/job/memory.stat", "anon 7\ninactive_file 200\nactive_file 30\n"}});
  expectRoom(1234, "cgroup");
}

TEST_F(AvailableMemory, IsWithinAContainersCgroupOfTheFirstVersion)
{
  system_.files["/proc/self/cgroup"] = "5:cpu:/\n4:memory:/docker/1f\n0::/\n";
  system_.files.insert({{"/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n"},
                        {"/sys/fs/cgroup/memory/memory.usage_in_bytes", "8000\n"},
                        {"/sys/fs/cgroup/memory/memory.memsw.limit_in_bytes", "9004\n"},
                        {"/sys/fs/cgroup/memory/memory.memsw.usage_in_bytes", "8000\n"},
                        {"/sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 230\n"}});
  expectRoom(1234, "cgroup");
}

TEST_F(AvailableMemory, IsWithinTheCapOnTheAddressSpace)
{
  const MemoryCap cap(rlim_t{100'000'000});
  if (!cap.isSet())
    GTEST_SKIP() << "There is no memory cap here.";
  EXPECT_NEAR(availableMemory().bytes, 100e6, 2e6);
  EXPECT_NE(availableMemory().text().find("ulimit -v"), std::string::npos);
}

TEST_F(AvailableMemory, ThatRunsOutStopsAJobBeforeItIsKilled)
{
  system_.files["/proc/meminfo"] = "MemAvailable: 1000 kB\n";
  const auto endless = [](Job& job) -> int
  {
    job.advise("Ask for less.");
    for (;;)
      job.forEach(1, [](std::int64_t) {});
  };
  const Result<int> result = Job::run<int>({1, {}}, endless);
  EXPECT_EQ(result.status, Status::OutOfMemory);
  EXPECT_EQ(result.message, "Out of memory: only 1.0 MB is available on this machine. Ask for less.");
}

TEST(FailedAllocation, SaysWhatToChange)
{
  const Result<int> result = Job::run<int>({}, [](Job&) -> int { throw std::bad_alloc(); });
  EXPECT_EQ(result.status, Status::OutOfMemory);
  EXPECT_NE(result.message.find("tolerance"), std::string::npos) << result.message;
}

} // namespace
} // namespace isodiamond
