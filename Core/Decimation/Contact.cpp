#include "Core/Decimation/Contact.h"

#include <algorithm>

namespace isodiamond
{
namespace
{

using Places = std::array<Double3, 3>;

bool apartAlong(Double3 axis, const Places& a, const Places& b)
{
  const auto [lowA, highA] = std::minmax({dot(axis, a[0]), dot(axis, a[1]), dot(axis, a[2])});
  const auto [lowB, highB] = std::minmax({dot(axis, b[0]), dot(axis, b[1]), dot(axis, b[2])});
  const double gap = std::max(lowB - highA, lowA - highB);
  return gap > 0 && gap * gap > clearance * clearance * dot(axis, axis);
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
  const double margin = clearance * (std::abs(normal.x) + std::abs(normal.y) + std::abs(normal.z));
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
    const double margin = clearance * (std::abs(normal.x) + std::abs(normal.y) + std::abs(normal.z));
    const auto [low, high] = std::minmax({dot(normal, p), dot(normal, q)});
    return low > margin || high < -margin;
  };
  if (oneSide(cross(a1, a2), b1, b2) || oneSide(cross(b1, b2), a1, a2))
    return false;
  // What they have in common starts at the corner, and ends on the far edge of one of them.
  return !apart({a1, a2, a2}, 1, a.normal, {Double3{}, b1, b2}, b.normal) ||
         !apart({b1, b2, b2}, 1, b.normal, {Double3{}, a1, a2}, a.normal);
}

} // namespace

bool touchClosely(const PlacedTriangle& a, const PlacedTriangle& b)
{
  unsigned shared = 0;
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j)
      shared |= unsigned{a.corners[i] == b.corners[j]} << (4 * i + j);
  if (shared == 0)
  {
    const Double3 o = a.places[0];
    return !apart({Double3{}, a.places[1] - o, a.places[2] - o}, 3, a.normal,
                  {b.places[0] - o, b.places[1] - o, b.places[2] - o}, b.normal);
  }
  const int first = std::countr_zero(shared);
  return std::has_single_bit(shared) && touchBeyondCorner(a, first / 4, b, first % 4);
}

bool sweepsOver(const CornerMesh& mesh, const Replacement& replacement, const PlacedTriangle& triangle)
{
  const auto isOwn = [&](const Replacement::NewTriangle& own)
  { return std::ranges::find_first_of(own.corners, triangle.corners) != own.corners.end(); };
  if (std::ranges::any_of(replacement.after, isOwn))
    return false;
  const Double3 point = triangle.places[0];
  const Double3 apex = mesh.place(replacement.apex) - point;
  return std::ranges::any_of(replacement.before,
                             [&](std::int32_t old)
                             {
                               const auto [i, j, k] = mesh.corners(old);
                               const Double3 a = mesh.place(i) - point;
                               const Double3 b = mesh.place(j) - point;
                               const Double3 c = mesh.place(k) - point;
                               const auto [low, high] =
                                   std::minmax({-dot(cross(a, b), c), dot(cross(a, b), apex),
                                                dot(cross(b, c), apex), dot(cross(c, a), apex)});
                               return low > 0 || high < 0;
                             });
}

} // namespace isodiamond
