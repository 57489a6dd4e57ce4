// What a filter is asked to do for one volume, and the calls to Core that do it.
#pragma once

#include "Filters/Volumes/Volumes.h"

namespace vtkIsodiamond
{

struct ExtractionRequest
{
  InputVolume Input;
  isodiamond::SurfaceOptions Options;
  /// Unset until the user sets them.
  std::optional<std::vector<double>> Isovalues;
  /// The range of the samples of all blocks, for defaults. The first call reads them.
  std::function<isodiamond::ValueRange()> Range;
  bool ComputeScalars = true;
  bool InterpolateAttributes = true;
  isodiamond::Control Control;

  /// The user's isovalues, or the middle of the range. None if every sample is missing.
  [[nodiscard]] std::vector<double> IsovaluesOrDefault() const;
};

/// Puts the isosurface in the request's first output and, if the options ask for them, the critical points in
/// its second. The isovalues are the request's. These three throw Failure.
void Contour(const ExtractionRequest& request, isodiamond::SurfaceOptions options,
             const SurfaceMethod& method = {});

/// Puts the region between two values in the request's output.
void MeshInterval(const ExtractionRequest& request, isodiamond::ValueRange interval, bool preserveTopology);

/// Puts the whole field in the request's output.
void MeshField(const ExtractionRequest& request);

} // namespace vtkIsodiamond
