// What a filter is given for one volume.
#pragma once

#include "Filters/Support/Calls.h"
#include "Filters/Volumes/Volumes.h"

#include <functional>
#include <optional>
#include <vector>

struct vtkIsodiamondJob
{
  const vtkIsodiamond::Source& Source;
  /// Without the isovalues.
  isodiamond::SurfaceOptions Options;
  /// Unset until the user sets them.
  const std::optional<std::vector<double>>& Isovalues;
  /// The range of the samples of all blocks, for defaults. The first call reads them.
  std::function<isodiamond::ValueRange()> Range;
  bool ComputeScalars;
  bool InterpolateAttributes;
  isodiamond::Control Control;
};
