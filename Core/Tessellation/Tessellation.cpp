#include "Core/Tessellation/Tessellation.h"

#include "Core/Tessellation/Coarsen.h"
#include "Core/Tessellation/Extract.h"

namespace isodiamond
{

using namespace tessellation;

Result<Tessellation> Tessellation::build(const TetrahedralField& input, const Control& control)
{
  const auto work = [&](Job& job)
  {
    const auto history = std::make_shared<History>();
    Job::Phases phases(job, {Phase::Reading, Phase::Building});
    RepairedMesh repaired = repair(input, *history, job);
    phases.start(Phase::Building);
    coarsen(repaired, *history, job);
    Tessellation built;
    built.history_ = history;
    return built;
  };
  return Job::run<Tessellation>(control, work);
}

Result<Tetrahedra> Tessellation::extract(const TessellationOptions& options, const Control& control) const
{
  if (empty())
    return {Status::InvalidOption, "The tessellation is empty: none was built.", {}};
  return Job::run<Tetrahedra>(control,
                              [&](Job& job) { return tessellation::extract(*history_, options, job); });
}

const Mending& Tessellation::mending() const
{
  return history_->mending;
}

std::size_t Tessellation::bytes() const
{
  return sizeof(History) + history_->collapses.capacity() * sizeof(Collapse) +
         history_->coarsest.capacity() * sizeof(Cell);
}

} // namespace isodiamond
