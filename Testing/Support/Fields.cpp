#include "Testing/Support/Fields.h"

#include "Testing/Support/Random.h"

#include <cmath>

namespace isodiamond
{
namespace
{

/// The weights of a quadratic B-spline's three knots, at `t` in [0, 1).
std::array<double, 3> splineWeights(double t)
{
  return {(1 - t) * (1 - t) / 2, 0.5 + t * (1 - t), t * t / 2};
}

} // namespace

Grid<float> ballField(GridSize size, Double3 centre, double radius)
{
  return sampled(size, [&](Double3 p) { return radius - length(p - centre); });
}

Grid<float> smoothField(GridSize size, std::uint64_t seed, double featureSize)
{
  GridSize knotCount{};
  for (int axis = 0; axis < 3; ++axis)
    knotCount[axis] = static_cast<std::int64_t>(static_cast<double>(size[axis]) / featureSize) + 4;
  const Grid<float> knots = noiseField(knotCount, seed);
  Random random(~seed);
  const Double3 shift{random.uniform(), random.uniform(), random.uniform()};

  const auto spline = [&](Double3 p)
  {
    const Double3 at = p / featureSize + shift;
    const Int3 first = at.as<std::int32_t>();
    const Double3 t = at - first.as<double>();
    const std::array weights{splineWeights(t.x), splineWeights(t.y), splineWeights(t.z)};
    double sum = 0;
    for (int k = 0; k < 3; ++k)
      for (int j = 0; j < 3; ++j)
        for (int i = 0; i < 3; ++i)
          sum +=
              weights[0][i] * weights[1][j] * weights[2][k] * knots.at(first.x + i, first.y + j, first.z + k);
    return sum;
  };
  return sampled(size, spline);
}

Grid<float> noiseField(GridSize size, std::uint64_t seed)
{
  Random random(seed);
  return sampled(size, [&](Double3) { return random.uniform(-1, 1); });
}

Grid<float> fewValuesField(GridSize size, std::uint64_t seed)
{
  Random random(seed);
  return sampled(size, [&](Double3) { return random.below(3) - 1; });
}

Grid<float> terracedField(GridSize size, std::uint64_t seed)
{
  return mapped<float>(smoothField(size, seed), [](float value) { return std::round(4 * value) / 4; });
}

Grid<float> speckledField(GridSize size, std::uint64_t seed)
{
  Random random(seed + 1);
  return mapped<float>(smoothField(size, seed, 14),
                       [&](float value) { return random.uniform() < 0.003 ? -value : value; });
}

void scatter(Grid<float>& grid, float value, double share, std::uint64_t seed)
{
  const auto marks = randomMarks(std::ssize(grid.values), share, seed);
  for (std::size_t i = 0; i < marks.size(); ++i)
    if (marks[i] != 0)
      grid.values[i] = value;
}

std::vector<std::uint8_t> randomMarks(std::int64_t count, double share, std::uint64_t seed)
{
  // Another stream than that of the field with this seed, or the marks would fall on its lowest samples.
  Random random(seed ^ 0x5bd1e995);
  std::vector<std::uint8_t> marks(count);
  for (std::uint8_t& mark : marks)
    mark = random.uniform() < share ? 1 : 0;
  return marks;
}

} // namespace isodiamond
