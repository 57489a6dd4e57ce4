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
