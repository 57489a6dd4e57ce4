#include "Core/Labels/Parts.h"

#include "Core/Support/DisjointSets.h"

#include <map>

namespace isodiamond::labels
{
namespace
{

using Run = LabelRuns::Run;

/// Calls `visit(run, other, faces)` once for each two runs that touch. `faces` is 0 if only edges do.
template <class Visit>
void forTouchingRuns(const LabelRuns& runs, Job& job, const Visit& visit)
{
  const auto compare = [&](std::span<const Run> row, std::span<const Run> others, int reach)
  {
    for (const Run& run : row)
    {
      while (!others.empty() && others[0].end <= run.begin - reach)
        others = others.subspan(1);
      for (std::size_t i = 0; i < others.size() && others[i].begin < run.end + reach; ++i)
        visit(run, others[i],
              reach * (std::min(run.end, others[i].end) - std::max(run.begin, others[i].begin)));
    }
  };
  for (int z = 0; z < runs.size().z; ++z, job.poll(0))
    for (int y = 0; y < runs.size().y; ++y)
    {
      const std::span row = runs.row(y, z);
      for (std::size_t i = 1; i < row.size(); ++i)
        visit(row[i - 1], row[i], 1);
      compare(row, runs.row(y - 1, z), 1);
      compare(row, runs.row(y, z - 1), 1);
      compare(row, runs.row(y - 1, z - 1), 0);
      compare(row, runs.row(y + 1, z - 1), 0);
    }
}

struct Parts
{
  struct Part
  {
    Number label = 0;
    std::int64_t voxels = 0;
    /// Whether it is background that reaches the volume's walls. A single slice has only its four.
    bool outside = false;
    /// The first voxel and the length of its longest run.
    std::int64_t start = 0;
    std::int32_t length = 0;
  };

  Parts(const LabelRuns& runs, Job& job)
  {
    DisjointSets sets(runs.all().size());
    forTouchingRuns(runs, job,
                    [&](const Run& run, const Run& other, int faces)
                    {
                      if (run.label == other.label && (faces > 0 || run.label == 0))
                        sets.unite(runs.indexOf(run), runs.indexOf(other));
                    });
    auto [numbers, count] = std::move(sets).labels();
    ofRuns = std::move(numbers);
    all.resize(count);
    const Window volume{{}, {runs.size()}};
    const unsigned walls = runs.size().z > 1 ? 077 : 033;
    for (int z = 0; z < runs.size().z; ++z)
      for (int y = 0; y < runs.size().y; ++y)
        for (const Run& run : runs.row(y, z))
        {
          Part& part = all[ofRuns[runs.indexOf(run)]];
          part.label = run.label;
          part.voxels += run.end - run.begin;
          part.outside =
              part.outside ||
              (run.label == 0 &&
               ((volume.facesAt({run.begin, y, z}) | volume.facesAt({run.end - 1, y, z})) & walls) != 0);
          if (run.end - run.begin > part.length)
            std::tie(part.start, part.length) =
                std::pair(volume.index({run.begin, y, z}), run.end - run.begin);
        }
  }

  std::vector<std::int64_t> ofRuns;
  std::vector<Part> all;
};

/// Relabels the parts that are to go, from those that stay inward. Returns how many there are.
std::int64_t giveAway(LabelRuns& runs, const Parts& parts, const std::function<bool(std::int64_t)>& goes,
                      Job& job)
{
  constexpr Number undecided = -1;
  std::vector<Number> labels;
  std::vector<std::int64_t> candidates;
  for (std::int64_t part = 0; part < std::ssize(parts.all); ++part)
    if (labels.emplace_back(goes(part) ? undecided : parts.all[part].label) == undecided)
      candidates.push_back(part);
  const std::int64_t count = std::ssize(candidates);
  // A part that goes, a neighbour, and some of their common faces.
  std::vector<std::array<std::int64_t, 3>> contacts;
  forTouchingRuns(runs, job,
                  [&](const Run& run, const Run& other, int faces)
                  {
                    const std::int64_t a = parts.ofRuns[runs.indexOf(run)];
                    const std::int64_t b = parts.ofRuns[runs.indexOf(other)];
                    for (const auto& [own, neighbor] : {std::pair(a, b), {b, a}})
                      if (faces > 0 && a != b && labels[own] == undecided)
                        contacts.push_back({own, neighbor, faces});
                  });
  std::ranges::sort(contacts);
  const auto contactsOf = [&](std::int64_t part)
  { return std::ranges::equal_range(contacts, part, {}, [](const auto& contact) { return contact[0]; }); };
  while (!candidates.empty())
  {
    job.poll(0);
    std::vector<std::pair<std::int64_t, Number>> decided;
    for (const std::int64_t part : std::exchange(candidates, {}))
    {
      std::map<Number, std::int64_t> shared;
      for (const auto& [own, neighbor, faces] : contactsOf(part))
        if (labels[neighbor] != undecided)
          shared[labels[neighbor]] += faces;
      if (!shared.empty())
        decided.emplace_back(
            part, std::ranges::max_element(shared, {}, [](auto entry) { return entry.second; })->first);
    }
    for (const auto& [part, label] : decided)
      labels[part] = label;
    for (const auto& [part, label] : decided)
      for (const auto& [own, neighbor, faces] : contactsOf(part))
        if (labels[neighbor] == undecided)
          candidates.push_back(neighbor);
    std::ranges::sort(candidates);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  }
  runs.relabel([&](std::int64_t run) { return std::max(labels[parts.ofRuns[run]], 0); });
  return count;
}

} // namespace

Removals clean(LabelRuns& runs, const Cleaning& cleaning, Job& job)
{
  Removals removals;
  if (cleaning.minimumComponentSize > 1)
  {
    const Parts parts(runs, job);
    const auto isSpeck = [&](std::int64_t part)
    { return !parts.all[part].outside && parts.all[part].voxels < cleaning.minimumComponentSize; };
    removals.removedComponents += giveAway(runs, parts, isSpeck, job);
  }
  if (cleaning.fillCavities)
  {
    const Parts parts(runs, job);
    const auto isCavity = [&](std::int64_t part)
    { return parts.all[part].label == 0 && !parts.all[part].outside; };
    removals.filledCavities = giveAway(runs, parts, isCavity, job);
  }
  if (cleaning.keepLargest > 0)
  {
    const Parts parts(runs, job);
    std::vector<std::int64_t> order(parts.all.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::int64_t part) { return -parts.all[part].voxels; });
    std::vector<std::int64_t> counts(runs.values().size());
    std::vector<bool> lesser(order.size());
    for (const std::int64_t part : order)
      lesser[part] = parts.all[part].label != 0 && ++counts[parts.all[part].label] > cleaning.keepLargest;
    removals.removedComponents += giveAway(
        runs, parts, [&](std::int64_t part) -> bool { return lesser[part]; }, job);
  }
  return removals;
}

Bits oneVoxelOfEachPart(const LabelRuns& runs, Job& job)
{
  Bits bits(Box{runs.size()}.count());
  std::fill_n(bits.words(), bits.wordCount(), 0);
  const Parts parts(runs, job);
  for (const Parts::Part& part : parts.all)
    if (const std::int64_t middle = part.start + part.length / 2; !part.outside)
      bits.words()[middle / 64] |= std::uint64_t{1} << middle % 64;
  return bits;
}

} // namespace isodiamond::labels
