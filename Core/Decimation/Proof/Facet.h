// The nearest point of a segment or a triangle, in float.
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

/// Four segments from the origin.
class Segments
{
public:
  Segments() = default;
  explicit Segments(const Four3& vectors)
      : vectors_(vectors), scaled_(vectors * (1 / greater(dot(vectors, vectors), spread(1e-30F))))
  {
  }

  /// How far along each segment its nearest point is.
  [[nodiscard]] Four sharesOf(const Four3& points) const
  {
    return lesser(greater(dot(points, scaled_), Four{}), spread(1));
  }
  /// The vectors from the nearest points.
  [[nodiscard]] Four3 offsetsOf(const Four3& points) const { return points - vectors_ * sharesOf(points); }
  [[nodiscard]] Four squaredDistancesOf(const Four3& points) const
  {
    const Four3 offsets = offsetsOf(points);
    return dot(offsets, offsets);
  }

private:
  Four3 vectors_;
  /// Over their squared lengths.
  Four3 scaled_;
};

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
    {
      const auto to = [](Float3 edge, const Four3& from)
      { return Segments(spread(edge)).squaredDistancesOf(from); };
      squares = either(beside,
                       lesser(lesser(to(first_, points), to(second_, points)),
                              to(second_ - first_, points - spread(first_))),
                       squares);
    }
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
