// Writes or reads the bulk of a file: all the diamonds below its last level, and then their marks.
#pragma once

#include "Core/Model/File/Lanes.h"
#include "Core/Model/File/LevelCoder.h"

namespace isodiamond
{

/// The diamonds of one lane.
struct BulkDiamonds
{
  std::vector<Isodiamond> diamonds;
  Buffer<Place> places;
};

/// Goes on where `levels` has stopped, with the same assurances, and returns a list for each coder. `model`
/// is null for reading.
template <class Coder>
std::vector<BulkDiamonds> codeBulk(std::span<InLane<Coder>> coders, LevelCoder& levels, const ModelBase& base,
                                   const ModelData* model, Job& job);

/// The first byte of the bulk's chunk.
inline constexpr std::uint8_t bulkTag = 16;

inline std::vector<DiamondList> listsOf(const LevelCoder& levels, std::span<const BulkDiamonds> bulk)
{
  std::vector lists{levels.diamonds()};
  for (const BulkDiamonds& lane : bulk)
    lists.push_back({lane.diamonds, lane.places});
  return lists;
}

} // namespace isodiamond
