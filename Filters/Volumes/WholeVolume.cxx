#include "Filters/Volumes/WholeVolume.h"

#include "Filters/Input/ArrayView.h"

#include <cmath>

namespace vtkIsodiamond
{
namespace
{

/// Runs `query(control)`, and interpolates the arrays at the points of its mesh.
template <class Mesh, class Query>
CachedVolume::Pieces<Mesh> AsOnePiece(const Query& query, const isodiamond::Volume& volume,
                                      CachedVolume::Arrays arrays, const Control& control)
{
  const PhaseList phases{isodiamond::WeightedPhase(Phase::Selection) + Phase::Meshing,
                         when(!arrays.empty(), Phase::Attributes)};
  CachedVolume::Pieces<Mesh> pieces(1);
  pieces[0].mesh = query(partOf(control, phases.spanOf(Phase::Selection)));
  const Control carrying = partOf(control, phases.spanOf(Phase::Attributes));
  for (std::size_t i = 0; i < arrays.size(); ++i)
  {
    pieces[0].carried.push_back(valueOf(isodiamond::interpolate(volume.carried.at(i), pieces[0].mesh.stencils,
                                                                partOf(carrying, i, arrays.size()))));
  }
  return pieces;
}

VolumeView ViewWithArrays(const Field& field, CachedVolume::Arrays arrays)
{
  VolumeView view = ViewVolume(field);
  for (const CarriedArray& array : arrays)
  {
    ArrayView carried = ViewArray(array.Array);
    view.Volume.carried.push_back(std::move(carried.Components));
    view.CopiedArrays.push_back(std::move(carried.Copy));
  }
  return view;
}

} // namespace

WholeVolume::WholeVolume(const Field& field, Arrays arrays) : View(ViewWithArrays(field, arrays)) {}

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
  return AsOnePiece<isodiamond::Surface>(query, this->View.Volume, arrays, control);
}

CachedVolume::Pieces<isodiamond::Solid> WholeVolume::Solid(const isodiamond::IntervalOptions& options,
                                                           Arrays arrays, const Control& control)
{
  const auto query = [&](const Control& part)
  { return valueOf(this->Hierarchy.intervalVolume(options, part)); };
  return AsOnePiece<isodiamond::Solid>(query, this->View.Volume, arrays, control);
}

CachedVolume::Pieces<isodiamond::Solid> WholeVolume::Solid(const isodiamond::FieldMeshOptions& options,
                                                           Arrays arrays, const Control& control)
{
  const auto query = [&](const Control& part) { return valueOf(this->Hierarchy.fieldMesh(options, part)); };
  return AsOnePiece<isodiamond::Solid>(query, this->View.Volume, arrays, control);
}

isodiamond::Model WholeVolume::BuildModel(isodiamond::ModelKind kind, const isodiamond::ModelSubject& subject,
                                          const Control& control)
{
  return valueOf(isodiamond::Model::build(this->Hierarchy, kind, subject, control));
}

} // namespace vtkIsodiamond
