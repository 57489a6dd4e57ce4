#include "Core/Lattice/CubeMarks.h"

#include <utility>

namespace isodiamond
{

CubeMarks::CubeMarks(const Domain& domain, const Window& samples, int baseLevel,
                     std::vector<std::uint8_t> marks)
    : baseLevel_(baseLevel)
{
  levels_.push_back({domain.cubesOver(samples, baseLevel), std::move(marks)});
  for (int level = baseLevel; level < domain.topLevel(); ++level)
  {
    const Window fine = levels_.back().cubes;
    const Window coarse = domain.cubesOver(samples, level + 1);
    std::vector<std::uint8_t> above(coarse.count());
    const std::uint8_t* mark = levels_.back().marks.data();
    for (int z = fine.first.z; z <= fine.last().z; ++z)
      for (int y = fine.first.y; y <= fine.last().y; ++y)
      {
        std::uint8_t* row = &above[coarse.index({coarse.first.x, y / 2, z / 2})];
        for (int x = fine.first.x; x <= fine.last().x; ++x)
          row[x / 2 - coarse.first.x] |= *mark++;
      }
    levels_.push_back({coarse, std::move(above)});
  }
}

std::size_t CubeMarks::bytes() const
{
  std::size_t total = 0;
  for (const auto& level : levels_)
    total += level.marks.size();
  return total;
}

} // namespace isodiamond
