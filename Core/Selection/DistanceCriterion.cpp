#include "Core/Selection/DistanceCriterion.h"

#include "Core/Patch/Patch.h"
#include "Core/Patch/SurfaceProbe.h"

#include <vector>

namespace isodiamond
{
namespace
{

/// Kept back from the tolerance for testing in float, for each voxel of a tetrahedron's size.
constexpr double testRounding = 1e-6;
/// Below this reach, in voxels, leaning on vertices saves too few triangles to pay for its time.
constexpr double leaningReach = 0.9;
/// A cube's own edges seldom pass near a leaf if the cube is this many times larger than the reach.
constexpr double leaningSpan = 16;

/// The tests of the leaves of one split diamond, which share its crossings.
class LeafTests
{
public:
  LeafTests(const VolumeSource& source, const FullVertices& vertices, double tolerance,
            const Diamond& diamond, const DiamondShape& shape, unsigned wholeLeaves)
      : source_(source), space_(source.space()), vertices_(vertices), diamond_(diamond), shape_(shape),
        sides_(source.sides(diamond, shape)),
        reach_(tolerance - outputRounding -
               testRounding * space_.longestEdge() * std::max(BrickOrder::side, 2 << diamond.scale))
  {
    std::uint64_t wanted = 0;
    forEachBit(wholeLeaves, [&](int half) { wanted |= crossedEdgesOf(half); });
    placeCrossings(wanted);
  }

  [[nodiscard]] bool passesBroken(int half) const
  {
    if (bitsOf(shape_.halves[half], sides_.inside) != 0 && bitsOf(shape_.halves[half], sides_.below) != 0)
      return false;
    return vertices_.allRuns(shape_.half(diamond_, half), [](const PointRun&, Int3) { return false; });
  }

  [[nodiscard]] bool passesWhole(int half)
  {
    const Tetrahedron leaf = shape_.half(diamond_, half);
    const Patch& patch = patchOf(shape_.halves[half], sides_.inside);
    if (patch.corners == 0)
      return reach_ < leaningReach ? vertices_.allRuns(leaf, [](const PointRun&, Int3) { return false; })
                                   : leans(leaf);
    if (reach_ <= 0)
      return false;

    std::array<Double3, 4> corners; // NOLINT(*-member-init): written before read
    for (int i = 0; i < 4; ++i)
      corners[i] = places_[shape_.halves[half].edges[patch.edges[i]]];
    Polygon polygon{{}, patch.corners == 4};
    auto farProbes = static_cast<unsigned>(lowBits(polygon.probeCount()));
    const bool covered =
        vertices_.allRuns(leaf,
                          [&](const PointRun& run, Int3 brick)
                          {
                            const Double3 origin = FullVertices::originOf(brick, space_);
                            for (int i = 0; i < 4; ++i)
                              polygon.corners[i] = (corners[i] - origin).as<float>();
                            return allNear(run, polygon, static_cast<float>(reach_), farProbes);
                          });
    return covered && (farProbes == 0 || probesReachSurface(corners, farProbes));
  }

private:
  [[nodiscard]] std::uint64_t crossedEdgesOf(int half) const
  {
    const Patch& patch = patchOf(shape_.halves[half], sides_.inside);
    std::uint64_t edges = 0;
    for (const int edge : patch.edges)
      edges |= std::uint64_t{1} << shape_.halves[half].edges[edge];
    return patch.corners == 0 ? 0 : edges;
  }

  [[nodiscard]] Double3 placeOf(const Crossing& crossing) const
  {
    return space_.voxels(space_.coordinates(crossing.edge, crossing.weight));
  }

  void placeCrossings(std::uint64_t wanted)
  {
    std::array<Edge, DiamondShape::maxEdges> edges;         // NOLINT(*-member-init): written before read
    std::array<Crossing, DiamondShape::maxEdges> crossings; // NOLINT(*-member-init): written before read
    std::array<int, DiamondShape::maxEdges> numbers;        // NOLINT(*-member-init): written before read
    int count = 0;
    forEachBit(wanted,
               [&](int edge)
               {
                 numbers[count] = edge;
                 edges[count++] = crossedEdge(diamond_, shape_, shape_.edges[edge], sides_.inside);
               });
    source_.cross(std::span(edges).first(count), crossings.data());
    for (int i = 0; i < count; ++i)
      places_[numbers[i]] = placeOf(crossings[i]);
  }

