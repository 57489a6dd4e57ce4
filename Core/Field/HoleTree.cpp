#include "Core/Field/HoleTree.h"

#include "Core/Support/Bits.h"
#include "Core/Support/Status.h"

#include <limits>

namespace isodiamond
{

HoleTree::HoleTree(const Domain& domain, const std::function<Subcubes(const Cube&)>& describe)
    : rootLevel_(std::max(1, domain.topLevel()))
{
  if (const Node root = add(domain, {rootLevel_, {0, 0, 0}}, describe); root.holed != 0)
    nodes_.push_back(root);
  nodes_.shrink_to_fit();
}

HoleTree HoleTree::of(const Domain& domain, const std::function<bool(const Cube&)>& hasHole, Job& job)
{
  constexpr int pollLevel = 5; // Often enough to cancel in time, and seldom enough to cost nothing.
  const auto describe = [&](const Cube& cube)
  {
    if (cube.level == pollLevel)
      job.poll(0);
    std::uint8_t holed = 0;
    forEachBit(subcubesIn(domain, cube), [&](int i) { holed |= unsigned{hasHole(cube.child(i))} << i; });
    return Subcubes{holed, cube.level > 1 ? holed : std::uint8_t{0}};
  };
  return {domain, describe};
}

std::uint8_t HoleTree::subcubesIn(const Domain& domain, const Cube& cube)
{
  unsigned corners = 0;
  for (int corner = 0; corner < 8; ++corner)
    corners |= unsigned{domain.overlaps(cube.child(corner))} << corner;
  return static_cast<std::uint8_t>(corners);
}

HoleTree::Node HoleTree::add(const Domain& domain, const Cube& cube,
                             const std::function<Subcubes(const Cube&)>& describe)
{
  Node node{describe(cube)};
  std::array<Node, 8> children;
  int count = 0;
  forEachBit(node.mixed,
             [&](int corner)
             {
               const Cube subcube = cube.child(corner);
               const Node child = add(domain, subcube, describe);
               if (child.holed == 0)
                 node.holed &= ~(1U << corner);
               if (child.holed == 0 || (child.mixed == 0 && child.holed == subcubesIn(domain, subcube)))
                 node.mixed &= ~(1U << corner);
               else
                 children[count++] = child;
             });
  if (nodes_.size() > std::numeric_limits<std::uint32_t>::max())
    throw Failure(Status::TooLarge, "The missing data has a border of more than 2^32 cubes.");
  node.firstChild = static_cast<std::uint32_t>(nodes_.size());
  nodes_.insert(nodes_.end(), children.begin(), children.begin() + count);
  return node;
}

const HoleTree::Node& HoleTree::childOf(const Node& node, int corner) const
{
  return nodes_[node.firstChild + std::popcount(node.mixed & lowBits(corner))];
}

bool HoleTree::hasHole(const Cube& cube) const
{
  if (empty())
    return false;
  const Node* node = &nodes_.back();
  for (int shift = rootLevel_ - 1 - cube.level; shift >= 0; --shift)
  {
    const int corner = parityOf(cube.position >> shift);
    if (((node->mixed >> corner) & 1) == 0)
      return ((node->holed >> corner) & 1) != 0;
    node = &childOf(*node, corner);
  }
  return true;
}

HoleTree::Subcubes HoleTree::subcubesOf(const Cube& cube) const
{
  if (empty())
    return {};
  const Node* node = &nodes_.back();
  for (int shift = rootLevel_ - 1 - cube.level; shift >= 0; --shift)
    node = &childOf(*node, parityOf(cube.position >> shift));
  return {node->holed, node->mixed};
}

} // namespace isodiamond
