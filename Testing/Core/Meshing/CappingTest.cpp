#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/SurfaceOracle.h"

#include <numbers>
#include <set>

namespace isodiamond
{
namespace
{

/// Tells whether a mesh joins its vertices on two edges of the grid, each from its inside sample.
using Joins = std::function<bool(Int3, Int3, Int3, Int3)>;

Joins joinsOf(const Surface& surface, std::size_t part, const Volume& volume)
{
  using Ends = std::pair<std::int64_t, std::int64_t>;
  const auto endsOf = [&](std::int32_t point)
  { return Ends(std::minmax(surface.stencils[point].from, surface.stencils[point].to)); };
  std::set<std::pair<Ends, Ends>> edges;
  const MeshView mesh = viewOf(surface, part);
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
    for (const std::int32_t a : mesh.indices(triangle))
      for (const std::int32_t b : mesh.indices(triangle))
        edges.emplace(endsOf(a), endsOf(b));
  return [edges = std::move(edges), size = volume.size](Int3 a, Int3 b, Int3 c, Int3 d)
  {
    const auto index = [&](Int3 p) { return p.x + size[0] * (p.y + size[1] * p.z); };
    return edges.contains({Ends(std::minmax(index(a), index(b))), Ends(std::minmax(index(c), index(d)))});
  };
}

/// The share of a finest tetrahedron that is inside the full surface. `joins` tells how a quad is folded.
double insideShare(const ReferenceField& field, std::array<Int3, 4> corners, double isovalue,
                   const Joins& joins)
{
  std::ranges::sort(corners, std::greater{}, [&](Int3 corner) { return field.at(corner); });
  const auto inside =
      std::ranges::count_if(corners, [&](Int3 corner) { return field.at(corner) >= isovalue; });
  if (inside == 2 && !joins(corners[0], corners[2], corners[1], corners[3]))
    std::swap(corners[2], corners[3]);
  const auto cut = [&](int from, int to)
  {
    return from < to ? field.crossingOn(corners[from], corners[to], isovalue)
                     : 1 - field.crossingOn(corners[to], corners[from], isovalue);
  };
  switch (inside)
  {
  case 0:
    return 0;
  case 1:
    return cut(0, 1) * cut(0, 2) * cut(0, 3);
  case 2:
    return cut(0, 2) * cut(0, 3) + cut(0, 2) * cut(1, 3) * cut(3, 0) + cut(1, 2) * cut(1, 3) * cut(2, 0);
  case 3:
    return 1 - cut(3, 0) * cut(3, 1) * cut(3, 2);
  default:
    return 1;
  }
}

struct Body
{
  double volume = 0;
  /// What keeping the crossings 1/512 of an edge from the samples can change.
  double slack = 0;
  double largestCell = 0;
};

void addCell(const ReferenceField& field, Int3 cell, double isovalue, const Joins& joins, Body& solid)
{
  const auto edge = [&](Int3 step)
  { return field.toWorld((cell + step).as<double>()) - field.toWorld(cell.as<double>()); };
  const double sixth = std::abs(dot(edge({1, 0, 0}), cross(edge({0, 1, 0}), edge({0, 0, 1})))) / 6;
  solid.largestCell = std::max(solid.largestCell, 6 * sixth);
  std::array axes{0, 1, 2};
  do
  {
    std::array<Int3, 4> corners{cell + Int3{cell.x & 1, cell.y & 1, cell.z & 1}};
    for (int i = 0; i < 3; ++i)
    {
      corners[i + 1] = corners[i];
      corners[i + 1][axes[i]] += 1 - 2 * (cell[axes[i]] & 1);
    }
    const bool crossed =
        std::ranges::count_if(corners, [&](Int3 corner) { return field.at(corner) >= isovalue; }) % 4 != 0;
    solid.volume += sixth * insideShare(field, corners, isovalue, joins);
    solid.slack += sixth * (crossed ? 3.0 / 512 : 1e-5);
  } while (std::ranges::next_permutation(axes).found);
}

/// The inside of the full surface, summed over the finest tetrahedra.
Body solidOf(const Volume& volume, double isovalue, const Joins& joins)
{
  const ReferenceField field(volume);
  Body solid;
  for (std::int32_t z = 0; z < field.last().z; ++z)
    for (std::int32_t y = 0; y < field.last().y; ++y)
      for (std::int32_t x = 0; x < field.last().x; ++x)
        if (field.hasCell({x, y, z}))
          addCell(field, {x, y, z}, isovalue, joins, solid);
  // A point at a pinch moves by 1/2048 of a cell along each axis. Each of up to four takes a face with it on
  // each.
  for (std::int32_t z = 0; z <= field.last().z; ++z)
    for (std::int32_t y = 0; y <= field.last().y; ++y)
      for (std::int32_t x = 0; x <= field.last().x; ++x)
        if (field.isPinchedAt({x, y, z}))
          solid.slack += 4 * 3.0 / 2048 * solid.largestCell;
  return solid;
}

/// Judges every refinement, and `decimatedOne` of them with decimation too.
void expectSolids(const HoledCase& random, const Frame& frame, const Isovalues& isovalues,
                  std::size_t decimatedOne)
{
  SCOPED_TRACE(random.description);
  const Volume volume = random.volume(frame);
  SurfaceOracle oracle(volume, isovalues);
  std::vector<SurfaceOptions> all = everyRefinement(isovalues, random.distance, random.field);
  all.push_back(decimated(all[decimatedOne % all.size()]));
  all.back().distanceTolerance = random.distance;
  for (const SurfaceOptions& options : all)
  {
    const Surface surface = oracle.run(capped(options)).surface;
    for (std::size_t part = 0; part < surface.parts.size(); ++part)
    {
      SCOPED_TRACE(describe(options));
      const MeshReport report = validate(viewOf(surface, part));
      EXPECT_TRUE(report.triangles == 0 || report.enclosedVolume > 0) << report.description();
      if (options.refinement != Refinement::FullResolution || options.decimate)
        continue;
      const Body solid = solidOf(volume, surface.parts[part].isovalue, joinsOf(surface, part, volume));
      EXPECT_NEAR(report.enclosedVolume, solid.volume, solid.slack);
    }
  }
}

TEST(Capping, HalfABallIsASphereOfHalfTheVolume)
{
  constexpr double radius = 10.3;
  const double half = 2 * std::numbers::pi * radius * radius * radius / 3;
  const Grid<float> grid = ballField({14, 25, 26}, {0, 12.2, 12.4}, radius);
  SurfaceOracle oracle(grid.volume(), {0});
  for (const SurfaceOptions& plain : everyRefinement({0}, 0.1, 0.003))
    for (SurfaceOptions options : {capped(plain), capped(decimated(plain))})
    {
      options.distanceTolerance = 0.1;
      SCOPED_TRACE(describe(options));
      const auto [surface, report] = oracle.run(options);
      EXPECT_EQ(report.components, 1);
      EXPECT_EQ(report.eulerNumber, 2);
      EXPECT_NEAR(report.enclosedVolume, half, 0.03 * half);
      for (std::size_t triangle = 0; triangle < surface.triangleCount(); ++triangle)
      {
        const bool inWall =
            std::ranges::all_of(viewOf(surface).corners(triangle), [](Double3 p) { return p.x == 0; });
        ASSERT_EQ(surface.caps[triangle], inWall ? 1 : 0);
      }
      // A disc needs two triangles fewer than its rim has edges.
      EXPECT_LE(std::ranges::count(surface.caps, 1),
                validate(viewOf(withoutCaps(surface))).boundaryEdges * 5 / 4);
    }
}

TEST(Capping, AddsNothingToASurfaceThatIsClosed)
{
  const Grid<float> grid = ballField();
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const auto [surface, report] = query(grid.volume(), capped(options));
    EXPECT_EQ(std::ranges::count(surface.caps, 1), 0);
    EXPECT_EQ(report.triangles, query(grid.volume(), options).report.triangles) << describe(options);
  }
}

TEST(Capping, AVolumeWhollyInsideGivesItsBox)
{
  for (const GridSize size :
       {GridSize{2, 2, 2}, {17, 17, 17}, {3, 4, 5}, {20, 11, 38}, {300, 2, 3}, {36, 35, 34}})
  {
    const Grid<std::uint8_t> grid(size, 7);
    const auto cells = static_cast<double>((size[0] - 1) * (size[1] - 1) * (size[2] - 1));
    for (const double isovalue : {7.0, -1.0})
      for (const SurfaceOptions& plain : everyRefinement({isovalue}))
        for (const SurfaceOptions& options : {capped(plain), capped(decimated(plain))})
        {
          SCOPED_TRACE(describe(options) + " on " + ::testing::PrintToString(size));
          const auto [surface, report] = query(grid.volume(), options);
          EXPECT_TRUE(report.closed());
          EXPECT_EQ(report.eulerNumber, 2);
          EXPECT_NEAR(report.enclosedVolume, cells, 1e-9 * cells);
          EXPECT_LE(report.triangles, 24);
          EXPECT_EQ(std::ranges::count(surface.caps, 1), report.triangles);
          for (std::size_t point = 0; point < surface.pointCount(); ++point)
            ASSERT_GT(dot(normalAt(surface, point), viewOf(surface).point(point) - Double3{0.5, 0.5, 0.5}),
                      0);
          if (HasFailure())
            return;
        }
  }
}

TEST(Capping, TheWorkOnASheetFollowsItsRimAndNotItsArea)
{
  const auto countDiamonds = [](std::int64_t side)
  {
    const Grid<std::uint8_t> grid({side, side, 4}, 7);
    SurfaceOptions options = capped(byDistance({1}, 0.5));
    options.frontDiamonds = true;
    const auto [surface, report] = query(grid.volume(), options);
    EXPECT_NEAR(report.enclosedVolume, 3.0 * (side - 1) * (side - 1), 1e-3);
    EXPECT_LE(report.triangles, 100);
    return surface.frontDiamonds;
  };
  EXPECT_LT(countDiamonds(400), 5 * countDiamonds(100));
}

TEST(Capping, LargeWallsWithIslandsAndLakesAreFilled)
{
  forSeeds(6,
           [](std::uint64_t seed)
           {
             Random random(seed);
             const GridSize size{30 + random.below(40), 30 + random.below(40), 2 + random.below(4)};
             HoledCase wide{{smoothField(size, seed, 25), 0.5, 0.05, "a sheet"}, {}};
             scatter(wide.grid, std::numeric_limits<float>::quiet_NaN(), seed % 2 == 0 ? 0 : 0.001, seed);
             SurfaceOracle oracle(wide.volume(), {0});
             oracle.run(capped(byFieldValue({0}, 0.1)));
             const auto [full, report] = oracle.run(capped(fullResolution({0})));
             const Body solid = solidOf(wide.volume(), 0, joinsOf(full, 0, wide.volume()));
             EXPECT_NEAR(report.enclosedVolume, solid.volume, solid.slack);
           });
}

TEST(Capping, AVolumeWhollyBelowOrMissingGivesNothing)
{
  for (const float value : {-1.0F, std::numeric_limits<float>::quiet_NaN()})
  {
    const Grid<float> grid({6, 5, 9}, value);
    for (const SurfaceOptions& options : everyRefinement({0, 1e300}))
      EXPECT_EQ(query(grid.volume(), capped(decimated(keepingTopology(options)))).report.points, 0);
  }
}

TEST(Capping, EveryPatternOfCellsAroundASampleGivesASolid)
{
  const Grid<float> grid({3, 3, 3}, 1);
  for (unsigned pattern = 0; pattern < 255 && !HasFailure(); ++pattern)
  {
    SCOPED_TRACE(pattern);
    std::array<std::uint8_t, 8> hidden{};
    for (std::size_t cell = 0; cell < hidden.size(); ++cell)
      hidden[cell] = pattern >> cell & 1;
    Volume volume = grid.volume();
    volume.hiddenCells = {hidden.data()};
    SurfaceOracle oracle(volume, {0});
    for (const SurfaceOptions& options : {fullResolution({0}), decimated(byDistance({0}, 2))})
    {
      const auto [surface, report] = oracle.run(capped(options));
      // A point at a pinch moves by 1/2048 along each axis, and takes at most a cell's face with it on each.
      double slack = 1e-9;
      for (std::size_t point = 0; point < surface.pointCount(); ++point)
        if (const Double3 at = viewOf(surface).point(point) * 2; at != at.as<std::int32_t>().as<double>())
          slack += 3.0 / 2048;
      EXPECT_NEAR(report.enclosedVolume, 8 - std::popcount(pattern), slack);
    }
  }
}

TEST(Capping, RandomFieldsGiveSolids)
{
  forSeeds(28, [](std::uint64_t seed) { expectSolids(holedCase(seed, 600), {}, {0}, seed / 4); });
}

TEST(Capping, SolidsFaceOutwardInEveryFrame)
{
  forSeeds(frameKinds.size(),
           [](std::uint64_t seed)
           {
             const HoledCase random = holedCase(seed + 100, 500);
             const FrameKind& kind = frameKinds[(seed + seed / frameKinds.size()) % frameKinds.size()];
             SCOPED_TRACE(kind.name);
             expectSolids(random, kind.make(random.grid.size), {0}, seed / 4);
           });
}

TEST(Capping, EachIsovalueGivesItsOwnSolid)
{
  forSeeds(7,
           [](std::uint64_t seed) {
             expectSolids(holedCase(seed + 200, 400), {}, {-100, 0, 0.25}, seed);
           });
}

} // namespace
} // namespace isodiamond
