// A pyramid of marks on cubes from a base level up. A cube is marked if any cube inside it is.
#pragma once

#include "Core/Lattice/Domain.h"

#include <cstdint>
#include <vector>

namespace isodiamond
{

class CubeMarks
{
public:
  CubeMarks() = default;

  /// `marks` has one byte for each cube of `baseLevel` that overlaps the cells between the samples.
  CubeMarks(const Domain& domain, const Window& samples, int baseLevel, std::vector<std::uint8_t> marks);

  /// For any cube from the base level up.
  bool operator[](const Cube& cube) const
  {
    const Level& level = levels_[std::min<std::size_t>(cube.level - baseLevel_, levels_.size() - 1)];
    return level.cubes.contains(cube.position) && level.marks[level.cubes.index(cube.position)] != 0;
  }

  [[nodiscard]] std::size_t bytes() const;

private:
  struct Level
  {
    Window cubes;
    std::vector<std::uint8_t> marks;
  };

  int baseLevel_ = 0;
  std::vector<Level> levels_;
};

} // namespace isodiamond
