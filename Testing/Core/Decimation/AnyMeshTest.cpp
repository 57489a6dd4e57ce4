#include "Core/Decimation/Decimate.h"
#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Support/DenseDistance.h"

#include <map>

namespace isodiamond
{
namespace
{

Surface noisySurface(std::uint64_t seed, std::int64_t side)
{
  const Grid<float> grid = smoothField({side, side, side}, seed, 6);
  SurfaceOptions options = fullResolution({0});
  options.precision = Precision::Double;
  return query(grid.volume(), options).surface;
}

TEST(AnyMesh, KeepsItsBoundAndItsLockedPointsWhenItIsDamaged)
{
  forSeeds(40,
           [](std::uint64_t seed)
           {
             const Surface surface = noisySurface(seed, 10);
             MeshView reference = viewOf(surface);
             // Some triangles go, some turn over, some come twice, and some join points that are far apart.
             Random random(seed);
             std::vector<std::int32_t> triangles;
             for (std::size_t i = 0; i < reference.triangleCount(); ++i)
             {
               auto [a, b, c] = reference.indices(i);
               const std::int64_t damage = random.below(150);
               const auto far =
                   static_cast<std::int32_t>(random.below(static_cast<std::int64_t>(reference.pointCount())));
               if (damage == 1 || damage == 2)
                 triangles.insert(triangles.end(), {b, a, c});
               if (damage == 3 && far != a && far != b)
                 triangles.insert(triangles.end(), {a, b, far});
               if (damage > 1)
                 triangles.insert(triangles.end(), {a, b, c});
             }
             if (triangles.size() < 600)
               return;
             reference.triangles = triangles;
             const std::array locked{triangles[0], triangles[triangles.size() / 2]};
             const DecimatedMesh mesh =
                 valueOf(decimate(reference, {.tolerance = random.uniform(0.05, 1.5),
                                              .maximumTriangles = seed % 4 == 0 ? 50 : 0,
                                              .locked = locked}));
             const MeshView view = viewOf(mesh);
             EXPECT_LT(view.triangleCount(), reference.triangleCount() * 3 / 4);
             EXPECT_LE(measureDistance(view, reference).largest(), mesh.distanceBound);
             EXPECT_LE(countCrossingPairs(view), countCrossingPairs(reference));
             EXPECT_EQ(validate(view).nonManifoldEdges, validate(reference).nonManifoldEdges);
             for (const std::int32_t point : locked)
               EXPECT_EQ(std::ranges::count(mesh.points, reference.point(point)), 1);
           });
}

TEST(AnyMesh, NoSpeckTurnsInsideOut)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             // Each speck lies in its own cube of four samples.
             Random random(seed);
             const auto grid =
                 sampled({33, 33, 17},
                         [&](Double3 p)
                         {
                           return std::min({std::fmod(p.x, 4), std::fmod(p.y, 4), std::fmod(p.z, 4)}) > 1
                                      ? random.uniform(0.1, 2)
                                      : random.uniform(-2, -0.1);
                         });
             const Surface full = query(grid.volume(), fullResolution({0})).surface;
             for (const DecimationOptions& options :
                  {DecimationOptions{.tolerance = 1.5}, {.tolerance = 4}, {.maximumTriangles = 1}})
             {
               const DecimatedMesh mesh = valueOf(decimate(viewOf(full), options));
               std::map<std::array<int, 3>, double> volumes;
               for (std::size_t i = 0; i < mesh.sources.size(); ++i)
               {
                 const auto [a, b, c] = viewOf(mesh).corners(i);
                 const Int3 cube = ((viewOf(full).corners(mesh.sources[i])[0] - Double3{0.5, 0.5, 0.5}) / 4.0)
                                       .as<std::int32_t>();
                 volumes[{cube.x, cube.y, cube.z}] += dot(cross(a, b), c);
               }
               EXPECT_LT(mesh.sources.size(), 8 * volumes.size());
               EXPECT_EQ(std::ranges::count_if(volumes, [](const auto& entry) { return entry.second > 0; }),
                         8 * 8 * 4);
             }
           });
}

TEST(AnyMesh, AnUnusedPointChangesNothing)
{
  const Surface surface = noisySurface(3, 10);
  const std::span<const double> own = std::get<1>(viewOf(surface).points);
  std::vector<double> points(own.begin(), own.end());
  points.insert(points.end(), {1e30, -1e30, 0});
  EXPECT_EQ(
      valueOf(decimate({std::span<const double>(points), surface.triangles}, {.tolerance = 0.3})).points,
      valueOf(decimate(viewOf(surface), {.tolerance = 0.3})).points);
}

TEST(AnyMesh, ATinyBudgetHasABoundNearItsDistance)
{
  forSeeds(4,
           [](std::uint64_t seed)
           {
             const Surface surface = noisySurface(seed, 14);
             const DecimatedMesh mesh = valueOf(decimate(viewOf(surface), {.maximumTriangles = 2}));
             const double distance = denseDistance(viewOf(mesh), viewOf(surface), 0.1);
             EXPECT_LE(distance, mesh.distanceBound);
             EXPECT_GE(distance, 0.9 * mesh.distanceBound);
           });
}

TEST(AnyMesh, IsTheSameOnAnyThreads)
{
  const Surface surface = noisySurface(1, 20);
  for (const DecimationOptions& options : {DecimationOptions{.tolerance = 0.4}, {.maximumTriangles = 3'000}})
  {
    const DecimatedMesh alone = valueOf(decimate(viewOf(surface), options, {1, {}}));
    const DecimatedMesh together = valueOf(decimate(viewOf(surface), options, {4, {}}));
    EXPECT_EQ(together.triangles, alone.triangles);
    EXPECT_EQ(together.points, alone.points);
  }
}

TEST(AnyMesh, CanBeCancelled)
{
  const Surface surface = noisySurface(2, 14);
  expectCancellable(5, [&](const Control& control)
                    { return decimate(viewOf(surface), {.tolerance = 0.3}, control).status; });
}

TEST(AnyMesh, MistakesAreNamed)
{
  const std::vector<float> points{0, 0, 0, 1, 0, 0, 0, 1, 0};
  const std::vector<std::int32_t> good{0, 1, 2};
  const std::vector<std::int32_t> bad{0, 1, 3};
  const auto messageOf = [&](std::span<const std::int32_t> triangles, const DecimationOptions& options) {
    return decimate({std::span(points), triangles}, options).message;
  };
  EXPECT_EQ(messageOf(good, {.tolerance = 1}), "");
  EXPECT_NE(messageOf(bad, {}).find("Triangle 0"), std::string::npos);
  EXPECT_NE(messageOf(good, {.tolerance = -1}).find("distance tolerance"), std::string::npos);
  EXPECT_NE(messageOf(good, {.locked = bad}).find("locked point"), std::string::npos);
  EXPECT_NE(messageOf(good, {.groups = good}).find("group"), std::string::npos);
}

} // namespace
} // namespace isodiamond
