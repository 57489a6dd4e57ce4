// The dropped cells as an octree, whose size follows their boundary and not the volume.
#pragma once

#include "Core/Lattice/Domain.h"
#include "Core/Support/Job.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace isodiamond
{

class HoleTree
{
public:
  /// A bit for each of a cube's eight corners.
  struct Subcubes
  {
    /// The subcubes in which a cell of the box is dropped.
    std::uint8_t holed = 0;
    /// The holed subcubes that have a valid cell too.
    std::uint8_t mixed = 0;
  };

  struct Node : Subcubes
  {
    std::uint32_t firstChild = 0;
  };

  HoleTree() = default;

  /// Calls `describe` on the root, and then on each mixed subcube, depth first. A subcube may be called mixed
  /// and turn out not to be, but a single cell may not.
  HoleTree(const Domain& domain, const std::function<Subcubes(const Cube&)>& describe);

  /// From what nodes() gave.
  HoleTree(const Domain& domain, std::vector<Node> nodes)
      : rootLevel_(std::max(1, domain.topLevel())), nodes_(std::move(nodes))
  {
  }

  /// `hasHole` tells whether a cube that overlaps the box has a dropped cell.
  static HoleTree of(const Domain& domain, const std::function<bool(const Cube&)>& hasHole, Job& job);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] bool empty() const { return nodes_.empty(); }

  /// For a cube that overlaps the box.
  [[nodiscard]] bool hasHole(const Cube& cube) const;

  /// For the root or a mixed cube.
  [[nodiscard]] Subcubes subcubesOf(const Cube& cube) const;

  [[nodiscard]] std::size_t bytes() const { return nodes_.capacity() * sizeof(Node); }

  /// A bit for each subcube that overlaps the box.
  static std::uint8_t subcubesIn(const Domain& domain, const Cube& cube);

private:
  Node add(const Domain& domain, const Cube& cube, const std::function<Subcubes(const Cube&)>& describe);
  [[nodiscard]] const Node& childOf(const Node& node, int corner) const;

  int rootLevel_ = 1;
  /// The root is last.
  std::vector<Node> nodes_;
};

} // namespace isodiamond
