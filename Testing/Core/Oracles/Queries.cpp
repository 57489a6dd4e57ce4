#include "Testing/Core/Oracles/Queries.h"

#include <cstring>
#include <set>
#include <sstream>
#include <tuple>

namespace isodiamond
{
namespace
{

template <class T>
std::string_view bytesOf(const T* data, std::size_t count)
{
  return {reinterpret_cast<const char*>(data), count * sizeof(T)};
}

std::vector<std::pair<const char*, std::string_view>> arraysOf(const Surface& surface)
{
  const auto whole = [](const auto& array) { return bytesOf(array.data(), array.size()); };
  return {{"points", std::visit(whole, surface.points)},
          {"triangles", whole(surface.triangles)},
          {"lines", whole(surface.lines)},
          {"offsets", whole(surface.offsets)},
          {"normals", whole(surface.normals)},
          {"neighbors", whole(surface.neighbors)},
          {"stencils", whole(surface.stencils)},
          {"caps", whole(surface.caps)},
          {"removedComponents", bytesOf(&surface.removedComponents, 1)},
          {"parts", whole(surface.parts)},
          {"distanceBound", bytesOf(&surface.distanceBound, 1)},
          {"fieldBound", bytesOf(&surface.fieldBound, 1)}};
}

void expectPartsFit(const Surface& surface, const SurfaceOptions& options)
{
  const std::set<double> distinct(options.isovalues.begin(), options.isovalues.end());
  Isovalues isovalues;
  std::size_t points = 0;
  std::size_t triangles = 0;
  for (const Surface::Part& part : surface.parts)
  {
    isovalues.push_back(part.isovalue);
    triangles += part.triangles;
    ASSERT_LE(triangles, surface.triangleCount());
    const auto isOwn = [&](std::size_t point) { return point >= points && point < points + part.points; };
    EXPECT_TRUE(std::ranges::all_of(viewOf(surface, isovalues.size() - 1).triangles, isOwn));
    points += part.points;
  }
  EXPECT_EQ(isovalues, Isovalues(distinct.begin(), distinct.end()));
  EXPECT_EQ(points, surface.pointCount());
  EXPECT_EQ(triangles, surface.triangleCount());
}

void expectArraysFit(const Surface& surface, const SurfaceOptions& options)
{
  EXPECT_EQ(surface.neighbors.size(), options.neighbors ? surface.triangles.size() : 0);
  EXPECT_EQ(surface.stencils.size(), options.stencils ? surface.pointCount() : 0);
  EXPECT_EQ(surface.caps.size(), options.capping ? surface.triangleCount() : 0);
  EXPECT_TRUE(options.criticalPoints || surface.criticalPoints.empty());
  EXPECT_EQ(surface.offsets.size(), options.offsets ? surface.triangleCount() + 1 : 0);
  EXPECT_EQ(surface.normals.size(), options.normals ? 3 * surface.pointCount() : 0);
  for (std::size_t point = 0; point < surface.normals.size() / 3; ++point)
    ASSERT_NEAR(length(normalAt(surface, point)), 1, 1e-4) << "the normal of point " << point;
}

bool isSamePoint(const CriticalPoint& a, const CriticalPoint& b)
{
  const auto fieldsOf = [](const CriticalPoint& p)
  { return std::tie(p.position, p.kind, p.isovalue, p.low, p.high, p.weight, p.kept); };
  return fieldsOf(a) == fieldsOf(b);
}

/// The triangles for which `keep(part, triangle)` holds, over their own points in the same precision.
template <class Keep>
Surface selectTriangles(const Surface& surface, Keep keep)
{
  Surface result;
  std::vector<std::int32_t> numbers(surface.pointCount(), -1);
  std::vector<std::int32_t> sources;
  std::vector<std::int32_t> corners;
  std::size_t triangle = 0;
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
  {
    Surface::Part& kept = result.parts.emplace_back(Surface::Part{surface.parts[part].isovalue});
    for (const std::size_t end = triangle + surface.parts[part].triangles; triangle < end; ++triangle)
    {
      if (!keep(part, triangle))
        continue;
      ++kept.triangles;
      for (const std::int32_t point : viewOf(surface).indices(triangle))
      {
        if (numbers.at(point) < 0)
        {
          numbers[point] = static_cast<std::int32_t>(sources.size());
          sources.push_back(point);
          ++kept.points;
        }
        corners.push_back(numbers[point]);
      }
    }
  }
  result.triangles = Buffer<std::int32_t>(corners.size());
  std::ranges::copy(corners, result.triangles.begin());
  std::visit(
      [&]<class Real>(const Buffer<Real>& all)
      {
        Buffer<Real> points(3 * sources.size());
        for (std::size_t i = 0; i < points.size(); ++i)
          points[i] = all[3 * sources[i / 3] + i % 3];
        result.points = std::move(points);
      },
      surface.points);
  return result;
}

MeshReport expectValidSolids(const Surface& surface, const Volume& volume)
{
  MeshReport report = validate(viewOf(surface), volume);
  report.coincidentPoints = validate(viewOf(withoutCaps(surface)), volume).coincidentPoints;
  for (std::size_t part = 0; part < surface.parts.size(); ++part)
    report.coincidentPoints += validate(viewOf(partOf(surface, part)), volume).coincidentPoints;
  EXPECT_TRUE(isValid(report));
  return report;
}

} // namespace

SurfaceOptions fullResolution(const Isovalues& isovalues)
{
  SurfaceOptions options;
  options.isovalues = isovalues;
  options.refinement = Refinement::FullResolution;
  return options;
}

SurfaceOptions byDistance(const Isovalues& isovalues, double tolerance)
{
  SurfaceOptions options = fullResolution(isovalues);
  options.refinement = Refinement::Distance;
  options.distanceTolerance = tolerance;
  return options;
}

SurfaceOptions byFieldValue(const Isovalues& isovalues, double tolerance, VertexPlacement placement)
{
  SurfaceOptions options = fullResolution(isovalues);
  options.refinement = Refinement::FieldValue;
  options.fieldTolerance = tolerance;
  options.vertexPlacement = placement;
  return options;
}

SurfaceOptions asContour(const Isovalues& isovalues, double tolerance, Inside inside)
{
  return {.isovalues = isovalues,
          .refinement = Refinement::Contour,
          .distanceTolerance = tolerance,
          .inside = inside};
}

std::vector<SurfaceOptions> everyRefinement(const Isovalues& isovalues, double distance, double field)
{
  return {fullResolution(isovalues), byDistance(isovalues, distance), byFieldValue(isovalues, field),
          byFieldValue(isovalues, field, VertexPlacement::Interpolated)};
}

SurfaceOptions withEveryArray(SurfaceOptions options)
{
  options.normals = options.neighbors = options.offsets = options.stencils = true;
  return options;
}

SurfaceOptions keepingTopology(SurfaceOptions options, const TopologyOptions& topology)
{
  options.preserveTopology = true;
  options.topology = topology;
  return options;
}

SurfaceOptions cleaned(SurfaceOptions options, std::int64_t minimumComponentSize)
{
  options.minimumComponentSize = minimumComponentSize;
  return options;
}

SurfaceOptions capped(SurfaceOptions options)
{
  options.capping = true;
  return options;
}

SurfaceOptions decimated(SurfaceOptions options)
{
  options.decimate = true;
  return options;
}

std::string describe(const SurfaceOptions& options)
{
  std::ostringstream text;
  if (options.refinement == Refinement::FullResolution)
    text << "Full Resolution";
  else if (options.refinement == Refinement::Distance)
    text << "Distance " << options.distanceTolerance;
  else if (options.refinement == Refinement::Contour)
    text << "Contour " << options.distanceTolerance << (options.inside == Inside::Below ? ", below," : "");
  else if (options.refinement == Refinement::View)
    text << "View " << options.focus.pixelTolerance;
  else
    text << "Field Value " << options.fieldTolerance
         << (options.vertexPlacement == VertexPlacement::Interpolated ? ", interpolated," : "");
  text << " at " << ::testing::PrintToString(options.isovalues);
  if (options.preserveTopology)
    text << (options.topology.saturation == Saturation::Optimal ? ", optimal" : ", enclosing") << " topology";
  if (options.topology.weight != SimplificationWeight::None)
    text << ", weight " << static_cast<int>(options.topology.weight) << " from "
         << options.topology.threshold;
  if (options.minimumComponentSize != 0)
    text << ", components from " << options.minimumComponentSize;
  if (options.focus.region)
    text << ", a region of factor " << options.focus.region->factor;
  if (options.budget.limited())
    text << ", up to " << options.budget.maximumCells << " cells and " << options.budget.milliseconds
         << " ms";
  if (options.capping)
    text << ", capped";
  if (options.decimate)
    text << ", decimated within " << options.distanceTolerance;
  return text.str();
}

CheckedSurface checked(Result<Surface> result, const Volume& volume, const SurfaceOptions& options)
{
  EXPECT_TRUE(result.ok()) << result.message;
  expectPartsFit(result.value, options);
  expectArraysFit(result.value, options);
  const MeshReport report = options.capping && result.value.parts.size() > 1
                                ? expectValidSolids(result.value, volume)
                                : expectValid(viewOf(result.value), volume);
  return {std::move(result.value), report};
}

CheckedSurface query(Hierarchy& hierarchy, const Volume& volume, const SurfaceOptions& options,
                     const Control& control)
{
  SCOPED_TRACE(describe(options));
  return checked(hierarchy.isosurface(options, control), volume, options);
}

CheckedSurface query(const Volume& volume, const SurfaceOptions& options, const Control& control)
{
  Hierarchy hierarchy(volume);
  return query(hierarchy, volume, options, control);
}

::testing::AssertionResult haveSameBytes(const Surface& a, const Surface& b)
{
  const auto first = arraysOf(a);
  const auto second = arraysOf(b);
  std::string differing;
  for (std::size_t i = 0; i < first.size(); ++i)
    if (first[i].second != second[i].second)
      differing += std::string(" ") + first[i].first;
  if (!std::ranges::equal(a.criticalPoints, b.criticalPoints, isSamePoint))
    differing += " criticalPoints";
  return ::testing::AssertionResult(differing.empty()) << "Arrays that differ:" << differing;
}

::testing::AssertionResult haveSameTopology(const MeshReport& a, const MeshReport& b)
{
  if (a.components == b.components && a.eulerNumber == b.eulerNumber && a.boundaryLoops == b.boundaryLoops)
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '\n' << a.description() << '\n' << b.description();
}

Surface partOf(const Surface& surface, std::size_t part)
{
  return selectTriangles(surface, [&](std::size_t owner, std::size_t) { return owner == part; });
}

Surface withoutCaps(const Surface& surface)
{
  return selectTriangles(surface, [&](std::size_t, std::size_t triangle)
                         { return surface.caps.empty() || surface.caps[triangle] == 0; });
}

Double3 normalAt(const Surface& surface, std::size_t point)
{
  return {surface.normals[3 * point], surface.normals[3 * point + 1], surface.normals[3 * point + 2]};
}

} // namespace isodiamond
