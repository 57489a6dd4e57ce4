#include "vtkIsodiamondCameras.h"

#include "vtkBoundingBox.h"
#include "vtkCamera.h"
#include "vtkMath.h"
#include "vtkMatrix4x4.h"
#include "vtkRenderWindow.h"
#include "vtkRenderWindowInteractor.h"
#include "vtkSMProperty.h"
#include "vtkSMPropertyHelper.h"
#include "vtkSMRenderViewProxy.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Double3;

/// Scale factors that differ by less than this fraction count as equal, which allows for rounding.
constexpr double ScaleTolerance = 1e-6;

Double3 VectorOf(const double* values)
{
  return {values[0], values[1], values[2]};
}

/// `weight` is 1 for a point and 0 for a direction.
Double3 Apply(vtkMatrix4x4* matrix, Double3 vector, double weight)
{
  const std::array values{vector.x, vector.y, vector.z, weight};
  return VectorOf(matrix->MultiplyDoublePoint(values.data()));
}

/// The least and the most by which the matrix stretches a length.
std::pair<double, double> StretchOf(vtkMatrix4x4* matrix)
{
  double squared[3][3];
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      const auto column = [&](int c) -> Double3 {
        return {matrix->GetElement(0, c), matrix->GetElement(1, c), matrix->GetElement(2, c)};
      };
      squared[i][j] = dot(column(i), column(j));
    }
  }
  double values[3];
  double axes[3][3];
  vtkMath::Diagonalize3x3(squared, values, axes);
  const auto [least, most] = std::minmax({values[0], values[1], values[2]});
  return {std::sqrt(std::max(least, 0.0)), std::sqrt(most)};
}

/// The size of a pixel in world units, at the depth where the data is nearest.
double PixelSize(const isodiamond::Camera& camera, vtkMatrix4x4* toWorld, const vtkBoundingBox& bounds)
{
  if (camera.parallelProjection)
  {
    return 2 * camera.parallelScale / camera.viewSize[1];
  }
  const Double3 sight = camera.focalPoint - camera.position;
  double depth = std::numeric_limits<double>::infinity();
  for (int corner = 0; corner < 8; ++corner)
  {
    std::array<double, 3> point{};
    bounds.GetCorner(corner, point.data());
    depth = std::min(depth, dot(Apply(toWorld, VectorOf(point.data()), 1) - camera.position, sight));
  }
  depth = std::max(depth, 0.0) / std::sqrt(dot(sight, sight));
  // Toward the corners of the picture, a move in depth shows too.
  const double slope = std::tan(vtkMath::RadiansFromDegrees(camera.viewAngle / 2));
  const double cornerSlope = slope * std::hypot(camera.viewSize[0], camera.viewSize[1]) / camera.viewSize[1];
  return 2 * depth * slope / camera.viewSize[1] / std::hypot(1.0, cornerSlope);
}

} // namespace

isodiamond::Camera CameraOf(vtkSMRenderViewProxy* view)
{
  // The renderer gets another camera for each tile, while the proxy keeps its own.
  auto* camera =
      vtkCamera::SafeDownCast(view->GetProperty("CameraPosition")->GetParent()->GetClientSideObject());
  const vtkSMPropertyHelper size(view, "ViewSize");
  const int* tiles = view->GetRenderWindow()->GetTileScale();
  return {.position = VectorOf(camera->GetPosition()),
          .focalPoint = VectorOf(camera->GetFocalPoint()),
          .viewUp = VectorOf(camera->GetViewUp()),
          .viewAngle = camera->GetViewAngle(),
          .parallelProjection = camera->GetParallelProjection() != 0,
          .parallelScale = camera->GetParallelScale(),
          .viewSize = {std::max(size.GetAsInt(0), 1) * tiles[0], std::max(size.GetAsInt(1), 1) * tiles[1]}};
}

bool IsInWindow(vtkSMRenderViewProxy* view)
{
  return view->GetInteractor() && view->GetInteractor()->IsA("QVTKInteractor");
}

Detail DetailFor(const isodiamond::Camera& camera, double pixels, vtkMatrix4x4* toWorld,
                 const vtkBoundingBox& bounds)
{
  const auto [least, most] = StretchOf(toWorld);
  if (!(least > most * (1 - ScaleTolerance)))
  {
    // Under uneven scaling no camera in the data's coordinates gives the same picture, so the whole mesh gets
    // the finest detail that any part needs.
    return {std::nullopt, pixels * PixelSize(camera, toWorld, bounds) / most};
  }
  const vtkNew<vtkMatrix4x4> toData;
  vtkMatrix4x4::Invert(toWorld, toData);
  isodiamond::Camera moved = camera;
  moved.position = Apply(toData, camera.position, 1);
  moved.focalPoint = Apply(toData, camera.focalPoint, 1);
  moved.viewUp = Apply(toData, camera.viewUp, 0);
  moved.parallelScale /= most;
  return {moved, pixels};
}

} // namespace vtkIsodiamond
