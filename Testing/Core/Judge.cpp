#include "Testing/Core/Judge.h"

#include "Core/Meshing/Crossings.h"
#include "Core/Meshing/MeshDistance.h"
#include "Testing/Core/FieldPromise.h"
#include "Testing/Support/Reference.h"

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

} // namespace

Judge::Judge(const Volume& volume, const Isovalues& isovalues)
    : volume_(volume), field_(volume), hierarchy_(volume),
      full_(query(hierarchy_, volume, inDouble(fullResolution(isovalues))))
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
  checkFullSurface();
}

CheckedSurface Judge::run(const SurfaceOptions& options)
{
  CheckedSurface result = query(hierarchy_, volume_, options);
  if (result.report.valid())
    check(result.surface, options);
  return result;
}

void Judge::check(const Surface& surface, const SurfaceOptions& options) const
{
  SCOPED_TRACE(describe(options));
  ASSERT_EQ(surface.parts.size(), full_.surface.parts.size());
  const MeshView mesh = viewOf(surface);
  if (options.refinement != Refinement::FieldValue || options.vertexPlacement == VertexPlacement::OnSurface)
  {
    EXPECT_EQ(countUnmatchedPoints(mesh, viewOf(full_.surface), rounding(mesh)), 0)
        << "vertices off the full surface";
  }
  // Uneven axes bend the coarse tetrahedra, so that their flat triangles may cross.
  for (std::size_t part = 0; part < surface.parts.size() && !isUneven(volume_.frame); ++part)
    EXPECT_EQ(countCrossingPairs(viewOf(surface, part)), 0);

  switch (options.refinement)
  {
  case Refinement::FullResolution:
    EXPECT_EQ(surface.pointCount(), full_.surface.pointCount());
    EXPECT_EQ(surface.triangleCount(), full_.surface.triangleCount());
    EXPECT_EQ(surface.distanceBound, 0);
    EXPECT_EQ(surface.fieldBound, 0);
    break;
  case Refinement::Distance:
    checkDistance(surface, options);
    break;
  case Refinement::FieldValue:
    checkField(surface, options);
    break;
  }
}

void Judge::checkFullSurface() const
{
  const Surface& surface = full_.surface;
  const MeshView mesh = viewOf(surface);
  const double slack = rounding(mesh) + (surface.parts.size() > 1 ? margin * longestEdge_ : 0);
  for (std::size_t part = 0; part < surface.parts.size() && full_.report.valid(); ++part)
  {
    const double isovalue = surface.parts[part].isovalue;
    SCOPED_TRACE(::testing::Message() << "the full surface at " << isovalue);
    const Mesh reference = referenceFullSurface(field_, isovalue);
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
      EXPECT_EQ(countWrongSides(viewOf(surface, part), field_, isovalue, 0), 0);
    }
    if (expected.closed())
    {
      EXPECT_NEAR(actual.enclosedVolume, expected.enclosedVolume, expected.area * margin * longestEdge_);
    }
  }
}

void Judge::checkDistance(const Surface& surface, const SurfaceOptions& options) const
{
  EXPECT_LE(surface.distanceBound, options.distanceTolerance);
  EXPECT_TRUE(options.distanceTolerance == 0 || std::isnan(surface.fieldBound));
  const double unit = options.distanceUnit == DistanceUnit::Voxels ? field_.voxel() : 1;
  const double bound = surface.distanceBound * unit + rounding(viewOf(surface));
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    const MeshDistance distance = measureDistance(viewOf(surface, part), viewOf(full_.surface, part));
    EXPECT_LE(distance.fromReference, bound) << "in part " << part;
    EXPECT_LE(distance.toReference, bound) << "in part " << part;
  }
}

void Judge::checkField(const Surface& surface, const SurfaceOptions& options) const
{
  EXPECT_LE(surface.fieldBound, options.fieldTolerance);
  EXPECT_TRUE(std::isnan(surface.distanceBound));
  if (options.vertexPlacement != VertexPlacement::Interpolated || volume_.frame != Frame{})
    return;
  const double moved = (surface.parts.size() > 1 ? 2 : 1) * margin + rounding(viewOf(surface));
  const double bound = (surface.fieldBound + moved) * field_.span();
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    const double isovalue = full_.surface.parts[part].isovalue;
    EXPECT_LE(largestDeviation(viewOf(surface, part), field_, isovalue), bound) << "in part " << part;
    EXPECT_EQ(countWrongSides(viewOf(surface, part), field_, isovalue, bound), 0) << "in part " << part;
  }
}

double Judge::rounding(const MeshView& mesh) const
{
  return 2 * (mesh.epsilon() * magnitude_ + std::numeric_limits<float>::epsilon() * longestEdge_);
}

MeshReport expectPromises(const Volume& volume, const Isovalues& isovalues, double distance, double field)
{
  Judge judge(volume, isovalues);
  for (const SurfaceOptions& options : everyRefinement(isovalues, distance, field))
    judge.run(options);
  return judge.full().report;
}

void expectPromisesLike(const Volume& volume, double isovalue, const Volume& plain, double plainIsovalue)
{
  const Judge judge(plain, {plainIsovalue});
  EXPECT_GT(judge.full().report.triangles, 0);
  for (const SurfaceOptions& options : everyRefinement({isovalue}))
    if (const auto [surface, report] = query(volume, options); report.valid())
      judge.check(surface, options);
}

} // namespace isodiamond
