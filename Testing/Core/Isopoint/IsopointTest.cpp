#include "Core/Isopoint/Isopoints.h"
#include "Core/Isopoint/Sheets.h"
#include "Testing/Core/Oracles/FocusOracle.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Support/Scan.h"

#include <numbers>

namespace isodiamond
{
namespace
{

using enum Edit::Operation;

/// The test fails unless each mesh is valid.
class Clustered
{
public:
  explicit Clustered(const Volume& volume) : volume_(volume), hierarchy_(volume), isopoints_(hierarchy_) {}

  CheckedSurface run(const SurfaceOptions& options, std::span<const Edit> edits = {},
                     const Control& control = {})
  {
    SCOPED_TRACE(describe(options));
    Surface surface = valueOf(isopoints_.isosurface(options, edits, control));
    const MeshReport report = expectValid(viewOf(surface), volume_);
    EXPECT_TRUE(std::isnan(surface.distanceBound) && std::isnan(surface.fieldBound));
    EXPECT_EQ(surface.normals.size(), 3 * surface.pointCount());
    return {std::move(surface), report};
  }

  /// Returns the report of the coarsest.
  MeshReport expectTopologyAtEveryLevel(const Isovalues& isovalues, std::span<const Edit> edits = {})
  {
    const MeshReport finest = run(fullResolution(isovalues), edits).report;
    MeshReport report = finest;
    for (const double tolerance : {0.05, 0.3, 1.0, 1e6})
    {
      const std::int64_t before = report.triangles;
      report = run(byDistance(isovalues, tolerance), edits).report;
      EXPECT_TRUE(haveSameTopology(report, finest)) << "at " << tolerance;
      EXPECT_LE(report.triangles, before);
    }
    return report;
  }

