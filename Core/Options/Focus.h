// Where a mesh is to be fine, and how much it may cost.
#pragma once

#include "Core/Support/Vector.h"

#include <array>
#include <cstdint>
#include <optional>

namespace isodiamond
{

/// A camera as VTK has it, in the world, but without clipping planes: all in front of it counts as visible.
struct Camera
{
  Double3 position{0, 0, 1};
  Double3 focalPoint{0, 0, 0};
  Double3 viewUp{0, 1, 0};
  /// Over the view's height, in degrees.
  double viewAngle = 30;
  bool parallelProjection = false;
  /// Half the view's height, under parallel projection.
  double parallelScale = 1;
  /// The width and the height, in pixels.
  std::array<int, 2> viewSize{1024, 768};

  friend bool operator==(const Camera&, const Camera&) = default;
};

/// A closed box in the world, in which the tolerance is multiplied by a factor. Its corners may be infinite.
struct Region
{
  Double3 low{};
  Double3 high{};
  /// 0 is full resolution.
  double factor = 0;

  friend bool operator==(const Region&, const Region&) = default;
};

struct Focus
{
  /// These two are read only under Refinement::View.
  double pixelTolerance = 1;
  Camera camera{};
  std::optional<Region> region{};

  friend bool operator==(const Focus&, const Focus&) = default;
};

/// Under a limit, the worst error is refined first, and the mesh's bounds tell what was reached. 0 is no
/// limit. The splits that validity, caps and topology need come first, so a mesh may exceed a low limit.
struct Budget
{
  std::int64_t maximumCells = 0;
  /// Building the volume's own tables and decoding a file are not counted.
  double milliseconds = 0;

  [[nodiscard]] bool limited() const { return maximumCells > 0 || milliseconds > 0; }

  friend bool operator==(const Budget&, const Budget&) = default;
};

/// Which leaves a progressive refiner splits first.
enum class Order
{
  WorstFirst,   ///< Those whose error is largest for their tolerance.
  BreadthFirst, ///< The largest.
  DepthFirst    ///< The smallest, so that one area is finished before the next.
};

} // namespace isodiamond
