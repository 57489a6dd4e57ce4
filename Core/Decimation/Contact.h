// Triangle intersection tests that err toward contact, which costs a decimator only a collapse.
#pragma once

#include "Core/Decimation/Replacement.h"

namespace isodiamond
{

/// In voxels: above the rounding of float points, and below the distance between two crossings.
inline constexpr double clearance = 1.0 / 4096;

struct PlacedTriangle
{
  PlacedTriangle() = default;
  /// The normal is a unit vector, and need not be exact.
  PlacedTriangle(const CornerMesh& mesh, const Corners& points, Double3 unitNormal)
      : corners(points), places{mesh.place(points[0]), mesh.place(points[1]), mesh.place(points[2])},
        normal(unitNormal), low(lowest(lowest(places[0], places[1]), places[2])),
        high(highest(highest(places[0], places[1]), places[2]))
  {
  }

  Corners corners;
  std::array<Double3, 3> places;
  Double3 normal;
  Double3 low;
  Double3 high;
};

/// For triangles whose bounds overlap.
bool touchClosely(const PlacedTriangle& a, const PlacedTriangle& b);

/// Whether two triangles meet anywhere but in a shared corner or edge. Folds at that edge are not found.
inline bool touch(const PlacedTriangle& a, const PlacedTriangle& b)
{
  return std::max({a.low.x - b.high.x, a.low.y - b.high.y, a.low.z - b.high.z, b.low.x - a.high.x,
                   b.low.y - a.high.y, b.low.z - a.high.z}) <= 0 &&
         touchClosely(a, b);
}

/// Whether a triangle that touches none of the edit's lies between its old triangles and its new ones.
bool sweepsOver(const CornerMesh& mesh, const Replacement& replacement, const PlacedTriangle& triangle);

} // namespace isodiamond
