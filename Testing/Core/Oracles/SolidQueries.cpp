#include "Testing/Core/Oracles/SolidQueries.h"

#include "Testing/Core/Oracles/SolidCases.h"

#include <bit>

namespace isodiamond
{
namespace
{

constexpr SolidLayout everyArray{Precision::Automatic, true, true, true};

void expectCellArrays(const CellView& mesh, const CellReport& report, const Buffer<std::int32_t>& offsets,
                      const Buffer<std::int32_t>& neighbors)
{
  ASSERT_EQ(offsets.size(), mesh.cellCount() + 1);
  for (std::size_t cell = 0; cell < offsets.size(); ++cell)
    ASSERT_EQ(offsets[cell], static_cast<std::int32_t>(cell) * mesh.corners);
  ASSERT_EQ(neighbors.size(), mesh.cells.size());
  EXPECT_EQ(std::ranges::count(neighbors, -1), report.boundaryFaces);
  for (std::size_t i = 0; i < neighbors.size(); ++i)
  {
    if (neighbors[i] == -1)
      continue;
    const std::size_t cell = i / mesh.corners;
    const auto other = static_cast<std::size_t>(neighbors[i]);
    ASSERT_TRUE(other != cell && other < mesh.cellCount()) << "cell " << cell;
    for (const std::int32_t point : faceOf(mesh, cell, static_cast<int>(i % mesh.corners)))
      ASSERT_EQ(std::ranges::count(mesh.cells.subspan(other * mesh.corners, mesh.corners), point), 1)
          << "cell " << cell;
  }
}

void expectStencils(const CellView& mesh, const Buffer<Stencil>& stencils, const ReferenceField& field)
{
  ASSERT_EQ(stencils.size(), mesh.pointCount());
  const double rounding = roundingIn(field, mesh);
  for (std::size_t point = 0; point < stencils.size(); ++point)
  {
    const Int3 from = sampleOf(field, stencils[point].from);
    const Int3 to = sampleOf(field, stencils[point].to);
    ASSERT_LE(dot(to - from, to - from), 3) << "point " << point;
    ASSERT_FALSE(std::isnan(field.at(from) + field.at(to))) << "point " << point;
    ASSERT_LE(length(field.toWorld(indexOf(field, stencils[point])) - mesh.point(point)), rounding)
        << "point " << point;
  }
}

bool isWhereDataEnds(const ReferenceField& field, Int3 sample)
{
  for (int corner = 0; corner < 8; ++corner)
    if (!field.hasCell(sample - lowest(Int3{corner & 1, corner >> 1 & 1, corner >> 2}, field.last())))
      return true;
  return false;
}

void expectBandPoints(const Solid& solid, const ReferenceField& field, const IntervalOptions& options)
{
  const auto [low, high] = options.interval;
  const bool cleaned = options.minimumComponentSize > 1;
  for (std::size_t point = 0; point < solid.pointCount() && !::testing::Test::HasFailure(); ++point)
  {
    const double scalar = scalarAt(solid, point);
    const Stencil& stencil = solid.stencils[point];
    const double from = field.at(sampleOf(field, stencil.from));
    const double to = field.at(sampleOf(field, stencil.to));
    EXPECT_TRUE(scalar >= low && scalar <= high) << scalar;
    if (stencil.from == stencil.to)
    {
      EXPECT_EQ(solid.boundary[point],
                isWhereDataEnds(field, sampleOf(field, stencil.from)) ? Solid::Wall : Solid::Inside);
      EXPECT_TRUE(scalar == from || (cleaned && (from < low || from > high))) << scalar << " for " << from;
      continue;
    }
    const bool lower = solid.boundary[point] == Solid::LowerSurface;
    EXPECT_TRUE(lower || solid.boundary[point] == Solid::UpperSurface);
    EXPECT_FLOAT_EQ(scalar, lower ? low : high);
    EXPECT_TRUE(options.refinement == Refinement::FieldValue ||
                (lower ? (from < low) != (to < low) : (from > high) != (to > high)))
        << "a vertex off the full surface, between " << from << " and " << to;
  }
}

/// A cell that reaches a far wall may have been clamped to it, and be of any size.
void expectLevels(const Solid& solid, const ReferenceField& field)
{
  const CellView mesh = cellsOf(solid);
  ASSERT_EQ(solid.levels.size(), mesh.cellCount());
  const Int3 last = field.last();
  const auto side = static_cast<int>(std::bit_ceil<unsigned>(std::max({last.x, last.y, last.z})));
  for (std::size_t cell = 0; cell < mesh.cellCount(); ++cell)
  {
    std::array<Double3, 4> p{};
    bool clamped = false;
    for (int i = 0; i < mesh.corners; ++i)
    {
      p[i] = indexOf(field, solid.stencils[mesh.cells[cell * mesh.corners + i]]);
      for (int axis = 0; axis < 3; ++axis)
        clamped = clamped || (last[axis] % side != 0 && p[i][axis] == last[axis]);
    }
    const Double3 base = cross(p[1] - p[0], p[2] - p[0]);
    const double size = mesh.corners == 3 ? length(base) : std::abs(dot(base, p[3] - p[0]));
    ASSERT_TRUE(clamped || std::ldexp(size, solid.levels[cell]) == std::pow(side, mesh.corners - 1))
        << "cell " << cell << " at level " << int{solid.levels[cell]};
  }
}

void expectScalars(const Solid& solid)
{
  ASSERT_EQ(std::visit([](const auto& scalars) { return scalars.size(); }, solid.scalars),
            solid.pointCount());
}

std::vector<std::pair<const char*, std::string_view>> arraysOf(const Solid& solid)
{
  const auto whole = [](const auto& array)
  { return std::string_view(reinterpret_cast<const char*>(array.data()), array.bytes()); };
  return {{"points", std::visit(whole, solid.points)},
          {"tetrahedra", whole(solid.tetrahedra)},
          {"triangles", whole(solid.triangles)},
          {"offsets", whole(solid.offsets)},
          {"neighbors", whole(solid.neighbors)},
          {"stencils", whole(solid.stencils)},
          {"scalars", std::visit(whole, solid.scalars)},
          {"boundary", whole(solid.boundary)},
          {"levels", whole(solid.levels)},
          {"distanceBound", {reinterpret_cast<const char*>(&solid.distanceBound), sizeof(double)}},
          {"fieldBound", {reinterpret_cast<const char*>(&solid.fieldBound), sizeof(double)}}};
}

} // namespace

IntervalOptions fullBand(ValueRange interval)
{
  return {.interval = interval, .refinement = Refinement::FullResolution, .layout = everyArray};
}

IntervalOptions bandByDistance(ValueRange interval, double tolerance)
{
  return {.interval = interval, .distanceTolerance = tolerance, .layout = everyArray};
}

IntervalOptions bandByFieldValue(ValueRange interval, double tolerance)
{
  return {.interval = interval,
          .refinement = Refinement::FieldValue,
          .fieldTolerance = tolerance,
          .layout = everyArray};
}

std::vector<IntervalOptions> everyBand(ValueRange interval, double distance, double field)
{
  return {fullBand(interval), bandByDistance(interval, distance), bandByFieldValue(interval, field)};
}

FieldMeshOptions fullMesh()
{
  return {Refinement::FullResolution, 0, {}, everyArray};
}

FieldMeshOptions meshWithin(double tolerance, const Isovalues& isovalues)
{
  return {Refinement::FieldValue, tolerance, isovalues, everyArray};
}

SurfaceOptions surfacesOf(const IntervalOptions& options)
{
  Isovalues ends{std::max(options.interval.low, std::numeric_limits<double>::lowest())};
  // A sample at the upper end is in the band.
  if (constexpr double infinity = std::numeric_limits<double>::infinity(); options.interval.high < infinity)
    ends.push_back(std::nextafter(options.interval.high, infinity));
  SurfaceOptions surfaces = byFieldValue(ends, options.fieldTolerance);
  surfaces.refinement = options.refinement;
  surfaces.distanceTolerance = options.distanceTolerance;
  surfaces.distanceUnit = options.distanceUnit;
  surfaces.preserveTopology = options.preserveTopology;
  surfaces.precision = Precision::Double;
  return cleaned(surfaces, options.minimumComponentSize);
}

std::string describe(const IntervalOptions& options)
{
  SurfaceOptions surfaces = surfacesOf(options);
  surfaces.isovalues = {options.interval.low, options.interval.high};
  return describe(surfaces);
}

CheckedSolid checked(Result<Solid> result, const Volume& volume, const ReferenceField& field)
{
  EXPECT_TRUE(result.ok()) << result.message;
  const Solid& solid = result.value;
  const CellView mesh = cellsOf(solid);
  const CellReport report = validateCells(mesh, volume, {solid.boundary.data(), solid.boundary.size()});
  EXPECT_TRUE(isValid(report));
  EXPECT_TRUE((std::ranges::count(volume.size, 1) == 1 ? solid.tetrahedra : solid.triangles).empty());
  expectCellArrays(mesh, report, solid.offsets, solid.neighbors);
  expectStencils(mesh, solid.stencils, field);
  return {std::move(result.value), report};
}

CheckedSolid query(const Volume& volume, const IntervalOptions& options, std::optional<Solid> made)
{
  SCOPED_TRACE(describe(options));
  const ReferenceField field(volume);
  CheckedSolid result = checked(made ? Result<Solid>{Status::Ok, {}, std::move(*made)}
                                     : Hierarchy(volume).intervalVolume(options),
                                volume, field);
  expectScalars(result.solid);
  EXPECT_TRUE(result.solid.levels.empty());
  EXPECT_EQ(result.solid.boundary.size(), result.solid.pointCount());
  expectBandPoints(result.solid, field, options);
  return result;
}

CheckedSolid query(const Volume& volume, const FieldMeshOptions& options, std::optional<Solid> made)
{
  SCOPED_TRACE(::testing::Message() << "a mesh within " << options.fieldTolerance << " at "
                                    << ::testing::PrintToString(options.isovalues));
  const ReferenceField field(volume);
  CheckedSolid result =
      checked(made ? Result<Solid>{Status::Ok, {}, std::move(*made)} : Hierarchy(volume).fieldMesh(options),
              volume, field);
  expectScalars(result.solid);
  const Solid& solid = result.solid;
  EXPECT_TRUE(solid.boundary.empty());
  for (std::size_t point = 0; point < solid.pointCount() && !::testing::Test::HasFailure(); ++point)
  {
    EXPECT_EQ(solid.stencils[point].weight, 0);
    EXPECT_EQ(scalarAt(solid, point), field.at(sampleOf(field, solid.stencils[point].from)));
  }
  if (!::testing::Test::HasFailure())
    expectLevels(solid, field);
  return result;
}

CheckedLines checkedLines(Result<Surface> result, const Volume& image)
{
  EXPECT_TRUE(result.ok()) << result.message;
  const Surface& surface = result.value;
  const CellReport report = validateCells(linesOf(surface), image);
  EXPECT_TRUE(isValid(report));
  EXPECT_TRUE(surface.triangles.empty());
  expectCellArrays(linesOf(surface), report, surface.offsets, surface.neighbors);
  expectStencils(linesOf(surface), surface.stencils, ReferenceField(image));
  EXPECT_EQ(surface.normals.size(), 3 * surface.pointCount());
  for (std::size_t point = 0; point < surface.normals.size() / 3 && !::testing::Test::HasFailure(); ++point)
    EXPECT_NEAR(length(normalAt(surface, point)), 1, 1e-4);
  return {std::move(result.value), report};
}

CheckedLines queryLines(const Volume& image, const SurfaceOptions& options)
{
  SCOPED_TRACE(describe(options));
  return checkedLines(Hierarchy(image).isosurface(withEveryArray(options)), image);
}

::testing::AssertionResult isValid(const CellReport& report)
{
  return ::testing::AssertionResult(report.valid()) << report.description();
}

::testing::AssertionResult haveSameBytes(const Solid& a, const Solid& b)
{
  const auto first = arraysOf(a);
  const auto second = arraysOf(b);
  std::string differing;
  for (std::size_t i = 0; i < first.size(); ++i)
    if (first[i].second != second[i].second)
      differing += std::string(" ") + first[i].first;
  return ::testing::AssertionResult(differing.empty()) << "Arrays that differ:" << differing;
}

double scalarAt(const Solid& solid, std::size_t point)
{
  return std::visit([&](const auto& scalars) -> double { return scalars[point]; }, solid.scalars);
}

Int3 sampleOf(const ReferenceField& field, std::int64_t index)
{
  const Int3 size = field.last() + Int3{1, 1, 1};
  return Vector<std::int64_t>{index % size.x, index / size.x % size.y, index / size.x / size.y}
      .as<std::int32_t>();
}

Double3 indexOf(const ReferenceField& field, const Stencil& stencil)
{
  const Int3 from = sampleOf(field, stencil.from);
  return from.as<double>() + (sampleOf(field, stencil.to) - from).as<double>() * stencil.weight;
}

} // namespace isodiamond
