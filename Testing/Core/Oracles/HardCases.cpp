#include "Testing/Core/Oracles/HardCases.h"

#include "Testing/Core/Oracles/Frames.h"

namespace isodiamond
{

HardCase hardCase(std::uint64_t seed, std::int64_t samples)
{
  HardCase hard{holedCase(seed, samples), {}};
  Random random(seed + 1000);
  const std::uint64_t kind = seed % 5;
  const auto thin = static_cast<int>(random.below(3));
  const double ratio = std::array{2.0, 5.0, 12.0, 50.0}[random.below(4)];
  for (int axis = 0; axis < 3; ++axis)
  {
    const double spacing = axis == thin || kind == 0           ? 1
                           : kind == 1                         ? random.uniform(1, ratio)
                           : kind == 2 || random.below(2) == 0 ? ratio
                                                               : 1;
    hard.frame.axes[axis] = hard.frame.axes[axis] * spacing;
    hard.longestStep = std::max(hard.longestStep, spacing);
    if (kind == 3 && axis > 0)
      hard.frame.axes[axis][axis - 1] = spacing * random.uniform(-1.5, 1.5);
  }
  if (kind == 4)
    hard.frame.coordinates = unevenFrame(hard.data.grid.size, {1, -1, 1}).coordinates;
  hard.tolerance =
      std::array{0.2, 0.5, 0.5, 1.0, 3.0}[random.below(5)] * (random.below(2) == 0 ? 1 : hard.longestStep);
  return hard;
}

} // namespace isodiamond
