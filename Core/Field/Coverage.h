// Where a volume has data: its valid samples, and the cells that are not dropped.
#pragma once

#include "Core/Field/HoleTree.h"
#include "Core/Field/Volume.h"
#include "Core/Lattice/CubeMarks.h"
#include "Core/Support/Bits.h"
#include "Core/Support/Job.h"

namespace isodiamond
{

/// The walls and the boundary of missing data are one thing: a sample beyond the box is missing, and a cell
/// there is dropped. In a subdomain, a sample that is not held is missing too, but such a cell is valid.
class Coverage
{
public:
  /// `validSamples` may be empty if all samples are valid.
  Coverage(const Domain& domain, Bits validSamples, Marks hiddenCells, Job& job);

  /// A coverage that knows only the dropped cells: every sample of the box counts as valid.
  Coverage(const Domain& domain, HoleTree holes)
      : domain_(domain), tree_(std::move(holes)), complete_(tree_.empty())
  {
  }

  /// The dropped cells, as that constructor takes them.
  [[nodiscard]] HoleTree holes(Job& job) const;
  /// Empty unless the coverage was made from a tree.
  [[nodiscard]] const HoleTree& holeTree() const { return tree_; }

  [[nodiscard]] const Domain& domain() const { return domain_; }

  /// Whether no cell of the box is dropped.
  [[nodiscard]] bool complete() const { return complete_; }

  /// Empty if no sample of the box is missing.
  [[nodiscard]] const Bits& validSamples() const { return valid_; }

  [[nodiscard]] bool hasSample(Int3 sample) const
  {
    return domain_.held.contains(sample) && (valid_.empty() || valid_[domain_.held.index(sample)]);
  }

  /// Whether none of the cube's cells is dropped.
  [[nodiscard]] bool isWhole(const Cube& cube) const { return domain_.encloses(cube) && !hasHole(cube); }

  /// Whether a cell that the cube shares with the box is dropped. The cube must overlap the box.
  [[nodiscard]] bool hasHole(const Cube& cube) const
  {
    return !complete_ && (!tree_.empty()    ? tree_.hasHole(cube)
                          : cube.level == 0 ? isDropped(cube.position)
                                            : holed_[cube]);
  }

  /// Whether all the cells at a sample are valid.
  [[nodiscard]] bool surrounds(Int3 sample) const
  {
    for (int cell = 0; cell < 8; cell += complete_ ? 7 : 1)
      if (!isWhole({0, sample - cornerOf(cell & parityOf(domain_.diagonal()))}))
        return false;
    return true;
  }

  /// True only if no cell is dropped in the box between two points, given by fractional indices.
  [[nodiscard]] bool isWholeBetween(Double3 a, Double3 b) const;

  [[nodiscard]] std::size_t bytes() const { return valid_.bytes() + holed_.bytes() + tree_.bytes(); }

private:
  [[nodiscard]] bool isDropped(Int3 cell) const;
  void markHoledCubes(Int3 rowOfCells, std::uint8_t* marks) const;

  Domain domain_;
  Bits valid_;
  Marks hiddenCells_;
  CubeMarks holed_;
  HoleTree tree_;
  bool complete_ = true;
};

} // namespace isodiamond
