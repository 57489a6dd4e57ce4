// What the plugin's panel and the command need to know of an input's samples. Not installed.
#pragma once

#include "vtkIsodiamondFiltersModule.h"

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

class vtkDataObject;

namespace vtkIsodiamond
{

struct SampleQuery
{
  /// One of vtkDataObject::FieldAssociations.
  int Association = 0;
  std::string Name;
  int Component = -1;
  /// NaN for none.
  double FillValue = 0;
};

struct SampleSummary
{
  /// The lowest and highest sample that is not missing, or else NaN.
  std::array<double, 2> Range;
  /// The value and the weight of each draw of a histogram, in turn. Those of several ranks can be joined.
  std::vector<double> Draws;
};

/// Over all blocks that can be contoured.
VTKISODIAMONDFILTERS_EXPORT SampleSummary SummaryOf(vtkDataObject* input, const SampleQuery& query);

/// Whether a block is a volume whose samples are integers that mostly stay the same from voxel to voxel.
VTKISODIAMONDFILTERS_EXPORT bool LooksLikeLabels(vtkDataObject* input, const SampleQuery& query);

/// The default isovalue of Isodiamond Contour, unless the draws are all equal.
VTKISODIAMONDFILTERS_EXPORT std::optional<double> ThresholdOf(std::span<const double> draws);

} // namespace vtkIsodiamond
