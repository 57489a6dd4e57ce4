// Triangle intersection tests that err toward contact, which costs a decimator only an edit.
#pragma once

#include "Core/Support/Vector.h"

#include <array>

namespace isodiamond::decimation
{

/// The unit of length is the gap that counts as contact. Corners in the same place count as one.
struct PlacedTriangle
{
  PlacedTriangle(const std::array<Int3, 3>& corners, double scale)
      : places{corners[0].as<double>() * scale, corners[1].as<double>() * scale,
               corners[2].as<double>() * scale},
        normal(cross(places[1] - places[0], places[2] - places[0]))
  {
  }

  std::array<Double3, 3> places;
  Double3 normal;
};

/// Whether two triangles meet anywhere but in a shared corner or edge, or fold onto each other at that edge
/// to an angle with more than this cosine.
bool touch(const PlacedTriangle& a, const PlacedTriangle& b, double foldCosine);

} // namespace isodiamond::decimation
