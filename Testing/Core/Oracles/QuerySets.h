// Sets of queries that between them take every way through Core.
#pragma once

#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/SolidQueries.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{

constexpr TopologyOptions byArea{Saturation::Optimal, SimplificationWeight::SurfaceSize, 2};
constexpr TopologyOptions byInterval{Saturation::EnclosingInterval, SimplificationWeight::IntervalSize, 0.1};

/// Each refinement, with a mix of the finishing options.
inline std::vector<SurfaceOptions> everyFinish(const Isovalues& isovalues, double distance = 0.5,
                                               double field = 0.1)
{
  std::vector<SurfaceOptions> all = everyRefinement(isovalues, distance, field);
  all = {capped(all[0]), capped(decimated(keepingTopology(all[1]))),
         decimated(keepingTopology(all[2], byArea)), capped(keepingTopology(all[3], byInterval))};
  for (SurfaceOptions& options : all)
  {
    options = withEveryArray(cleaned(options, 2));
    options.distanceTolerance = distance;
    options.criticalPoints = true;
  }
  return all;
}

inline Grid<float> holedField(GridSize size)
{
  Grid<float> grid = smoothField(size, 1, 18);
  scatter(grid, 0.5, 0.004, 2);
  scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.001, 3);
  return grid;
}

using SolidCall = std::function<Result<Solid>(Hierarchy&, const Control&)>;

inline std::vector<SolidCall> everySolidCall(ValueRange interval)
{
  std::vector<SolidCall> all;
  for (IntervalOptions options : everyBand(interval, 0.4, 0.04))
  {
    options.preserveTopology = true;
    all.emplace_back([=](Hierarchy& hierarchy, const Control& control)
                     { return hierarchy.intervalVolume(options, control); });
  }
  for (const FieldMeshOptions& options : {meshWithin(0.1), meshWithin(0.04, {interval.low})})
    all.emplace_back([=](Hierarchy& hierarchy, const Control& control)
                     { return hierarchy.fieldMesh(options, control); });
  return all;
}

} // namespace isodiamond
