#include "Core/Selection/Distance/Covering.h"

namespace isodiamond
{
namespace
{

/// A triangle is bisected so many times at most. Its pieces are then about as far apart as the balls.
constexpr int coveringDepth = 7;

float radiusOver(const PointColumns& centres, std::array<Float3, 3> piece, int depth, float enough,
                 float limit)
{
  const float whole = centres.centreFor(piece).radius;
  if (whole <= enough || depth == 0)
    return whole;
  const auto squaredLength = [&](int side)
  {
    const Float3 along = piece[(side + 1) % 3] - piece[side];
    return dot(along, along);
  };
  const auto longest = std::max({0, 1, 2}, [&](int a, int b) { return squaredLength(a) < squaredLength(b); });
  std::ranges::rotate(piece, piece.begin() + longest);
  const Float3 middle = (piece[0] + piece[1]) / 2;
  const float first = radiusOver(centres, {piece[0], middle, piece[2]}, depth - 1, enough, limit);
  if (first > limit)
    return first;
  return std::max(
      first, radiusOver(centres, {middle, piece[1], piece[2]}, depth - 1, std::max(enough, first), limit));
}

} // namespace

[[gnu::noinline]] float coveringRadius(const LeafPolygons& polygons, int half, float enough, float limit)
{
  std::size_t count = 0;
  polygons.allRuns(half,
                   [&](const VertexRun& run, const LeafFaces&)
                   {
                     count += run.vertices.size();
                     return true;
                   });
  // Any of the vertices will do, and those at even steps through the runs are spread over the leaf.
  const std::size_t stride = count / PointColumns::capacity + 1;
  PointColumns centres;
  std::size_t next = 0;
  polygons.allRuns(half,
                   [&](const VertexRun& run, const LeafFaces&)
                   {
                     for (; next < run.vertices.size(); next += stride)
                       centres.add(polygons.positionOf(run.vertices[next].crossing(run.origin)));
                     next -= run.vertices.size();
                     return true;
                   });
  const auto [a, b, c, d] = polygons.corners(half);
  const float first = radiusOver(centres, {a, b, c}, coveringDepth, enough, limit);
  return first > limit || polygons.patch(half).corners < 4
             ? first
             : std::max(first, radiusOver(centres, {a, c, d}, coveringDepth, std::max(enough, first), limit));
}

} // namespace isodiamond
