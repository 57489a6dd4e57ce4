// Builds a model's diamonds from the survey of a volume, and tells what memory that takes.
#pragma once

#include "Core/Model/ModelData.h"
#include "Core/Model/Survey.h"
#include "Core/Query/Forecast/Workload.h"

namespace isodiamond
{

/// A model of either kind, before it is packed.
struct Blueprint
{
  std::shared_ptr<const ModelBase> base;
  Buffer<Isodiamond> diamonds;
  Buffer<Place> places;
};

// These throw Failure.
/// The space must outlive the workload.
Workload workloadOf(const ModelSubject& subject, const Domain& domain, const Space& space);
Blueprint blueprintOf(const Survey& survey, const ModelSubject& subject, Job& job);
std::shared_ptr<const ModelData> buildModel(const Blueprint& blueprint, ModelKind kind, Job& job);

} // namespace isodiamond
