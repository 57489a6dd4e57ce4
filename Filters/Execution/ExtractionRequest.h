// What a filter is asked to do for one volume, and the calls to Core that do it.
#pragma once

#include "Filters/Volumes/Volumes.h"

namespace vtkIsodiamond
{

struct ExtractionRequest
{
  InputVolume Input;
  isodiamond::SurfaceOptions Options;
  /// Empty until the user sets isovalues, which is not the same as an empty list.
  std::optional<std::vector<double>> Isovalues;
  /// The range of the samples of all blocks, for defaults. The first call scans the samples.
  std::function<isodiamond::ValueRange()> Range;
  bool ComputeScalars = true;
  bool InterpolateAttributes = true;
  isodiamond::Control Control;

  /// The user's isovalues, or the middle of the range. None if every sample is missing.
  [[nodiscard]] std::vector<double> IsovaluesOrDefault() const;
};

/// What is known of a surface under Refinement::Contour. Of a volume in pieces, it is of all pieces.
struct SurfaceReport
{
  std::int64_t FullCells = 0;
  double WorldBound = 0;
  /// Empty if no array has limited the reduction.
  std::string LimitingArray;
};

/// Puts the isosurface at the request's isovalues in the first output and, if the options ask for them, the
/// critical points in the second. This function and the next two throw Failure.
SurfaceReport Contour(const ExtractionRequest& request, isodiamond::SurfaceOptions options,
                      const SurfaceMethod& method = {});

/// Puts the region between two values in the request's output.
void MeshInterval(const ExtractionRequest& request, isodiamond::ValueRange interval, bool preserveTopology);

/// Puts the whole field in the request's output.
void MeshField(const ExtractionRequest& request);

} // namespace vtkIsodiamond
