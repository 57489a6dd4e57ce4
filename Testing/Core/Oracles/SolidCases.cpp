#include "Testing/Core/Oracles/SolidCases.h"

#include "Testing/Core/Oracles/Frames.h"

namespace isodiamond
{
namespace
{

HoledCase imageCase(Dimensions plane, std::uint64_t seed)
{
  Random random(seed + 4000);
  const std::int64_t fitting = (2 << random.below(5)) + 1;
  const GridSize size =
      seed % 3 == 0 ? plane.size(fitting, fitting) : plane.size(2 + random.below(69), 2 + random.below(39));
  HoledCase result{randomCase(seed, size), {}};
  const double share = std::array{0.003, 0.03, 0.12}[random.below(3)];
  if (seed % 4 == 1)
    scatter(result.grid, std::numeric_limits<float>::quiet_NaN(), share, seed);
  const Int3 cells = ReferenceField(result.volume()).cells();
  if (seed % 4 == 2)
    result.hiddenCells = randomMarks(cells.x * cells.y * cells.z, 4 * share, seed);
  result.description += std::array{"", ", missing samples", ", hidden cells", ""}[seed % 4];
  return result;
}

} // namespace

void forFramedCases(Dimensions dimensions, int count, const std::function<void(const FramedCase&)>& test)
{
  constexpr double infinity = std::numeric_limits<double>::infinity();
  // Quarters tie with the terraced field, and whole numbers with that of few values.
  constexpr std::array<ValueRange, 11> intervals{{{-0.13, 0.21},
                                                  {0, 0.25},
                                                  {0, 0},
                                                  {0, infinity},
                                                  {-infinity, 0},
                                                  {0.1, 0.1001},
                                                  {-1, 0},
                                                  {-0.3, 100},
                                                  {-0.6, 0.55},
                                                  {0.25, 0.25},
                                                  {0, 1}}};
  forSeeds(count,
           [&](std::uint64_t number)
           {
             const std::uint64_t seed = number + 500 * (dimensions.flatAxis + 1);
             FramedCase framed{dimensions.is2D() ? imageCase(dimensions, seed) : holedCase(seed, 1500),
                               {},
                               intervals[seed % intervals.size()]};
             const std::size_t kind = seed % (frameKinds.size() + 1);
             if (kind < frameKinds.size())
               framed.frame = frameKinds[kind].make(framed.data.grid.size);
             SCOPED_TRACE(framed.data.description + ", frame " +
                          (kind < frameKinds.size() ? frameKinds[kind].name : "Plain"));
             test(framed);
           });
}

double roundingIn(const ReferenceField& field, const CellView& mesh)
{
  const double reach = length(field.toWorld({})) + length(field.toWorld(field.last().as<double>()));
  // Within a cell, crossings are computed in float.
  return 8 * MeshView{mesh.points, {}}.epsilon() * reach + 1e-5 * longestFinestEdge(field);
}

double longestFinestEdge(const ReferenceField& field)
{
  double sum = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    double longest = 0;
    for (Double3 from{}, to{}; ++to[axis] <= field.last()[axis]; from = to)
      longest = std::max(longest, length(field.toWorld(to) - field.toWorld(from)));
    sum += longest;
  }
  return sum;
}

} // namespace isodiamond
