// Union-find over the runs.
#include "Core/Cleaning/Components.h"

#include "Core/Support/DisjointSets.h"

namespace isodiamond
{
namespace
{

/// Unites the runs of the row (y, z) with those of the row that is a step away.
void joinRows(const SampleSet& set, Adjacency adjacency, int y, int z, Int3 step, DisjointSets<>& sets)
{
  if (!joins(adjacency, {0, y, z}, step))
    return;
  std::span others = set.row(y + step.y, z + step.z);
  for (const SampleSet::Run& run : set.row(y, z))
  {
    const int begin = run.begin - int{joins(adjacency, {run.begin, y, z}, step - Int3{1, 0, 0})};
    const int end = run.end + int{joins(adjacency, {run.end - 1, y, z}, step + Int3{1, 0, 0})};
    while (!others.empty() && others[0].end <= begin)
      others = others.subspan(1);
    for (std::size_t i = 0; i < others.size() && others[i].begin < end; ++i)
      sets.unite(set.numberOf(run), set.numberOf(others[i]));
  }
}

} // namespace

Components::Components(const SampleSet& set, Adjacency adjacency, Job& job)
{
  const Window& bounds = set.bounds();
  DisjointSets sets(set.runCount());
  for (int z = bounds.first.z; z <= bounds.last().z; ++z)
  {
    for (int y = bounds.first.y; y <= bounds.last().y; ++y)
      for (const Int3 step : {Int3{0, -1, 0}, Int3{0, 0, -1}, Int3{0, -1, -1}, Int3{0, 1, -1}})
        joinRows(set, adjacency, y, z, step, sets);
    job.poll(0);
  }
  auto [labels, count] = std::move(sets).labels();
  ofRuns = std::move(labels);
  sizes.resize(count);
  for (std::int64_t run = 0; run < set.runCount(); ++run)
    sizes[ofRuns[run]] += set.run(run).end - set.run(run).begin;
}

} // namespace isodiamond
