// The streams of a file's bulk. Each has its own tiles of diamonds, so threads can code them side by side.
#pragma once

#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

inline constexpr std::size_t mostLanes = 64;

/// Apart from its neighbours in memory, which other threads write.
template <class Value>
struct alignas(128) InLane : Value
{
  using Value::Value;
};

/// Calls `function(lane, tile)` for the tiles of one scale of a numbered set, in order within each lane.
template <class Function>
void forEachTileInLanes(const SplitSet& set, int scale, std::size_t lanes, Job& job, const Function& function)
{
  const auto tiles = std::ranges::equal_range(set.tiles(), scale, {}, &SplitSet::Tile::scale);
  job.forEach(tiles.empty() ? 0 : static_cast<std::int64_t>(lanes),
              [&](std::int64_t lane)
              {
                for (const SplitSet::Tile* tile : tiles)
                  if (const Int3 p = tile->origin >> 4;
                      (p.x + 3 * p.y + 9 * p.z) % std::int64_t(lanes) == lane)
                  {
                    function(lane, *tile);
                    job.poll(0);
                  }
              });
}

} // namespace isodiamond
