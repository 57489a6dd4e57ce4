#pragma once

#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Support/ReferenceField.h"

namespace isodiamond
{

/// Holds the surfaces of one volume, at one list of isovalues, to the promises. A broken one fails the test.
class SurfaceOracle
{
public:
  /// Builds the full surface, and checks it against the recursive reference. Every query must have this
  /// minimum component size.
  SurfaceOracle(const Volume& volume, const Isovalues& isovalues, std::int64_t minimumComponentSize = 0);

  /// Checks a valid surface of this volume, or of one whose samples and isovalues are these scaled and
  /// shifted.
  void check(const Surface& surface, const SurfaceOptions& options) const;

  /// Queries this volume, and checks the result: also its caps, and what decimation did to it. Those checks
  /// add stencils to the query.
  CheckedSurface run(SurfaceOptions options);

  [[nodiscard]] const CheckedSurface& full() const { return full_; }

private:
  void checkFullSurface() const;
  void checkOpenSurface(const Surface& surface, const SurfaceOptions& options) const;
  void checkDecimation(const Surface& surface, const SurfaceOptions& options);
  void checkDistance(const Surface& surface, const SurfaceOptions& options) const;
  void checkField(const Surface& surface, const SurfaceOptions& options) const;
  void expectWithin(const Surface& surface, const Surface& reference, double distance,
                    const SurfaceOptions& options) const;
  [[nodiscard]] double unitOf(const SurfaceOptions& options) const;
  /// How far the rounding of its type, and float arithmetic within a cell, may have moved a point.
  [[nodiscard]] double rounding(const MeshView& mesh) const;

  Volume volume_;
  ReferenceField field_;
  Hierarchy hierarchy_;
  CheckedSurface full_;
  /// For each part, the field without its small components. Empty if none are to be removed.
  std::vector<ReferenceField> cleaned_;
  /// In the world: the largest coordinate, and a bound on the finest edges' length.
  double magnitude_ = 0;
  double longestEdge_ = 0;
};

/// Judges the volume under every refinement, and returns the report on its full surface.
MeshReport expectPromises(const Volume& volume, const Isovalues& isovalues, double distance = 0.5,
                          double field = 0.05);

/// The same for a volume that doubles cannot describe, through a plain one with the same surface.
void expectPromisesLike(const Volume& volume, double isovalue, const Volume& plain, double plainIsovalue);

} // namespace isodiamond
