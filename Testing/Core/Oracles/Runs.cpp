#include "Testing/Core/Oracles/Runs.h"

#include "Testing/Core/Oracles/Queries.h"

#include <hwy/targets.h>

#include <algorithm>
#include <atomic>
#include <thread>

namespace isodiamond
{

void onEverySimdTarget(const std::function<void()>& check)
{
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
  {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

void expectCancellable(std::size_t tries, const std::function<Status(const Control&)>& call)
{
  // One thread reports the same number of times on every run.
  std::vector<double> fractions;
  const auto record = [&](double fraction)
  {
    fractions.push_back(fraction);
    return true;
  };
  ASSERT_EQ(call({1, record}), Status::Ok);
  ASSERT_GE(fractions.size(), 3U);
  EXPECT_TRUE(std::ranges::is_sorted(fractions) && fractions.front() >= 0 && fractions.back() > 0.5 &&
              fractions.back() <= 1);
  for (std::size_t stop = 0; stop < fractions.size(); stop += 1 + fractions.size() / tries)
  {
    std::size_t calls = 0;
    EXPECT_EQ(call({1, [&](double) { return calls++ != stop; }}), Status::Cancelled) << "at report " << stop;
  }
}

void expectRisingProgress(const std::function<void(const Control&)>& run)
{
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> elsewhere = false;
  std::vector<double> fractions;
  const auto record = [&](double fraction)
  {
    if (std::this_thread::get_id() == caller)
      fractions.push_back(fraction);
    else
      elsewhere = true;
    return true;
  };
  run({4, record});
  EXPECT_FALSE(elsewhere);
  ASSERT_GE(fractions.size(), 3U);
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_GE(fractions.front(), 0);
  EXPECT_LE(fractions.back(), 1);
  EXPECT_GT(fractions.back(), 0.5);
}

} // namespace isodiamond
