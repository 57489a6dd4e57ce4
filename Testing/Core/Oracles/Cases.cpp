#include "Testing/Core/Oracles/Cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <limits>

namespace isodiamond
{
namespace
{

Grid<float> randomBall(GridSize size, std::uint64_t seed)
{
  Random random(seed);
  const Double3 extent = Vector<std::int64_t>{size[0] - 1, size[1] - 1, size[2] - 1}.as<double>();
  const Double3 centre{random.uniform(0, extent.x), random.uniform(0, extent.y), random.uniform(0, extent.z)};
  return ballField(size, centre, random.uniform(0.2, 0.5) * length(extent));
}

/// Two sheets about a cell apart, which a coarse tetrahedron steps over.
Grid<float> thinShell(GridSize size, std::uint64_t seed)
{
  return mapped<float>(randomBall(size, seed), [](float value) { return 0.6F - std::abs(value); });
}

struct FieldKind
{
  const char* name;
  Grid<float> (*make)(GridSize, std::uint64_t);
};

constexpr std::array kinds{
    FieldKind{"smooth", [](GridSize size, std::uint64_t seed) { return smoothField(size, seed); }},
    FieldKind{"terraced", terracedField},
    FieldKind{"speckled", speckledField},
    FieldKind{"noise", noiseField},
    FieldKind{"ball", randomBall},
    FieldKind{"few values", fewValuesField},
    FieldKind{"thin shell", thinShell}};

} // namespace

void forSeeds(int count, const std::function<void(std::uint64_t)>& test, int least)
{
  const char* factor = std::getenv("ISODIAMOND_SEED_FACTOR");
  const int total = std::max(static_cast<int>(count * (factor != nullptr ? std::stod(factor) : 1)),
                             std::min(count, std::max(least, int{kinds.size()})));
  for (int seed = 0; seed < total && !::testing::Test::HasFailure(); ++seed)
  {
    SCOPED_TRACE("seed " + std::to_string(seed));
    test(seed);
  }
}

RandomCase randomCase(std::uint64_t seed, GridSize size)
{
  constexpr std::array distances{0.05, 0.25, 0.5, 1.0, 2.0, 8.0, 1000.0};
  constexpr std::array fields{0.003, 0.01, 0.03, 0.1, 0.3, 2.0};
  Random random(seed + 1000);
  const FieldKind& kind = kinds[seed % kinds.size()];
  return {kind.make(size, seed), distances[random.below(distances.size())],
          fields[random.below(fields.size())],
          std::string(kind.name) + " field of size " + ::testing::PrintToString(size)};
}

RandomCase randomCase(std::uint64_t seed, std::int64_t samples)
{
  Random random(seed + 2000);
  GridSize size{};
  do
    size = {2 + random.below(69), 2 + random.below(69), 2 + random.below(69)};
  while (size[0] * size[1] * size[2] > samples);
  return randomCase(seed, size);
}

Volume HoledCase::volume(const Frame& frame) const&
{
  Volume result = grid.volume(frame);
  if (!hiddenCells.empty())
    result.hiddenCells = {hiddenCells.data()};
  return result;
}

HoledCase holedCase(std::uint64_t seed, std::int64_t samples)
{
  Random random(seed + 3000);
  std::int64_t side = 3;
  while ((side + 1) * (side + 1) * (side + 1) <= samples)
    ++side;
  const std::int64_t fitting = static_cast<std::int64_t>(std::bit_floor<std::uint64_t>(side - 1)) + 1;
  const GridSize cube = random.below(2) == 0 ? GridSize{fitting, fitting, fitting}
                                             : GridSize{side, side - random.below(2), side - random.below(2)};
  HoledCase result{seed % 3 == 0 ? randomCase(seed, cube) : randomCase(seed, samples), {}};

  constexpr float nan = std::numeric_limits<float>::quiet_NaN();
  const double share = std::array{0.003, 0.03, 0.12}[random.below(3)];
  const GridSize size = result.grid.size;
  if (seed % 4 == 1)
    scatter(result.grid, nan, share, seed);
  if (seed % 4 == 2)
    result.hiddenCells = randomMarks((size[0] - 1) * (size[1] - 1) * (size[2] - 1), 4 * share, seed);
  if (seed % 4 == 3)
  {
    const GridSize first{random.below(size[0]), random.below(size[1]), random.below(size[2])};
    for (std::int64_t z = first[2]; z < std::min(size[2], first[2] + 4); ++z)
      for (std::int64_t y = first[1]; y < std::min(size[1], first[1] + 6); ++y)
        for (std::int64_t x = first[0]; x < size[0]; ++x)
          result.grid.at(x, y, z) = nan;
  }
  result.description += std::array{"", ", missing samples", ", hidden cells", ", a missing block"}[seed % 4];
  return result;
}

} // namespace isodiamond
