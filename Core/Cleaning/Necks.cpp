#include "Core/Cleaning/Necks.h"

#include "Core/Support/Flatten.h"

#include <numeric>
#include <tbb/enumerable_thread_specific.h>

namespace isodiamond
{
namespace
{

/// A tile floods the samples from 1 to before `side` on each axis, so no two tiles' floods touch. It leaves
/// out the thin samples of its lowest faces.
class Tile
{
public:
  static constexpr int side = 32;

  Tile(const SampleSet& set, const SampleSet& movable, Adjacency adjacency, int radius)
      : set_(set), movable_(movable), adjacency_(adjacency), radius_(radius), width_(side + 1 + 2 * radius)
  {
  }

  void flood(Int3 origin, std::vector<NeckSample>& necks)
  {
    origin_ = origin;
    if (!load())
      return;
    measure();
    listThinSamples();
    sortThinSamples();
    std::ranges::fill(waiting_, 0);
    waitingCount_ = 0;
    if (adjacency_ == Adjacency::Six)
      addAll<Adjacency::Six>();
    else if (adjacency_ == Adjacency::Eighteen)
      addAll<Adjacency::Eighteen>();
    else
      addAll<Adjacency::Tetrahedra>();
    for (const std::uint32_t key : order_)
      if (const Int3 sample = sampleOf(key); (flooded_[rowOf(sample)] & bitOf(sample)) == 0)
        necks.push_back(
            {origin + sample, around(members_, sample), thickness_[sample.z][sample.y][sample.x]});
  }

private:
  static_assert(side + 1 + 2 * widestNeck <= 64);
  /// A word for each row of the tile and its margin, whose first bit is that of x = -radius.
  using Rows = std::vector<std::uint64_t>;
  /// For x up to `side`, and then padding that lets the sums be vectorised.
  using Counts = std::array<std::uint16_t, side + 8>;

  static Int3 sampleOf(std::uint32_t key)
  {
    return Vector<std::uint32_t>{key % side, key / side % side, key / (side * side) % side}
        .as<std::int32_t>();
  }
  [[nodiscard]] std::size_t rowOf(Int3 p) const { return p.y + radius_ + width_ * (p.z + radius_); }
  [[nodiscard]] std::uint64_t bitOf(Int3 p) const { return std::uint64_t{1} << (p.x + radius_); }

  [[nodiscard]] Neighborhood around(const Rows& rows, Int3 sample) const
  {
    const std::uint64_t* first = &rows[rowOf(sample - Int3{0, 1, 1})];
    Neighborhood bits = 0;
#pragma GCC unroll 9
    for (int i = 0; i < 9; ++i)
      bits |= ((first[i % 3 + i / 3 * width_] >> (sample.x + radius_ - 1)) & 7) << 3 * i;
    return bits;
  }

  /// Returns whether the set's surface passes.
  bool load()
  {
    std::uint64_t any = 0;
    std::uint64_t all = lowBits(width_);
    std::uint64_t* row = members_.data();
    for (int z = -radius_; z <= side + radius_; ++z)
      for (int y = -radius_; y <= side + radius_; ++y, ++row)
      {
        *row = set_.word(origin_ + Int3{-radius_, y, z}) & lowBits(width_);
        any |= *row;
        all &= *row;
      }
    return any != 0 && all != lowBits(width_);
  }

  /// Sums each run of 2 radius + 1 inputs.
  void slide(const auto& inputAt, const auto& outputAt) const
  {
    Counts sums{};
    for (int i = 0; i < width_; ++i)
    {
      const Counts entering = inputAt(i);
      for (std::size_t x = 0; x < sums.size(); ++x)
        sums[x] += entering[x];
      if (i < 2 * radius_)
        continue;
      outputAt(i - 2 * radius_) = sums;
      const Counts leaving = inputAt(i - 2 * radius_);
      for (std::size_t x = 0; x < sums.size(); ++x)
        sums[x] -= leaving[x];
    }
  }

  void measure()
  {
    std::array<Counts, 64> alongX{};
    for (int z = 0; z < width_; ++z)
    {
      for (int y = 0; y < width_; ++y)
        if (const std::uint64_t row = members_[y + width_ * z]; row == 0 || row == lowBits(width_))
          alongX[y].fill(row == 0 ? 0 : 2 * radius_ + 1);
        else
          for (int x = 0; x <= side; ++x)
            alongX[y][x] = std::popcount((row >> x) & lowBits(2 * radius_ + 1));
      slide([&](int y) -> auto& { return alongX[y]; }, [&](int y) -> auto& { return inPlanes_[z][y]; });
    }
    for (int y = 0; y <= side; ++y)
      slide([&](int z) -> auto& { return inPlanes_[z][y]; },
            [&](int z) -> auto& { return thickness_[z][y]; });
  }

