// The patches of one split diamond's whole leaves, in voxel space, for the tests and measures of distance.
#pragma once

#include "Core/Patch/Patch.h"
#include "Core/Patch/SurfaceProbe.h"
#include "Core/Selection/Distance/FullVertices.h"

#include <optional>
#include <vector>

namespace isodiamond
{

/// A leaf without a patch *leans* on nearby mesh vertices, its supports, if its part of the full surface is
/// within reach of them. Below this reach, in voxels, that saves too few triangles to pay for its time.
inline constexpr double leaningReach = 0.9;
/// A cube's own edges seldom pass near a leaf if the cube is this many times larger than the reach.
inline constexpr double leaningSpan = 16;

class LeafPolygons
{
public:
  /// A triangle repeats its last corner.
  using Corners = std::array<Double3, 4>;

  LeafPolygons(const SurfaceSource& source, const Diamond& diamond, const DiamondShape& shape,
               unsigned wholeLeaves)
      : source_(source), space_(source.space()), diamond_(diamond), shape_(shape),
        sides_(source.sides(diamond, shape))
  {
    const std::uint64_t wanted = shape.edgesOf(wholeLeaves) & shape.edgesAcross(sides_.inside);
    if (wanted == 0)
      return;
    centre_ = space_.voxels(space_.coordinates(diamond.centre()));
    source.placeCrossings(diamond, shape, sides_.inside, wanted, positions_.data());
  }

  /// What rounding may add to a distance that is found in float: that of the output, and that of the test.
  [[nodiscard]] double rounding() const
  {
    constexpr double ofEachVoxel = 1e-6;
    return outputRounding +
           ofEachVoxel * space_.longestEdge() * std::max(BrickOrder::side, 2 << diamond_.scale);
  }

  [[nodiscard]] const Patch& patch(int half) const { return patchOf(shape_.halves[half], sides_.inside); }

  /// Whether any of the full surface is in a leaf, whole or broken.
  [[nodiscard]] bool holdsSurface(int half, const FullVertices& vertices) const
  {
    return (bitsOf(shape_.halves[half], sides_.inside) != 0 &&
            bitsOf(shape_.halves[half], sides_.below) != 0) ||
           !vertices.allRuns(shape_.half(diamond_, half), [](const PointRun&, Int3) { return false; });
  }

  [[nodiscard]] Corners corners(int half, const Patch& patch) const
  {
    const auto corner = [&](int i) { return centre_ + positionOf(half, patch, i).as<double>(); };
    return {corner(0), corner(1), corner(2), corner(3)};
  }

  /// From the origin of a brick's runs.
  [[nodiscard]] Polygon inBrick(int half, const Patch& patch, Int3 brick) const
  {
    const Float3 centre = (centre_ - FullVertices::originOf(brick, space_)).as<float>();
    const auto corner = [&](int i) { return centre + positionOf(half, patch, i); };
    return {{corner(0), corner(1), corner(2), corner(3)}};
  }

  [[nodiscard]] std::vector<Float3> inBrick(std::span<const Double3> points, Int3 brick) const;

  static Double3 probe(const Corners& corners, int number)
  {
    const auto& weights = Polygon::probeWeights[number];
    return corners[0] + (corners[1] - corners[0]) * weights[1] + (corners[2] - corners[0]) * weights[2] +
           (corners[3] - corners[0]) * weights[3];
  }

  /// The unit normal toward lower values, unless the patch has no area.
  [[nodiscard]] std::optional<Double3> downhill(const Corners& corners) const
  {
    const Double3 normal = cross(corners[2] - corners[0], source_.domain().is2D() ? space_.voxels({0, 0, 1})
                                                                                  : corners[3] - corners[1]);
    const double area = length(normal);
    return area > 0 ? std::optional(normal * ((space_.mirrored() ? -1 : 1) / area)) : std::nullopt;
  }

  /// The crossings of the edges of the leaf's diamond, and of the cubes around it that are of use at this
  /// reach. Those edges have been in the mesh, so their crossings still are.
  [[nodiscard]] std::vector<Double3> supportsOf(const Tetrahedron& leaf, double reach) const;

private:
  [[nodiscard]] Float3 positionOf(int half, const Patch& patch, int corner) const
  {
    return positions_[shape_.halves[half].edges[patch.edges[corner]]];
  }

  const SurfaceSource& source_;
  const Space& space_;
  const Diamond& diamond_;
  const DiamondShape& shape_;
  Sides sides_;
  Double3 centre_{};
  /// The crossings of the whole leaves' edges, relative to the centre.
  std::array<Float3, DiamondShape::maxEdges> positions_; // NOLINT(*-member-init): written before read
};

} // namespace isodiamond
