#include "Core/Validation/MeshDistance.h"
#include "Testing/Core/Oracles/FocusOracle.h"
#include "Testing/Core/Oracles/SolidOracle.h"
#include "Testing/Support/Scan.h"

namespace isodiamond
{
namespace
{

using From = FocusJudge::From;

SurfaceOptions in(const Region& region, SurfaceOptions options)
{
  options.focus.region = region;
  return options;
}

SurfaceOptions upTo(std::int64_t cells, SurfaceOptions options)
{
  options.budget.maximumCells = cells;
  return options;
}

class FocusOn : public ::testing::TestWithParam<Dimensions>
{
protected:
  /// Surfaces and intervals, from each kind of source.
  static void forJudges(const std::function<void(FocusJudge&, const FramedCase&, Random&)>& test)
  {
    std::uint64_t turn = 0;
    forFramedCases(GetParam(), 12,
                   [&](const FramedCase& c)
                   {
                     Random random(++turn);
                     const From from = std::array{From::Hierarchy, From::Model, From::Hierarchy,
                                                  From::File}[random.below(4)];
                     SCOPED_TRACE("source " + std::to_string(static_cast<int>(from)));
                     FocusJudge oracle(c.volume(),
                                       random.below(3) == 0 ? std::optional(c.interval) : std::nullopt, from);
                     if (!HasFailure())
                       test(oracle, c, random);
                   });
  }

  static SurfaceOptions finished(SurfaceOptions options, Random& random)
  {
    options.preserveTopology = random.below(3) == 0;
    options.capping = random.below(4) == 0;
    options.decimate = random.below(4) == 0;
    return options;
  }
};

TEST_P(FocusOn, ARegionOfFactorZeroHasTheFullMesh)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase& c, Random& random)
      {
        for (const SurfaceOptions& options :
             {byDistance({}, 3 * c.data.distance), byFieldValue({}, 3 * c.data.field),
              byView(oracle.someCamera(random), 5)})
        {
          const Region region = oracle.someRegion(random, 0);
          oracle.expectFullIn(in(region, finished(options, random)));
        }
      });
}

TEST_P(FocusOn, ARegionScalesTheDistance)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase& c, Random& random)
      {
        for (const double factor : {0.2, 4.0})
        {
          const SurfaceOptions options =
              in(oracle.someRegion(random, factor), finished(byDistance({}, c.data.distance), random));
          oracle.expectWithinTolerance(oracle.run(options), options);
        }
      });
}

TEST_P(FocusOn, AViewKeepsWhatItSeesWithinThePixels)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase&, Random& random)
      {
        for (int turn = 0; turn < 4; ++turn)
        {
          SurfaceOptions options =
              finished(byView(oracle.someCamera(random), random.uniform(0.3, 4)), random);
          if (turn == 3)
            options.focus.region = oracle.someRegion(random, random.uniform(0.1, 2));
          const Outcome outcome = oracle.run(options);
          oracle.expectWithinTolerance(outcome, options);
          if (options.preserveTopology)
            oracle.expectSameTopology(outcome);
        }
      });
}

TEST_P(FocusOn, ACellBudgetIsKeptAndUsed)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase&, Random& random)
      {
        for (const SurfaceOptions& plain :
             {fullResolution({}), byDistance({}, 0.05), byFieldValue({}, 0.002),
              byView(oracle.someCamera(random), 0.3), in(oracle.someRegion(random, 0), byDistance({}, 1))})
        {
          const SurfaceOptions options = finished(plain, random);
          const std::int64_t least = oracle.run(upTo(1, options)).count();
          const Outcome all = oracle.run(options);
          const std::int64_t most =
              std::max<std::int64_t>(least + random.below(std::max<std::int64_t>(all.count() - least, 1)), 1);
          SCOPED_TRACE(describe(upTo(most, options)));
          const Outcome outcome = oracle.run(upTo(most, options));
          EXPECT_LE(outcome.count(), most);
          // One split, with what it needs, can be more than a tenth of a tiny mesh.
          if (most >= 400 && all.count() > most)
          {
            EXPECT_GE(outcome.count(), most * 9 / 10);
          }
          if (options.preserveTopology)
            oracle.expectSameTopology(outcome);
          EXPECT_FALSE(outcome.distanceBound < all.distanceBound);
        }
      });
}

