#include "Filters/Volumes/WholeVolume.h"

#include "Filters/Input/ArrayView.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

/// Runs `query(control)`, and interpolates the arrays at the points of its mesh.
template <class Mesh, class Query>
CachedVolume::Pieces<Mesh> AsOnePiece(const Query& query, CachedVolume::Arrays arrays, const Control& control)
{
  const PhaseList phases{isodiamond::WeightedPhase(Phase::Selection) + Phase::Meshing,
                         when(!arrays.empty(), Phase::Attributes)};
  CachedVolume::Pieces<Mesh> pieces(1);
  pieces[0].mesh = query(partOf(control, phases.spanOf(Phase::Selection)));
  const Control carrying = partOf(control, phases.spanOf(Phase::Attributes));
  for (std::size_t i = 0; i < arrays.size(); ++i)
  {
    const ArrayView view = ViewArray(arrays[i].Array);
    pieces[0].carried.push_back(valueOf(isodiamond::interpolate(view.Components, pieces[0].mesh.stencils,
                                                                partOf(carrying, i, arrays.size()))));
  }
  return pieces;
}

} // namespace

isodiamond::ValueRange WholeVolume::Range(const Control& control)
{
  // A volume that fails reports itself when it is meshed.
  const auto range = this->Hierarchy.range(control);
  return range.ok() ? range.value : isodiamond::ValueRange{std::nan(""), std::nan("")};
}

CachedVolume::Pieces<isodiamond::Surface> WholeVolume::Isosurface(const isodiamond::SurfaceOptions& options,
                                                                  const SurfaceMethod& method, Arrays arrays,
                                                                  const Control& control)
{
  const auto query = [&](const Control& part)
  { return method ? method(*this, options, part) : valueOf(this->Hierarchy.isosurface(options, part)); };
  return AsOnePiece<isodiamond::Surface>(query, arrays, control);
}

CachedVolume::Pieces<isodiamond::Solid> WholeVolume::Solid(const isodiamond::IntervalOptions& options,
                                                           Arrays arrays, const Control& control)
{
  const auto query = [&](const Control& part)
  { return valueOf(this->Hierarchy.intervalVolume(options, part)); };
  return AsOnePiece<isodiamond::Solid>(query, arrays, control);
}

CachedVolume::Pieces<isodiamond::Solid> WholeVolume::Solid(const isodiamond::FieldMeshOptions& options,
                                                           Arrays arrays, const Control& control)
{
  const auto query = [&](const Control& part) { return valueOf(this->Hierarchy.fieldMesh(options, part)); };
  return AsOnePiece<isodiamond::Solid>(query, arrays, control);
}

isodiamond::Model WholeVolume::BuildModel(isodiamond::ModelKind kind, const isodiamond::ModelSubject& subject,
                                          const Control& control)
{
  return valueOf(isodiamond::Model::build(this->Hierarchy, kind, subject, control));
}

} // namespace vtkIsodiamond
