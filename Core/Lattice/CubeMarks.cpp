#include "Core/Lattice/CubeMarks.h"

#include <utility>

namespace isodiamond
{

CubeMarks::CubeMarks(const Domain& domain, int baseLevel, std::vector<std::uint8_t> marks)
    : domain_(domain), baseLevel_(baseLevel)
{
  levels_.push_back(std::move(marks));
  for (int level = baseLevel; level < domain.topLevel(); ++level)
  {
    const Box fine = domain.cubes(level);
    const Box coarse = domain.cubes(level + 1);
    std::vector<std::uint8_t> above(coarse.count());
    const std::uint8_t* mark = levels_.back().data();
    for (int z = 0; z < fine.size.z; ++z)
      for (int y = 0; y < fine.size.y; ++y)
      {
        std::uint8_t* row = &above[coarse.index({0, y / 2, z / 2})];
        for (int x = 0; x < fine.size.x; ++x)
          row[x / 2] |= *mark++;
      }
    levels_.push_back(std::move(above));
  }
}

std::size_t CubeMarks::bytes() const
{
  std::size_t total = 0;
  for (const auto& level : levels_)
    total += level.size();
  return total;
}

} // namespace isodiamond