TEST_P(FocusOn, ABudgetThatIsNotReachedCostsNoDetail)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase& c, Random& random)
      {
        for (const SurfaceOptions& plain :
             {byDistance({}, c.data.distance), byFieldValue({}, c.data.field), fullResolution({})})
        {
          SurfaceOptions options = finished(plain, random);
          const Outcome free = oracle.run(options);
          options.budget = random.below(2) == 0 ? Budget{1'000'000, 0} : Budget{0, 1e9};
          const Outcome limited = oracle.run(options);
          EXPECT_EQ(limited.count(), free.count()) << describe(options);
          EXPECT_EQ(std::to_string(limited.distanceBound), std::to_string(free.distanceBound));
          EXPECT_EQ(std::to_string(limited.fieldBound), std::to_string(free.fieldBound));
        }
      });
}

TEST_P(FocusOn, AnyTimeBudgetGivesAValidMeshAndTrueBounds)
{
  forJudges(
      [](FocusJudge& oracle, const FramedCase&, Random& random)
      {
        for (const double milliseconds : {1e-6, 0.2, 1.0})
        {
          SurfaceOptions options =
              finished(random.below(2) == 0 ? byDistance({}, 0.1) : byFieldValue({}, 0.01), random);
          options.budget.milliseconds = milliseconds;
          // Drops the surface's tables.
          valueOf(oracle.hierarchy().isosurface({}));
          const Outcome outcome = oracle.run(options);
          if (options.preserveTopology)
            oracle.expectSameTopology(outcome);
        }
      });
}

TEST_P(FocusOn, AFieldMeshTakesARegionAndABudget)
{
  std::uint64_t turn = 0;
  forFramedCases(
      GetParam(), 6,
      [&](const FramedCase& c)
      {
        Random random(++turn);
        const Volume volume = c.volume();
        const auto countOf = [&](const FieldMeshOptions& options)
        { return query(volume, options).report.cells; };
        FieldMeshOptions options = meshWithin(0.5);
        options.focus.region = {{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}, 0};
        const std::int64_t all = countOf(fullMesh());
        EXPECT_EQ(countOf(options), all);

        options = turn % 2 == 0 ? fullMesh() : meshWithin(0);
        const std::int64_t wanted = countOf(options);
        options.budget.maximumCells = 1;
        const std::int64_t least = countOf(options);
        const std::int64_t most = options.budget.maximumCells =
            std::max<std::int64_t>(least + (wanted - least) / 2, 1);
        const auto [solid, report] = query(volume, options);
        EXPECT_LE(report.cells, most);
        EXPECT_GE(report.cells, most >= 400 ? most * 9 / 10 : 0);
        EXPECT_LE(probe(solid, ReferenceField(volume)).largestError, solid.fieldBound + 1e-6);
      });
}

INSTANTIATE_TEST_SUITE_P(, FocusOn, ::testing::Values(volumeAndPlanes[0], volumeAndPlanes[2]),
                         ::testing::PrintToStringParamName());

class FocusOnWaves : public ::testing::Test
{
protected:
  Surface run(const SurfaceOptions& options, const Control& control = {})
  {
    return query(hierarchy_, volume_, options, control).surface;
  }

  static SurfaceOptions seen(const Camera& camera)
  {
    SurfaceOptions options = byView(camera, 1);
    options.isovalues = {0};
    return options;
  }

  Grid<float> grid_ = smoothField({33, 33, 33}, 1, 11);
  Volume volume_ = grid_.volume();
  Hierarchy hierarchy_{volume_};
  Camera front_{{16, 16, 150}, {16, 16, 16}};
};

