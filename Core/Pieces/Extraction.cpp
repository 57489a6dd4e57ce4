#include "Core/Pieces/Extraction.h"

#include "Core/Pieces/Rounds.h"
#include "Core/Pieces/Seams.h"
#include "Core/Query/Finish.h"
#include "Core/Query/SolidFinish.h"

namespace isodiamond
{
namespace
{

bool hasSeamWork(const Plan& plan)
{
  return plan.options.decimate || plan.options.capping;
}

std::vector<Attribute> carriedTo(std::span<const Stencil> stencils, const Piece& piece, Job& job)
{
  std::vector<Attribute> carried;
  carried.reserve(piece.carried.size());
  for (const std::vector<Samples>& components : piece.carried)
    carried.push_back(interpolate(components, stencils, job));
  return carried;
}

template <class Mesh>
std::int64_t cellsIn(const Mesh& mesh)
{
  std::int64_t dropped = 0;
  for (std::size_t corner = 0; corner < mesh.triangles.size(); corner += 3)
    dropped += int{mesh.triangles[corner] < 0};
  return static_cast<std::int64_t>(mesh.cellCount()) - dropped;
}

} // namespace

template <class Mesh>
typename Extraction<Mesh>::Prepared Extraction<Mesh>::prepare(std::size_t own, bool stencils, Job& job)
{
  Prepared prepared;
  clock_.excusing(
      [&]() -> auto&
      {
        Deadline never;
        prepared.query = queries_.of(parts_.load(own, job).tables, stencils, job);
        return prepared.goals = prepared.query->goals(never, job);
      });
  return prepared;
}

template <class Mesh>
void Extraction<Mesh>::select(std::vector<Selection>& selections, const Adapt& adapt, Job& job)
{
  const auto goalsOf = [&](std::size_t own, Job& within)
  {
    Prepared prepared = prepare(own, false, within);
    for (std::size_t i = 0; adapt && i < prepared.goals.size(); ++i)
      adapt(prepared.goals[i], own, i);
    return PartGoals{std::move(prepared.query), std::move(prepared.goals)};
  };
  selectInRounds(parts_, selections, goalsOf, talk_, job);
}

template <class Mesh>
typename Extraction<Mesh>::Outcome Extraction<Mesh>::mesh(std::vector<Selection>& selections,
                                                          const Shortfall& shortfall, Job& job)
{
  Outcome outcome{std::vector<Fragment<Mesh>>(parts_.count()), 0, shortfall};
  const Plan relaxed = plan().relaxed(shortfall);
  std::optional<Seams> seams;
  if constexpr (std::is_same_v<Mesh, Surface>)
    if (hasSeamWork(relaxed))
      seams.emplace(parts_, outcome.fragments, relaxed, talk_);
  const bool welds = seams || parts_.streamed();

  const auto meshPart = [&](std::size_t own)
  {
    const double prepared = parts_.streamed() ? 0.3 : 0;
    const auto query =
        job.stage(0, prepared, [&] { return prepare(own, welds || plan().layout.stencils, job).query; });
    Fragment<Mesh>& fragment = outcome.fragments[own];
    selections[own].shortfall = shortfall;
    fragment.mesh = job.stage(prepared, 0.9, [&] { return query->mesh(selections[own], job); });

    const Job::Stage stage(job, 0.9, 1);
    Parts::Loaded& loaded = parts_.load(own, job);
    if (plan().layout.stencils)
      fragment.carried = carriedTo(fragment.mesh.stencils, loaded.samples.piece, job);
    if (welds)
      fragment.seamPoints = seamPointsOf(fragment.mesh, parts_.domain(own));
    if (seams)
      seams->add(own, loaded.tables.field(job).coverage(), job);
    else
      fragment.mesh.stencils = {};
  };
  job.stage(0, 0.95, [&] { parts_.forEach(meshPart, job); });
  if (seams)
    job.stage(0.95, 1, [&] { seams->finish(job); });
  for (const Fragment<Mesh>& fragment : outcome.fragments)
    outcome.cells += cellsIn(fragment.mesh);
  outcome.cells = talk_.reduce(outcome.cells, std::plus{});
  return outcome;
}

template <class Mesh>
std::vector<MeshPiece<Mesh>> Extraction<Mesh>::finish(Outcome outcome, Job& job) const
{
  const Plan relaxed = plan().relaxed(outcome.shortfall);
  const Piece none = parts_.arrays().emptyPiece();
  const auto widths = std::span(parts_.arrays().widths).subspan(1);
  std::vector<Fragment<Mesh>>& fragments = outcome.fragments;
  if (parts_.streamed())
  {
    fragments[0] = joinFragments(std::span(fragments), widths, whole().flat(), job);
    fragments.resize(1);
  }

  std::vector<MeshPiece<Mesh>> pieces(std::max<std::size_t>(fragments.size(), 1));
  for (std::size_t own = 0; own < pieces.size(); ++own)
  {
    Fragment<Mesh> fragment;
    if (own >= parts_.count() || parts_[own].empty())
    {
      fragment.mesh =
          queries_.empty(none.components.size() == 1 ? none.components[0].type : SampleType::Float64, job);
      if (plan().layout.stencils)
        fragment.carried = carriedTo({}, none, job);
    }
    else if (hasSeamWork(relaxed) && !parts_.streamed())
      fragment = joinFragments(std::span(&fragments[own], 1), widths, whole().flat(), job);
    else
      fragment = std::move(fragments[own]);
    Mesh& mesh = fragment.mesh;
    addCellArrays(mesh, relaxed.options, whole(), job);
    mesh.distanceBound = relaxed.distanceBound;
    mesh.fieldBound = relaxed.fieldBound;
    mesh.removedComponents = parts_.removedComponents();
    pieces[own] = {std::move(mesh), std::move(fragment.carried), outcome.cells};
  }
  return pieces;
}

template class Extraction<Surface>;
template class Extraction<Solid>;

} // namespace isodiamond