  Isopoints& isopoints() { return isopoints_; }
  [[nodiscard]] IsopointCounts counts() const { return isopoints_.counts(); }

private:
  Volume volume_;
  Hierarchy hierarchy_;
  Isopoints isopoints_;
};

Edit someEdit(const ReferenceField& field, Random& random)
{
  const auto point = [&]
  {
    return field.toWorld({random.uniform(0, field.last().x), random.uniform(0, field.last().y),
                          random.uniform(0, field.last().z)});
  };
  const Edit::Operation operation =
      std::array{Union, Union, Subtraction, Subtraction, Subtraction, Intersection}[random.below(6)];
  const auto size = [&]
  { return field.voxel() * random.uniform(1, 9) * (operation == Intersection ? 8 : 1); };
  const Double3 centre = point();
  switch (random.below(4))
  {
  case 0:
    return {operation, Sphere{centre, size()}};
  case 1:
    return {operation, Cuboid{centre, {size(), 2 * size(), size()}, {{{3, 4, 0}, {-4, 3, 0}, {0, 0, 1}}}}};
  case 2:
    return {operation, Cylinder{centre, point(), size()}};
  default:
    return {operation, std::make_shared<const ImplicitShape::element_type>(
                           [centre, radius = size()](Double3 p)
                           { return dot(p - centre, p - centre) - radius * radius; })};
  }
}

TEST(Sheets, OnlyOneFaceIsEverPassedTwiceAndJoiningItsCornersEndsThat)
{
  int doubled = 0;
  for (unsigned corners = 0; corners < 256; ++corners)
    if (const isopoint::Sheets& sheets = isopoint::sheetsOf(corners); sheets.doubledFace >= 0)
    {
      ++doubled;
      EXPECT_EQ(sheets.ambiguousFaces, 1U << sheets.doubledFace);
      EXPECT_EQ(isopoint::sheetsOf(corners | isopoint::joinedCorners).doubledFace, -1);
    }
  EXPECT_EQ(doubled, 36);
}

TEST(Isopoints, RandomFieldsKeepTheirTopologyAtEveryLevel)
{
  std::uint64_t turn = 0;
  forFramedCases(volumeAndPlanes[0], 30,
                 [&](const FramedCase& c)
                 {
                   Random random(++turn);
                   const ReferenceField field(c.volume());
                   Clustered(c.volume()).expectTopologyAtEveryLevel({0});
                   Clustered(c.volume())
                       .expectTopologyAtEveryLevel(
                           {0}, std::array{someEdit(field, random), someEdit(field, random)});
                 });
}

TEST(Isopoints, MixedLevelsAcrossBricksKeepTheTopology)
{
  std::int64_t selective = 0;
  forSeeds(6,
           [&](std::uint64_t seed)
           {
             Random random(seed);
             Grid<float> grid = smoothField({50, 41, 37}, seed, 5 + 3 * static_cast<double>(seed % 4));
             const Grid<float> noise = noiseField(grid.size, seed);
             for (std::size_t i = 0; i < grid.values.size(); ++i)
               grid.values[i] += 0.03F * static_cast<float>(seed % 3) * noise.values[i];
             if (seed % 2 == 1)
               scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.0005, seed);
             Clustered clustered(grid.volume());
             const MeshReport finest = clustered.run(fullResolution({0})).report;
             selective += clustered.counts().selectiveClusters;
             for (const double factor : {0.0, 0.02})
             {
               SurfaceOptions options = byDistance({0}, 20);
               const Double3 corner{random.uniform(0, 30), random.uniform(0, 30), random.uniform(0, 30)};
               options.focus.region = {corner, corner + Double3{15, 15, 15}, factor};
               EXPECT_TRUE(haveSameTopology(clustered.run(options).report, finest));
             }
             EXPECT_TRUE(
                 haveSameTopology(clustered.run(byDistance({0}, random.uniform(0.2, 3))).report, finest));
           });
  EXPECT_GT(selective, 0);
}

TEST(Isopoints, TwoSheetsInOneCellHaveAVertexEach)
{
  Grid<float> grid({8, 8, 8}, -1);
  grid.at(3, 3, 3) = grid.at(4, 4, 4) = 1;
  Clustered clustered(grid.volume());
  const MeshReport report = clustered.expectTopologyAtEveryLevel({0});
  EXPECT_EQ(report.components, 2);
  EXPECT_EQ(report.eulerNumber, 4);
  EXPECT_EQ(clustered.counts().finestVertices, 16);
}

TEST(Isopoints, BothSidesOfAThinWallCollapseThoughTheyCrossTheSameEdges)
{
  const Grid<float> grid({65, 65, 12}, 0);
  const std::array wall{Edit{Union, Cuboid{{32, 32, 5.1}, {59, 59, 1.3}}}};
  Clustered clustered(grid.volume());
  clustered.expectTopologyAtEveryLevel({}, wall);
  const MeshReport report = clustered.run(byDistance({}, 0.05), wall).report;
  EXPECT_EQ(report.eulerNumber, 2);
  EXPECT_LT(report.points, clustered.counts().finestVertices / 5);
  EXPECT_NEAR(report.enclosedVolume, 59 * 59 * 1.3, 5);
}

TEST(Isopoints, ASheetCollapsesAcrossAnEdgeThatItCrossesTwoToFourTimes)
{
  for (const int crossings : {2, 3, 4})
  {
    // A slope that holds the line y = z = 12, and ripples across it from x = 8 on.
    const Grid<float> grid = sampled({25, 25, 25},
                                     [&](Double3 p)
                                     {
                                       const int turns = std::clamp(static_cast<int>(p.x) - 8, 0, crossings);
                                       return (p.y - 12) + 0.6 * (p.z - 12) + (turns % 2 == 0 ? 0.05 : -0.05);
                                     });
    Clustered clustered(grid.volume());
    EXPECT_EQ(clustered.expectTopologyAtEveryLevel({0}).eulerNumber, 1);
    EXPECT_EQ(clustered.counts().selectiveClusters, 1) << crossings;
    // The budget stops at each set of clusters in turn, so one mesh has that one.
    SurfaceOptions options = fullResolution({0});
    const std::int64_t least = clustered.run(byDistance({0}, 1e6)).report.triangles;
    for (options.budget.maximumCells = least; options.budget.maximumCells < least + 100;
         options.budget.maximumCells += 2)
      EXPECT_EQ(clustered.run(options).report.eulerNumber, 1);
  }
}

TEST(Isopoints, ABallIsWoundAndLitOutwardInEveryFrame)
{
  const Grid<float> grid = ballField({40, 20, 19}, {29.2, 9.7, 9.1}, 7.5);
  for (const FrameKind& kind : frameKinds)
  {
    const Volume volume = grid.volume(kind.make(grid.size));
    const ReferenceField field(volume);
    const auto [surface, report] = Clustered(volume).run(withEveryArray(byDistance({0}, 0.1)));
    EXPECT_GT(report.enclosedVolume, 0) << kind;
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
    {
      const Double3 place = viewOf(surface).point(point);
      ASSERT_GT(dot(normalAt(surface, point), place - field.toWorld({29.2, 9.7, 9.1})), 0) << kind;
      ASSERT_LT(length(field.toWorld(indexOf(field, surface.stencils[point])) - place),
                longestFinestEdge(field) / 2)
          << kind;
    }
  }
}

TEST(Isopoints, ABoxLessACylinderHasOneHandleItsVolumeAndASharpRim)
{
  const Grid<std::uint8_t> grid({70, 60, 45}, 0);
  const Double3 centre{33.3, 30.1, 21.7};
  const std::array edits{
      Edit{Union, Cuboid{centre, {50, 40, 30}}},
      Edit{Subtraction, Cylinder{centre - Double3{0, 0, 40}, centre + Double3{0, 0, 40}, 11}}};
  Clustered clustered(grid.volume());
  for (const double tolerance : {0.0, 0.1, 0.5})
  {
    const auto [surface, report] = clustered.run(byDistance({}, tolerance), edits);
    EXPECT_TRUE(report.closed() && report.components == 1 && report.eulerNumber == 0) << report.description();
    const double volume = 30 * (50 * 40 - std::numbers::pi * 11 * 11);
    EXPECT_NEAR(report.enclosedVolume, volume, 0.01 * volume);

    const Cells mesh = cellsOfPart(surface, 0);
    NearestPoints nearest(mesh);
    std::vector<Double3> sharp{centre + Double3{25, 20, 15}, centre - Double3{25, 3.3, 15}};
    for (int step = 0; step < 100; ++step)
      sharp.push_back(centre + Double3{11 * std::cos(0.0628 * step), 11 * std::sin(0.0628 * step), 15});
    for (const Double3 point : sharp)
      EXPECT_LT(length(nearest.to(point) - point), 0.05 + tolerance);
  }
}

TEST(Isopoints, ShapesThatEndOnTheSamplesLeaveNoFilmAndNoSlit)
{
  const Grid<std::uint8_t> grid({41, 41, 41}, 0);
  for (const double step : {1.0, 0.1, 0.05})
  {
    Clustered clustered(grid.volume(frameOf({}, {step, 0, 0}, {0, step, 0}, {0, 0, step})));
    const auto box = [&](double x, double length) {
      return Cuboid{Double3{x, 20, 20} * step, Double3{length, 20, 20} * step};
    };
    const auto shapeOf = [&](std::initializer_list<Edit> edits)
    {
      const MeshReport report = clustered.run(byDistance({}, 0.1), edits).report;
      return std::pair{report.components, report.eulerNumber};
    };
    using Counts = std::pair<std::int64_t, std::int64_t>;
    const Cylinder drill{Double3{20, 20, 10} * step, Double3{20, 20, 30} * step, 5.3 * step};
    EXPECT_EQ(shapeOf({{Union, box(20, 20)}, {Subtraction, drill}}), Counts(1, 0));
    EXPECT_EQ(shapeOf({{Union, box(20, 20)}, {Subtraction, box(25, 10)}}), Counts(1, 2));
    EXPECT_EQ(shapeOf({{Union, box(20, 20)}, {Subtraction, box(20, 20)}}), Counts(0, 0));
    for (int x = 5; x < 15; ++x)
      EXPECT_EQ(shapeOf({{Union, box(x, 6)}, {Union, box(x + 6, 6)}}), Counts(1, 2));
  }
}

TEST(Isopoints, TwoSheetsInOneCornerStayApartInFloats)
{
  const Grid<float> grid = fewValuesField({34, 34, 34}, 3);
  EXPECT_EQ(Clustered(grid.volume({.origin = {1900, 1900, 1900}, .coordinates = {}}))
                .run(fullResolution({0}))
                .surface.points.index(),
            0U);
}

TEST(Isopoints, EditsAndCamerasGiveTheMeshOfAFreshStart)
{
  forSeeds(
      3,
      [](std::uint64_t seed)
      {
        Random random(seed);
        Grid<float> grid = smoothField({100, 66, 34}, seed, 14);
        if (seed % 3 == 1)
          scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.0002, seed);
        const Volume volume = grid.volume(frameKinds[(3 + 7 * seed) % frameKinds.size()].make(grid.size));
        const ReferenceField field(volume);
        const Double3 middle = field.toWorld({50, 33, 17});
        Clustered followed(volume);
        SurfaceOptions options =
            withEveryArray(byView({middle + Double3{0, 0, 200 * field.voxel()}, middle}, 3));
        options.isovalues = seed % 3 == 2 ? Isovalues{} : Isovalues{0};
        std::vector<Edit> edits;
        for (int move = 0; move < 10 && !::testing::Test::HasFailure(); ++move)
        {
          const std::int64_t choice = random.below(5);
          if (choice == 0)
            options.focus.camera.position = field.toWorld({random.uniform(0, 99), random.uniform(0, 65), 33});
          else if (choice == 1 && !edits.empty())
            edits.erase(edits.begin() + random.below(std::ssize(edits)));
          else
            edits.insert(edits.end() - random.below(1 + std::ssize(edits) / 2), someEdit(field, random));
          options.budget.maximumCells = random.below(4) == 0 ? 9000 : 0;
          // A query that is cancelled on the way leaves no trace.
          std::int64_t reports = random.below(30);
          std::ignore =
              followed.isopoints().isosurface(options, edits, {1, [&](double) { return reports-- > 0; }});
          Hierarchy hierarchy(volume);
          EXPECT_TRUE(haveSameBytes(followed.run(options, edits).surface,
                                    valueOf(Isopoints(hierarchy).isosurface(options, edits, {1, {}}))))
              << "move " << move;
        }
      });
}

