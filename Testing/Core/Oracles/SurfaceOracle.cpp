#include "Testing/Core/Oracles/SurfaceOracle.h"

#include "Core/Validation/MeshDistance.h"
#include "Core/Validation/SelfIntersections.h"
#include "Testing/Core/Oracles/FieldPromise.h"
#include "Testing/Core/Oracles/FinishChecks.h"
#include "Testing/Support/Reference.h"
#include "Testing/Support/ReferenceComponents.h"

namespace isodiamond
{
namespace
{

/// A crossing keeps this fraction of a finest edge from its ends, and crossings push each other as far again.
constexpr double margin = 1.0 / 512;

SurfaceOptions inDouble(SurfaceOptions options)
{
  options.precision = Precision::Double;
  return options;
}

bool isUneven(const Frame& frame)
{
  return !std::ranges::all_of(frame.coordinates, &std::vector<double>::empty);
}

bool decimates(const SurfaceOptions& options)
{
  return options.decimate && options.distanceTolerance > 0;
}

bool promisesTopology(const SurfaceOptions& options)
{
  return options.refinement == Refinement::FullResolution ||
         (options.preserveTopology &&
          (options.topology.weight == SimplificationWeight::None || options.topology.threshold == 0));
}

/// The options of the mesh that decimation must stay near.
SurfaceOptions beforeDecimation(SurfaceOptions options)
{
  if (options.refinement != Refinement::FieldValue && decimates(options))
    options.refinement = Refinement::FullResolution;
  options.decimate = false;
  return options;
}

} // namespace

SurfaceOracle::SurfaceOracle(const Volume& volume, const Isovalues& isovalues,
                             std::int64_t minimumComponentSize)
    : volume_(volume), field_(volume), hierarchy_(volume),
      full_(query(hierarchy_, volume, inDouble(cleaned(fullResolution(isovalues), minimumComponentSize))))
{
  for (int axis = 0; axis < 3; ++axis)
  {
    double widest = 0;
    Double3 step{};
    step[axis] = 1;
    for (Double3 index{}; index[axis] < field_.last()[axis]; index = index + step)
      widest = std::max(widest, length(field_.toWorld(index + step) - field_.toWorld(index)));
    longestEdge_ += widest;
    magnitude_ += length(field_.toWorld(step * field_.last()[axis]) - field_.toWorld({}));
  }
  magnitude_ += length(field_.toWorld({}));
  std::int64_t removed = 0;
  for (std::size_t part = 0; part < full_.surface.parts.size() && minimumComponentSize > 0; ++part)
  {
    const CleanedSamples samples =
        referenceCleaning(field_, full_.surface.parts[part].isovalue, minimumComponentSize);
    Volume cleanedVolume = samples.grid.volume(volume.frame);
    cleanedVolume.hiddenCells = volume.hiddenCells;
    cleaned_.emplace_back(cleanedVolume);
    removed += samples.removedComponents;
  }
  EXPECT_EQ(full_.surface.removedComponents, removed);
  checkFullSurface();
}

CheckedSurface SurfaceOracle::run(SurfaceOptions options)
{
  options.stencils = options.stencils || options.capping || options.decimate;
  CheckedSurface result = query(hierarchy_, volume_, options);
  if (!result.report.valid())
    return result;
  check(result.surface, options);
  SCOPED_TRACE(describe(options));
  if (options.capping || options.decimate)
    expectStencilsAtPoints(result.surface, field_,
                           rounding(viewOf(result.surface)) +
                               (options.decimate ? options.distanceTolerance * unitOf(options) : 0));
  if (options.capping)
  {
    EXPECT_TRUE(result.report.closed()) << result.report.description();
    expectCapsInWalls(result.surface, field_);
  }
  if (options.decimate)
    checkDecimation(result.surface, options);
  return result;
}

void SurfaceOracle::check(const Surface& surface, const SurfaceOptions& options) const
{
  SCOPED_TRACE(describe(options));
  ASSERT_EQ(surface.parts.size(), full_.surface.parts.size());
  EXPECT_EQ(surface.removedComponents, full_.surface.removedComponents);
  // Uneven axes bend the coarse tetrahedra, so that their flat triangles may cross.
  for (std::size_t part = 0; part < surface.parts.size() && !isUneven(volume_.frame); ++part)
    EXPECT_EQ(countCrossingPairs(viewOf(surface, part)), 0);
  // The caps of several isovalues overlap in the walls.
  if (surface.parts.size() > 1 && !isUneven(volume_.frame))
  {
    EXPECT_EQ(countCrossingPairs(viewOf(withoutCaps(surface))), 0);
  }
  if (!options.capping)
    return checkOpenSurface(surface, options);
  Surface open = withoutCaps(surface);
  open.distanceBound = surface.distanceBound;
  open.fieldBound = surface.fieldBound;
  if (expectValid(viewOf(open), volume_).valid())
    checkOpenSurface(open, options);
}

void SurfaceOracle::checkOpenSurface(const Surface& surface, const SurfaceOptions& options) const
{
  const MeshView mesh = viewOf(surface);
  if (!decimates(options) &&
      (options.refinement != Refinement::FieldValue || options.vertexPlacement == VertexPlacement::OnSurface))
  {
    EXPECT_EQ(countUnmatchedPoints(mesh, viewOf(full_.surface), rounding(mesh)), 0)
        << "vertices off the full surface";
  }
  if (promisesTopology(options) && (options.preserveTopology || options.capping || options.decimate))
  {
    EXPECT_TRUE(haveSameTopology(validate(mesh), full_.report));
  }

  if (options.refinement == Refinement::FieldValue)
    checkField(surface, options);
  else if (options.refinement == Refinement::Distance || decimates(options))
    checkDistance(surface, options);
  else
  {
    EXPECT_EQ(surface.pointCount(), full_.surface.pointCount());
    EXPECT_EQ(surface.triangleCount(), full_.surface.triangleCount());
    EXPECT_EQ(surface.distanceBound, 0);
    EXPECT_EQ(surface.fieldBound, 0);
  }
}

void SurfaceOracle::checkDecimation(const Surface& surface, const SurfaceOptions& options)
{
  const Surface before = query(hierarchy_, volume_, beforeDecimation(options)).surface;
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    // How few triangles a cap needs depends on the shape of its rim.
    EXPECT_LE(withoutCaps(surface).parts[part].triangles, withoutCaps(before).parts[part].triangles);
    // At a large tolerance, the start is a lighter mesh that need not have the full surface's topology.
    if (options.refinement == Refinement::FieldValue || promisesTopology(options) ||
        options.distanceTolerance * unitOf(options) < 2 * field_.voxel())
    {
      EXPECT_TRUE(
          haveSameTopology(validate(viewOf(partOf(surface, part))), validate(viewOf(partOf(before, part)))));
    }
    if (isUneven(volume_.frame))
    {
      EXPECT_LE(countCrossingPairs(viewOf(surface, part)), countCrossingPairs(viewOf(before, part)));
    }
  }
  expectPointsFrom(surface, before);
  expectNoNewFold(surface, before);
  if (options.refinement == Refinement::FieldValue)
    expectWithin(withoutCaps(surface), withoutCaps(before), options.distanceTolerance, options);
}

