#include "Core/Selection/Topology.h"

#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"
#include "Testing/Support/Scan.h"

namespace isodiamond
{
namespace
{

constexpr TopologyOptions enclosing{Saturation::EnclosingInterval};

TEST(Topology, TheRingTablesHaveThePublishedCriticalCases)
{
  for (const auto& [ringSize, expected] : {std::pair{6, 68}, {4, 8}, {8, 400}})
  {
    // The published tables take the signs of the spine's ends and of the ring, against the centre's.
    int critical = 0;
    for (unsigned signs = 0; signs < 4U << ringSize; ++signs)
    {
      const unsigned spine = signs & 3;
      const unsigned ring = (spine == 0 ? signs : ~signs) >> 2 & ((1U << ringSize) - 1);
      critical += (spine == 0 || spine == 3) && isCriticalRing(ring, ringSize) ? 1 : 0;
    }
    EXPECT_EQ(critical, expected) << "of " << (4 << ringSize);
  }
}

TEST(Topology, IsTheFullSurfacesOnRandomFields)
{
  int lostWithout = 0;
  forSeeds(224,
           [&](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed, seed % 37 == 0 ? 5000 : 800);
             SCOPED_TRACE(random.description);
             const Volume volume = random.volume();
             Hierarchy hierarchy(volume);
             const auto run = [&](const SurfaceOptions& options)
             { return query(hierarchy, volume, options).report; };
             const MeshReport full = run(fullResolution({0}));
             const auto placement = seed % 5 < 2 ? VertexPlacement::Interpolated : VertexPlacement::OnSurface;
             for (const SurfaceOptions& plain :
                  {byFieldValue({0}, hugeFieldTolerance, placement), byDistance({0}, 2)})
             {
               const std::array both{keepingTopology(plain), keepingTopology(plain, enclosing)};
               for (const SurfaceOptions& options : {both[0], both[1], decimated(both[seed / 28 % 2])})
                 EXPECT_TRUE(haveSameTopology(run(options), full)) << describe(options);
               if (lostWithout == 0 && !haveSameTopology(run(plain), full))
                 ++lostWithout;
             }
           });
  EXPECT_GT(lostWithout, 0);
}

TEST(Topology, KeepsTheOtherPromisesInEveryFrameAtSeveralIsovalues)
{
  forSeeds(frameKinds.size(),
           [](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed, 500);
             const FrameKind& kind = frameKinds[(seed + seed / frameKinds.size()) % frameKinds.size()];
             SCOPED_TRACE(random.description + ", " + kind.name);
             const Isovalues isovalues{0, 0.25};
             SurfaceOracle oracle(random.volume(kind.make(random.grid.size)), isovalues);
             for (const SurfaceOptions& options : everyRefinement(isovalues, random.distance, random.field))
               oracle.run(keepingTopology(options, seed % 2 == 0 ? TopologyOptions{} : enclosing));
           });
}

TEST(Topology, IsKeptAlongRowsOfSeveralWords)
{
  for (const GridSize size : {GridSize{259, 5, 5}, {131, 9, 6}, {5, 131, 9}})
  {
    const Grid<float> grid = speckledField(size, 3);
    const SurfaceOptions options = keepingTopology(byFieldValue({0}, hugeFieldTolerance));
    EXPECT_TRUE(haveSameTopology(query(grid.volume(), options).report,
                                 query(grid.volume(), fullResolution({0})).report));
  }
}

/// The three columns of Gerstner and Pajarola's tables, at one tolerance.
struct Modes
{
  Modes(const Volume& volume, double isovalue, double tolerance)
  {
    Hierarchy hierarchy(volume);
    const auto run = [&](const SurfaceOptions& options) { return query(hierarchy, volume, options).report; };
    const SurfaceOptions options = byFieldValue({isovalue}, tolerance);
    full = run(fullResolution({isovalue}));
    plain = run(options);
    optimal = run(keepingTopology(options));
    enclosed = run(keepingTopology(options, enclosing));
    EXPECT_TRUE(haveSameTopology(optimal, full));
    EXPECT_TRUE(haveSameTopology(enclosed, full));
  }

  void expectAllToDiffer() const
  {
    EXPECT_FALSE(haveSameTopology(plain, full));
    EXPECT_LT(plain.triangles, optimal.triangles);
    EXPECT_LT(optimal.triangles, enclosed.triangles);
    EXPECT_LT(enclosed.triangles, full.triangles);
  }

  MeshReport full, plain, optimal, enclosed;
};

/// The function of their Table 1 has a narrow neck. In the middle of the grid, every mesh would have a sample
/// there, so it is moved by `offset` samples.
Grid<double> neckAt(Double3 offset)
{
  return sampled<double>({65, 65, 65},
                         [&](Double3 index)
                         {
                           const auto [x, y, z] = (index - offset) / 32 - Double3{1, 1, 1};
                           const double height = x / 2 + y / 2 - z + 0.01;
                           return std::sqrt(x * x + y * y) - height * height;
                         });
}

TEST(Topology, OnThePapersFunctionPlainLosesTheNeckAndEnclosingIsHeaviest)
{
  const Grid<double> grid = neckAt({3, 5, 1});
  // About the table's errors of 1/16, 1/4 and 1, since the range is 4.3.
  for (const double tolerance : {1.0 / 64, 1.0 / 16, 1.0 / 4})
  {
    SCOPED_TRACE(tolerance);
    Modes(grid.volume(), 0, tolerance).expectAllToDiffer();
  }
}

TEST(Topology, OnlyEnclosingPaysForANeckThatTheIsovalueMisses)
{
  const Grid<double> grid = neckAt({1.6, 0.53, 0});
  const Modes modes(grid.volume(), 0, 1.0 / 16);
  EXPECT_EQ(modes.optimal.triangles, modes.plain.triangles);
  EXPECT_GT(modes.enclosed.triangles, 3 * modes.optimal.triangles);
}

TEST(Topology, OnTheRealVolumeOfABuckyballTheModesDifferAsInThePaper)
{
  const std::optional<Scan> scan = findScan("buckyball32");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  for (const double tolerance : {0.3, 1.0})
    Modes(scan->volume(), 127.5, tolerance).expectAllToDiffer();
}

TEST(Topology, ABallAndAThinRingStayApart)
{
  const auto grid = sampled({49, 49, 49},
                            [](Double3 p)
                            {
                              const auto [x, y, z] = p - Double3{37.3, 22.6, 25.3};
                              const double ring = 0.9 - length(Double3{std::sqrt(x * x + y * y) - 5, z, 0});
                              return std::max(ring, 10.3 - length(p - Double3{15.2, 24.4, 23.7}));
                            });
  const Volume volume = grid.volume();
  Hierarchy hierarchy(volume);
  for (const auto& [distance, field] : {std::pair{0.5, 0.01}, {2.0, 0.1}, {1000.0, hugeFieldTolerance}})
    for (SurfaceOptions plain : everyRefinement({0}, distance, field))
    {
      plain.distanceTolerance = distance;
      for (const SurfaceOptions& options : {keepingTopology(plain), keepingTopology(plain, enclosing),
                                            capped(decimated(keepingTopology(plain)))})
      {
        SCOPED_TRACE(describe(options));
        const MeshReport report = query(hierarchy, volume, options).report;
        // Two closed parts whose Euler numbers add up to 2 can only be a sphere and a torus.
        EXPECT_TRUE(report.closed());
        EXPECT_EQ(report.components, 2);
        EXPECT_EQ(report.eulerNumber, 2);
      }
    }
}

} // namespace
} // namespace isodiamond
