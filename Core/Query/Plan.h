// What a query is to do: the caller's options, checked and brought to their simplest form.
#pragma once

#include "Core/Cleaning/Clean.h"
#include "Core/Mesh/PointLayout.h"
#include "Core/Meshing/Morph.h"
#include "Core/Options/SolidOptions.h"
#include "Core/Selection/Distance/ArrayTolerance.h"
#include "Core/Selection/Goal.h"

namespace isodiamond
{

// These throw Failure for a value that is not allowed.
void checkNotNegative(const char* name, double value);
void checkWholeFieldRefinement(Refinement refinement);
/// For all but the queries that take Refinement::Contour.
void rejectContour(Refinement refinement);
/// Whether the points of so many surfaces are to be doubles.
bool needsDoubles(Precision precision, const Space& space, std::size_t isovalues);
/// The isovalues in rising order, without repeats.
std::vector<double> checkedIsovalues(std::vector<double> isovalues);
/// The isovalues of the interval's finite ends. A sample at the upper end is in the band, so it is not inside
/// that surface.
std::vector<double> isovaluesOf(ValueRange interval);

/// How the diamonds to split are chosen.
enum class Method
{
  ByDistance,   ///< Distance, View, and Full Resolution where that needs the hierarchy.
  ByFieldError, ///< Field Value, and every mesh of the whole field.
  EveryCell     ///< Full Resolution and Contour, straight from the cells.
};

struct Plan
{
  /// The space must outlive the plan. These throw Failure for options that cannot be met.
  Plan(const SurfaceOptions& options, const Domain& domain, const Space& space);
  Plan(const IntervalOptions& options, const Domain& domain, const Space& space);
  Plan(const FieldMeshOptions& options, const Domain& domain, const Space& space);

  /// The plan for a selection that a budget has stopped.
  [[nodiscard]] Plan relaxed(ResidualError residual) const;

  /// The selection is only known to be within so many voxels. This raises the distance bound, unless that is
  /// unknown.
  void limitDistance(double voxels);
  /// The source has no mesh within less than so many voxels, so decimation leaves that much of the tolerance.
  void reserve(double voxels) { reserved_ = voxels; }
  /// A budget has made decimation use so many voxels.
  void decimatedWithin(double voxels);
  void forgetBounds();

  /// What selection leaves to decimation of a tolerance from `distance`.
  [[nodiscard]] double decimationOf(double voxels) const;
  /// The largest tolerance of decimation, in voxels.
  [[nodiscard]] double decimation() const { return std::max(decimationOf(distance.largest()), raised_); }
  /// Whether the mesh comes straight from the cells, unless a budget of cells asks for less.
  [[nodiscard]] bool startsFromCells() const;

  /// A length in the unit of the distance tolerance.
  [[nodiscard]] double inUnit(double voxels) const { return voxels * voxel_; }

  [[nodiscard]] SurfaceChoice surfaces() const { return {isovalues, cleaning, kind}; }
  [[nodiscard]] SurfaceKey surfaceKey() const { return {isovalues, cleaning, vertexPlacement}; }
  [[nodiscard]] bool cubes() const { return SurfaceChoice{{}, {}, kind}.cubes(); }
  [[nodiscard]] bool insideIsBelow() const { return kind == SurfaceChoice::Kind::CubesBelow; }
  /// The set of the mesh that the morph vectors lead to, or null.
  [[nodiscard]] const SplitSet* morphSet(const Domain& domain) const;

  /// The phase from a selection to the finished mesh.
  [[nodiscard]] WeightedPhase meshingPhase() const
  {
    return Phase::Meshing + finishingPhase() + reducingPhase();
  }
  /// The parts of meshingPhase() that follow the mesher: for each isovalue, and then for all together.
  [[nodiscard]] WeightedPhase finishingPhase() const;
  [[nodiscard]] WeightedPhase reducingPhase() const;
  [[nodiscard]] bool reduces() const { return decimate || capping; }

  Method method = Method::ByDistance;
  /// Strictly rising.
  std::vector<double> isovalues;
  SurfaceChoice::Kind kind = SurfaceChoice::Kind::Isosurfaces;
  /// The tolerance of selection: in voxels, or under ByFieldError a fraction of the range.
  Tolerance tolerance;
  /// The tolerance that selection and decimation share, in voxels.
  Tolerance distance;
  /// Whether selection and decimation go by the distance to the full surface.
  bool proven = false;
  PointLayout layout;
  double distanceBound = std::numeric_limits<double>::quiet_NaN();
  double fieldBound = std::numeric_limits<double>::quiet_NaN();

  AttributeDemand attributes{};
  /// If above 0, the count that decimation must reach.
  std::int64_t mostTriangles = 0;
  /// Whether the smallest connected components go, if that is the only way to reach it.
  bool dropsComponents = false;

  // As in SurfaceOptions.
  VertexPlacement vertexPlacement = VertexPlacement::OnSurface;
  bool preserveTopology = false;
  TopologyOptions topology{};
  Cleaning cleaning{};
  bool capping = false;
  bool decimate = false;
  Budget budget{};
  Portion portion{};
  Precision precision = Precision::Automatic;
  bool neighbors = false;
  bool offsets = false;
  bool criticalPoints = false;
  bool frontDiamonds = false;
  bool distances = false;
  bool smooth = false;
  std::shared_ptr<const Snapshot> morphFrom;

private:
  /// The options that set the tolerances.
  struct Accuracy
  {
    Refinement refinement;
    double distanceTolerance;
    DistanceUnit distanceUnit;
    double fieldTolerance;
    const Focus& focus;
  };

  void takeCubes(const SurfaceOptions& options, const Domain& domain, const Space& space);
  void setLayout(const SolidLayout& asked);
  [[nodiscard]] bool readsDistance(const Accuracy& asked) const;
  void check(const Accuracy& asked, const Domain& domain) const;
  void setTolerances(const Accuracy& asked, const Domain& domain, const Space& space);
  void shareTolerance(bool byView);
  /// Ends each constructor: checks the fields, and derives the method, the tolerances and the bounds.
  void complete(const Accuracy& asked, const Domain& domain, const Space& space);

  /// In the unit of the distance bound: a voxel, and how far rounding moves a point.
  double voxel_ = 1;
  double rounding_ = 0;
  /// Of `distance`: the share that selection takes, and the least in voxels.
  double selectionShare_ = 0;
  double reserved_ = 0;
  /// The tolerance of decimation that a budget has asked for, in voxels.
  double raised_ = 0;
};

} // namespace isodiamond