void SurfaceOracle::checkFullSurface() const
{
  const Surface& surface = full_.surface;
  const MeshView mesh = viewOf(surface);
  const double slack = rounding(mesh) + (surface.parts.size() > 1 ? margin * longestEdge_ : 0);
  for (std::size_t part = 0; part < surface.parts.size() && full_.report.valid(); ++part)
  {
    const double isovalue = surface.parts[part].isovalue;
    SCOPED_TRACE(::testing::Message() << "the full surface at " << isovalue);
    const ReferenceField& field = cleaned_.empty() ? field_ : cleaned_[part];
    const Mesh reference = referenceFullSurface(field, isovalue, &field_);
    const MeshReport expected = expectValid(reference.view(), volume_);
    const MeshReport actual = surface.parts.size() == 1 ? full_.report : validate(viewOf(surface, part));
    EXPECT_EQ(surface.parts[part].points, expected.points);
    EXPECT_EQ(actual.triangles, expected.triangles);
    EXPECT_EQ(actual.components, expected.components);
    EXPECT_EQ(actual.eulerNumber, expected.eulerNumber);
    EXPECT_EQ(actual.boundaryLoops, expected.boundaryLoops);
    EXPECT_EQ(countUnmatchedPoints(reference.view(), mesh, slack), 0);
    if (volume_.frame == Frame{})
    {
      EXPECT_EQ(countWrongSides(viewOf(surface, part), field, isovalue, 0), 0);
    }
    if (expected.closed())
    {
      EXPECT_NEAR(actual.enclosedVolume, expected.enclosedVolume, expected.area * margin * longestEdge_);
    }
  }
}

