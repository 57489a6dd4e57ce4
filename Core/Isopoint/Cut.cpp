#include "Core/Isopoint/Cut.h"

#include <tbb/parallel_sort.h>

#include <tuple>

namespace isodiamond::isopoint
{
namespace
{

using Flags = std::vector<std::uint8_t>;

Diamond middleOf(const Cluster& cluster, const Tree& tree)
{
  return {cluster.level - 1,
          ((tree.first >> cluster.level) + cluster.cube.as<std::int32_t>()) * 2 + Int3{1, 1, 1}};
}

/// The parent's index among the clusters, or negative.
std::ptrdiff_t parentOf(std::size_t cluster, const Tree& tree)
{
  return tree.nodes[tree.cellVertices.size() + cluster].parent - std::ssize(tree.cellVertices);
}

Flags failing(const Brick& brick, const Tolerance& tolerance)
{
  const Tree& tree = brick.tree;
  Flags split(tree.clusters.size());
  for (std::size_t i = split.size(); i-- > 0;)
    if (const std::ptrdiff_t parent = parentOf(i, tree); parent < 0 || split[parent] != 0)
    {
      const double allowed = tolerance.at(middleOf(tree.clusters[i], tree));
      split[i] = tree.clusters[i].error > allowed ||
                 (!brick.varied.empty() && brick.varied[i] != 0 && allowed != Tolerance::unlimited);
    }
  return split;
}

/// Each vertex that goes takes two triangles with it, since the topology and the rim stay.
std::int64_t trianglesOf(const Cluster& cluster)
{
  return 2 * std::int64_t{cluster.children - 1};
}

void keepWorst(std::span<Brick* const> bricks, const Tolerance& tolerance, std::int64_t room,
               std::vector<Flags>& splits, Job& job)
{
  struct Wanted
  {
    /// No more than its parent's.
    float urgency;
    std::int32_t cluster;
    std::int32_t brick;
  };
  std::vector<Wanted> wanted;
  std::int64_t needed = 0;
  for (std::size_t brick = 0; brick < bricks.size(); ++brick)
  {
    job.poll(0);
    const Tree& tree = bricks[brick]->tree;
    room -= tree.triangles;
    std::vector<float> urgencies(tree.clusters.size());
    for (std::size_t i = urgencies.size(); i-- > 0;)
    {
      const Cluster& cluster = tree.clusters[i];
      room += trianglesOf(cluster);
      if (splits[brick][i] == 0)
        continue;
      needed += trianglesOf(cluster);
      urgencies[i] =
          static_cast<float>((cluster.error + 1e-9) /
                             std::max(tolerance.weightOf(middleOf(cluster, tree)), Tolerance::leastWeight));
      if (const std::ptrdiff_t parent = parentOf(i, tree); parent >= 0)
        urgencies[i] = std::min(urgencies[i], urgencies[parent]);
      wanted.push_back({urgencies[i], static_cast<std::int32_t>(i), static_cast<std::int32_t>(brick)});
    }
  }
  if (needed <= room)
    return;
  tbb::parallel_sort(
      wanted, [](const Wanted& a, const Wanted& b)
      { return std::tie(a.urgency, a.brick, a.cluster) > std::tie(b.urgency, b.brick, b.cluster); });
  for (const auto& [urgency, cluster, brick] : wanted)
  {
    const Tree& tree = bricks[brick]->tree;
    const std::ptrdiff_t parent = parentOf(cluster, tree);
    const bool fits =
        (parent < 0 || splits[brick][parent] != 0) && trianglesOf(tree.clusters[cluster]) <= room;
    splits[brick][cluster] = fits;
    room -= fits ? trianglesOf(tree.clusters[cluster]) : 0;
  }
}

void activate(Brick& brick, Flags split, std::uint64_t now)
{
  const Tree& tree = brick.tree;
  const auto finest = std::ssize(tree.cellVertices);
  std::vector<std::int32_t> active;
  std::vector<std::int32_t> activeOf(tree.nodes.size());
  for (auto node = static_cast<std::int32_t>(tree.nodes.size()); node-- > 0;)
  {
    const std::int32_t parent = tree.nodes[node].parent;
    if (parent >= 0 && split[parent - finest] == 0)
      activeOf[node] = activeOf[parent];
    else if (node < finest || split[node - finest] == 0)
    {
      activeOf[node] = static_cast<std::int32_t>(active.size());
      active.push_back(node);
    }
  }
  brick.split = std::move(split);
  brick.active = std::move(active);
  brick.activeOf = std::move(activeOf);
  brick.changed = now;
}

} // namespace

void cut(std::span<Brick* const> bricks, const Tolerance& tolerance, std::int64_t maximumTriangles,
         std::uint64_t now, Job& job)
{
  std::vector<Flags> splits(bricks.size());
  Job::Phases phases(job, {Phase::Counting, Phase::Meshing});
  job.forEach(std::ssize(bricks), [&](std::int64_t i) { splits[i] = failing(*bricks[i], tolerance); });
  if (maximumTriangles > 0)
    job.quietly([&] { keepWorst(bricks, tolerance, maximumTriangles, splits, job); });
  phases.start(Phase::Meshing);
  job.forEach(std::ssize(bricks),
              [&](std::int64_t i)
              {
                if (bricks[i]->changed == 0 || bricks[i]->split != splits[i])
                  activate(*bricks[i], std::move(splits[i]), now);
              });
}

} // namespace isodiamond::isopoint
