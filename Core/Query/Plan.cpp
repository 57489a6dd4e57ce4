#include "Core/Query/Plan.h"

#include "Core/Patch/VolumeSource.h"
#include "Core/Support/Limits.h"

#include <cmath>
#include <sstream>

namespace isodiamond
{
namespace
{

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// The largest gap between neighbouring world coordinates of a type, in voxels.
template <class Real>
double resolutionOf(const Space& space)
{
  using Limits = std::numeric_limits<Real>;
  if (space.reach() > Limits::max())
    return std::numeric_limits<double>::infinity();
  return std::max<double>(space.reach() * Limits::epsilon(), Limits::min()) / space.voxel();
}

/// Whether the type keeps points apart, and triangles from going flat, with room to spare.
template <class Real>
bool resolves(const Space& space, std::size_t isovalues)
{
  return resolutionOf<Real>(space) <=
         space.smallestHeight() * std::min(crossingMargin / 8, VolumeSource::gap(isovalues) / 2);
}

} // namespace

bool needsDoubles(Precision precision, const Space& space, std::size_t isovalues)
{
  if (!resolves<double>(space, isovalues))
    throw Failure(Status::InvalidVolume,
                  "The volume's spacing is too small for its distance from the origin: "
                  "not even double coordinates can keep its points apart.");
  if (precision == Precision::Single && !std::isfinite(resolutionOf<float>(space)))
    throw Failure(Status::InvalidOption, "The volume's coordinates are too large for single precision.");
  return precision == Precision::Double ||
         (precision == Precision::Automatic && !resolves<float>(space, isovalues));
}

void checkNotNegative(const char* name, double value)
{
  if (value >= 0)
    return;
  std::ostringstream message;
  message << "The " << name << " must be zero or more, but is ";
  (std::isnan(value) ? message << "NaN" : message << value) << '.';
  throw Failure(Status::InvalidOption, message.str());
}

void checkWholeFieldRefinement(Refinement refinement)
{
  if (refinement != Refinement::FieldValue && refinement != Refinement::FullResolution)
    throw Failure(Status::InvalidOption,
                  "A mesh of the whole field has no surface to measure a distance from: "
                  "choose Field Value or Full Resolution.");
}

void rejectContour(Refinement refinement)
{
  if (refinement == Refinement::Contour)
    throw Failure(Status::InvalidOption,
                  "Refinement::Contour is only for a single query of a volume's isosurface.");
}

std::vector<double> checkedIsovalues(std::vector<double> isovalues)
{
  if (!std::ranges::all_of(isovalues, [](double value) { return std::isfinite(value); }))
    throw Failure(Status::InvalidOption, "An isovalue is NaN or infinite.");
  std::ranges::sort(isovalues);
  isovalues.erase(std::unique(isovalues.begin(), isovalues.end()), isovalues.end());
  if (std::ssize(isovalues) > limits::isovalues)
    throw Failure(Status::TooLarge, "There are " + std::to_string(isovalues.size()) +
                                        " isovalues: the limit is " + std::to_string(limits::isovalues) +
                                        ".");
  return isovalues;
}

std::vector<double> isovaluesOf(ValueRange interval)
{
  if (!(interval.low <= interval.high))
  {
    std::ostringstream message;
    message << "The interval runs from " << interval.low << " to " << interval.high
            << ": its ends must be numbers, and the lower one must come first.";
    throw Failure(Status::InvalidOption, message.str());
  }
  constexpr double largest = std::numeric_limits<double>::max();
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::vector<double> isovalues{std::clamp(interval.low, -largest, largest)};
  if (const double beyond = std::nextafter(std::max(interval.high, -largest), infinity); beyond < infinity)
    isovalues.push_back(beyond);
  return isovalues;
}

Plan::Plan(const SurfaceOptions& options, const Domain& domain, const Space& space)
    : isovalues(options.isovalues),
      layout{false, options.normals, options.stencils, options.morphVectors, options.roomToWiden},
      attributes{options.attributeTolerance, options.onlyAttribute}, vertexPlacement(options.vertexPlacement),
      preserveTopology(options.preserveTopology), topology(options.topology), cleaning(Cleaning::of(options)),
      capping(options.capping), decimate(options.decimate), budget(options.budget), portion(options.portion),
      precision(options.precision), neighbors(options.neighbors), offsets(options.offsets),
      criticalPoints(options.criticalPoints), frontDiamonds(options.frontDiamonds),
      distances(options.distances), smooth(options.smooth), morphFrom(options.morphFrom)
{
  if (options.refinement == Refinement::Contour)
    takeCubes(options, domain, space);
  else if (options.inside != Inside::Above || distances || smooth)
    throw Failure(Status::InvalidOption,
                  "Inside::Below, smoothing and the distances of cells need Refinement::Contour.");
  complete({options.refinement, options.distanceTolerance, options.distanceUnit, options.fieldTolerance,
            options.focus},
           domain, space);
}

Plan::Plan(const IntervalOptions& options, const Domain& domain, const Space& space)
    : isovalues(isovaluesOf(options.interval)), kind(SurfaceChoice::Kind::Interval),
      attributes{options.attributeTolerance}, preserveTopology(options.preserveTopology),
      cleaning(Cleaning::of(options)), budget(options.budget), portion(options.portion)
{
  rejectContour(options.refinement);
  setLayout(options.layout);
  precision = precision == Precision::Single ? Precision::Single : Precision::Double;
  complete({options.refinement, options.distanceTolerance, options.distanceUnit, options.fieldTolerance,
            options.focus},
           domain, space);
  // Where a sample has changed side, the field no longer tells on which side of a crossing the interval's
  // other surface lies.
  if (cleaning.any())
    fieldBound = unknown;
}

Plan::Plan(const FieldMeshOptions& options, const Domain& domain, const Space& space)
    : isovalues(options.isovalues), budget(options.budget)
{
  checkWholeFieldRefinement(options.refinement);
  setLayout(options.layout);
  complete({options.refinement, 0, DistanceUnit::Voxels, options.fieldTolerance, options.focus}, domain,
           space);
  distanceBound = unknown;
  // Full Resolution is the finest tolerance, everywhere.
  method = Method::ByFieldError;
  if (options.refinement == Refinement::FullResolution)
    isovalues.clear();
}

void Plan::takeCubes(const SurfaceOptions& options, const Domain& domain, const Space& space)
{
  if (budget.milliseconds != 0 || layout.morphVectors || criticalPoints)
    throw Failure(Status::InvalidOption,
                  "Refinement::Contour has no time budget, morph vectors or critical points.");
  kind = options.inside == Inside::Above ? SurfaceChoice::Kind::CubesAbove : SurfaceChoice::Kind::CubesBelow;
  decimate = preserveTopology = true;
  capping = capping && !domain.is2D();
  topology = {};
  // A crossing keeps a margin from the samples, which VTK's does not, and up to another from other isovalues.
  const double margin = std::min(space.longestEdge() * crossingMargin, VolumeSource::widestCubeMargin);
  reserve(isovalues.size() > 1 ? 2 * margin : margin);
}

void Plan::setLayout(const SolidLayout& asked)
{
  precision = asked.precision;
  neighbors = asked.neighbors;
  offsets = asked.offsets;
  layout.stencils = asked.stencils;
  frontDiamonds = asked.frontDiamonds;
}

bool Plan::readsDistance(const Accuracy& asked) const
{
  return asked.refinement == Refinement::Distance || (decimate && asked.refinement != Refinement::View);
}

void Plan::check(const Accuracy& asked, const Domain& domain) const
{
  if (readsDistance(asked))
    checkNotNegative("distance tolerance", asked.distanceTolerance);
  if (asked.refinement == Refinement::FieldValue)
    checkNotNegative("field tolerance", asked.fieldTolerance);
  if (asked.refinement == Refinement::View)
    checkNotNegative("pixel tolerance", asked.focus.pixelTolerance);
  if (preserveTopology && topology.weight != SimplificationWeight::None)
    checkNotNegative("simplification threshold", topology.threshold);
  checkNotNegative("attribute tolerance", attributes.fraction);
  checkNotNegative("minimum component size", static_cast<double>(cleaning.minimumComponentSize));
  checkNotNegative("number of largest parts to keep", static_cast<double>(cleaning.keepLargest));
  checkNotNegative("minimum handle size", static_cast<double>(cleaning.minimumHandleSize));
  checkNotNegative("maximum number of cells", static_cast<double>(budget.maximumCells));
  checkNotNegative("time budget", budget.milliseconds);
  if (domain.is2D() && (capping || decimate) && !cubes())
    throw Failure(Status::InvalidOption,
                  "Capping and Decimate are for surfaces, and a 2D image gives lines: turn them off.");
}

void Plan::complete(const Accuracy& asked, const Domain& domain, const Space& space)
{
  isovalues = checkedIsovalues(std::move(isovalues));
  check(asked, domain);
  layout.doubles = needsDoubles(precision, space, isovalues.size());
  voxel_ = asked.distanceUnit == DistanceUnit::World ? space.voxel() : 1;
  // Single precision, forced where it is too coarse, moves the points.
  if (!layout.doubles && !resolves<float>(space, 1))
    rounding_ = resolutionOf<float>(space) * voxel_;
  setTolerances(asked, domain, space);
  decimate = decimate && (distance.largest() > 0 || budget.maximumCells > 0);
  if (asked.refinement == Refinement::FieldValue)
  {
    method = Method::ByFieldError;
    attributes = {};
    // The coarse field stays within the range, so no error exceeds 1. A decimated mesh is no level set.
    if (!decimate)
      fieldBound = std::clamp(tolerance.largest(), 0.0, 1.0);
    return;
  }

  proven = true;
  vertexPlacement = VertexPlacement::OnSurface;
  const bool full = distance.largest() < 0;
  if (decimate && !full)
    shareTolerance(asked.refinement == Refinement::View);
  method = startsFromCells() && (cubes() || !budget.limited()) ? Method::EveryCell : Method::ByDistance;
  // The full surface is decimated with its topology, also where a lighter mesh stands in for it.
  if (asked.refinement == Refinement::FullResolution || full)
  {
    preserveTopology = preserveTopology || !full;
    topology = {Saturation::Optimal, topology.weight, 0};
  }
  preserveTopology = preserveTopology && (tolerance.largest() >= 0 || budget.limited());
  if (full)
  {
    distanceBound = fieldBound = 0;
    if (!decimate)
      attributes = {};
  }
  else if (asked.refinement != Refinement::View)
    distanceBound = asked.distanceTolerance * distance.largestWeight();
  else if (distance.largest() != Tolerance::unlimited)
    distanceBound = distance.largest() * voxel_;
  distanceBound += rounding_;
}

/// Two Hausdorff distances add up, so decimation can start from a lighter mesh than the full surface. That
/// costs triangles, and pays only where that mesh is far lighter. The tolerance of arrays cannot be shared.
void Plan::shareTolerance(bool byView)
{
  constexpr double share = 1.0 / 8;
  constexpr double leastWorthwhile = 0.25;
  // Only a caller that asks for stencils can carry arrays onto the mesh.
  const bool testsArrays = attributes.fraction < 1 && layout.stencils;
  if (!cubes() && !testsArrays && (byView || share * distance.base() >= leastWorthwhile))
    selectionShare_ = share;
  tolerance = selectionShare_ > 0 ? distance.withBase(share * distance.base()) : Tolerance(Tolerance::finest);
}

bool Plan::startsFromCells() const
{
  return cubes() || (method != Method::ByFieldError && tolerance.largest() < 0 && !capping &&
                     !layout.morphVectors && budget.milliseconds == 0);
}

double Plan::decimationOf(double voxels) const
{
  if (!decimate || voxels == Tolerance::unlimited)
    return decimate ? voxels : 0;
  // The two parts must not come to more than the whole once they are rounded.
  const double taken = std::max(selectionShare_ * voxels, reserved_);
  return std::max(voxels - taken * (1 + 1e-9), 0.0);
}

void Plan::setTolerances(const Accuracy& asked, const Domain& domain, const Space& space)
{
  // Far more than any screen has, and few enough to calculate with.
  constexpr double mostPixels = 1e12;
  const bool byView = asked.refinement == Refinement::View;
  const double widest = space.longestEdge() * domain.widest();
  const double base = byView                 ? std::min(asked.focus.pixelTolerance, mostPixels)
                      : readsDistance(asked) ? asked.distanceTolerance / voxel_
                                             : 0;
  tolerance = distance = Tolerance(base > 0 ? base : Tolerance::finest, widest, asked.focus.region,
                                   byView ? &asked.focus.camera : nullptr, domain, space);
  if (asked.refinement == Refinement::FieldValue)
    tolerance =
        Tolerance(asked.fieldTolerance, Tolerance::unlimited, asked.focus.region, nullptr, domain, space);
}

const SplitSet* Plan::morphSet(const Domain& domain) const
{
  return layout.morphVectors && morphFrom ? morphFrom->setFor(surfaceKey(), domain) : nullptr;
}

WeightedPhase Plan::finishingPhase() const
{
  return Phase::Assembly + when(capping, Phase::Capping);
}

WeightedPhase Plan::reducingPhase() const
{
  return when(decimate, Phase::Decimation) + when(capping, Phase::CapCoarsening);
}

Plan Plan::relaxed(ResidualError residual) const
{
  Plan plan = *this;
  plan.mostTriangles = residual.mostTriangles;
  if (residual.squeezed)
  {
    plan.decimate = true;
    plan.distance = Tolerance();
    plan.dropsComponents = !preserveTopology;
  }
  if (method == Method::ByFieldError)
    plan.fieldBound = std::max(fieldBound, std::min(residual.error, 1.0));
  else if (residual.error > 0)
  {
    plan.fieldBound = unknown;
    plan.limitDistance(residual.error);
  }
  plan.decimatedWithin(residual.decimation);
  return plan;
}

void Plan::limitDistance(double voxels)
{
  distanceBound =
      voxels < unknownError ? std::max(distanceBound, (voxels + decimation()) * voxel_ + rounding_) : unknown;
}

void Plan::decimatedWithin(double voxels)
{
  if (!(voxels > decimation()))
    return;
  distanceBound += (voxels - decimation()) * voxel_;
  if (cubes())
    distanceBound = std::max(distanceBound, (voxels + reserved_) * voxel_ + rounding_);
  fieldBound = unknown;
  raised_ = voxels;
}

void Plan::forgetBounds()
{
  distanceBound = fieldBound = unknown;
  proven = false;
}

} // namespace isodiamond
