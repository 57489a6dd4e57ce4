#include "Core/Mesh/Attributes.h"
#include "Testing/Core/Oracles/SolidQueries.h"
#include "Testing/Support/Fields.h"

#include <numbers>

namespace isodiamond
{
namespace
{

TEST(Trilinear, TheFullSurfacesVerticesAndArraysAreOnTheInterpolant)
{
  const Grid<float> grid = noiseField({9, 8, 7}, 1);
  const Grid<float> other = noiseField(grid.size, 2);
  SurfaceOptions options = withEveryArray(fullResolution({0.1}));
  options.precision = Precision::Double;
  const Surface surface = query(grid.volume(), options).surface;
  const auto carried =
      std::get<Buffer<float>>(interpolate(other.volume().components, surface.stencils).value);
  const ReferenceField field(grid.volume());
  const ReferenceField otherField(other.volume());
  int diagonals = 0;
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
  {
    const Double3 position = viewOf(surface).point(point);
    ASSERT_NEAR(carried[point], otherField.trilinear(position), 1e-6);
    const Stencil& stencil = surface.stencils[point];
    if (std::abs(stencil.weight - 0.5) < 0.5 - 1.0 / 512)
    {
      ASSERT_NEAR(field.trilinear(position), 0.1, 1e-3);
    }
    diagonals += int{stencil.alongX != 0 && stencil.alongY != 0};
  }
  EXPECT_GT(diagonals, 100);
}

TEST(Trilinear, AMaskHasTheAreaOfMarchingCubes)
{
  const auto mask = mapped<std::uint8_t>(ballField({48, 48, 48}, {23.2, 23.6, 23.9}, 20),
                                         [](float value) { return value > 0; });
  // Marching cubes gives a digitised ball about 8.7% more area than the ball has. Linear crossings give 27%
  // more.
  const double area = query(mask.volume(), fullResolution({0.5})).report.area;
  EXPECT_NEAR(area / (4 * std::numbers::pi * 400), 1.087, 0.03);
}

TEST(Trilinear, InterpolatedVerticesStayLinear)
{
  const Grid<float> grid = noiseField({5, 5, 5}, 3);
  const ReferenceField field(grid.volume());
  const Surface surface = query(grid.volume(), byFieldValue({0}, 0, VertexPlacement::Interpolated)).surface;
  ASSERT_GT(surface.pointCount(), 100U);
  for (std::size_t point = 0; point < surface.pointCount(); ++point)
    ASSERT_NEAR(field.interpolate(viewOf(surface).point(point)), 0, 2.0 / 512);
}

} // namespace
} // namespace isodiamond
