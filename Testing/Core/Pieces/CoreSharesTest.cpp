#include "Core/Pieces/CoreShares.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

std::vector<int> sharesOf(const std::vector<Affinity>& processes)
{
  std::vector<int> shares;
  shares.reserve(processes.size());
  for (int rank = 0; rank < std::ssize(processes); ++rank)
    shares.push_back(shareOfCores(processes, rank));
  return shares;
}

TEST(CoreShares, OnlyProcessesThatMayRunOnACoreShareIt)
{
  const Affinity all{"a", {0, 1, 2, 3, 4, 5}};
  EXPECT_EQ(sharesOf({all, all, all}), (std::vector{2, 2, 2}));
  EXPECT_EQ(sharesOf({all, {"b", all.cores}, all}), (std::vector{3, 6, 3}));
  EXPECT_EQ(sharesOf({{"a", {0, 1, 2}}, {"a", {3, 4, 5}}}), (std::vector{3, 3}));
  EXPECT_EQ(sharesOf({{"a", {0, 1, 2, 3}}, {"a", {0, 1, 2, 3}}, {"a", {4, 5, 6, 7}}}),
            (std::vector{2, 2, 4}));
  EXPECT_EQ(sharesOf(std::vector(7, all)), std::vector(7, 1));
}

} // namespace
} // namespace isodiamond
