#include "Testing/Core/Oracles/SolidOracle.h"
#include "Testing/Support/Scan.h"

namespace isodiamond
{
namespace
{

/// The figures are from an independent, literal implementation, on volumes padded as in the isodiamond paper.
void expectFullBand(const char* name, std::int64_t side, ValueRange interval, std::int64_t isovertices,
                    std::int64_t points, std::int64_t tetrahedra)
{
  const std::optional<Scan> found = findScan(name);
  if (!found)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const Scan scan = padded(*found, {side, side, side});
  const auto [solid, report] = query(scan.volume(), fullBand(interval));
  EXPECT_EQ(std::ranges::count(solid.boundary, Solid::LowerSurface) +
                std::ranges::count(solid.boundary, Solid::UpperSurface),
            isovertices);
  EXPECT_EQ(report.points, points);
  EXPECT_EQ(report.cells, tetrahedra);
}

TEST(RealVolumeSolids, FuelHasTheKnownCounts)
{
  expectFullBand("fuel", 65, {7.2, 11.4}, 35'286, 36'602, 109'126);
}

TEST(RealVolumeSolids, HydrogenAtomHasTheKnownCounts)
{
  expectFullBand("hydrogenAtom", 129, {24, 48}, 75'932, 131'546, 541'664);
}

TEST(RealVolumeSolids, EngineIsLightAndValid)
{
  const std::optional<Scan> scan = findScan("engine");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  const CellReport report = query(scan->volume(), bandByDistance({55.5, 175.5}, 0.5)).report;
  EXPECT_GT(report.cells, 0);
  EXPECT_LE(report.cells, 650'000);
  RecordProperty("mesh", report.description());
  RecordProperty("dihedralAnglesByTenDegrees", ::testing::PrintToString(report.angleCounts));
}

TEST(RealVolumeSolids, FuelKeepsThePromises)
{
  const std::optional<Scan> scan = findScan("fuel");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (IntervalOptions options : {bandByDistance({7.2, 11.4}, 0.5), bandByFieldValue({7.2, 110}, 0.03)})
  {
    options.preserveTopology = true;
    EXPECT_GT(oracle(scan->volume(), options).report.cells, 0);
  }
  EXPECT_GT(oracle(scan->volume(), meshWithin(0.01)).report.cells, 0);
}

} // namespace
} // namespace isodiamond