  [[nodiscard]] bool probesReachSurface(const std::array<Double3, 4>& corners, unsigned probes) const
  {
    const Double3 normal = cross(corners[2] - corners[0], source_.domain().flat() ? space_.voxels({0, 0, 1})
                                                                                  : corners[3] - corners[1]);
    const double area = length(normal);
    if (!(area > 0))
      return false;
    const Double3 downhill = normal * ((space_.mirrored() ? -1 : 1) / area);
    for (; probes != 0; probes &= probes - 1)
    {
      const auto& weights = Polygon::probeWeights[std::countr_zero(probes)];
      const Double3 place = corners[0] + (corners[1] - corners[0]) * weights[1] +
                            (corners[2] - corners[0]) * weights[2] + (corners[3] - corners[0]) * weights[3];
      const auto nearCorner = [&](const Double3& corner)
      { return dot(corner - place, corner - place) <= reach_ * reach_; };
      if (std::ranges::none_of(corners, nearCorner) && !reachesSurface(source_, place, downhill, reach_))
        return false;
    }
    return true;
  }

  /// Whether the full-surface vertices in a leaf are all near crossings of the edges of the diamond above it,
  /// or of the cubes around it. Those edges have been in the mesh, so their crossings still are.
  [[nodiscard]] bool leans(const Tetrahedron& leaf)
  {
    std::vector<Double3> supports;
    std::vector<Float3> targets;
    bool found = false;
    return vertices_.allRuns(leaf,
                             [&](const PointRun& run, Int3 brick)
                             {
                               if (!std::exchange(found, true))
                                 supports = supportsOf(leaf);
                               const Double3 origin = FullVertices::originOf(brick, space_);
                               targets.clear();
                               for (const Double3& support : supports)
                                 targets.push_back((support - origin).as<float>());
                               return allNear(run, targets, static_cast<float>(reach_));
                             });
  }

  [[nodiscard]] std::vector<Double3> supportsOf(const Tetrahedron& leaf) const
  {
    std::vector<Edge> edges;
    const auto addEdges =
        [&](const Diamond& diamond, const DiamondShape& shape, Sides sides, std::uint64_t among)
    {
      forEachBit(among,
                 [&](int edge)
                 {
                   if (sides.crosses(shape.edges[edge]))
                     edges.push_back(crossedEdge(diamond, shape, shape.edges[edge], sides.inside));
                 });
    };
    std::uint64_t own = 0;
    forEachBit(
        shape_.allHalves, [&](int half)
        { own |= source_.coverage().isWhole(shape_.half(diamond_, half).cube) ? crossedEdgesOf(half) : 0; });
    addEdges(diamond_, shape_, sides_, own);
    for (Cube cube = leaf.number < firstTiling ? leaf.cube.parent() : leaf.cube;
         (1 << cube.level) <= leaningSpan * reach_ && source_.coverage().isWhole(cube); cube = cube.parent())
    {
      const Diamond diamond = source_.domain().middleOf(cube);
      const DiamondShape& shape = source_.domain().shapeOf(diamond);
      addEdges(diamond, shape, source_.sides(diamond, shape), lowBits(shape.edgeCount));
    }
    std::vector<Crossing> crossings(edges.size());
    source_.cross(edges, crossings.data());
    std::vector<Double3> supports;
    supports.reserve(edges.size());
    for (const Crossing& crossing : crossings)
      supports.push_back(placeOf(crossing));
    return supports;
  }

  const VolumeSource& source_;
  const Space& space_;
  const FullVertices& vertices_;
  const Diamond& diamond_;
  const DiamondShape& shape_;
  Sides sides_;
  double reach_;
  /// In voxel space, for the crossed edges of the whole leaves.
  std::array<Double3, DiamondShape::maxEdges> places_; // NOLINT(*-member-init): written before read
};

} // namespace

unsigned DistanceCriterion::operator()(const Diamond& diamond, const DiamondShape& shape, Leaves leaves) const
{
  LeafTests tests(*source_, *vertices_, tolerance_, diamond, shape, leaves.whole);
  unsigned failing = 0;
  for (unsigned halves = leaves.whole | leaves.broken; halves != 0; halves &= halves - 1)
  {
    const int half = std::countr_zero(halves);
    if (((leaves.whole >> half) & 1) != 0 ? tests.passesWhole(half) : tests.passesBroken(half))
      continue;
    failing |= 1U << half / 2;
    halves = (halves & ~(1U << (half | 1))) | 1U << half;
  }
  return failing;
}

} // namespace isodiamond
