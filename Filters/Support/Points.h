// VTK's points as Core's vectors.
#pragma once

#include "Core/Support/Vector.h"

#include "vtkType.h"

#include <array>

namespace vtkIsodiamond
{

/// Of a data set or of its vtkPoints. Any thread may call it.
template <class Pointer>
isodiamond::Double3 PointOf(const Pointer& points, vtkIdType id)
{
  std::array<double, 3> point{};
  points->GetPoint(id, point.data());
  return {point[0], point[1], point[2]};
}

} // namespace vtkIsodiamond
