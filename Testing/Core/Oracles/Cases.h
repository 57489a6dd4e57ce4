#pragma once

#include "Testing/Support/Fields.h"
#include "Testing/Support/Random.h"

#include <functional>
#include <string>

namespace isodiamond
{

/// Calls `test` with `count` seeds, and names the seed in any failure. It stops at the first that fails. For
/// a longer or a shorter search, set ISODIAMOND_SEED_FACTOR in the environment to multiply the count.
/// A factor below 1 leaves a seed for each kind of field, and `least` for a test that adds up over its seeds.
void forSeeds(int count, const std::function<void(std::uint64_t)>& test, int least = 0);

/// A field with a surface at 0, and tolerances from fine to absurd, all drawn from one seed.
struct RandomCase
{
  Grid<float> grid;
  double distance = 0;
  double field = 0;
  std::string description;
};

/// Seeds in a row take the kinds of field in turn.
RandomCase randomCase(std::uint64_t seed, GridSize size);

/// On a random size of at most `samples` samples, with up to 70 on an axis.
RandomCase randomCase(std::uint64_t seed, std::int64_t samples = 5000);

/// A random case in which cells may be dropped.
struct HoledCase : RandomCase
{
  /// Empty if none is hidden.
  std::vector<std::uint8_t> hiddenCells;

  [[nodiscard]] Volume volume(const Frame& frame = {}) const&;
  [[nodiscard]] Volume volume(const Frame& frame = {}) const&& = delete;
};

/// Seeds in a row take in turn: whole data, scattered missing samples, scattered hidden cells, and a missing
/// block. Every third is a cube of 2^k + 1 samples a side, or close to a cube.
HoledCase holedCase(std::uint64_t seed, std::int64_t samples);

} // namespace isodiamond
