// A surface as the points at which it crosses a grid's edges, each linked to its neighbours in the four faces
// at its edge. A crossing can slide along its edge without taking any sample to the other side.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Support/Buffer.h"

#include <limits>

namespace isodiamond
{

struct CrossingNet
{
  struct Node
  {
    /// The edge's lower end. The edge may reach one step beyond the volume.
    Int3 sample;
    std::int32_t axis;
    /// Where the crossing is, and how far it may slide, as shares of the edge.
    float weight;
    float low;
    float high;
    /// After smoothing: how far the surface moves along its normal when the crossing slides along the whole
    /// edge.
    float rate = 1;
  };

  /// Marks a link between two crossings whose edges point to opposite sides of the surface.
  static constexpr std::int32_t opposed = std::numeric_limits<std::int32_t>::min();

  explicit CrossingNet(std::size_t count);

  /// Gives a crossing its place, and no neighbours.
  void set(std::int32_t number, const Node& node);
  /// For two crossings of one cell.
  [[nodiscard]] bool shareFace(std::int32_t a, std::int32_t b) const;
  /// Links two crossings of one face, in place of any earlier neighbours of theirs in that face.
  void link(std::int32_t a, std::int32_t b);

  Buffer<Node> nodes;
  /// In the lower and the upper face along the next axis, and then along the last. A crossing without a
  /// neighbour is linked to itself.
  std::array<Buffer<std::int32_t>, 4> links;

private:
  [[nodiscard]] Int3 stepBetween(std::int32_t a, std::int32_t b) const;
};

/// As Space::coordinate(), but also one step beyond each end. The outermost face lies halfway to that.
double paddedCoordinate(const Space& space, int axis, int index);

/// How far along the way from a sample to the next the face between their voxels lies.
float faceShareOf(const Space& space, int axis, int index);

/// The share of an edge that a smoothed crossing keeps from the edge's ends.
float smoothingMarginOf(const Space& space, Int3 sample, int axis);

} // namespace isodiamond
