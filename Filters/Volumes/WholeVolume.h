// A volume that one process holds at once.
#pragma once

#include "Filters/Volumes/CachedVolume.h"

#include "Core/Isopoint/Isopoints.h"
#include "Core/Progressive/ViewRefiner.h"

namespace vtkIsodiamond
{

class WholeVolume final : public CachedVolume
{
public:
  /// The samples and the arrays that queries will carry are read in place. Throws as ViewVolume() does.
  WholeVolume(const Field& field, Arrays arrays);
  WholeVolume(const WholeVolume&) = delete;
  void operator=(const WholeVolume&) = delete;

  [[nodiscard]] bool IsInPieces() const override { return false; }
  [[nodiscard]] std::vector<CarriedArray> ArraysToCarry(const Field& field) const override
  {
    return vtkIsodiamond::ArraysToCarry(field, true);
  }
  isodiamond::ValueRange Range(const Control& control) override;
  /// A volume that fails gives none, and reports itself when it is meshed.
  isodiamond::Histogram Histogram(std::int64_t draws, const Control& control) override
  {
    return this->Hierarchy.histogram(draws, control).value;
  }
  Pieces<isodiamond::Surface> Isosurface(const isodiamond::SurfaceOptions& options,
                                         const SurfaceMethod& method, Arrays arrays,
                                         const Control& control) override;
  Pieces<isodiamond::Solid> Solid(const isodiamond::IntervalOptions& options, Arrays arrays,
                                  const Control& control) override;
  Pieces<isodiamond::Solid> Solid(const isodiamond::FieldMeshOptions& options, Arrays arrays,
                                  const Control& control) override;
  isodiamond::Model BuildModel(isodiamond::ModelKind kind, const isodiamond::ModelSubject& subject,
                               const Control& control) override;

  VolumeView View;
  isodiamond::Hierarchy Hierarchy{this->View.Volume};
  /// These two refer to the hierarchy, and build nothing until they are called.
  isodiamond::ViewRefiner Refiner{this->Hierarchy};
  isodiamond::Isopoints Isopoints{this->Hierarchy};
};

} // namespace vtkIsodiamond