void SurfaceOracle::checkDistance(const Surface& surface, const SurfaceOptions& options) const
{
  EXPECT_LE(surface.distanceBound, options.distanceTolerance);
  EXPECT_TRUE(options.distanceTolerance == 0 || std::isnan(surface.fieldBound));
  expectWithin(surface, full_.surface, surface.distanceBound, options);
}

void SurfaceOracle::expectWithin(const Surface& surface, const Surface& reference, double distance,
                                 const SurfaceOptions& options) const
{
  const double bound = distance * unitOf(options) + rounding(viewOf(surface));
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    EXPECT_LE(measureDistance(viewOf(surface, part), viewOf(reference, part)).largest(), bound)
        << "in part " << part;
  }
}

void SurfaceOracle::checkField(const Surface& surface, const SurfaceOptions& options) const
{
  EXPECT_TRUE(std::isnan(surface.distanceBound));
  if (decimates(options))
  {
    EXPECT_TRUE(std::isnan(surface.fieldBound));
    return;
  }
  EXPECT_LE(surface.fieldBound, options.fieldTolerance);
  if (options.vertexPlacement != VertexPlacement::Interpolated || volume_.frame != Frame{})
    return;
  const double moved = (surface.parts.size() > 1 ? 2 : 1) * margin + rounding(viewOf(surface));
  // On an edge from a sample that changed side, the vertex is the full surface's. The coarse field there is
  // up to one bound from the isovalue, and the samples one more from that.
  const double bound = (surface.removedComponents > 0 ? 2 : 1) * (surface.fieldBound + moved) * field_.span();
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    const double isovalue = full_.surface.parts[part].isovalue;
    EXPECT_LE(largestDeviation(viewOf(surface, part), field_, isovalue), bound) << "in part " << part;
    EXPECT_EQ(
        countWrongSides(viewOf(surface, part), cleaned_.empty() ? field_ : cleaned_[part], isovalue, bound),
        0)
        << "in part " << part;
  }
}

double SurfaceOracle::unitOf(const SurfaceOptions& options) const
{
  return options.distanceUnit == DistanceUnit::Voxels ? field_.voxel() : 1;
}

double SurfaceOracle::rounding(const MeshView& mesh) const
{
  return 2 * (mesh.epsilon() * magnitude_ + std::numeric_limits<float>::epsilon() * longestEdge_);
}

MeshReport expectPromises(const Volume& volume, const Isovalues& isovalues, double distance, double field)
{
  SurfaceOracle oracle(volume, isovalues);
  for (const SurfaceOptions& options : everyRefinement(isovalues, distance, field))
    oracle.run(options);
  return oracle.full().report;
}

void expectPromisesLike(const Volume& volume, double isovalue, const Volume& plain, double plainIsovalue)
{
  const SurfaceOracle oracle(plain, {plainIsovalue});
  EXPECT_GT(oracle.full().report.triangles, 0);
  for (const SurfaceOptions& options : everyRefinement({isovalue}))
    if (const auto [surface, report] = query(volume, options); report.valid())
      oracle.check(surface, options);
}

} // namespace isodiamond
