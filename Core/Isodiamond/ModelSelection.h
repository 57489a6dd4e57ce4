// Selection on a model, from its stored levels alone.
#pragma once

#include "Core/Isodiamond/ModelData.h"
#include "Core/Meshing/Plan.h"

namespace isodiamond
{

/// What a query asks of a model's diamonds.
struct Demand
{
  /// `share` is the part of the distance tolerance that selection may spend.
  Demand(const Plan& plan, const ModelBase& base, double share);

  /// Whether the diamonds that are left could change its mesh.
  [[nodiscard]] bool needs(const Remainder& remainder) const;

  enum class By
  {
    Distance,
    Field,
    Everything
  } by = By::Everything;
  /// The highest that need not split.
  Level level = 0;
  /// The marks of the seeds.
  unsigned seeds = 0;
};

/// Fills and numbers the set. Of an MI model, and without caps, it need not hold the vacant ancestors. It is
/// always what a closed set has of the model's diamonds.
void select(const ModelData& model, const Demand& demand, SplitSet& splits, Job& job);

} // namespace isodiamond
