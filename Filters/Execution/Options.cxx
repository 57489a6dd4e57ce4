#include "Filters/Execution/Options.h"

namespace vtkIsodiamond
{

isodiamond::SolidLayout LayoutOf(const isodiamond::SurfaceOptions& options)
{
  return {.precision = options.precision,
          .neighbors = options.neighbors,
          .stencils = options.stencils,
          .frontDiamonds = options.frontDiamonds};
}

isodiamond::IntervalOptions IntervalOptionsOf(const isodiamond::SurfaceOptions& options,
                                              isodiamond::ValueRange interval)
{
  return {.interval = interval,
          .refinement = options.refinement,
          .distanceTolerance = options.distanceTolerance,
          .distanceUnit = options.distanceUnit,
          .fieldTolerance = options.fieldTolerance,
          .preserveTopology = options.preserveTopology,
          .minimumComponentSize = options.minimumComponentSize,
          .layout = LayoutOf(options),
          .focus = options.focus,
          .budget = options.budget,
          .portion = options.portion,
          .attributeTolerance = options.attributeTolerance,
          .keepLargest = options.keepLargest,
          .fillCavities = options.fillCavities,
          .minimumHandleSize = options.minimumHandleSize};
}

} // namespace vtkIsodiamond
