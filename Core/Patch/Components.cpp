// Union-find over the runs of samples along x.
#include "Core/Patch/Components.h"

#include "Core/Patch/CrossedEdges.h"

#include <numeric>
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

class Sets
{
public:
  explicit Sets(std::int64_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  std::int64_t find(std::int64_t element)
  {
    while (parents_[element] != element)
      element = parents_[element] = parents_[parents_[element]];
    return element;
  }

  void unite(std::int64_t a, std::int64_t b)
  {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<std::int64_t> parents_;
};

void joinRow(const Bits& members, const Domain& domain, const Runs& runs, Int3 first, Sets& sets)
{
  CornerWords words = CornerWords::of(members, domain, first, domain.last());
  const CornerWords inBox = CornerWords::inBox(first, domain.last());
  for (int row = 0; row < 4; ++row)
    words.rows[row] &= inBox.rows[row];
  for (int axes = 2; axes < 8; ++axes)
  {
    // An edge says nothing new if a member beside it joins its ends, or if the edge before it joined the same
    // runs.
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

std::int64_t removeOnSide(Bits& inside, bool side, const Coverage& coverage, std::int64_t minimumSize,
                          Job& job)
{
  const Domain& domain = coverage.domain();
  Bits members(domain.count());
  const Bits& valid = coverage.validSamples();
  for (std::int64_t word = 0; word < members.wordCount(); ++word)
    members.words()[word] = (side ? inside.words()[word] : ~inside.words()[word]) &
                            (valid.empty() ? ~std::uint64_t{0} : valid.words()[word]);
  if (domain.count() % 64 != 0)
    members.words()[members.wordCount() - 1] &= lowBits(static_cast<int>(domain.count() % 64));

  const Runs runs(members, domain);
  Sets sets(runs.count());
  for (int z = 0; z < domain.size.z; ++z)
  {
    for (int y = 0; y < domain.size.y; ++y)
      for (int x = 0; x < domain.size.x; x += CornerWords::length)
        joinRow(members, domain, runs, {x, y, z}, sets);
    job.poll((side ? 0 : 0.5) + 0.5 * z / domain.size.z);
  }

  std::vector<std::int64_t> sizes(runs.count());
  runs.forEachPart(members, [&](std::int64_t run, std::int64_t, std::uint64_t bits)
                   { sizes[sets.find(run)] += std::popcount(bits); });
  runs.forEachPart(members,
                   [&](std::int64_t run, std::int64_t word, std::uint64_t bits)
                   {
                     if (sizes[sets.find(run)] < minimumSize)
                       inside.words()[word] ^= bits;
                   });
  return std::ranges::count_if(sizes, [&](std::int64_t size) { return size > 0 && size < minimumSize; });
}

} // namespace

std::int64_t removeSmallComponents(Bits& inside, const Coverage& coverage, std::int64_t minimumSize, Job& job)
{
  const std::int64_t specks = removeOnSide(inside, true, coverage, minimumSize, job);
  return specks + removeOnSide(inside, false, coverage, minimumSize, job);
}

} // namespace isodiamond