  /// Takes them out of the flooded samples.
  void listThinSamples()
  {
    const std::uint32_t full = (2 * radius_ + 1) * (2 * radius_ + 1) * (2 * radius_ + 1);
    flooded_ = members_;
    order_.clear();
    for (int z = 0; z <= side; ++z)
      for (int y = 0; y <= side; ++y)
      {
        const Counts& counts = thickness_[z][y];
        const std::uint64_t members = (members_[rowOf({0, y, z})] >> radius_) & lowBits(side + 1);
        if (members == 0 || std::ranges::min(std::span(counts).first<side + 1>()) == full)
          continue;
        forEachBit(members & movable_.word(origin_ + Int3{0, y, z}),
                   [&](int x)
                   {
                     if (counts[x] == full)
                       return;
                     flooded_[rowOf({x, y, z})] &= ~bitOf({x, y, z});
                     if (std::max({x, y, z}) < side)
                       order_.push_back((((full - counts[x]) * side + z) * side + y) * side + x);
                   });
      }
  }

  /// Thickest first, by counting.
  void sortThinSamples()
  {
    constexpr std::uint32_t samples = side * side * side;
    std::vector<std::uint32_t> starts((2 * radius_ + 1) * (2 * radius_ + 1) * (2 * radius_ + 1) + 1);
    for (const std::uint32_t key : order_)
      ++starts[key / samples];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    unsorted_ = order_;
    for (const std::uint32_t key : unsorted_)
      order_[starts[key / samples]++] = key;
  }

  /// A sample that would join two floods waits, and is tried again whenever a neighbour is added.
  template <Adjacency adjacency>
  ISODIAMOND_FLATTEN void addAll()
  {
    const auto add = [&](Int3 sample)
    {
      if (Link(adjacency, origin_ + sample).groups(around(flooded_, sample)) > 1)
      {
        waiting_[rowOf(sample)] |= bitOf(sample);
        ++waitingCount_;
        return;
      }
      flooded_[rowOf(sample)] |= bitOf(sample);
      forEachBit(waitingCount_ > 0 ? around(waiting_, sample) : 0,
                 [&](int bit)
                 {
                   const Int3 neighbor = stack_.emplace_back(sample + stepOfBit(bit));
                   waiting_[rowOf(neighbor)] &= ~bitOf(neighbor);
                   --waitingCount_;
                 });
    };
    for (const std::uint32_t key : order_)
    {
      if (const Int3 sample = sampleOf(key); std::min({sample.x, sample.y, sample.z}) > 0)
        add(sample);
      while (!stack_.empty())
      {
        const Int3 sample = stack_.back();
        stack_.pop_back();
        add(sample);
      }
    }
  }

  const SampleSet& set_;
  const SampleSet& movable_;
  Adjacency adjacency_;
  int radius_;
  int width_;
  Int3 origin_{};
  Rows members_ = Rows(static_cast<std::size_t>(width_) * width_);
  Rows flooded_;
  Rows waiting_ = members_;
  int waitingCount_ = 0;
  /// By z and y: the members in each square along x and y, and in each box.
  std::vector<std::array<Counts, side + 1>> inPlanes_{64};
  std::vector<std::array<Counts, side + 1>> thickness_{side + 1};
  /// The thin samples, each as its index below how thin it is.
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> unsorted_;
  std::vector<Int3> stack_;
};

} // namespace

std::vector<NeckSample> necksOf(const SampleSet& set, const SampleSet& movable, Adjacency adjacency,
                                int radius, Job& job)
{
  const Window& bounds = set.bounds();
  const Box tiles{(bounds.box.size + Int3{1, 1, 1} * (Tile::side - 1)) / Tile::side};
  tbb::enumerable_thread_specific<Tile> tools(std::cref(set), std::cref(movable), adjacency, radius);
  tbb::enumerable_thread_specific<std::vector<NeckSample>> found;
  job.forEach(tiles.count(), [&](std::int64_t tile)
              { tools.local().flood(bounds.first + tiles.at(tile) * Tile::side, found.local()); });
  std::vector<NeckSample> necks;
  for (const std::vector<NeckSample>& ofThread : found)
    necks.insert(necks.end(), ofThread.begin(), ofThread.end());
  std::ranges::sort(necks, {}, [&](const NeckSample& neck) { return bounds.index(neck.sample); });
  return necks;
}

} // namespace isodiamond
