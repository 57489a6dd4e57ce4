#include "Core/Model/Model.h"

#include "Core/Model/Build.h"
#include "Core/Model/ModelQuery.h"
#include "Core/Model/VolumeSurvey.h"
#include "Core/Query/Forecast/Refusal.h"

namespace isodiamond
{
namespace
{

template <class Options>
auto queryOf(const ModelData* data, const Options& options)
{
  if (data == nullptr)
    throw Failure(Status::InvalidOption, "The model is empty: none was built or read.");
  const auto supply = [data](const Demand&, Job&) -> const ModelData& { return *data; };
  return modelQuery(*data->base, supply, options);
}

} // namespace

Result<Model> Model::build(Hierarchy& hierarchy, ModelKind kind, const ModelSubject& subject,
                           const Control& control)
{
  const auto work = [&](Job& job)
  {
    const Field& field = hierarchy.tables().field(job);
    checkMemory(hierarchy.tables(), workloadOf(subject, field.domain(), field.space()), job);
    Job::Phases phases(job, {Phase::DistanceTables, Phase::Building, Phase::Writing});
    const VolumeSurvey survey(hierarchy.tables(), subject, job);
    phases.start(Phase::Building);
    const Blueprint blueprint = blueprintOf(survey, subject, job);
    phases.start(Phase::Writing);
    return Model(buildModel(blueprint, kind, job));
  };
  Result<Model> result = Job::run<Model>(control, work);
  // The model has all that the isovalues' tables could give.
  hierarchy.tables().setSurfaces({});
  return result;
}

Result<Surface> Model::isosurface(const SurfaceOptions& options, const Control& control) const
{
  return Job::run<Surface>(control, [&](Job& job) { return execute(*query(options), job); });
}

Result<Solid> Model::intervalVolume(const IntervalOptions& options, const Control& control) const
{
  return Job::run<Solid>(control, [&](Job& job) { return execute(*queryOf(data_.get(), options), job); });
}

std::unique_ptr<Query<Surface>> Model::query(const SurfaceOptions& options) const
{
  return queryOf(data_.get(), options);
}

const ModelSubject& Model::subject() const
{
  return data_->base->subject;
}

const ModelCounts& Model::counts() const
{
  return data_->base->counts;
}

std::int64_t Model::diamonds() const
{
  return static_cast<std::int64_t>(data_->index.size());
}

std::size_t Model::bytes() const
{
  return data_->bytes();
}

} // namespace isodiamond
