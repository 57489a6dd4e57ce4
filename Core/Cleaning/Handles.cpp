// One side grows from its thick parts to its thin ones, and never closes a loop. The samples that are left
// over lie across its handles, where those are narrowest (after Kriegeskorte and Goebel, An Efficient
// Algorithm for Topologically Correct Segmentation of the Cortical Sheet in Anatomical MR Volumes, 2001). A
// tunnel of the inside is a handle of the outside.
#include "Core/Cleaning/Handles.h"

#include "Core/Cleaning/Components.h"
#include "Core/Cleaning/Necks.h"
#include "Core/Support/DisjointSets.h"

#include <cmath>
#include <numeric>

namespace isodiamond
{
namespace
{

/// The bit that a neighbour's neighbourhood has for the centre of this one.
constexpr Neighborhood seenFrom(int bit)
{
  return Neighborhood{1} << (26 - bit);
}

/// Ends the growth that necksOf() has begun, and finds the cuts in what is left.
class Cutter
{
public:
  Cutter(const SampleSet& side, std::vector<NeckSample> necks, Adjacencies adjacencies, Job& job)
      : side_(side), job_(job), adjacencies_(adjacencies), necks_(std::move(necks)), left_(setOfNecks()),
        flooded_(side.without(left_, job)), floods_(flooded_, adjacencies[0], job),
        sets_(floods_.count() + necks_.size()), states_(necks_.size())
  {
    std::int64_t count = 0;
    for (std::int64_t run = 0; run < left_.runCount(); ++run)
      firstNecks_.push_back(std::exchange(count, count + left_.run(run).end - left_.run(run).begin));
    job.forEach(std::ssize(necks_), 1 << 10,
                [&](std::int64_t neck)
                {
                  for (int row = 0; row < 9; ++row)
                    states_[neck].left |= (left_.word(necks_[neck].sample + stepOfBit(3 * row)) & 7)
                                          << 3 * row;
                  states_[neck].left &= ~Link::centre;
                });
  }

  /// Adds the samples that close no loop, thickest first.
  void grow()
  {
    std::vector<std::int64_t> order(necks_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::int64_t neck) { return necks_[neck].thickness; });
    for (const bool mayLoop : {false, true})
      for (std::size_t i = 0; i < order.size(); ++i)
      {
        if (i % 4096 == 0)
          job_.poll(0);
        if (states_[order[i]].step != Step::Added)
          addFrom(order[i], mayLoop);
      }
  }

  /// Lists the samples of the cuts that have fewer than `limit`, and returns the handles that those remove.
  std::int64_t cut(std::size_t limit, std::vector<SampleRun>& samples)
  {
    std::int64_t handles = 0;
    for (std::int64_t first = 0; first < std::ssize(necks_); ++first)
    {
      if (states_[first].step != Step::Waiting)
        continue;
      const std::vector<std::int64_t> cluster = takeCluster(first);
      if (cluster.size() >= limit || !keepsComponents(cluster))
        continue;
      const int removed = std::max(riseOfEulerNumber(cluster), 0);
      for (std::size_t i = 0; removed > 0 && i < cluster.size(); ++i)
        samples.push_back({necks_[cluster[i]].sample, 1});
      handles += removed;
    }
    return handles;
  }

private:
  enum class Step : std::uint8_t
  {
    Untried,
    Waiting,
    Added,
    Clustered
  };

  struct State
  {
    /// The neighbours that are necks, and have not been added.
    Neighborhood left = 0;
    Step step = Step::Untried;
  };

  [[nodiscard]] SampleSet setOfNecks() const
  {
    std::vector<SampleRun> runs(necks_.size());
    std::ranges::transform(necks_, runs.begin(),
                           [](const NeckSample& neck) {
                             return SampleRun{neck.sample, 1};
                           });
    return SampleSet::ofRuns(side_.bounds(), std::move(runs));
  }

  /// The number of the neck at a neighbour, or -1.
  [[nodiscard]] std::int64_t neckAt(std::int64_t neck, int bit) const
  {
    const Int3 sample = necks_[neck].sample + stepOfBit(bit);
    const std::int64_t run = left_.find(sample);
    return run < 0 ? -1 : firstNecks_[run] + sample.x - left_.run(run).begin;
  }

  /// The connected component, so far, of a neighbour that has been added.
  std::int64_t componentAt(std::int64_t neck, int bit)
  {
    const std::int64_t run = flooded_.find(necks_[neck].sample + stepOfBit(bit));
    return sets_.find(run >= 0 ? floods_.ofRuns[run] : floods_.count() + neckAt(neck, bit));
  }

  [[nodiscard]] Link linkOf(std::int64_t neck, int side) const
  {
    return {adjacencies_[side], necks_[neck].sample};
  }
  [[nodiscard]] Neighborhood addedAround(std::int64_t neck) const
  {
    return necks_[neck].around & ~states_[neck].left;
  }

