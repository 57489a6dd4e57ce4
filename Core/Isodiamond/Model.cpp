#include "Core/Isodiamond/Model.h"

#include "Core/Isodiamond/Build.h"
#include "Core/Isodiamond/Query.h"

namespace isodiamond
{
namespace
{

template <class Mesh, class Options, class Query>
Result<Mesh> ask(const ModelData* data, Query query, const Options& options, const Control& control)
{
  if (data == nullptr)
    return {Status::InvalidOption, "The model is empty: none was built or read.", {}};
  const ModelSupply whole = [data](const Demand&, Job&) -> const ModelData& { return *data; };
  return Job::run<Mesh>(control, [&](Job& job) { return query(*data->base, whole, options, job); });
}

} // namespace

Result<Model> Model::build(Hierarchy& hierarchy, ModelKind kind, const ModelSubject& subject,
                           const Control& control)
{
  Result<Model> result = Job::run<Model>(
      control, [&](Job& job) { return Model(buildModel(hierarchy.tables(), kind, subject, job)); });
  // The model has all that these could give.
  hierarchy.tables().setSurfaces({}, 0);
  return result;
}

Result<Surface> Model::isosurface(const SurfaceOptions& options, const Control& control) const
{
  return ask<Surface>(data_.get(), querySurface, options, control);
}

Result<Solid> Model::intervalVolume(const IntervalOptions& options, const Control& control) const
{
  return ask<Solid>(data_.get(), queryInterval, options, control);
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
