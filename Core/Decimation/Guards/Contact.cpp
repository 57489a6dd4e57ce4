#include "Core/Decimation/Guards/Contact.h"

#include <algorithm>
#include <bit>

namespace isodiamond::decimation
{
namespace
{

using Places = std::array<Double3, 3>;

bool apartAlong(Double3 axis, const Places& a, const Places& b)
{
  const auto [lowA, highA] = std::minmax({dot(axis, a[0]), dot(axis, a[1]), dot(axis, a[2])});
  const auto [lowB, highB] = std::minmax({dot(axis, b[0]), dot(axis, b[1]), dot(axis, b[2])});
  const double gap = std::max(lowB - highA, lowA - highB);
  return gap > 0 && gap * gap > dot(axis, axis);
}

/// By the separating axis theorem. `a` has `sides` edges: 3, or 1 if it is a segment that repeats its second
/// end.
bool apart(const Places& a, int sides, Double3 normalOfA, const Places& b, Double3 normalOfB)
{
  if (apartAlong(normalOfB, a, b) || apartAlong(normalOfA, a, b))
    return true;
  for (int j = 0; j < 3; ++j)
    if (apartAlong(cross(normalOfB, b[(j + 1) % 3] - b[j]), a, b))
      return true;
  for (int i = 0; i < sides; ++i)
  {
    const Double3 edge = a[(i + 1) % 3] - a[i];
    if (apartAlong(cross(normalOfA, edge), a, b))
      return true;
    for (int j = 0; j < 3; ++j)
      if (apartAlong(cross(edge, b[(j + 1) % 3] - b[j]), a, b))
        return true;
  }
  return false;
}

/// Whether a plane through the origin has two points strictly on one side, and two others strictly on the
/// other.
bool parts(Double3 normal, Double3 a1, Double3 a2, Double3 b1, Double3 b2)
{
  const double margin = std::abs(normal.x) + std::abs(normal.y) + std::abs(normal.z);
  return std::min(std::min(dot(normal, a1), dot(normal, a2)), -std::max(dot(normal, b1), dot(normal, b2))) >
         margin;
}

/// For triangles that share their corners i and j.
bool touchBeyondCorner(const PlacedTriangle& a, int i, const PlacedTriangle& b, int j)
{
  const Double3 a1 = a.places[(i + 1) % 3] - a.places[i];
  const Double3 a2 = a.places[(i + 2) % 3] - a.places[i];
  const Double3 b1 = b.places[(j + 1) % 3] - a.places[i];
  const Double3 b2 = b.places[(j + 2) % 3] - a.places[i];
  if (parts(a1 + a2 - b1 - b2, a1, a2, b1, b2))
    return false;
  const auto oneSide = [](Double3 normal, Double3 p, Double3 q)
  {
    const double margin = std::abs(normal.x) + std::abs(normal.y) + std::abs(normal.z);
    const auto [low, high] = std::minmax({dot(normal, p), dot(normal, q)});
    return low > margin || high < -margin;
  };
  if (oneSide(a.normal, b1, b2) || oneSide(b.normal, a1, a2))
    return false;
  // What they have in common starts at the corner, and ends on the far edge of one of them.
  return !apart({a1, a2, a2}, 1, a.normal, {Double3{}, b1, b2}, b.normal) ||
         !apart({b1, b2, b2}, 1, b.normal, {Double3{}, a1, a2}, a.normal);
}

} // namespace

bool touch(const PlacedTriangle& a, const PlacedTriangle& b, double foldCosine)
{
  unsigned sharedOfA = 0;
  unsigned sharedOfB = 0;
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j)
      if (a.places[i] == b.places[j])
      {
        sharedOfA |= 1U << i;
        sharedOfB |= 1U << j;
      }
  if (sharedOfA == 0)
  {
    const Double3 o = a.places[0];
    return !apart({Double3{}, a.places[1] - o, a.places[2] - o}, 3, a.normal,
                  {b.places[0] - o, b.places[1] - o, b.places[2] - o}, b.normal);
  }
  if (std::has_single_bit(sharedOfA))
    return touchBeyondCorner(a, std::countr_zero(sharedOfA), b, std::countr_zero(sharedOfB));
  const int tipOfA = std::countr_one(sharedOfA);
  const int tipOfB = std::countr_one(sharedOfB);
  if (tipOfA == 3 || tipOfB == 3)
    return true;
  const Double3 start = a.places[(tipOfA + 1) % 3];
  const Double3 other = cross(a.places[(tipOfA + 2) % 3] - start, b.places[tipOfB] - start);
  const double along = dot(a.normal, other);
  return along > 0 && along * along > foldCosine * foldCosine * dot(a.normal, a.normal) * dot(other, other);
}

} // namespace isodiamond::decimation
