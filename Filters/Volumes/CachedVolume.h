// The one interface to a volume that a filter keeps between runs, whether it is whole or in pieces.
#pragma once

#include "Filters/Output/PointArrays.h"
#include "Filters/Support/Calls.h"

#include "Core/Pieces/PiecedVolume.h"

namespace vtkIsodiamond
{

class WholeVolume;

/// Makes the surface of a whole volume in another way than by a plain query of its hierarchy.
using SurfaceMethod =
    std::function<isodiamond::Surface(WholeVolume&, const isodiamond::SurfaceOptions&, const Control&)>;

/// A mesh comes as this rank's pieces of it, so a whole volume gives one piece. The calls throw Failure.
class CachedVolume
{
public:
  template <class Mesh>
  using Pieces = std::vector<isodiamond::MeshPiece<Mesh>>;
  /// Those of ArraysToCarry(), or none. The options must ask for stencils unless there are none.
  using Arrays = std::span<const CarriedArray>;

  CachedVolume() = default;
  CachedVolume(CachedVolume&&) = default;
  virtual ~CachedVolume() = default;

  /// Whether all ranks must make its calls together. Such a volume has no morph vectors.
  [[nodiscard]] virtual bool IsInPieces() const = 0;

  /// The arrays that can be interpolated at a mesh's points. `field` is the volume's, in this run's input.
  [[nodiscard]] virtual std::vector<CarriedArray> ArraysToCarry(const Field& field) const = 0;

  /// NaN if every sample is missing.
  virtual isodiamond::ValueRange Range(const Control& control) = 0;

  /// `method` may be empty. A volume in pieces has no single hierarchy for it, and makes a plain query.
  virtual Pieces<isodiamond::Surface> Isosurface(const isodiamond::SurfaceOptions& options,
                                                 const SurfaceMethod& method, Arrays arrays,
                                                 const Control& control) = 0;
  virtual Pieces<isodiamond::Solid> Solid(const isodiamond::IntervalOptions& options, Arrays arrays,
                                          const Control& control) = 0;
  virtual Pieces<isodiamond::Solid> Solid(const isodiamond::FieldMeshOptions& options, Arrays arrays,
                                          const Control& control) = 0;
  virtual isodiamond::Model BuildModel(isodiamond::ModelKind kind, const isodiamond::ModelSubject& subject,
                                       const Control& control) = 0;

  /// The last model that was built from the volume, if any.
  isodiamond::Model Model;
  /// Of the last output, if that has morph vectors.
  std::shared_ptr<const isodiamond::Snapshot> Snapshot;
};

} // namespace vtkIsodiamond