  /// With `mayLoop`, a sample that connects two components is added even if it also closes a loop.
  void addFrom(std::int64_t start, bool mayLoop)
  {
    states_[start].step = Step::Untried;
    for (stack_.push_back(start); !stack_.empty();)
    {
      const std::int64_t neck = stack_.back();
      stack_.pop_back();
      components_.clear();
      linkOf(neck, 0).forEachGroup(addedAround(neck),
                                   [&](int bit) { components_.push_back(componentAt(neck, bit)); });
      std::ranges::sort(components_);
      const bool loops = std::ranges::adjacent_find(components_) != components_.end();
      if (loops && !(mayLoop && components_.front() != components_.back()))
      {
        states_[neck].step = Step::Waiting;
        continue;
      }
      states_[neck].step = Step::Added;
      for (const std::int64_t component : components_)
        sets_.unite(component, floods_.count() + neck);
      forEachBit(states_[neck].left,
                 [&](int bit)
                 {
                   const std::int64_t neighbor = neckAt(neck, bit);
                   states_[neighbor].left &= ~seenFrom(bit);
                   if (states_[neighbor].step == Step::Waiting)
                     states_[stack_.emplace_back(neighbor)].step = Step::Untried;
                 });
    }
  }

  /// The samples that are left and touch the first, directly or not. No cluster depends on another.
  std::vector<std::int64_t> takeCluster(std::int64_t first)
  {
    std::vector cluster{first};
    states_[first].step = Step::Clustered;
    for (std::size_t i = 0; i < cluster.size(); ++i)
      forEachBit(states_[cluster[i]].left,
                 [&](int bit)
                 {
                   const std::int64_t neighbor = neckAt(cluster[i], bit);
                   if (std::exchange(states_[neighbor].step, Step::Clustered) != Step::Clustered)
                     cluster.push_back(neighbor);
                 });
    return cluster;
  }

  /// Whether the cluster touches just one connected component of each side.
  bool keepsComponents(std::span<const std::int64_t> cluster)
  {
    if (!otherParts_)
    {
      other_ = side_.complement(job_);
      otherParts_.emplace(other_, adjacencies_[1], job_);
    }
    const std::vector<std::int64_t>& ofOtherRuns = otherParts_->ofRuns;
    std::array<std::int64_t, 2> touched{-1, -1};
    bool single = true;
    const auto touch = [&](int side, std::int64_t component)
    {
      const std::int64_t before = std::exchange(touched[side], component);
      single = single && (before < 0 || before == component);
    };
    for (const std::int64_t neck : cluster)
    {
      forEachBit(linkOf(neck, 0).direct() & addedAround(neck),
                 [&](int bit) { touch(0, componentAt(neck, bit)); });
      forEachBit(linkOf(neck, 1).direct() & ~necks_[neck].around,
                 [&](int bit) { touch(1, ofOtherRuns[other_.find(necks_[neck].sample + stepOfBit(bit))]); });
    }
    return single;
  }

  /// What removing the cluster adds to the side's Euler number, or 0 if that would leave a cavity.
  int riseOfEulerNumber(std::vector<std::int64_t> cluster)
  {
    int rise = 0;
    const auto removes = [&](std::int64_t neck)
    {
      const Neighborhood around = necks_[neck].around;
      const int others = linkOf(neck, 1).groups(~around & Link::all);
      if (others == 0)
        return false;
      rise += linkOf(neck, 0).groups(around) - others;
      forEachBit(states_[neck].left, [&](int bit) { necks_[neckAt(neck, bit)].around &= ~seenFrom(bit); });
      return true;
    };
    for (bool any = true; any;)
      any = std::erase_if(cluster, removes) > 0;
    return cluster.empty() ? rise : 0;
  }

  const SampleSet& side_;
  Job& job_;
  Adjacencies adjacencies_;
  std::vector<NeckSample> necks_;
  SampleSet left_;
  /// The number of the first neck in each run of `left_`.
  std::vector<std::int64_t> firstNecks_;
  SampleSet flooded_;
  Components floods_;
  /// Of the floods, and then the necks.
  DisjointSets<> sets_;
  std::vector<State> states_;
  SampleSet other_;
  std::optional<Components> otherParts_;
  std::vector<std::int64_t> stack_;
  std::vector<std::int64_t> components_;
};

/// `adjacencies` has that of the side first.
std::int64_t cutHandles(SampleSet& side, const SampleSet& movable, Adjacencies adjacencies,
                        std::int64_t limit, Job& job)
{
  // A box of this radius does not fit through a cut of fewer samples than the limit.
  const double radius = std::ceil((std::sqrt(static_cast<double>(limit)) - 1) / 2);
  Cutter cutter(side,
                necksOf(side, movable, adjacencies[0], std::min(static_cast<int>(radius), widestNeck), job),
                adjacencies, job);
  cutter.grow();
  std::vector<SampleRun> samples;
  const std::int64_t handles = cutter.cut(limit, samples);
  side = side.without(SampleSet::ofRuns(side.bounds(), std::move(samples)), job);
  return handles;
}

} // namespace

std::int64_t removeHandles(SampleSet& inside, const SampleSet& movable, Adjacencies adjacencies,
                           std::int64_t minimumSize, Job& job)
{
  // Small changes go first, so that a handle is closed or cut, whichever takes about the fewest samples.
  std::vector<std::int64_t> limits;
  for (std::int64_t limit = 2; limit < minimumSize && limit < 4096; limit *= 4)
    limits.push_back(limit);
  limits.push_back(std::min<std::int64_t>(minimumSize, std::numeric_limits<std::int32_t>::max()));
  std::int64_t handles = 0;
  for (std::size_t turn = 0; turn < 2 * limits.size(); ++turn)
  {
    const Job::Stage stage = Job::Stage::part(job, turn, 2 * limits.size());
    inside = inside.complement(job);
    std::swap(adjacencies[0], adjacencies[1]);
    handles += cutHandles(inside, movable, adjacencies, limits[turn / 2], job);
  }
  return handles;
}

} // namespace isodiamond
