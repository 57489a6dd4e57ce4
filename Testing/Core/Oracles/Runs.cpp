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

void expectRepeatable(const std::function<std::vector<Surface>(int)>& surfaces)
{
  const std::vector<Surface> expected = surfaces(1);
  const auto expectSameOn = [&](int threads)
  {
    const std::vector<Surface> actual = surfaces(threads);
    for (std::size_t i = 0; i < expected.size(); ++i)
    {
      EXPECT_GT(expected[i].triangleCount(), 0U);
      EXPECT_TRUE(haveSameBytes(actual[i], expected[i]))
          << "in surface " << i << " on " << threads << " threads";
    }
  };
  expectSameOn(5);
  onEverySimdTarget([&] { expectSameOn(2); });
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