TEST_F(FocusOnWaves, WhatIsOutOfSightIsAsCoarseAsCanBe)
{
  Camera away = front_;
  away.focalPoint = {16, 16, 300};
  const Surface unseen = run(seen(away));
  EXPECT_EQ(unseen.triangleCount(),
            run(byDistance({0}, std::numeric_limits<double>::infinity())).triangleCount());
  EXPECT_LT(unseen.triangleCount(), 50U);
  EXPECT_TRUE(std::isnan(unseen.distanceBound));

  Camera narrow = front_;
  narrow.viewAngle = 2;
  narrow.viewSize = {50, 50};
  const Surface all = run(seen(front_));
  EXPECT_LT(run(seen(narrow)).triangleCount(), all.triangleCount() / 4);
  EXPECT_NEAR(all.distanceBound, 0.1, 0.02);
}

TEST_F(FocusOnWaves, ARegionCostsLittleElsewhere)
{
  const std::size_t coarse = run(byDistance({0}, 2)).triangleCount();
  const std::size_t full = run(fullResolution({0})).triangleCount();
  EXPECT_LT(run(in({{0, 0, 0}, {8, 8, 8}, 0}, byDistance({0}, 2))).triangleCount(), coarse + full / 8);
  EXPECT_EQ(run(in({{40, 0, 0}, {50, 8, 8}, 0}, byDistance({0}, 2))).triangleCount(), coarse);
  const Surface loose = run(in({{0, 0, 0}, {32, 32, 32}, 4}, byDistance({0}, 0.5)));
  EXPECT_EQ(loose.triangleCount(), coarse);
  EXPECT_EQ(loose.distanceBound, 2);
  EXPECT_EQ(run(in({{0, 0, 0}, {16, 32, 32}, 2}, byFieldValue({0}, 0.1))).fieldBound, 0.2);
}

TEST_F(FocusOnWaves, ABudgetGoesToTheWorstErrors)
{
  for (const double tolerance : {1.0, 0.3, 0.1})
  {
    // A view judges each leaf by its error alone, as a budget does. Here a pixel is a voxel.
    SurfaceOptions parallel =
        seen({front_.position, front_.focalPoint, front_.viewUp, 30, true, 20, {40, 40}});
    parallel.focus.pixelTolerance = tolerance;
    const auto cells = static_cast<std::int64_t>(run(parallel).triangleCount());
    EXPECT_LE(run(upTo(cells, fullResolution({0}))).distanceBound, 1.15 * tolerance);
    const auto byField = static_cast<std::int64_t>(run(byFieldValue({0}, tolerance / 10)).triangleCount());
    const double bound = run(upTo(byField, byFieldValue({0}, 0))).fieldBound;
    EXPECT_LE(bound, 1.15 * tolerance / 10);
    EXPECT_LE(static_cast<double>(run(byFieldValue({0}, bound)).triangleCount()),
              1.05 * static_cast<double>(byField));
  }
}

TEST_F(FocusOnWaves, IsovaluesShareABudget)
{
  for (const SurfaceOptions& options :
       {byDistance({-0.05, 0, 0.05, 7}, 0.01), byFieldValue({-0.05, 0, 0.05, 7}, 0)})
  {
    const Surface surface = run(upTo(6000, options));
    EXPECT_LE(surface.triangleCount(), 6000U);
    EXPECT_GE(surface.triangleCount(), 5400U);
    for (int part = 0; part < 3; ++part)
      EXPECT_GT(surface.parts[part].triangles, 1000);
  }
}

TEST_F(FocusOnWaves, ABudgetGivesTheSameBytesOnAnyNumberOfThreads)
{
  for (const SurfaceOptions& options :
       {upTo(5000, seen(front_)), upTo(900, capped(decimated(byDistance({0}, 0.1))))})
    EXPECT_TRUE(haveSameBytes(run(options, {1, {}}), run(options, {4, {}})));
}

