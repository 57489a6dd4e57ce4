#pragma once

#include "Testing/Support/Grid.h"

#include <cstdint>
#include <vector>

// Generated fields. One seed gives the same samples on every platform: none calls a transcendental function.

namespace isodiamond
{

/// `radius` less the distance to `centre`: a ball at isovalue 0.
Grid<float> ballField(GridSize size = {17, 17, 17}, Double3 centre = {8, 8, 8}, double radius = 5.3);

/// Rolling values in [-1, 1], with features about `featureSize` cells wide.
Grid<float> smoothField(GridSize size, std::uint64_t seed, double featureSize = 9);

/// Independent values in [-1, 1].
Grid<float> noiseField(GridSize size, std::uint64_t seed);

/// Independent values from -1, 0 and 1, so that a third of them equal the isovalue 0.
Grid<float> fewValuesField(GridSize size, std::uint64_t seed);

/// A smooth field rounded to quarters: plateaus, some of them at the isovalue 0, with steps between.
Grid<float> terracedField(GridSize size, std::uint64_t seed);

/// A smooth field with a few samples of the other sign: specks and cavities, which a coarse mesh easily
/// misses.
Grid<float> speckledField(GridSize size, std::uint64_t seed);

/// Sets each sample to `value` with the probability `share`.
void scatter(Grid<float>& grid, float value, double share, std::uint64_t seed);

/// Bytes that are 1 with the probability `share`, and else 0.
std::vector<std::uint8_t> randomMarks(std::int64_t count, double share, std::uint64_t seed);

} // namespace isodiamond
