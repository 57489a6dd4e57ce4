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

bool readsDistanceTolerance(const SurfaceOptions& asked)
{
  return asked.refinement == Refinement::Distance || (asked.decimate && asked.refinement != Refinement::View);
}

void checkOptions(const SurfaceOptions& asked, const Domain& domain)
{
  if (readsDistanceTolerance(asked))
    checkNotNegative("distance tolerance", asked.distanceTolerance);
  if (asked.refinement == Refinement::FieldValue)
    checkNotNegative("field tolerance", asked.fieldTolerance);
  if (asked.refinement == Refinement::View)
    checkNotNegative("pixel tolerance", asked.focus.pixelTolerance);
  if (asked.preserveTopology && asked.topology.weight != SimplificationWeight::None)
    checkNotNegative("simplification threshold", asked.topology.threshold);
  checkNotNegative("minimum component size", static_cast<double>(asked.minimumComponentSize));
  checkNotNegative("maximum number of cells", static_cast<double>(asked.budget.maximumCells));
  checkNotNegative("time budget", asked.budget.milliseconds);
  if (domain.flat() && (asked.capping || asked.decimate))
    throw Failure(Status::InvalidOption,
                  "Capping and Decimate are for surfaces, and a 2D image gives lines: turn them off.");
}

} // namespace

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

Plan::Plan(const SurfaceOptions& asked, const Domain& domain, const Space& space)
    : options(asked), distanceBound(unknown), fieldBound(unknown),
      voxel_(asked.distanceUnit == DistanceUnit::World ? space.voxel() : 1)
{
  options.isovalues = checkedIsovalues(asked.isovalues);
  checkOptions(asked, domain);
  layout = {needsDoubles(asked.precision, space, options.isovalues.size()), asked.normals, asked.stencils,
            asked.morphVectors};
  // Single precision, forced where it is too coarse, moves the points.
  if (!layout.doubles && !resolves<float>(space, 1))
    rounding_ = resolutionOf<float>(space) * voxel_;
  setTolerances(asked, domain, space);
  options.decimate = asked.decimate && distance.largest() > 0;
  if (asked.refinement == Refinement::FieldValue)
  {
    // The coarse field stays within the range, so no error is above 1. A decimated mesh is no level set of
    // it.
    if (!options.decimate)
      fieldBound = std::clamp(tolerance.largest(), 0.0, 1.0);
    return;
  }

  proven = true;
  options.vertexPlacement = VertexPlacement::OnSurface;
  const bool full = tolerance.largest() < 0;
  const bool hierarchy = !full || asked.capping || asked.budget.limited() || asked.morphVectors;
  options.refinement = hierarchy ? Refinement::Distance : Refinement::FullResolution;
  // To decimate the full surface, start from a lighter mesh with the same topology and within the same
  // distance.
  if (asked.refinement == Refinement::FullResolution || full)
  {
    options.preserveTopology = !full || (asked.preserveTopology && asked.budget.limited());
    options.topology = {Saturation::Optimal, asked.topology.weight, 0};
  }
  if (full)
    distanceBound = fieldBound = 0;
  else if (asked.refinement != Refinement::View)
    distanceBound = asked.distanceTolerance * tolerance.largestWeight();
  else if (tolerance.largest() != Tolerance::unlimited)
    distanceBound = tolerance.largest() * voxel_;
  distanceBound += rounding_;
}

void Plan::setTolerances(const SurfaceOptions& asked, const Domain& domain, const Space& space)
{
  // Far more than any screen has, and few enough to calculate with.
  constexpr double mostPixels = 1e12;
  const bool byView = asked.refinement == Refinement::View;
  // No two points of the box are further apart than this.
  const double widest = 4 * space.longestEdge() * std::exp2(domain.topLevel());
  const double base = byView                          ? std::min(asked.focus.pixelTolerance, mostPixels)
                      : readsDistanceTolerance(asked) ? asked.distanceTolerance / voxel_
                                                      : 0;
  tolerance = distance = Tolerance(base > 0 ? base : Tolerance::finest, widest, asked.focus.region,
                                   byView ? &asked.focus.camera : nullptr, domain, space);
  if (asked.refinement == Refinement::FieldValue)
    tolerance =
        Tolerance(asked.fieldTolerance, Tolerance::unlimited, asked.focus.region, nullptr, domain, space);
}

Plan Plan::relaxed(Shortfall shortfall) const
{
  Plan plan = *this;
  if (shortfall.squeeze > 0)
  {
    plan.options.decimate = true;
    plan.distance = Tolerance(shortfall.squeeze);
    plan.forgetBounds();
    return plan;
  }
  if (shortfall.error == 0)
    return plan;
  if (options.refinement == Refinement::FieldValue)
  {
    plan.fieldBound = std::max(fieldBound, std::min(shortfall.error, 1.0));
    return plan;
  }
  plan.fieldBound = unknown;
  plan.limitDistance(shortfall.error);
  if (options.decimate)
  {
    plan.distance = distance.withBase(std::max(distance.base(), shortfall.base));
    plan.limitDistance(plan.distance.largest());
  }
  return plan;
}

void Plan::limitDistance(double voxels)
{
  distanceBound = voxels < unknownError ? std::max(distanceBound, voxels * voxel_ + rounding_) : unknown;
}

void Plan::forgetBounds()
{
  distanceBound = fieldBound = unknown;
  proven = false;
}

} // namespace isodiamond
