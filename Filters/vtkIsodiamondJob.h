// What a filter is given for one volume.

#ifndef vtkIsodiamondJob_h
#define vtkIsodiamondJob_h

#include "vtkIsodiamondCalls.h"
#include "vtkIsodiamondVolumes.h"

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

#endif
