#include "Testing/Core/Cases.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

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

void forSeeds(int count, const std::function<void(std::uint64_t)>& test)
{
  const char* factor = std::getenv("ISODIAMOND_SEED_FACTOR");
  const int total = count * (factor != nullptr ? std::max(1, std::stoi(factor)) : 1);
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

} // namespace isodiamond
