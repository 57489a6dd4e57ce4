#pragma once

#include "Core/Field/Volume.h"
#include "Core/Options/SurfaceOptions.h"

#include <vtkImageData.h>
#include <vtkPointSet.h>
#include <vtkSmartPointer.h>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string_view>

namespace isodiamond::benchmark
{

using Mesh = vtkSmartPointer<vtkPointSet>;

/// What every contender of a job is given.
struct Task
{
  vtkSmartPointer<vtkImageData> image;
  /// With one isovalue.
  SurfaceOptions options;
  /// If set, the region between these values is wanted, and no isosurface.
  std::optional<ValueRange> interval;
  int threads = 0;
  /// The size of our mesh, which a peer that reduces aims at.
  std::int64_t triangles = 0;
};

/// The timed work, to be called once. It owns its filters, so that freeing them is not timed.
using Query = std::function<Mesh()>;

/// One way from an image to a mesh.
struct Contender
{
  std::string_view name;
  /// Does what is not timed. Called anew for each run.
  Query (*prepare)(const Task&);
  /// Makes the mesh that distances are measured against. Null for one that makes no surface.
  const Contender* reference;
  /// Limits the timed runs of a slow contender.
  int mostRuns = std::numeric_limits<int>::max();
};

} // namespace isodiamond::benchmark
