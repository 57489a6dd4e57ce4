// The interface to a volume that a filter keeps between updates, whether whole or in pieces.
#pragma once

#include "Filters/Output/PointArrays.h"
#include "Filters/Support/Calls.h"

#include "Core/Pieces/PiecedVolume.h"

namespace vtkIsodiamond
{

class WholeVolume;

/// Replaces the plain query of a whole volume's hierarchy, for example by isopoint clustering.
using SurfaceMethod =
    std::function<isodiamond::Surface(WholeVolume&, const isodiamond::SurfaceOptions&, const Control&)>;

/// A query returns this rank's pieces of the mesh, so a whole volume gives one piece. Queries throw Failure.
class CachedVolume
{
public:
  template <class Mesh>
  using Pieces = std::vector<isodiamond::MeshPiece<Mesh>>;
  /// The result of ArraysToCarry(), or none. If there are any arrays, the options must ask for stencils.
  using Arrays = std::span<const CarriedArray>;

  CachedVolume() = default;
  CachedVolume(CachedVolume&&) = default;
  virtual ~CachedVolume() = default;

  /// Whether the volume is in pieces or slabs. Its queries are then collective, and give no morph vectors.
  [[nodiscard]] virtual bool IsInPieces() const = 0;

  /// The arrays that can be interpolated at a mesh's points. `field` is this volume in the current input.
  [[nodiscard]] virtual std::vector<CarriedArray> ArraysToCarry(const Field& field) const = 0;

  /// NaN if every sample is missing.
  virtual isodiamond::ValueRange Range(const Control& control) = 0;
  /// The draws that fall on this rank.
  virtual isodiamond::Histogram Histogram(std::int64_t draws, const Control& control) = 0;

  /// `method` may be empty. A volume in pieces has no single hierarchy, so it ignores `method`.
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
  /// The snapshot of the last output, if that output has morph vectors.
  std::shared_ptr<const isodiamond::Snapshot> Snapshot;
};

} // namespace vtkIsodiamond
