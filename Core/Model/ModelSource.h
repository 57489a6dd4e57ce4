// One of a model's surfaces, as a source for the meshers.
#pragma once

#include "Core/Model/ModelData.h"
#include "Core/Patch/Band.h"

namespace isodiamond
{

/// A diamond that the model lacks is on no side, so it gives no cell.
class ModelSource final : public SurfaceSource
{
public:
  ModelSource(const ModelData& model, int surface)
      : SurfaceSource(model.base->coverage, model.base->space), model_(model), surface_(surface),
        rounding_(model.base->interval(), surface)
  {
  }

  /// A missing vertex may be given a side, but never one across from the centre.
  [[nodiscard]] Sides sides(const Diamond& diamond, const DiamondShape& shape) const override;

  void cross(std::span<const Edge> edges, Crossing* crossings) const override;

  /// Along the crossed edges, for the points to which the mesh gives no direction.
  void normals(std::span<const Crossing> crossings, Float3* normals) const override;

private:
  const ModelData& model_;
  int surface_;
  Rounding rounding_;
};

/// `lower` and `upper` must be the model's two surfaces.
BandSource bandOf(const ModelData& model, const ModelSource& lower, const ModelSource& upper);

} // namespace isodiamond
