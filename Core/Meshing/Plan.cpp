#include "Core/Meshing/Plan.h"

#include "Core/Patch/VolumeSource.h"
#include "Core/Support/Limits.h"

#include <cmath>
#include <sstream>

namespace isodiamond
{
namespace
{

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

void checkNotNegative(const char* name, double value)
{
  if (value >= 0)
    return;
  std::ostringstream message;
  message << "The " << name << " must be zero or more, but is ";
  (std::isnan(value) ? message << "NaN" : message << value) << '.';
  throw Failure(Status::InvalidOption, message.str());
}

/// Rising, and without repeats.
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

} // namespace

Plan::Plan(const SurfaceOptions& asked, const Domain& domain, const Space& space)
    : options(asked), distanceBound(unknown), fieldBound(unknown)
{

  const bool byField = asked.refinement == Refinement::FieldValue;
  const bool byDistance = asked.refinement == Refinement::Distance || asked.decimate;
  options.isovalues = checkedIsovalues(asked.isovalues);
  if (byDistance)
    checkNotNegative("distance tolerance", asked.distanceTolerance);
  if (byField)
    checkNotNegative("field tolerance", asked.fieldTolerance);
  if (asked.preserveTopology && asked.topology.weight != SimplificationWeight::None)
    checkNotNegative("simplification threshold", asked.topology.threshold);
  checkNotNegative("minimum component size", static_cast<double>(asked.minimumComponentSize));
  if (domain.flat() && (asked.capping || asked.decimate))
    throw Failure(Status::InvalidOption,
                  "Capping and Decimate are for surfaces, and a 2D image gives lines: turn them off.");
  layout = {needsDoubles(asked.precision, space, options.isovalues.size()), asked.normals, asked.stencils};

  const double voxel = asked.distanceUnit == DistanceUnit::World ? space.voxel() : 1;
  // No two points of the box are further apart than this.
  const double widest = 4 * space.longestEdge() * std::exp2(domain.topLevel());
  options.distanceTolerance = byDistance ? std::min(asked.distanceTolerance / voxel, widest) : 0;
  options.distanceUnit = DistanceUnit::Voxels;
  options.decimate = asked.decimate && options.distanceTolerance > 0;
  if (byField)
  {
    // The coarse field stays within the range, so no error is above 1. A decimated mesh is no level set of
    // it.
    if (!options.decimate)
      fieldBound = std::min(asked.fieldTolerance, 1.0);
    return;
  }

  options.vertexPlacement = VertexPlacement::OnSurface;
  const bool full = options.distanceTolerance == 0;
  options.refinement = full && !asked.capping ? Refinement::FullResolution : Refinement::Distance;
  // To decimate the full surface, start from a lighter mesh with the same topology and within the same
  // distance.
  if (asked.refinement == Refinement::FullResolution || full)
  {
    options.preserveTopology = !full;
    options.topology = {Saturation::Optimal, asked.topology.weight, 0};
  }
  distanceBound = full ? 0 : asked.distanceTolerance;
  if (full)
    fieldBound = 0;
  // Single precision, forced where it is too coarse, moves the points.
  if (!layout.doubles && !resolves<float>(space, 1))
    distanceBound += resolutionOf<float>(space) * voxel;
}

} // namespace isodiamond
