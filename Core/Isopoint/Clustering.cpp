#include "Core/Isopoint/Clustering.h"

#include <numeric>

namespace isodiamond::isopoint
{

Tree Clustering::build(const EditedField& whole, Int3 first)
{
  const Space& space = whole.field.space();
  tree_.nodes.clear();
  tree_.cellVertices.clear();
  tree_.clusters.clear();
  tree_.first = first;
  tree_.origin = space.voxels(space.coordinates(first));
  tree_.triangles = 0;
  tree_.hasRim = false;
  findFinest(whole, tree_, finest_);
  if (tree_.cellVertices.empty())
    return {};

  coverage_ = &whole.field.coverage();
  placer_.emplace(tree_, whole.field.domain(), space);
  start();
  for (int level = 1; level <= brickLevel; ++level)
  {
    proposeAcrossComplexEdges(level);
    adopt();
    regroup(present_, level, -1, next_);
    std::swap(present_, next_);
    for (std::int32_t& component : componentOf_)
      component = present_.componentOf[component];
    candidateOfComponent_.resize(present_.components.size());
    std::ranges::transform(present_.components, candidateOfComponent_.begin(),
                           [&](const Component& component) { return propose(component, level, -1); });
    adopt();
  }
  tree_.selectiveClusters = static_cast<std::int32_t>(
      std::ranges::count_if(tree_.clusters, [](const Cluster& cluster) { return cluster.selective != 0; }));
  // The copy has no room to spare.
  return tree_;
}

void Clustering::start()
{
  const std::size_t count = tree_.cellVertices.size();
  present_.components.clear();
  for (std::size_t vertex = 0; vertex < count; ++vertex)
    present_.components.push_back({.quadric = finest_.quadrics[vertex],
                                   .cell = tree_.cellVertices[vertex].cell(),
                                   .inner = 2,
                                   .atRim = tree_.cellVertices[vertex].atRim()});
  present_.links = finest_.links;
  present_.forks = finest_.forks;
  componentOf_.resize(count);
  std::iota(componentOf_.begin(), componentOf_.end(), 0);
  topOf_ = componentOf_;
  candidates_.clear();
}

std::int32_t Clustering::propose(const Component& component, int level, int shortAxis)
{
  if (!component.collapsible)
    return -1;
  Int3 low{};
  Int3 high{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int side = 1 << (level - int{axis == shortAxis});
    low[axis] = component.cell[axis] / side * side;
    high[axis] = low[axis] + side;
  }
  const auto name = static_cast<std::uint32_t>(candidates_.size());
  const Node node =
      placer_->nodeFor(component.quadric, low, high, name | level << 24 | (shortAxis + 1) << 28);
  if (!coverage_->complete())
  {
    // The node must be clear of dropped cells, whichever way its position is rounded.
    constexpr float roundingBox = 0.002F;
    const Float3 indices = placer_->indicesOf(node.position);
    for (int corner = 0; corner < 8; ++corner)
      if (!coverage_->isWhole(
              {0, tree_.first +
                      (indices + (cornerOf(corner).as<float>() - Float3{0.5F, 0.5F, 0.5F}) * roundingBox)
                          .as<std::int32_t>()}))
        return -1;
  }
  candidates_.push_back({node,
                         {0, 0, (component.cell >> level).as<std::uint8_t>(),
                          static_cast<std::uint8_t>(level), shortAxis >= 0}});
  return static_cast<std::int32_t>(name);
}

/// A sheet that crosses an edge again and again cannot collapse in any of the four boxes around the edge. It
/// may in the four together, which make half of a cube of the next level.
void Clustering::proposeAcrossComplexEdges(int level)
{
  const auto crossesMiddleAgain = [level](const Component& component, int axis)
  {
    const Int3 side = cornerOf(parityOf(component.cell >> (level - 1)));
    return ((component.crossedAgain >> edgeAt(axis, 1 - side[(axis + 1) % 3], 1 - side[(axis + 2) % 3])) &
            1) != 0;
  };
  // A shorter edge has room for only two crossings.
  constexpr int firstLevel = 3;
  if (level < firstLevel)
    return;
  candidateOfComponent_.assign(present_.components.size(), -1);
  for (int axis = 0; axis < 3; ++axis)
  {
    if (std::ranges::none_of(present_.components, [&](const Component& component)
                             { return !component.atRim && crossesMiddleAgain(component, axis); }))
      continue;
    regroup(present_, level, axis, next_);
    std::vector<std::uint8_t> complex(next_.components.size());
    std::vector<std::uint8_t> taken(next_.components.size());
    for (std::size_t part = 0; part < present_.components.size(); ++part)
    {
      complex[next_.componentOf[part]] |= int{crossesMiddleAgain(present_.components[part], axis)};
      taken[next_.componentOf[part]] |= int{candidateOfComponent_[part] >= 0};
    }
    std::vector<std::int32_t> candidates(next_.components.size(), -1);
    for (std::size_t whole = 0; whole < candidates.size(); ++whole)
      if (complex[whole] != 0 && taken[whole] == 0)
        candidates[whole] = propose(next_.components[whole], level, axis);
    for (std::size_t part = 0; part < present_.components.size(); ++part)
      candidateOfComponent_[part] =
          std::max(candidateOfComponent_[part], candidates[next_.componentOf[part]]);
  }
}

/// Gives a node to each candidate that has several under it.
void Clustering::adopt()
{
  if (candidates_.empty())
    return;
  // The last stands in for none, which saves a branch for each crossing.
  const auto none = static_cast<std::int32_t>(candidates_.size());
  candidates_.emplace_back();
  candidateOfVertex_.resize(componentOf_.size() + 1);
  candidateOfVertex_[0] = none;
  const std::int32_t* candidateOf = candidateOfVertex_.data() + 1;
  for (std::size_t vertex = 0; vertex < componentOf_.size(); ++vertex)
  {
    const std::int32_t number = candidateOfComponent_[componentOf_[vertex]];
    Candidate& candidate = candidates_[candidateOfVertex_[vertex + 1] = number < 0 ? none : number];
    candidate.first = candidate.first < 0 ? topOf_[vertex] : candidate.first;
    candidate.several |= candidate.first != topOf_[vertex];
  }
  for (std::size_t crossing = 0; crossing < finest_.links.size(); ++crossing)
  {
    const Plane& plane = finest_.planes[crossing];
    const auto measure = [&](std::int32_t number)
    {
      Candidate& candidate = candidates_[number];
      candidate.cluster.error = std::max(candidate.cluster.error,
                                         std::abs(dot(candidate.node.position - plane.point, plane.normal)));
    };
    const auto [a, b, c, d] = finest_.links[crossing].ring;
    measure(candidateOf[a]);
    if (candidateOf[c] != candidateOf[a] || candidateOf[c] == none)
      for (const std::int32_t vertex : {b, c, d})
        measure(candidateOf[vertex]);
  }

  for (Candidate& candidate : std::span(candidates_).first(none))
    if (candidate.several)
    {
      candidate.number = static_cast<std::int32_t>(tree_.nodes.size());
      tree_.nodes.push_back(candidate.node);
      tree_.clusters.push_back(candidate.cluster);
    }
  for (std::size_t vertex = 0; vertex < componentOf_.size(); ++vertex)
    if (const std::int32_t parent = candidates_[candidateOf[vertex]].number; parent >= 0)
      tree_.clusters[parent - tree_.cellVertices.size()].children +=
          int{std::exchange(tree_.nodes[std::exchange(topOf_[vertex], parent)].parent, parent) < 0};
  candidates_.clear();
}

} // namespace isodiamond::isopoint
