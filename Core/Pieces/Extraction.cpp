#include "Core/Pieces/Extraction.h"

#include "Core/Decimation/Decimate.h"
#include "Core/Pieces/Rounds.h"
#include "Core/Pieces/Seams/Seams.h"
#include "Core/Query/Finish.h"

namespace isodiamond
{
namespace
{

std::vector<Attribute> carriedTo(std::span<const Stencil> stencils, const Piece& piece, Job& job)
{
  std::vector<Attribute> carried;
  carried.reserve(piece.carried.size());
  for (const std::vector<Samples>& components : piece.carried)
    carried.push_back(interpolate(components, stencils, job));
  return carried;
}

} // namespace

template <class Mesh>
typename Extraction<Mesh>::Prepared Extraction<Mesh>::prepare(std::size_t own, bool stencils, Job& job)
{
  Prepared prepared;
  clock_.pausedDuring(
      [&]() -> auto&
      {
        Deadline never;
        prepared.query = queries_.of(subdomains_.load(own, job).tables, stencils, job);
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
    return SubdomainGoals{std::move(prepared.query), std::move(prepared.goals)};
  };
  selectInRounds(subdomains_, selections, goalsOf, collectives_, job);
}

template <class Mesh>
typename Extraction<Mesh>::Outcome Extraction<Mesh>::mesh(std::vector<Selection>& selections,
                                                          const ResidualError& residual, Job& job)
{
  Outcome outcome{std::vector<SubdomainMesh<Mesh>>(subdomains_.count()), 0, residual};
  const Plan relaxed = plan().relaxed(residual);
  std::optional<Seams> seams;
  if constexpr (std::is_same_v<Mesh, Surface>)
    if (relaxed.reduces() && subdomains_.isCut() && !whole().is2D())
      seams.emplace(subdomains_, relaxed, collectives_);
  const bool welds = seams || subdomains_.streamed();

  const auto meshSubdomain = [&](std::size_t own)
  {
    Job::Phases steps(job, {when(subdomains_.streamed(), Phase::Reading),
                            seams ? WeightedPhase(Phase::Meshing) : relaxed.meshingPhase(), Phase::Attributes,
                            when(seams.has_value(), Phase::Decimation)});
    const auto query = prepare(own, welds || plan().layout.stencils, job).query;
    SubdomainMesh<Mesh>& submesh = outcome.submeshes[own];
    selections[own].residual = residual;
    steps.start(Phase::Meshing);
    submesh.mesh = query->mesh(selections[own], job);

    steps.start(Phase::Attributes);
    Subdomains::Loaded& loaded = subdomains_.load(own, job);
    if (plan().layout.stencils)
      submesh.carried = carriedTo(submesh.mesh.stencils, loaded.samples.piece, job);
    steps.start(Phase::Decimation);
    if constexpr (std::is_same_v<Mesh, Surface>)
    {
      outcome.fullCells += submesh.mesh.fullCells;
      addRefusals(outcome.refusals, submesh.mesh.refusals);
      if (seams)
        return seams->add(own, std::move(submesh), loaded.tables.field(job).coverage(), job);
    }
    if (welds)
      submesh.seamPoints = seamPointsOf(submesh.mesh, subdomains_.domain(own));
    submesh.mesh.stencils = {};
  };
  Job::Phases phases(job, {relaxed.meshingPhase(), when(seams.has_value(), Phase::Seams)});
  // The order in which seams are reduced shows in the mesh.
  subdomains_.forEach(meshSubdomain, job, seams.has_value());
  phases.start(Phase::Seams);
  if constexpr (std::is_same_v<Mesh, Surface>)
    if (seams)
    {
      outcome.submeshes = seams->finish(job);
      outcome.refusals = seams->refusals();
    }
  for (const SubdomainMesh<Mesh>& submesh : outcome.submeshes)
    outcome.cells += static_cast<std::int64_t>(submesh.mesh.cellCount());
  outcome.cells = collectives_.sum(outcome.cells);
  return outcome;
}

template <class Mesh>
typename Extraction<Mesh>::Outcome Extraction<Mesh>::selectAndMesh(Job& job)
{
  Job::Phases phases(job,
                     {when(plan().method != Method::EveryCell, Phase::Selection), plan().meshingPhase()});
  std::vector<Selection> selections;
  select(selections, {}, job);
  phases.start(Phase::Meshing);
  return mesh(selections, {}, job);
}

template <class Mesh>
std::vector<MeshPiece<Mesh>> Extraction<Mesh>::finish(Outcome outcome, Job& job) const
{
  const Plan relaxed = plan().relaxed(outcome.residual);
  const Piece none = subdomains_.arrays().emptyPiece();
  const auto widths = std::span(subdomains_.arrays().widths).subspan(1);
  std::vector<SubdomainMesh<Mesh>>& submeshes = outcome.submeshes;
  if (subdomains_.streamed())
  {
    submeshes[0] = joinMeshes(std::span(submeshes), widths, whole().is2D(), job);
    submeshes.resize(1);
  }

  std::vector<MeshPiece<Mesh>> pieces(std::max<std::size_t>(submeshes.size(), 1));
  for (std::size_t own = 0; own < pieces.size(); ++own)
  {
    SubdomainMesh<Mesh> submesh;
    if (own >= subdomains_.count() || subdomains_[own].empty())
    {
      submesh.mesh =
          queries_.empty(none.components.size() == 1 ? none.components[0].type : SampleType::Float64, job);
      if (plan().layout.stencils)
        submesh.carried = carriedTo({}, none, job);
    }
    else
      submesh = std::move(submeshes[own]);
    Mesh& mesh = submesh.mesh;
    addCellArrays(mesh, relaxed, whole(), job);
    mesh.distanceBound = relaxed.distanceBound;
    mesh.fieldBound = relaxed.fieldBound;
    mesh.setRemovals(subdomains_.cleaned);
    pieces[own] = {std::move(mesh), std::move(submesh.carried), outcome.cells};
  }
  if constexpr (std::is_same_v<Mesh, Surface>)
    addReports(outcome, pieces);
  return pieces;
}

template <class Mesh>
void Extraction<Mesh>::addReports(const Outcome& outcome, std::span<MeshPiece<Surface>> pieces) const
{
  Bytes own;
  sendList(own, outcome.refusals);
  std::vector<std::int64_t> refusals;
  for (const Bytes& bytes : collectives_.toAll(own))
    addRefusals(refusals, Received(bytes).list<std::int64_t>());
  const std::int64_t fullCells = collectives_.sum(outcome.fullCells);
  for (MeshPiece<Surface>& piece : pieces)
  {
    piece.mesh.fullCells = fullCells;
    piece.mesh.limitingArray = limitingArrayOf(refusals, outcome.cells);
    piece.mesh.voxelSize = subdomains_.space().voxel();
  }
}

template class Extraction<Surface>;
template class Extraction<Solid>;

} // namespace isodiamond