TEST_F(FocusOnWaves, WithoutTimeForAProofThereIsNoBound)
{
  SurfaceOptions options = byDistance({0}, 0.5);
  options.budget.milliseconds = 1e-6;
  EXPECT_TRUE(std::isnan(run(options).distanceBound));
  options.budget.milliseconds = 1e9;
  EXPECT_EQ(run(options).distanceBound, 0.5);
}

TEST_F(FocusOnWaves, TimeToSpareChangesNothingOfACellBudget)
{
  const SurfaceOptions plain = capped(decimated(byDistance({0}, 0.2)));
  const auto all = static_cast<std::int64_t>(run(plain).triangleCount());
  for (const std::int64_t most : {all + 10, all / 2})
  {
    SurfaceOptions options = upTo(most, plain);
    const Surface untimed = run(options);
    options.budget.milliseconds = 1e9;
    EXPECT_TRUE(haveSameBytes(run(options), untimed));
  }
}

TEST_F(FocusOnWaves, ALargeFactorRefinesNothingElsewhere)
{
  EXPECT_LE(run(in({{0, 0, 0}, {10, 10, 10}, 1e6}, seen(front_))).triangleCount(),
            run(seen(front_)).triangleCount());
}

TEST(CellBudget, HoldsWhereTheRimAloneHasMore)
{
  const Grid<float> grid = ballField({40, 36, 34}, {35, 30, 30}, 24.3);
  const Surface full = query(grid.volume(), fullResolution({0})).surface;
  SurfaceOptions rim = byFieldValue({0}, hugeFieldTolerance);
  const std::int64_t most = query(grid.volume(), rim).report.triangles / 3;
  for (const SurfaceOptions& options : {byDistance({0}, 0.1), capped(byFieldValue({0}, 0.01))})
  {
    const auto [surface, report] = query(grid.volume(), upTo(most, options));
    EXPECT_LE(report.triangles, most);
    EXPECT_GE(report.triangles, most * 9 / 10);
    EXPECT_TRUE(std::isnan(surface.fieldBound));
    ASSERT_EQ(std::isnan(surface.distanceBound), options.refinement == Refinement::FieldValue);
    EXPECT_FALSE(measureDistance(viewOf(surface), viewOf(full)).largest() > surface.distanceBound);
  }
}

TEST_F(FocusOnWaves, ANewCameraOrRegionBuildsNoTable)
{
  run(seen(front_));
  const std::size_t built = hierarchy_.tablesBuilt();
  front_.position.x += 40;
  run(upTo(3000, in({{0, 0, 0}, {8, 8, 8}, 0}, seen(front_))));
  EXPECT_EQ(hierarchy_.tablesBuilt(), built);
}

TEST_F(FocusOnWaves, BadOptionsAreNamed)
{
  using Change = void (*)(SurfaceOptions&);
  for (const auto& [word, change] :
       std::initializer_list<std::pair<const char*, Change>>{
           {"pixel tolerance", [](SurfaceOptions& o) { o.focus.pixelTolerance = nan; }},
           {"position", [](SurfaceOptions& o) { o.focus.camera.position.x = infinity; }},
           {"focal point", [](SurfaceOptions& o) { o.focus.camera.focalPoint = o.focus.camera.position; }},
           {"view-up",
            [](SurfaceOptions& o) {
              o.focus.camera.viewUp = {0, 0, 2};
            }},
           {"view-up", [](SurfaceOptions& o) { o.focus.camera.viewUp = {}; }},
           {"view angle", [](SurfaceOptions& o) { o.focus.camera.viewAngle = 180; }},
           {"parallel scale",
            [](SurfaceOptions& o) { o.focus.camera = {.parallelProjection = true, .parallelScale = 0}; }},
           {"size", [](SurfaceOptions& o) { o.focus.camera.viewSize = {100, 0}; }},
           {"bounds", [](SurfaceOptions& o) { o.focus.region = {{1, 0, 0}, {0, 1, 1}}; }},
           {"bounds", [](SurfaceOptions& o) { o.focus.region = {{nan, 0, 0}, {1, 1, 1}}; }},
           {"factor", [](SurfaceOptions& o) { o.focus.region = {{}, {1, 1, 1}, -1}; }},
           {"number of cells", [](SurfaceOptions& o) { o.budget.maximumCells = -1; }},
           {"time budget", [](SurfaceOptions& o) { o.budget.milliseconds = nan; }}})
  {
    SurfaceOptions options = seen(front_);
    change(options);
    const Result<Surface> result = hierarchy_.isosurface(options);
    EXPECT_EQ(result.status, Status::InvalidOption) << word;
    EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
  }
  FieldMeshOptions mesh;
  mesh.refinement = Refinement::View;
  EXPECT_EQ(hierarchy_.fieldMesh(mesh).status, Status::InvalidOption);
}

