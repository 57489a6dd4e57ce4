// The edge-based Multi-Tessellation of Danovaro, De Floriani, Lee and Samet, "Multiresolution Tetrahedral
// Meshes" (2002).
#pragma once

#include "Core/Mesh/MeshView.h"
#include "Core/Options/SurfaceOptions.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <memory>

namespace isodiamond
{

/// A field on tetrahedra, in arrays that someone else owns.
struct TetrahedralField
{
  /// x, y, z for each point.
  decltype(MeshView::points) points;
  /// Four points for each, in either orientation.
  std::span<const std::int32_t> tetrahedra;
  /// One for each point. The mesh stays as it is around values that are not finite.
  std::span<const double> values;
};

/// What was done to the input, or found in it.
struct Mending
{
  /// Tetrahedra that were turned to be positive.
  std::int64_t turnedCells = 0;
  /// Tetrahedra of zero volume, or with a point that is not finite.
  std::int64_t droppedCells = 0;
  /// Tetrahedra that repeat an earlier one, and were dropped too.
  std::int64_t repeatedCells = 0;
  /// Points that gave way to another of the same position and value.
  std::int64_t mergedPoints = 0;
  /// Points that share a position with an earlier one and were not merged, since their values differ or the
  /// mesh would be no manifold. The seam is a boundary.
  std::int64_t seamPoints = 0;
  /// Points at which the mesh is no manifold, or whose own cells overlap. They are in every level.
  std::int64_t fixedPoints = 0;

  friend bool operator==(const Mending&, const Mending&) = default;
};

struct TessellationOptions
{
  /// Field Value, or Full Resolution for the repaired input.
  Refinement refinement = Refinement::FieldValue;
  /// A fraction of the range of the finite values.
  double fieldTolerance = 0.01;
  /// A fraction of the diagonal of the bounds.
  double domainTolerance = 0.001;
  /// If there are any, only the tetrahedra whose points, or the input's points in them, span one need meet
  /// the field tolerance.
  std::vector<double> isovalues{};
  /// It multiplies both tolerances.
  std::optional<Region> region{};
  /// 0 is no limit. The coarsest mesh may have more.
  std::int64_t maximumCells = 0;
  bool neighbors = false;
  bool offsets = false;
};

/// Tetrahedra over some of the input's points. The arrays that a Solid has too mean the same.
struct Tetrahedra
{
  /// For each point, its number in the input. They rise.
  Buffer<std::int32_t> sources;
  Buffer<std::int32_t> tetrahedra;
  Buffer<std::int32_t> offsets;
  Buffer<std::int32_t> neighbors;
  /// What the whole mesh is known to meet, in the units of the tolerances.
  double fieldBound = 0;
  double domainBound = 0;
};

namespace tessellation
{
struct History;
}

/// All the levels of detail of a field on tetrahedra, as the edge collapses that lead to the coarsest. It
/// needs the input only while it is built. It never changes: copies share it, and any number of threads may
/// query it at once. It throws and prints nothing.
class Tessellation
{
public:
  /// An empty tessellation answers every query with an error.
  Tessellation() = default;

  [[nodiscard]] static Result<Tessellation> build(const TetrahedralField& input, const Control& control = {});

  [[nodiscard]] Result<Tetrahedra> extract(const TessellationOptions& options,
                                           const Control& control = {}) const;

  [[nodiscard]] bool empty() const { return !history_; }

  // These need a tessellation that is not empty.
  [[nodiscard]] const Mending& mending() const;
  /// All the memory that it holds.
  [[nodiscard]] std::size_t bytes() const;

private:
  std::shared_ptr<const tessellation::History> history_;
};

} // namespace isodiamond
