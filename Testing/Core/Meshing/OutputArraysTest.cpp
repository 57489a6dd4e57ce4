#include "Core/Mesh/Attributes.h"
#include "Core/Mesh/WideCells.h"
#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"

#include <map>

namespace isodiamond
{
namespace
{

std::vector<double> valuesOf(const Result<Attribute>& attribute)
{
  EXPECT_TRUE(attribute.ok()) << attribute.message;
  return std::visit([](const auto& values) { return std::vector<double>(values.begin(), values.end()); },
                    attribute.value);
}

template <class Variant>
bool isDouble(const Variant& values)
{
  return std::holds_alternative<Buffer<double>>(values);
}

std::span<const Stencil> stencilsOf(const Surface& surface)
{
  return {surface.stencils.data(), surface.stencils.size()};
}

void expectNeighbors(const Surface& surface)
{
  const auto edgeFrom = [&](std::size_t corner)
  {
    return std::pair(surface.triangles[corner], surface.triangles[corner % 3 == 2 ? corner - 2 : corner + 1]);
  };
  std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> owners;
  for (std::size_t corner = 0; corner < surface.triangles.size(); ++corner)
    owners[edgeFrom(corner)] = static_cast<std::int32_t>(corner / 3);
  for (std::size_t corner = 0; corner < surface.neighbors.size(); ++corner)
  {
    const auto [from, to] = edgeFrom(corner);
    const auto across = owners.find({to, from});
    ASSERT_EQ(surface.neighbors[corner], across == owners.end() ? -1 : across->second);
  }
}

TEST(OutputArrays, NeighborsAndOffsetsFitTheTriangles)
{
  forSeeds(7,
           [](std::uint64_t seed)
           {
             RandomCase random = randomCase(seed, 1500);
             if (seed % 2 == 1)
               scatter(random.grid, std::numeric_limits<float>::quiet_NaN(), 0.05, seed);
             const Frame frame = frameOf({}, {seed % 3 == 0 ? -1.0 : 1.0, 0, 0}, {0, 1, 0}, {0, 0, 1});
             for (const SurfaceOptions& options : everyRefinement({0, 0.2}, random.distance, random.field))
             {
               const Surface surface = query(random.grid.volume(frame), withEveryArray(options)).surface;
               expectNeighbors(surface);
               for (std::size_t i = 0; i < surface.offsets.size(); ++i)
                 ASSERT_EQ(surface.offsets[i], static_cast<std::int32_t>(3 * i));
             }
           });
}

TEST(OutputArrays, DoNotChangeTheMesh)
{
  const Grid<float> grid = smoothField({20, 18, 9}, 1);
  for (SurfaceOptions options : everyRefinement({0}))
  {
    options.normals = false;
    Surface surface = query(grid.volume(), withEveryArray(options)).surface;
    surface.normals = {};
    surface.neighbors = {};
    surface.offsets = {};
    surface.stencils = {};
    EXPECT_TRUE(haveSameBytes(surface, query(grid.volume(), options).surface));
  }
}

TEST(Normals, OfACoarseBallComeFromTheFullField)
{
  const Double3 centre{16.2, 15.7, 16.4};
  const Grid<float> grid = ballField({33, 33, 33}, centre, 12);
  for (const SurfaceOptions& options : everyRefinement({0}, 2, 0.1))
  {
    const Surface surface = query(grid.volume(), options).surface;
    EXPECT_GT(surface.pointCount(), 0U);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
    {
      const Double3 radial = viewOf(surface).point(point) - centre;
      ASSERT_LT(length(normalAt(surface, point) - radial / length(radial)), 0.02) << describe(options);
    }
  }
}

TEST(Normals, PointToLowerValuesWhereCentralDifferencesVanish)
{
  const auto stripes = sampled({9, 5, 5}, [](Double3 p) { return static_cast<int>(p.x) % 2; });
  for (const SurfaceOptions& options : everyRefinement({0.5}))
  {
    const Surface surface = query(stripes.volume(), options).surface;
    EXPECT_GT(surface.pointCount(), 0U);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
    {
      const bool rising = static_cast<int>(viewOf(surface).point(point).x) % 2 == 0;
      ASSERT_LT(normalAt(surface, point).x * (rising ? 1 : -1), 0) << describe(options);
    }
  }
}

TEST(Normals, IgnoreMissingNeighbours)
{
  auto grid = sampled({14, 13, 12}, [](Double3 p) { return 40.5 - dot(p, {2, 3, 6}); });
  scatter(grid, -9999, 0.03, 1);
  Volume volume = grid.volume();
  volume.fillValue = -9999;
  for (const SurfaceOptions& options : everyRefinement({0}))
  {
    const Surface surface = query(volume, options).surface;
    EXPECT_GT(surface.pointCount(), 0U);
    for (std::size_t point = 0; point < surface.pointCount(); ++point)
      ASSERT_LT(length(normalAt(surface, point) - Double3{2, 3, 6} / 7), 1e-4) << describe(options);
  }
}

TEST(Attributes, IntegerCoordinatesInterpolateToThePoints)
{
  const Grid<float> grid = terracedField({20, 35, 17}, 2);
  std::array<Grid<std::uint8_t>, 3> coordinates;
  std::vector<Samples> components;
  for (int axis = 0; axis < 3; ++axis)
  {
    coordinates[axis] = sampled<std::uint8_t>(grid.size, [&](Double3 p) { return p[axis]; });
    components.push_back(Samples::of(coordinates[axis].values.data()));
  }
  for (const SurfaceOptions& options : everyRefinement({0, 0.1}, 2, 0.3))
  {
    const Surface surface = query(grid.volume(), withEveryArray(options)).surface;
    const std::vector<double> values = valuesOf(interpolate(components, stencilsOf(surface)));
    ASSERT_EQ(values.size(), 3 * surface.pointCount());
    for (std::size_t i = 0; i < surface.pointCount(); ++i)
      ASSERT_LT(
          length(Double3{values[3 * i], values[3 * i + 1], values[3 * i + 2]} - viewOf(surface).point(i)),
          1e-4)
          << describe(options);
  }
}

TEST(Attributes, TheFieldInterpolatesToTheIsovalueOnTheSurface)
{
  const Grid<float> grid = ballField();
  const Volume volume = grid.volume();
  const Surface surface = query(volume, withEveryArray(byDistance({0.7}, 1))).surface;
  const std::vector<double> values = valuesOf(interpolate(volume.components, stencilsOf(surface)));
  EXPECT_FALSE(values.empty());
  for (const double value : values)
    ASSERT_NEAR(value, 0.7, std::sqrt(3) / 512);
}

TEST(Attributes, WideTypesKeepTheirPrecision)
{
  const std::array stencils{Stencil{0, 1, 0.25}};
  const std::array<std::int32_t, 4> wide{2'000'000'000, 7, 2'000'000'001, 7};
  const std::array<std::uint16_t, 2> narrow{65'535, 65'534};
  const auto fromWide = interpolate(std::array{Samples::of(wide.data(), 2)}, stencils);
  const auto fromNarrow = interpolate(std::array{Samples::of(narrow.data())}, stencils);
  EXPECT_EQ(valuesOf(fromWide), std::vector{2'000'000'000.25});
  EXPECT_EQ(valuesOf(fromNarrow), std::vector{65'534.75});
  EXPECT_FALSE(isDouble(fromNarrow.value));
}

TEST(Attributes, ScalarsAreEachPartsIsovalue)
{
  const Grid<float> grid = ballField();
  const Surface surface = query(grid.volume(), byDistance({1.5, -0.25, 99}, 0.5)).surface;
  std::vector<double> expected;
  for (const Surface::Part& part : surface.parts)
    expected.insert(expected.end(), part.points, part.isovalue);
  EXPECT_EQ(valuesOf(isovalueScalars(surface, SampleType::UInt8)), expected);
  EXPECT_FALSE(isDouble(isovalueScalars(surface, SampleType::UInt8).value));
  EXPECT_TRUE(isDouble(isovalueScalars(surface, SampleType::Float64).value));
}

TEST(Precision, IsAsAskedFor)
{
  const Grid<float> grid = ballField();
  for (SurfaceOptions options : everyRefinement({0}))
    for (const Precision precision : {Precision::Automatic, Precision::Single, Precision::Double})
    {
      options.precision = precision;
      EXPECT_EQ(isDouble(query(grid.volume(), options).surface.points), precision == Precision::Double);
    }
}

TEST(Precision, AutomaticKeepsVerticesApartAtAnyOrigin)
{
  // A third of the samples tie, which puts the vertices as close together as they get.
  const Grid<float> grid = fewValuesField({6, 5, 6}, 1);
  for (int power = 6; power <= 30; ++power)
  {
    SCOPED_TRACE(power);
    const Double3 origin = Double3{0.9, -0.7, 0.6} * std::ldexp(1.0, power);
    for (const Frame& frame : {frameOf(origin, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}),
                               frameOf(origin, {1, 0, 0}, {0.99, 0.1, 0}, {0.3, 0.5, 1})})
      EXPECT_GT(query(grid.volume(frame), fullResolution({0})).report.triangles, 0);
  }
}

TEST(OutputArrays, WideningKeepsEveryIndex)
{
  for (const std::int32_t cells : {0, 1, 341, 342, 21'846, 400'001})
  {
    Buffer<std::int32_t> narrow(3 * static_cast<std::size_t>(cells));
    std::iota(narrow.begin(), narrow.end(), 7);
    const WideCells wide = widenCells(std::move(narrow), 3, true, 0).value;
    ASSERT_EQ(wide.connectivity.size(), 3 * cells);
    ASSERT_EQ(wide.offsets.size(), cells + 1);
    for (std::int64_t i = 0; i < std::ssize(wide.connectivity); ++i)
      ASSERT_EQ(wide.connectivity[i], i + 7);
    for (std::int64_t cell = 0; cell <= cells; ++cell)
      ASSERT_EQ(wide.offsets[cell], 3 * cell);
  }
}

} // namespace
} // namespace isodiamond
