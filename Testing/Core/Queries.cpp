#include "Testing/Core/Queries.h"

#include <cstring>
#include <set>
#include <sstream>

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
          {"offsets", whole(surface.offsets)},
          {"normals", whole(surface.normals)},
          {"neighbors", whole(surface.neighbors)},
          {"stencils", whole(surface.stencils)},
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
  EXPECT_EQ(surface.offsets.size(), options.offsets ? surface.triangleCount() + 1 : 0);
  EXPECT_EQ(surface.normals.size(), options.normals ? 3 * surface.pointCount() : 0);
  for (std::size_t point = 0; point < surface.normals.size() / 3; ++point)
    ASSERT_NEAR(length(normalAt(surface, point)), 1, 1e-4) << "the normal of point " << point;
}

} // namespace

SurfaceOptions fullResolution(const Isovalues& isovalues)
{
  return {.isovalues = isovalues, .refinement = Refinement::FullResolution};
}

SurfaceOptions byDistance(const Isovalues& isovalues, double tolerance)
{
  return {.isovalues = isovalues, .refinement = Refinement::Distance, .distanceTolerance = tolerance};
}

SurfaceOptions byFieldValue(const Isovalues& isovalues, double tolerance, VertexPlacement placement)
{
  return {.isovalues = isovalues,
          .refinement = Refinement::FieldValue,
          .fieldTolerance = tolerance,
          .vertexPlacement = placement};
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

std::string describe(const SurfaceOptions& options)
{
  std::ostringstream text;
  if (options.refinement == Refinement::FullResolution)
    text << "Full Resolution";
  else if (options.refinement == Refinement::Distance)
    text << "Distance " << options.distanceTolerance;
  else
    text << "Field Value " << options.fieldTolerance
         << (options.vertexPlacement == VertexPlacement::Interpolated ? ", interpolated," : "");
  text << " at " << ::testing::PrintToString(options.isovalues);
  return text.str();
}

CheckedSurface query(Hierarchy& hierarchy, const Volume& volume, const SurfaceOptions& options,
                     const Control& control)
{
  SCOPED_TRACE(describe(options));
  Result<Surface> result = hierarchy.isosurface(options, control);
  EXPECT_TRUE(result.ok()) << result.message;
  expectPartsFit(result.value, options);
  expectArraysFit(result.value, options);
  const MeshReport report = expectValid(viewOf(result.value), volume);
  return {std::move(result.value), report};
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
  return ::testing::AssertionResult(differing.empty()) << "Arrays that differ:" << differing;
}

Double3 normalAt(const Surface& surface, std::size_t point)
{
  return {surface.normals[3 * point], surface.normals[3 * point + 1], surface.normals[3 * point + 2]};
}

} // namespace isodiamond
