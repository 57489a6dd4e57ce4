// The nearest point of a triangle, in float.
#pragma once

#include "Core/Decimation/Four.h"

namespace isodiamond::decimation
{

/// How far along a segment from the origin its nearest point is.
inline float shareAlong(Float3 point, Float3 segment, float perSquare)
{
  return std::min(std::max(dot(point, segment) * perSquare, 0.0F), 1.0F);
}

inline float perSquareOf(Float3 segment)
{
  return 1 / std::max(squared(segment), 1e-30F);
}

/// To segments from the origin.
inline Four squaredDistances(const Four3& points, const Four3& segments)
{
  const Four shares = dot(points, segments) / greater(dot(segments, segments), spread(1e-30F));
  const Four3 off = points - segments * lesser(greater(shares, Four{}), spread(1));
  return dot(off, off);
}

/// A triangle whose corner 0 is the origin.
class Facet
{
public:
  Facet() = default;
  Facet(Float3 first, Float3 second) : first_(first), second_(second)
  {
    const Float3 normal = cross(first, second);
    // Without an area the weights are NaN, so that no point is over the facet.
    const float perSquare = 1 / squared(normal);
    normal_ = normal * std::sqrt(perSquare);
    duals_ = {cross(second, normal) * perSquare, cross(normal, first) * perSquare};
  }

  /// The weights of the three corners at a point's projection.
  [[nodiscard]] Float3 weightsUnder(Float3 point) const
  {
    const float first = dot(point, duals_[0]);
    const float second = dot(point, duals_[1]);
    return {1 - first - second, first, second};
  }
  [[nodiscard]] static bool areInside(Float3 weights)
  {
    return std::min(weights.x, std::min(weights.y, weights.z)) >= 0;
  }
  [[nodiscard]] Float3 at(Float3 weights) const { return first_ * weights.y + second_ * weights.z; }

  /// The weights of the nearest point.
  [[nodiscard]] Float3 nearest(Float3 point) const
  {
    const Float3 weights = weightsUnder(point);
    return areInside(weights) ? weights : nearestOnEdges(point);
  }

  /// The squared distances, which are negative below the facet.
  [[nodiscard]] Four signedSquares(const Four3& points) const
  {
    const Four first = dot(points, spread(duals_[0]));
    const Four second = dot(points, spread(duals_[1]));
    const Four heights = dot(points, spread(normal_));
    Four squares = heights * heights;
    if (const FourInts beside = ~((first >= 0) & (second >= 0) & (first + second <= 1)); any(beside))
      squares = beside != 0 ? lesser(lesser(squaredDistances(points, spread(first_)),
                                            squaredDistances(points, spread(second_))),
                                     squaredDistances(points - spread(first_), spread(second_ - first_)))
                            : squares;
    return heights < 0 ? -squares : squares;
  }

private:
  [[nodiscard]] Float3 nearestOnEdges(Float3 point) const
  {
    const Float3 third = second_ - first_;
    const float a = shareAlong(point, first_, perSquareOf(first_));
    const float b = shareAlong(point, second_, perSquareOf(second_));
    const float c = shareAlong(point - first_, third, perSquareOf(third));
    const float toA = squared(point - first_ * a);
    const float toB = squared(point - second_ * b);
    if (squared(point - first_ - third * c) < std::min(toA, toB))
      return {0, 1 - c, c};
    return toA <= toB ? Float3{1 - a, a, 0} : Float3{1 - b, 0, b};
  }

  Float3 first_;
  Float3 second_;
  Float3 normal_;
  std::array<Float3, 2> duals_;
};

} // namespace isodiamond::decimation
