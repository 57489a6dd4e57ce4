#include "Core/Meshing/Isosurface.h"

#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Meshing/FullMesher.h"
#include "Core/Meshing/Neighbors.h"
#include "Core/Meshing/Pinches.h"
#include "Core/Meshing/Rearrange.h"
#include "Core/Selection/DistanceCriterion.h"
#include "Core/Selection/FieldCriterion.h"
#include "Core/Selection/Refine.h"
#include "Core/Support/Limits.h"

#include <cmath>
#include <sstream>

namespace isodiamond
{
namespace
{

void checkTolerance(const char* name, double tolerance)
{
  if (tolerance >= 0)
    return;
  std::ostringstream message;
  message << "The " << name << " tolerance must be zero or more, but is ";
  (std::isnan(tolerance) ? message << "NaN" : message << tolerance) << '.';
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

class Query
{
public:
  Query(Tables& tables, const SurfaceOptions& options, Job& job)
      : tables_(tables), options_(options), job_(job), isovalues_(checkedIsovalues(options.isovalues)),
        field_(tables.field(job)), refinement_(options.refinement)
  {
    if (refinement_ == Refinement::Distance)
      checkTolerance("distance", options.distanceTolerance);
    if (refinement_ == Refinement::FieldValue)
      checkTolerance("field", options.fieldTolerance);
    if (refinement_ == Refinement::Distance && options.distanceTolerance == 0)
      refinement_ = Refinement::FullResolution;

    const Space& space = field_.space();
    if (!resolves<double>(space, isovalues_.size()))
      throw Failure(Status::InvalidVolume,
                    "The volume's spacing is too small for its distance from the origin: "
                    "not even double coordinates can keep its points apart.");
    if (options.precision == Precision::Single && !std::isfinite(resolutionOf<float>(space)))
      throw Failure(Status::InvalidOption, "The volume's coordinates are too large for single precision.");
    layout_ = {options.precision == Precision::Double ||
                   (options.precision == Precision::Automatic && !resolves<float>(space, isovalues_.size())),
               options.normals, options.stencils};
    tables.setIsovalues(isovalues_);
  }

  Surface run()
  {
    std::vector<Surface> pieces;
    const double start = refinement_ == Refinement::FieldValue ? 0.7 : 0;
    if (refinement_ == Refinement::FieldValue)
    {
      const Job::Stage stage(job_, 0, start);
      selectByFieldValue();
    }
    const double share = (0.95 - start) / static_cast<double>(isovalues_.size());
    std::int64_t points = 0;
    std::int64_t triangles = 0;
    for (std::size_t which = 0; which < isovalues_.size(); ++which)
    {
      const double from = start + share * static_cast<double>(which);
      const Job::Stage stage(job_, from, from + share);
      Surface& piece = pieces.emplace_back(pieceOf(which));
      piece.parts = {{isovalues_[which], static_cast<std::int64_t>(piece.pointCount()),
                      static_cast<std::int64_t>(piece.triangleCount())}};
      checkSize(points += piece.parts[0].points, triangles += piece.parts[0].triangles);
    }
    const Job::Stage stage(job_, 0.95, 1);
    Surface surface = join(std::move(pieces), layout_, job_);
    finish(surface);
    return surface;
  }

private:
  /// All the isovalues share one set, so that their surfaces are nested even with interpolated vertices.
  void selectByFieldValue()
  {
    const ExactRange range = tables_.range(job_);
    std::vector<double> present;
    std::ranges::copy_if(isovalues_, std::back_inserter(present),
                         [&](double isovalue) { return range.low < isovalue && isovalue <= range.high; });
    if (present.empty())
      return;
    const FieldErrors& errors = [&]() -> const FieldErrors&
    {
      const Job::Stage stage(job_, 0, 0.7);
      return tables_.errors(job_);
    }();
    const Job::Stage stage(job_, 0.7, 1);
    sharedSplits_ = std::make_unique<SplitSet>(field_.domain());
    refine(*sharedSplits_, field_.coverage(),
           FieldCriterion(errors, field_.domain(), present, options_.fieldTolerance), job_);
  }

  Surface meshByDistance(const VolumeSource& source, std::size_t which, PointLayout layout)
  {
    const FullVertices& vertices = [&]() -> const FullVertices&
    {
      const Job::Stage stage(job_, 0, 0.25);
      return tables_.fullVertices(source, which, job_);
    }();
    SplitSet splits(field_.domain());
    {
      const Job::Stage stage(job_, 0.25, 0.85);
      // No two points of the box are further apart than this, and an infinite tolerance would give NaN.
      const double widest = 4 * field_.space().longestEdge() * std::exp2(field_.domain().topLevel());
      const double tolerance = std::min(options_.distanceTolerance / voxelInUnits(), widest);
      refine(splits, field_.coverage(), DistanceCriterion(source, vertices, tolerance), job_);
    }
    const Job::Stage stage(job_, 0.85, 1);
    return meshLeaves(source, splits, layout, job_);
  }

  Surface pieceOf(std::size_t which)
  {
    const bool byField = refinement_ == Refinement::FieldValue;
    const auto source = VolumeSource::of(
        field_, isovalues_, which, byField && options_.vertexPlacement == VertexPlacement::Interpolated);
    if (!source || (byField && !sharedSplits_))
      return allocateSurface(0, 0, layout_);

    const bool ragged = !field_.coverage().complete();
    PointLayout layout = layout_;
    layout.stencils = layout.stencils || ragged;
    Surface piece = byField                               ? meshLeaves(*source, *sharedSplits_, layout, job_)
                    : refinement_ == Refinement::Distance ? meshByDistance(*source, which, layout)
                                                          : meshCells(*source, layout, job_);
    if (ragged)
    {
      dropUnusedPoints(piece, job_);
      separatePinches(piece, field_.coverage(), job_);
      if (!layout_.stencils)
        piece.stencils = {};
    }
    return piece;
  }

  void finish(Surface& surface)
  {
    if (field_.space().mirrored())
      reverseWinding(surface, job_);
    if (options_.neighbors)
      surface.neighbors = neighborsOf(surface.triangles, surface.pointCount(), job_);
    if (options_.offsets)
    {
      surface.offsets = Buffer<std::int32_t>(surface.triangleCount() + 1);
      job_.forRanges(std::ssize(surface.offsets), 1 << 17,
                     [offsets = surface.offsets.data()](std::int64_t begin, std::int64_t end)
                     {
                       for (auto i = static_cast<std::int32_t>(begin); i < static_cast<std::int32_t>(end);
                            ++i)
                         offsets[i] = 3 * i;
                     });
    }

    if (refinement_ == Refinement::FieldValue)
    {
      // The coarse field stays within the range, so no error is above 1.
      surface.fieldBound = std::min(options_.fieldTolerance, 1.0);
      return;
    }
    surface.distanceBound = refinement_ == Refinement::Distance ? options_.distanceTolerance : 0;
    if (refinement_ == Refinement::FullResolution)
      surface.fieldBound = 0;
    // Single precision, forced where it is too coarse, moves the points.
    if (!layout_.doubles && !resolves<float>(field_.space(), 1))
      surface.distanceBound += resolutionOf<float>(field_.space()) * voxelInUnits();
  }

  [[nodiscard]] double voxelInUnits() const
  {
    return options_.distanceUnit == DistanceUnit::World ? field_.space().voxel() : 1;
  }

  Tables& tables_;
  const SurfaceOptions& options_;
  Job& job_;
  std::vector<double> isovalues_;
  const Field& field_;
  Refinement refinement_;
  PointLayout layout_;
  std::unique_ptr<SplitSet> sharedSplits_;
};

} // namespace

Surface extractIsosurface(Tables& tables, const SurfaceOptions& options, Job& job)
{
  return Query(tables, options, job).run();
}

} // namespace isodiamond
