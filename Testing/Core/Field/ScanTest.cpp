#include "Testing/Support/Scan.h"

#include <gtest/gtest.h>

#include <fstream>

namespace isodiamond
{
namespace
{

Scan readText(const std::string& text)
{
  const std::string name = ::testing::UnitTest::GetInstance()->current_test_info()->name();
  const std::filesystem::path path = name + ".nrrd";
  std::ofstream(path, std::ios::binary) << text;
  const std::unique_ptr<const std::filesystem::path, void (*)(const std::filesystem::path*)> remover(
      &path, [](const std::filesystem::path* file) { std::filesystem::remove(*file); });
  return readNrrd(path);
}

const std::string header = "NRRD0004\n# note\ntype: uchar\ndimension: 3\nsizes: 2 1 2\nspacings: 1 2 0.5\n";

TEST(Scan, ReadsRawDataAndPadsIt)
{
  const Scan scan = padded(readText(header + "encoding: raw\n\nabcd"), {3, 2, 2});
  EXPECT_EQ(std::string(reinterpret_cast<const char*>(scan.bytes.data()), scan.bytes.size()),
            std::string("ab\0\0\0\0cd\0\0\0\0", 12));
  EXPECT_EQ(scan.volume().frame.axes[2], (Double3{0, 0, 0.5}));
}

TEST(Scan, RefusesDamagedFiles)
{
  EXPECT_THROW(readText(header + "encoding: raw\n\nabc"), std::runtime_error);
  EXPECT_THROW(readText(header + "encoding: gzip\n\nabcd"), std::runtime_error);
  EXPECT_THROW(readText(header + "encoding: hex\n\nabcd"), std::runtime_error);
  EXPECT_THROW(readText("abcd"), std::runtime_error);
  EXPECT_FALSE(findScan("no such volume"));
}

} // namespace
} // namespace isodiamond