class IsopointsOnWaves : public ::testing::Test
{
protected:
  Grid<float> grid_ = smoothField({160, 96, 64}, 1, 20);
  Clustered clustered_{grid_.volume()};
};

TEST_F(IsopointsOnWaves, OnlyWhatChangesIsBuiltAndMeshedAgain)
{
  SurfaceOptions options = byDistance({0}, 0.5);
  const Surface first = clustered_.run(options).surface;
  const std::int64_t bricks = clustered_.counts().bricks;
  EXPECT_EQ(clustered_.counts().bricksMeshed, bricks);
  clustered_.run(options);
  EXPECT_EQ(clustered_.counts().bricksBuilt + clustered_.counts().bricksMeshed, 0);

  clustered_.run(
      options, std::array{Edit{Subtraction, Sphere{{48, 48, 16}, 8}}, Edit{Union, Sphere{{48, 48, 16}, 2}}});
  EXPECT_EQ(clustered_.counts().bricksBuilt, 1);
  EXPECT_LE(clustered_.counts().bricksMeshed, 18);
  EXPECT_TRUE(haveSameBytes(clustered_.run(options).surface, first));

  options.focus.region = {{130, 66, 34}, {158, 94, 62}, 0};
  EXPECT_GT(clustered_.run(options).surface.triangleCount(), first.triangleCount());
  EXPECT_EQ(clustered_.counts().bricksBuilt, 0);
  EXPECT_LE(clustered_.counts().bricksMeshed, 8);
}

