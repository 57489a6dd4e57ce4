#include "Core/Selection/Topology.h"

#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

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

TEST(Topology, OnThePapersFunctionPlainIsLightestAndEnclosingHeaviest)
{
  const auto grid = sampled<double>({65, 65, 65},
                                    [](Double3 index)
                                    {
                                      const auto [x, y, z] = index / 32 - Double3{1, 1, 1};
                                      const double height = x / 2 + y / 2 - z + 0.01;
                                      return std::sqrt(x * x + y * y) - height * height;
                                    });
  const Volume volume = grid.volume();
  Hierarchy hierarchy(volume);
  const auto run = [&](const SurfaceOptions& options) { return query(hierarchy, volume, options).report; };
  const MeshReport full = run(fullResolution({0}));
  EXPECT_EQ(full.triangles, 58'772);
  for (const double tolerance : {0.001, 0.004, 0.016, 0.06, 0.25, hugeFieldTolerance})
  {
    SCOPED_TRACE(tolerance);
    const SurfaceOptions plain = byFieldValue({0}, tolerance);
    const MeshReport optimal = run(keepingTopology(plain));
    const MeshReport enclosed = run(keepingTopology(plain, enclosing));
    EXPECT_LE(run(plain).triangles, optimal.triangles);
    EXPECT_LE(optimal.triangles, enclosed.triangles);
    EXPECT_LT(enclosed.triangles, full.triangles);
    EXPECT_TRUE(haveSameTopology(optimal, full));
    EXPECT_TRUE(haveSameTopology(enclosed, full));
  }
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
