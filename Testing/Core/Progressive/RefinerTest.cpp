#include "Core/Progressive/Refiner.h"
#include "Testing/Core/Oracles/FocusOracle.h"

#include <atomic>
#include <thread>

namespace isodiamond
{
namespace
{

using From = FocusJudge::From;

constexpr std::array orders{Order::WorstFirst, Order::BreadthFirst, Order::DepthFirst};

Refiner refinerOf(FocusJudge& oracle, From from)
{
  return from == From::Hierarchy ? Refiner(oracle.hierarchy())
         : from == From::Model   ? Refiner(oracle.model())
                                 : Refiner(oracle.file());
}

Surface settled(Refiner& refiner)
{
  EXPECT_TRUE(valueOf(refiner.step(1e9)));
  return valueOf(refiner.surface());
}

Double3 morphAt(const Surface& surface, std::size_t point)
{
  return Float3{surface.morphVectors[3 * point], surface.morphVectors[3 * point + 1],
                surface.morphVectors[3 * point + 2]}
      .as<double>();
}

/// How many points do not lead to a vertex of the mesh before.
std::int64_t countStrays(const Surface& surface, const Cells& before, double rounding)
{
  std::int64_t strays = 0;
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
  {
    const Double3 target = viewOf(surface).point(point) + morphAt(surface, point);
    bool found = false;
    for (std::size_t other = 0; other < before.view().pointCount() && !found; ++other)
      found = length(before.view().point(other) - target) <= rounding;
    strays += int{!found};
  }
  return strays;
}

class RefinerOn : public ::testing::TestWithParam<Dimensions>
{
};

TEST_P(RefinerOn, IsValidAtEachStepOfAPathAndSettlesLikeAFreshQuery)
{
  std::uint64_t turn = 0;
  forFramedCases(
      GetParam(), 8,
      [&](const FramedCase& c)
      {
        Random random(++turn);
        const From from = std::array{From::Hierarchy, From::Model, From::Hierarchy, From::File}[turn % 4];
        FocusJudge oracle(c.volume(), {}, from);
        Refiner refiner = refinerOf(oracle, from);
        SurfaceOptions options = byView(oracle.someCamera(random), 2);
        for (int move = 0; move < 6 && !HasFailure(); ++move)
        {
          Camera& camera = options.focus.camera;
          const Camera other = oracle.someCamera(random);
          if (random.below(2) == 0)
            camera = other;
          else
            camera.position = camera.position + (other.position - camera.position) * 0.05;
          options.preserveTopology = random.below(4) == 0;
          options.capping = random.below(4) == 0;
          options.morphVectors = true;
          options = oracle.completed(options);
          SCOPED_TRACE("move " + std::to_string(move) + ", " + describe(options));
          refiner.aim(options, orders[random.below(3)]);
          for (std::int64_t steps = random.below(5); steps > 0; --steps)
          {
            // Stops it somewhere within a step.
            std::int64_t reports = random.below(40);
            const Status status = refiner.step(0, {1, [&](double) { return reports-- > 0; }}).status;
            EXPECT_TRUE(status == Status::Ok || status == Status::Cancelled);
            const Outcome outcome = oracle.judged(refiner.surface(), options);
            if (options.preserveTopology)
              oracle.expectSameTopology(outcome);
          }
          if (random.below(2) == 0)
            continue;
          EXPECT_TRUE(valueOf(refiner.step(1e9)));
          const Outcome outcome = oracle.judged(refiner.surface(), options);
          oracle.expectWithinTolerance(outcome, options);
          // In a tiny mesh, one more split and the parents that it needs are more than that share.
          const std::int64_t fresh = oracle.run(options).count();
          EXPECT_LE(outcome.count(),
                    fresh + std::max<std::int64_t>(fresh * 15 / 100, GetParam().is2D() ? 8 : 60));
        }
      });
}

TEST_P(RefinerOn, MorphVectorsLeadToTheMeshBefore)
{
  std::uint64_t turn = 0;
  forFramedCases(GetParam(), 8,
                 [&](const FramedCase& c)
                 {
                   const From from = ++turn % 3 == 0 ? From::Model : From::Hierarchy;
                   FocusJudge oracle(c.volume(), {}, from);
                   Refiner refiner = refinerOf(oracle, from);
                   // With the topology kept, no part is new.
                   SurfaceOptions options = oracle.completed(keepingTopology(byFieldValue(
                       {}, 0, turn % 2 == 0 ? VertexPlacement::Interpolated : VertexPlacement::OnSurface)));
                   options.morphVectors = true;
                   refiner.aim(options, orders[turn % 3]);
                   Cells before = oracle.judged(refiner.surface(), options).cells;
                   for (const double tolerance : {0.3, 0.1, 0.01, 0.2})
                   {
                     options.fieldTolerance = tolerance;
                     refiner.aim(options);
                     Surface surface = settled(refiner);
                     ASSERT_EQ(surface.morphVectors.size(), 3 * surface.pointCount());
                     EXPECT_EQ(countStrays(surface, before, 10 * oracle.rounding()), 0) << "at " << tolerance;
                     before = oracle.judged({Status::Ok, {}, std::move(surface)}, options).cells;
                   }
                 });
}

INSTANTIATE_TEST_SUITE_P(, RefinerOn, ::testing::Values(volumeAndPlanes[0], volumeAndPlanes[2]),
                         ::testing::PrintToStringParamName());

class RefinerOnWaves : public ::testing::Test
{
protected:
  Grid<float> grid_ = smoothField({41, 37, 35}, 2, 12);
  Volume volume_ = grid_.volume();
  Hierarchy hierarchy_{volume_};
  Refiner refiner_{hierarchy_};
};

TEST_F(RefinerOnWaves, EveryOrderEndsAtTheSameMeshAndKeepsItsVertices)
{
  SurfaceOptions options = byDistance({0}, 0.2);
  options.stencils = true;
  std::vector<Surface> ends;
  for (const Order order : orders)
  {
    Refiner refiner(hierarchy_);
    refiner.aim(options, order);
    std::set<std::pair<std::int64_t, std::int64_t>> before;
    double bound = std::numeric_limits<double>::infinity();
    int steps = 0;
    for (bool done = false; !done && !HasFailure(); ++steps)
    {
      done = valueOf(refiner.step(0));
      if (steps % 8 != 0)
        continue;
      const Surface surface = valueOf(refiner.surface());
      std::set<std::pair<std::int64_t, std::int64_t>> edges;
      for (const Stencil& stencil : surface.stencils)
        edges.emplace(stencil.from, stencil.to);
      EXPECT_TRUE(std::ranges::includes(edges, before));
      before = std::move(edges);
      if (order == Order::WorstFirst && !std::isnan(surface.distanceBound))
      {
        EXPECT_LE(surface.distanceBound, 1.04 * std::exchange(bound, surface.distanceBound));
      }
    }
    EXPECT_GT(steps, 10);
    ends.push_back(valueOf(refiner.surface()));
    EXPECT_EQ(ends.back().distanceBound, 0.2);
    EXPECT_TRUE(haveSameBytes(ends.back(), ends.front()));
  }
}

TEST_F(RefinerOnWaves, BreadthFirstKeepsTheTrianglesEvenAndDepthFirstFinishesOnePlace)
{
  const auto longestEdgeHalfway = [&](Order order)
  {
    Refiner refiner(hierarchy_);
    refiner.aim(fullResolution({0}), order);
    const std::size_t half = valueOf(hierarchy_.isosurface(fullResolution({0}))).triangleCount() / 2;
    Surface surface;
    while (surface.triangleCount() < half && !valueOf(refiner.step(0)) && !HasFailure())
      surface = valueOf(refiner.surface());
    double longest = 0;
    for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
      longest = std::max(longest,
                         length(viewOf(surface).corners(triangle)[0] - viewOf(surface).corners(triangle)[1]));
    return longest;
  };
  EXPECT_LT(longestEdgeHalfway(Order::BreadthFirst), 3.5);
  EXPECT_GT(longestEdgeHalfway(Order::DepthFirst), 7);
}

TEST_F(RefinerOnWaves, MorphedBackItHasTheAreaOfTheMeshBefore)
{
  const auto areaOf = [](const Surface& surface, double share)
  {
    double area = 0;
    for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
    {
      const auto at = [&](int i)
      {
        const std::int32_t point = surface.triangles[3 * triangle + i];
        return viewOf(surface).point(point) + morphAt(surface, point) * share;
      };
      area += length(cross(at(1) - at(0), at(2) - at(0))) / 2;
    }
    return area;
  };
  const Grid<float> ball = ballField({33, 33, 33}, {16.2, 15.7, 16.4}, 12);
  Hierarchy hierarchy(ball.volume());
  SurfaceOptions options = byDistance({0}, 3);
  options.morphVectors = true;
  const Surface coarse = valueOf(hierarchy.isosurface(options));
  EXPECT_TRUE(std::ranges::all_of(coarse.morphVectors, [](float x) { return x == 0; }));
  options.refinement = Refinement::FullResolution;
  options.morphFrom = coarse.snapshot;
  const Surface fine = valueOf(hierarchy.isosurface(options));
  EXPECT_NEAR(areaOf(fine, 1), areaOf(coarse, 0), 0.1 * (areaOf(fine, 0) - areaOf(coarse, 0)));

  options.isovalues = {1};
  EXPECT_TRUE(std::ranges::all_of(valueOf(hierarchy.isosurface(options)).morphVectors,
                                  [](float x) { return x == 0; }));
}

TEST_F(RefinerOnWaves, ANewPartGrowsFromOneSample)
{
  Grid<float> grid({17, 17, 17}, -1);
  grid.at(5, 6, 7) = 1;
  Hierarchy hierarchy(grid.volume());
  Refiner refiner(hierarchy);
  SurfaceOptions options = byDistance({0}, 0.1);
  options.morphVectors = true;
  refiner.aim(options);
  EXPECT_EQ(valueOf(refiner.surface()).triangleCount(), 0U);
  const Surface speck = settled(refiner);
  ASSERT_GT(speck.pointCount(), 0U);
  for (std::size_t point = 0; point < speck.pointCount(); ++point)
    EXPECT_LT(length(viewOf(speck).point(point) + morphAt(speck, point) - Double3{5, 6, 7}), 1e-5);
}

TEST_F(RefinerOnWaves, ALargeMeshStaysLightAlongAnOrbit)
{
  SurfaceOptions options = byView({{20, 18, 60}, {20, 18, 17}}, 0.25);
  options.isovalues = {0};
  for (int move = 0; move < 30; ++move)
  {
    options.focus.camera.position = options.focus.camera.position * 1.04 + Double3{1, 0, 0};
    refiner_.aim(options);
    EXPECT_LE(settled(refiner_).triangleCount(),
              valueOf(hierarchy_.isosurface(options)).triangleCount() * 115 / 100)
        << move;
  }
}

TEST_F(RefinerOnWaves, WhatItInheritsChangesNoByte)
{
  Random random(3);
  // No rounding of an error decides anything at this tolerance, and the set is small enough to merge at once.
  SurfaceOptions options = byFieldValue({0, 0.1}, hugeFieldTolerance);
  for (int move = 0; move < 12; ++move)
  {
    const Double3 corner{random.uniform(0, 36), random.uniform(0, 32), random.uniform(0, 30)};
    options.focus.region = {corner, corner + Double3{4, 4, 4}, 0};
    options.normals = move % 5 != 4;
    options.precision = move < 8 ? Precision::Single : Precision::Double;
    refiner_.aim(options);
    for (bool done = false; !done && !HasFailure();)
    {
      done = valueOf(refiner_.step(0));
      valueOf(refiner_.surface());
    }
    EXPECT_TRUE(haveSameBytes(valueOf(refiner_.surface()), valueOf(hierarchy_.isosurface(options)))) << move;
  }
}

TEST_F(RefinerOnWaves, AnotherThreadCanInterruptIt)
{
  const SurfaceOptions options = byDistance({0, 0.3}, 0.05);
  refiner_.aim(options);
  refiner_.interrupt();
  EXPECT_FALSE(valueOf(refiner_.step(1e9)));

  Random random(1);
  int interruptions = 0;
  for (bool done = false; !done && !HasFailure(); ++interruptions)
  {
    std::int64_t reports = 20 + random.below(400);
    const auto progress = [&](double)
    {
      if (--reports == 0)
        std::jthread([&] { refiner_.interrupt(); }).join();
      return true;
    };
    done = valueOf(refiner_.step(1e9, {1, progress}));
    checked(refiner_.surface(), volume_, options);
  }
  EXPECT_GT(interruptions, 2);
  Refiner undisturbed(hierarchy_);
  undisturbed.aim(options);
  EXPECT_TRUE(haveSameBytes(valueOf(refiner_.surface()), settled(undisturbed)));
}

TEST_F(RefinerOnWaves, KeepsACellBudgetAtEachStep)
{
  SurfaceOptions options = fullResolution({0});
  for (const std::int64_t most : {30'000, 15'000})
  {
    options.budget.maximumCells = most;
    refiner_.aim(options);
    for (bool done = false; !done && !HasFailure();)
    {
      done = valueOf(refiner_.step(0));
      EXPECT_LE(valueOf(refiner_.surface()).triangleCount(), most);
    }
    EXPECT_GE(valueOf(refiner_.surface()).triangleCount(), most * 9 / 10);
  }
}

TEST_F(RefinerOnWaves, OutlivesOtherQueriesBadOptionsAndNewIsovalues)
{
  refiner_.aim(byDistance({0}, 0.3));
  valueOf(refiner_.step(0));
  valueOf(hierarchy_.isosurface(byDistance({0.5}, 1)));
  const Surface first = settled(refiner_);

  refiner_.aim(byDistance({0}, -1));
  EXPECT_EQ(refiner_.step(0).status, Status::InvalidOption);
  for (const SurfaceOptions& options :
       {byFieldValue({0.2}, 0.05), fullResolution({0.4, 9}), byDistance({}, 1)})
  {
    refiner_.aim(options);
    const auto fresh = static_cast<double>(valueOf(hierarchy_.isosurface(options)).triangleCount());
    EXPECT_NEAR(static_cast<double>(settled(refiner_).triangleCount()), fresh, 0.01 * fresh);
  }
  refiner_.aim(byDistance({0}, 0.3));
  EXPECT_TRUE(haveSameBytes(settled(refiner_), first));
  EXPECT_EQ(Refiner(Model()).step(0).status, Status::InvalidOption);
}

} // namespace
} // namespace isodiamond
