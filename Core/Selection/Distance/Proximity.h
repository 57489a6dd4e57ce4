// Vectorised distance tests. Each measures to an actual point of its target, so rounding cannot make it pass
// by more than the rounding of the coordinates, however thin a triangle is.
#pragma once

#include "Core/Support/Vector.h"

#include <array>
#include <span>

namespace isodiamond
{

struct PointRun
{
  /// The most points that are read or written at once. The functions below need so many elements to spare
  /// after each array, of points and of choices.
  static constexpr int widest = 16;

  const float* x;
  const float* y;
  const float* z;
  int count;

  Float3 operator[](int i) const { return {x[i], y[i], z[i]}; }
};

using Triangle = std::array<Float3, 3>;

/// A triangle, or a quad made of the triangles (0, 1, 2) and (0, 2, 3). A triangle repeats its last corner.
struct Polygon
{
  std::array<Float3, 4> corners;

  /// The probes: the points besides its vertices where the mesh must be near the full surface. They are the
  /// middles of the edges and the centres of the triangles; the first four are the first triangle's.
  static constexpr int probeCount(bool quad) { return quad ? 7 : 4; }
  static constexpr std::array<std::array<float, 4>, 7> probeWeights{{{0.5F, 0.5F, 0, 0},
                                                                     {0, 0.5F, 0.5F, 0},
                                                                     {0.5F, 0, 0.5F, 0},
                                                                     {1 / 3.0F, 1 / 3.0F, 1 / 3.0F, 0},
                                                                     {0, 0, 0.5F, 0.5F},
                                                                     {0.5F, 0, 0, 0.5F},
                                                                     {1 / 3.0F, 0, 1 / 3.0F, 1 / 3.0F}}};
};

/// Whether every point is within `reach` of the polygon. If so, clears the bit in `farProbes` of each probe
/// that one of the `witnesses` is within reach of.
bool allNear(const PointRun& points, const PointRun& witnesses, const Polygon& polygon, float reach,
             unsigned& farProbes);

/// The largest distance of a point from the polygon; and from the nearest of the targets.
float farthestFrom(const PointRun& points, const Polygon& polygon);
float farthestFrom(const PointRun& points, std::span<const Float3> targets);

/// The least distance of a point from the target.
float nearestTo(const PointRun& points, Float3 target);

/// Whether a point is within `reach` of the target.
bool anyNear(const PointRun& points, Float3 target, float reach);

/// Gives each point the number of the nearer of two triangles.
void chooseNearest(const PointRun& points, const std::array<Triangle, 2>& triangles, std::int32_t* choices);

/// Whether every point is within `reach` of one of at most 32 triangles. If so, `choices` says of which.
bool chooseWithin(const PointRun& points, std::span<const Triangle> triangles, float reach,
                  std::int32_t* choices);

/// Copies the points with this choice, and returns how many they are.
int copyChosen(const PointRun& points, const std::int32_t* choices, int choice, std::array<float*, 3> target);

} // namespace isodiamond