TEST_F(IsopointsOnWaves, ACellBudgetIsKeptAndUsed)
{
  const std::int64_t least = clustered_.run(byDistance({0}, 1e6)).report.triangles;
  SurfaceOptions options = fullResolution({0});
  for (const std::int64_t most : {least + 501, 3 * least})
  {
    options.budget.maximumCells = most;
    const std::int64_t cells = clustered_.run(options).report.triangles;
    EXPECT_TRUE(cells <= most && cells >= most - 10) << cells << " of " << most;
  }
  options.budget.maximumCells = 1;
  EXPECT_EQ(clustered_.run(options).report.triangles, least);
}

TEST_F(IsopointsOnWaves, ItRefusesWhatItCannotDo)
{
  const auto expectRefusal =
      [&](const SurfaceOptions& options, const std::vector<Edit>& edits, const char* words)
  {
    const Result<Surface> result = clustered_.isopoints().isosurface(options, edits);
    EXPECT_EQ(result.status, Status::InvalidOption);
    EXPECT_NE(result.message.find(words), std::string::npos) << result.message;
  };
  const SurfaceOptions plain = byDistance({0}, 1);
  expectRefusal(byDistance({0, 1}, 1), {}, "one isovalue");
  expectRefusal(byFieldValue({0}, 1), {}, "field error");
  expectRefusal(capped(plain), {}, "Capping");
  expectRefusal(plain, {{Union, Sphere{}}, {Union, Sphere{{}, 0}}}, "Edit 2 is no shape: its radius");
  expectRefusal(plain, {{Union, Sphere{{std::nan(""), 0, 0}}}}, "place");
  expectRefusal(plain, {{Union, Cuboid{{}, {1, -1, 1}}}}, "sides");
  expectRefusal(plain, {{Union, Cuboid{{}, {1, 1, 1}, {{{1, 0, 0}, {1, 1, 0}, {0, 0, 1}}}}}}, "right angles");
  expectRefusal(plain, {{Union, Cylinder{{}, {}}}}, "ends");
  expectRefusal(plain, {{Union, Sphere{{}, 1e30}}}, "100 million");
  expectRefusal(plain, {{Union, ImplicitShape()}}, "function");
  const Grid<float> image({9, 9, 1}, 0);
  EXPECT_NE(Clustered(image.volume()).isopoints().isosurface(plain).message.find("2D"), std::string::npos);
}

