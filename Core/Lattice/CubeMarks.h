#pragma once

#include "Core/Lattice/Domain.h"

#include <cstdint>
#include <vector>

namespace isodiamond
{

/// Marks on the cubes of one level and of all above it, where a cube is marked if any cube inside it is.
class CubeMarks
{
public:
  CubeMarks() = default;

  /// `marks` has one byte for each cube of `baseLevel` that overlaps the domain.
  CubeMarks(const Domain& domain, int baseLevel, std::vector<std::uint8_t> marks);

  /// For a cube that overlaps the domain, from the base level up.
  bool operator[](const Cube& cube) const
  {
    const std::size_t level = std::min<std::size_t>(cube.level - baseLevel_, levels_.size() - 1);
    return levels_[level][domain_.cubes(cube.level).index(cube.position)] != 0;
  }

  [[nodiscard]] std::size_t bytes() const;

private:
  Domain domain_;
  int baseLevel_ = 0;
  std::vector<std::vector<std::uint8_t>> levels_;
};

} // namespace isodiamond
