#include "Core/Selection/Tables.h"

namespace isodiamond
{

const Field& Tables::field(Job& job)
{
  // These passes are quick, and would run a progress bar to the end of the stage that needs them.
  const Job::Stage stage(job, 0, 0.02);
  return field_ ? *field_ : build(field_, volume_, job);
}

const ExactRange& Tables::range(Job& job)
{
  const Field& checked = field(job);
  const Job::Stage stage(job, 0.02, 0.04);
  return range_ ? *range_
                : build(range_, rangeOf(checked.samples(), checked.domain().count(),
                                        checked.coverage().validSamples(), job));
}

const FieldErrors& Tables::errors(Job& job)
{
  return errors_ ? *errors_ : build(errors_, field(job), range(job), job);
}

void Tables::setIsovalues(const std::vector<double>& isovalues)
{
  if (isovalues == isovalues_)
    return;
  isovalues_.clear();
  fullVertices_.clear();
  fullVertices_.resize(isovalues.size());
  isovalues_ = isovalues;
}

const FullVertices& Tables::fullVertices(const VolumeSource& source, std::size_t which, Job& job)
{
  return fullVertices_[which] ? *fullVertices_[which] : build(fullVertices_[which], source, job);
}

std::size_t Tables::bytes() const
{
  std::size_t total = (field_ ? field_->bytes() : 0) + (errors_ ? errors_->bytes() : 0);
  for (const auto& vertices : fullVertices_)
    total += vertices ? vertices->bytes() : 0;
  return total;
}

} // namespace isodiamond