TEST(IsopointsOfRealVolume, ScansKeepTheirTopologyAtEveryLevel)
{
  for (const auto& [name, isovalue] : {std::pair{"engine", 100.5}, {"bonsai", 45.5}, {"aneurism", 60.5}})
  {
    const std::optional<Scan> scan = findScan(name);
    if (!scan)
      GTEST_SKIP() << "No real volumes in " << dataDirectory();
    SCOPED_TRACE(name);
    Clustered clustered(scan->volume());
    clustered.expectTopologyAtEveryLevel({isovalue});
    EXPECT_LE(clustered.counts().bytes, 48 * clustered.counts().finestVertices);
  }
}

TEST(IsopointsOfRealVolume, EngineIsLightAndNearItsFinestMesh)
{
  const std::optional<Scan> scan = findScan("engine");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  Clustered clustered(scan->volume());
  const Surface finest = clustered.run(fullResolution({100.5})).surface;
  const Surface light = clustered.run(byDistance({100.5}, 0.5)).surface;
  EXPECT_LE(light.triangleCount(), 100'000U);
  const TriangleTree tree(viewOf(light));
  TriangleSearch search(viewOf(light), tree);
  std::size_t far = 0;
  for (std::size_t point = 0; point < finest.pointCount(); ++point)
    far += int{search.nearest(viewOf(finest).point(point), 0.5).distance > 0.5};
  EXPECT_LE(far, finest.pointCount() / 1000);
}

} // namespace
} // namespace isodiamond
