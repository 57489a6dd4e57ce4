#pragma once

#include "Testing/Support/Fields.h"
#include "Testing/Support/Random.h"

#include <functional>
#include <string>

namespace isodiamond
{

/// Calls `test` with `count` seeds, and names the seed in any failure. It stops at the first that fails. For
/// a longer search, set ISODIAMOND_SEED_FACTOR in the environment to multiply the count.
void forSeeds(int count, const std::function<void(std::uint64_t)>& test);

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

} // namespace isodiamond
