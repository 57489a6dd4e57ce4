// Where valid cells, or dropped ones, touch only at an edge or a corner, a mesh must not touch itself: a
// reader of STL files merges equal points, and a slicer rejects triangles that meet.

#include "Core/Isopoint/Isopoints.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Spread.h"

#include <set>

namespace isodiamond
{
namespace
{

/// Floats from 8 to 128 are multiples of 2^-20, so these integers hold them exactly, and their determinants.
__extension__ using Integer = __int128;
using Exact3 = Vector<Integer>;

Frame straightFrame()
{
  return frameOf({48, 48, 48}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1});
}

Frame rotatedFrame()
{
  return frameOf({64, 64, 64}, {0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6});
}

std::vector<Exact3> asFloats(const MeshView& mesh)
{
  std::vector<Exact3> points;
  for (std::size_t i = 0; i < mesh.pointCount(); ++i)
  {
    const Float3 point = mesh.point(i).as<float>();
    EXPECT_TRUE(std::min({point.x, point.y, point.z}) >= 8 && std::max({point.x, point.y, point.z}) < 128);
    points.push_back((point.as<double>() * 0x1p20).as<Integer>());
  }
  return points;
}

int sideOf(Exact3 a, Exact3 b, Exact3 c, Exact3 point)
{
  const Integer volume = dot(cross(b - a, c - a), point - a);
  return int{volume > 0} - int{volume < 0};
}

/// Whether a segment that is not in the triangle's plane has any point in common with the triangle.
bool meets(Exact3 from, Exact3 to, Exact3 a, Exact3 b, Exact3 c)
{
  if (sideOf(a, b, c, from) == sideOf(a, b, c, to))
    return false;
  const std::array turns{sideOf(from, to, a, b), sideOf(from, to, b, c), sideOf(from, to, c, a)};
  return std::ranges::min(turns) >= 0 || std::ranges::max(turns) <= 0;
}

std::int64_t countCoincidentPoints(const std::vector<Exact3>& points)
{
  std::set<std::array<Integer, 3>> distinct;
  for (const Exact3& point : points)
    distinct.insert({point.x, point.y, point.z});
  return std::ssize(points) - std::ssize(distinct);
}

/// With its points rounded to floats, and without any tolerance.
void expectNoContact(const Surface& surface)
{
  const MeshView mesh = viewOf(surface);
  const std::vector<Exact3> points = asFloats(mesh);
  EXPECT_EQ(countCoincidentPoints(points), 0);
  std::vector<std::pair<Double3, Double3>> boxes;
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const auto [a, b, c] = mesh.corners(triangle);
    boxes.emplace_back(lowest(a, lowest(b, c)), highest(a, highest(b, c)) + Double3{1e-4, 1e-4, 1e-4});
  }
  for (std::size_t first = 0; first < boxes.size(); ++first)
    for (std::size_t second = 0; second < boxes.size(); ++second)
    {
      const Double3 gap =
          highest(boxes[first].first - boxes[second].second, boxes[second].first - boxes[first].second);
      for (int i = 0; i < 3 && gap.x <= 0 && gap.y <= 0 && gap.z <= 0; ++i)
      {
        const std::array corners = mesh.indices(second);
        const std::int32_t from = mesh.indices(first)[i];
        const std::int32_t to = mesh.indices(first)[(i + 1) % 3];
        ASSERT_TRUE(
            std::ranges::count(corners, from) + std::ranges::count(corners, to) > 0 ||
            !meets(points[from], points[to], points[corners[0]], points[corners[1]], points[corners[2]]))
            << "triangle " << first << " meets triangle " << second;
      }
    }
}

void expectNoContactIn(Volume volume, const std::vector<SurfaceOptions>& all)
{
  for (const Frame& frame : {straightFrame(), rotatedFrame()})
    for (const SurfaceOptions& options : all)
    {
      SCOPED_TRACE(describe(options) + (frame == rotatedFrame() ? ", rotated" : ""));
      volume.frame = frame;
      expectNoContact(query(volume, options).surface);
    }
}

TEST(Pinches, TwoColumnsThatTouchAlongAnEdgeStayTwoSolids)
{
  Grid<float> grid({3, 3, 2}, 1);
  for (const int z : {0, 1})
    grid.at(0, 0, z) = grid.at(2, 2, z) = floatNaN;
  EXPECT_EQ(query(grid.volume(), capped(fullResolution({0}))).report.components, 2);
  expectNoContactIn(grid.volume(), {capped(fullResolution({0})), capped(decimated(byDistance({0}, 0.5)))});
}

TEST(Pinches, NoPatternOfCellsAroundASampleTouchesItself)
{
  for (unsigned pattern = 0; pattern < 255 && !HasFailure(); ++pattern)
  {
    SCOPED_TRACE(pattern);
    std::array<std::uint8_t, 8> hidden{};
    for (std::size_t cell = 0; cell < hidden.size(); ++cell)
      hidden[cell] = pattern >> cell & 1;
    // All inside; and the middle sample just inside, or just below, so that the surface crowds around it.
    for (const auto& [middle, others] : {std::pair{1.0F, 1.0F}, {0.0F, -1.0F}, {-1e-6F, 1.0F}})
    {
      Grid<float> grid({3, 3, 3}, others);
      grid.at(1, 1, 1) = middle;
      Volume volume = grid.volume();
      volume.hiddenCells = {hidden.data()};
      expectNoContactIn(volume, {capped(fullResolution({0}))});
    }
  }
}

/// With so many samples missing that it has pinches of every kind.
Grid<float> riddledField(std::uint64_t seed, GridSize size)
{
  Grid<float> grid = randomCase(seed, size).grid;
  scatter(grid, floatNaN, 0.06, seed);
  return grid;
}

TEST(Pinches, NoRandomFieldTouchesItself)
{
  forSeeds(14,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = riddledField(seed, {8, 7, 6});
             expectNoContactIn(grid.volume(), {fullResolution({0}), capped(byDistance({0}, 0.5)),
                                               capped(decimated(byDistance({0}, 0.5)))});
           });
}

TEST(Pinches, NorDoesOneInPiecesOrSlabs)
{
  forSeeds(4,
           [](std::uint64_t seed)
           {
             const Grid<float> grid = riddledField(7 * seed, {5, 4, 50});
             const Volume volume = grid.volume(rotatedFrame());
             SpreadVolume spread(volume, seed % 2 == 0 ? Spread::blocks(grid.size, 3, 2) : Spread::slabs(1));
             const Surface surface = spread.isosurface(capped(decimated(byDistance({0}, 0.5))));
             EXPECT_TRUE(expectValid(viewOf(surface), volume).closed());
             expectNoContact(surface);
           });
}

TEST(Pinches, TheRimsOfIsopointsKeepTheirPointsApart)
{
  const auto grid = sampled({7, 6, 5}, [](Double3 p) { return p.z - 1.5; });
  const auto checkers =
      sampled<std::uint8_t>({6, 5, 4}, [](Double3 p) { return static_cast<int>(p.x + p.y) % 2; });
  Volume volume = grid.volume(straightFrame());
  volume.hiddenCells = {checkers.values.data()};
  Hierarchy hierarchy(volume);
  const Result<Surface> result = Isopoints(hierarchy).isosurface(fullResolution({0}), {});
  EXPECT_EQ(expectValid(viewOf(result.value), volume).doubledPoints, 20);
  EXPECT_EQ(countCoincidentPoints(asFloats(viewOf(result.value))), 0);
}

} // namespace
} // namespace isodiamond