TEST_F(FocusOnWaves, ExtremeOptionsGiveValidMeshes)
{
  for (const double pixels : {0.0, 1e-300, 1e300, infinity})
    for (const double factor : {0.0, 1e-300, 1e300})
    {
      SurfaceOptions options = in({{-infinity, 0, 0}, {4, 4, infinity}, factor}, decimated(seen(front_)));
      options.focus.pixelTolerance = pixels;
      options.budget = {500, infinity};
      EXPECT_LE(run(options).triangleCount(), 500U);
    }
}

TEST(FocusOnRealVolume, ACellBudgetIsUsedWhereErrorsGrowWithSplits)
{
  for (const auto& [name, isovalue] : {std::pair{"marschnerlobb", 127.5}, {"hydrogenAtom", 24.5}})
  {
    const std::optional<Scan> scan = findScan(name);
    if (!scan)
      GTEST_SKIP() << "No real volumes in " << dataDirectory();
    Hierarchy hierarchy(scan->volume());
    for (const std::int64_t most : {400, 800, 4000})
      for (const SurfaceOptions& options : {byFieldValue({isovalue}, 0), byDistance({isovalue}, 0.1)})
      {
        const std::int64_t cells = query(hierarchy, scan->volume(), upTo(most, options)).report.triangles;
        EXPECT_TRUE(cells <= most && cells >= most * 9 / 10)
            << cells << " for " << name << ", " << describe(upTo(most, options));
      }
  }
}

TEST(FocusOnRealVolume, EngineHasHalfTheTrianglesFromTenTimesAsFar)
{
  const std::optional<Scan> scan = findScan("engine");
  if (!scan)
    GTEST_SKIP() << "No real volumes in " << dataDirectory();
  Hierarchy hierarchy(scan->volume());
  SurfaceOptions options = byView({{128, -500, 64}, {128, 128, 64}, {0, 0, 1}}, 1);
  options.isovalues = {100.5};
  const Surface near = query(hierarchy, scan->volume(), options).surface;

  const Cells mesh = cellsOfPart(near, 0);
  NearestPoints nearest(mesh);
  const Surface full = valueOf(hierarchy.isosurface(fullResolution({100.5})));
  double largest = 0;
  for (std::size_t number = 0; number < full.pointCount(); ++number)
    if (const Double3 point = viewOf(full).point(number); isVisible(point, options.focus.camera))
      largest = std::max(largest, length(onScreen(nearest.to(point), options.focus.camera).value() -
                                         onScreen(point, options.focus.camera).value()));
  EXPECT_LE(largest, 1);
  EXPECT_GT(largest, 0.7);

  options.focus.camera.position.y = 128 - 6280;
  const std::size_t far = query(hierarchy, scan->volume(), options).surface.triangleCount();
  EXPECT_LE(far, near.triangleCount() / 2);
}

} // namespace
} // namespace isodiamond
