// Union-find over the runs of samples along x.
#include "Core/Patch/Components.h"

#include "Core/Patch/CrossedEdges.h"
#include "Core/Support/DisjointSets.h"

#include <vector>

namespace isodiamond
{
namespace
{

/// The runs of set bits within each row, numbered in the order of the samples.
class Runs
{
public:
  Runs(const Bits& members, const Domain& domain) : starts_(domain.count()), before_(members.wordCount())
  {
    std::uint64_t carry = 0;
    for (std::int64_t word = 0; word < members.wordCount(); ++word)
    {
      const std::uint64_t bits = members.words()[word];
      starts_.words()[word] = bits & ~(bits << 1 | std::exchange(carry, bits >> 63));
    }
    for (std::int64_t first = 0; first < domain.count(); first += domain.size.x)
      starts_.words()[first >> 6] |= std::uint64_t{members[first]} << (first & 63);
    for (std::int64_t word = 0; word < members.wordCount(); ++word)
      before_[word] = std::exchange(count_, count_ + std::popcount(starts_.words()[word]));
  }

  [[nodiscard]] std::int64_t count() const { return count_; }

  /// The run that holds a member.
  [[nodiscard]] std::int64_t of(std::int64_t sample) const
  {
    return before_[sample >> 6] + std::popcount(starts_.words()[sample >> 6] << (63 - (sample & 63))) - 1;
  }

  /// Calls `function(run, word, bits)` for the part of each run in each word.
  template <class Function>
  void forEachPart(const Bits& members, Function function) const
  {
    for (std::int64_t word = 0; word < members.wordCount(); ++word)
    {
      std::uint64_t left = members.words()[word];
      std::int64_t run = before_[word] - 1;
      for (std::uint64_t starts = starts_.words()[word]; left != 0; starts &= starts - 1, ++run)
      {
        const std::uint64_t part = left & (starts - 1) & ~starts;
        if (part != 0)
          function(run, word, part);
        left &= ~part;
      }
    }
  }

private:
  Bits starts_;
  Buffer<std::int64_t> before_;
  std::int64_t count_ = 0;
};

void joinRow(const Bits& members, const Domain& domain, const Runs& runs, Int3 first, DisjointSets<>& sets)
{
  CornerWords words = CornerWords::of(members, domain, first, domain.last());
  const CornerWords inBox = CornerWords::inBox(first, domain.last());
  for (int row = 0; row < 4; ++row)
    words.rows[row] &= inBox.rows[row];
  for (int axes = 2; axes < 8; ++axes)
  {
    // An edge adds nothing if a member beside it joins its ends, or the edge before it joined the same runs.
    std::uint64_t joins = ownedEdges(axes, parityOf(first),
                                     [&](int end)
                                     {
                                       std::uint64_t both = words.corner(end) & words.corner(end ^ axes);
                                       for (int part = (axes - 1) & axes; part != 0; part = (part - 1) & axes)
                                         both &= ~words.corner(end ^ part);
                                       return both;
                                     });
    if (axes == 2 || axes == 4)
      joins &= ~(joins << 1);
    forEachBit(joins & lowBits(CornerWords::length),
               [&](int x)
               {
                 const Int3 owner = first + Int3{x, 0, 0};
                 const int end = evenEndOf(axes, parityOf(owner));
                 sets.unite(runs.of(domain.index(owner + cornerOf(end))),
                            runs.of(domain.index(owner + cornerOf(end ^ axes))));
               });
  }
}

/// The own samples that are valid and on one side.
Bits membersOf(const Bits& inside, bool side, const Coverage& coverage)
{
  const Domain& domain = coverage.domain();
  Bits members(domain.held.count());
  std::fill_n(members.words(), members.wordCount(), 0);
  const Bits& valid = coverage.validSamples();
  const Window& own = domain.own;
  for (int z = own.first.z; z <= own.last().z; ++z)
    for (int y = own.first.y; y <= own.last().y; ++y)
    {
      const std::int64_t first = domain.held.index({own.first.x, y, z});
      const std::int64_t end = first + own.box.size.x;
      for (std::int64_t word = first >> 6; 64 * word < end; ++word)
      {
        const std::uint64_t inRow =
            (64 * word < first ? ~lowBits(static_cast<int>(first & 63)) : ~std::uint64_t{0}) &
            (end < 64 * word + 64 ? lowBits(static_cast<int>(end & 63)) : ~std::uint64_t{0});
        members.words()[word] |= (side ? inside.words()[word] : ~inside.words()[word]) & inRow &
                                 (valid.empty() ? inRow : valid.words()[word]);
      }
    }
  return members;
}

} // namespace

std::int64_t findSmallComponents(const Bits& inside, bool side, const Coverage& coverage,
                                 std::int64_t minimumSize,
                                 const std::function<void(std::int64_t, SampleWord)>& found, Job& job)
{
  // The held samples start at even coordinates, so they have the same edges as a volume of their own.
  const Domain domain{coverage.domain().held.box};
  const Bits members = membersOf(inside, side, coverage);
  const Runs runs(members, domain);
  DisjointSets sets(runs.count());
  for (int z = 0; z < domain.size.z; ++z)
  {
    for (int y = 0; y < domain.size.y; ++y)
      for (int x = 0; x < domain.size.x; x += CornerWords::length)
        joinRow(members, domain, runs, {x, y, z}, sets);
    job.poll(1.0 * z / domain.size.z);
  }

  std::vector<std::int64_t> sizes(runs.count());
  runs.forEachPart(members, [&](std::int64_t run, std::int64_t, std::uint64_t bits)
                   { sizes[sets.find(run)] += std::popcount(bits); });
  runs.forEachPart(members,
                   [&](std::int64_t run, std::int64_t word, std::uint64_t bits)
                   {
                     if (const std::int64_t set = sets.find(run); sizes[set] < minimumSize)
                       found(set, {word, bits});
                   });
  return std::ranges::count_if(sizes, [&](std::int64_t size) { return size > 0 && size < minimumSize; });
}

std::int64_t removeSmallComponents(Bits& inside, const Coverage& coverage, std::int64_t minimumSize, Job& job)
{
  std::int64_t removed = 0;
  const auto flip = [&](std::int64_t, SampleWord samples) { inside.words()[samples.word] ^= samples.bits; };
  for (const bool side : {true, false})
  {
    const Job::Stage stage = Job::Stage::part(job, side ? 0 : 1, 2);
    removed += findSmallComponents(inside, side, coverage, minimumSize, flip, job);
  }
  return removed;
}

} // namespace isodiamond
