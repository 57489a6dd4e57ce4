#include "Core/Pieces/Rounds.h"

#include "Core/Selection/Seeds.h"

namespace isodiamond
{
namespace
{

/// Whether any diamond of one scale, at these positions, reaches into a subdomain. Beyond a far wall, a
/// subdomain goes on without end.
bool reachInto(const Window& positions, int scale, const Window& own, const Domain& whole)
{
  for (int axis = 0; axis < (whole.is2D() ? 2 : 3); ++axis)
  {
    const std::int64_t low = std::int64_t{positions.first[axis] - 1} << scale;
    const std::int64_t high = std::int64_t{positions.last()[axis] + 1} << scale;
    if (high <= own.first[axis] || (low >= own.last()[axis] && own.last()[axis] < whole.last()[axis]))
      return false;
  }
  return true;
}

class Rounds
{
public:
  Rounds(Subdomains& subdomains, std::vector<Selection>& selections,
         const std::function<SubdomainGoals(std::size_t, Job&)>& goalsOf, Collectives& collectives, Job& job)
      : subdomains_(subdomains), selections_(selections), goalsOf_(goalsOf), collectives_(collectives),
        job_(job), states_(subdomains.count()), outgoing_(collectives.size())
  {
    selections.resize(subdomains.count());
    for (std::size_t own = 0; own < subdomains.count(); ++own)
      states_[own].fresh = !subdomains[own].empty();
  }

  void run()
  {
    do
    {
      while (const std::optional<std::size_t> own = next())
        visit(*own);
      for (const Bytes& bytes :
           collectives_.exchange(std::exchange(outgoing_, std::vector<Bytes>(collectives_.size()))))
        for (Received message(bytes); !message.done();)
        {
          const auto [number, goal] = message.value<std::array<std::size_t, 2>>();
          deliver(subdomains_.localIndexOf(number), goal, message.list<Diamond>());
        }
    } while (collectives_.any(next().has_value()));
  }

private:
  struct State
  {
    bool fresh = false;
    /// For each goal, the diamonds that others have added since the last visit.
    std::vector<std::vector<Diamond>> news;

    [[nodiscard]] bool waits() const
    {
      return fresh || std::ranges::any_of(news, [](const auto& list) { return !list.empty(); });
    }
  };

  /// A waiting subdomain that is loaded, or else the next after the last that was read.
  [[nodiscard]] std::optional<std::size_t> next() const
  {
    for (const bool loaded : {true, false})
      for (std::size_t step = 0; step < states_.size(); ++step)
        if (const std::size_t own = (start_ + step) % states_.size();
            states_[own].waits() && subdomains_.isLoaded(own) == loaded)
          return own;
    return std::nullopt;
  }

  SplitSet& setOf(std::size_t own, std::size_t goal)
  {
    auto& sets = selections_[own].sets;
    while (sets.size() <= goal)
      sets.push_back(std::make_unique<SplitSet>(subdomains_.domain(own)));
    states_[own].news.resize(sets.size());
    return *sets[goal];
  }

  void visit(std::size_t own)
  {
    const bool fresh = std::exchange(states_[own].fresh, false);
    if (fresh || !subdomains_.isLoaded(own))
      start_ = own + 1;
    // Later visits have little to do.
    const double before = static_cast<double>(started_) / static_cast<double>(states_.size());
    started_ += int{fresh};
    const Job::Stage stage(job_,
                           {before, static_cast<double>(started_) / static_cast<double>(states_.size())});

    Job::Phases phases(job_, {Phase::DistanceTables, Phase::Selection});
    const SubdomainGoals prepared = goalsOf_(own, job_);
    if (prepared.goals.empty())
      states_.assign(states_.size(), {});
    phases.start(Phase::Selection);
    for (std::size_t i = 0; i < prepared.goals.size(); ++i)
    {
      const Job::Stage share = Job::Stage::part(job_, i, prepared.goals.size());
      const Goal& goal = prepared.goals[i];
      SplitSet& splits = setOf(own, i);
      const std::vector<Diamond> news = std::exchange(states_[own].news[i], {});
      if (!fresh && news.empty())
        continue;
      // The news is passed on, for the neighbours that its sender does not have.
      const std::unique_ptr<SplitSet> known = splits.copy();
      for (const Diamond& diamond : news)
        if (known->contains(diamond))
          known->erase(diamond);
      if (fresh)
      {
        job_.quietly([&] { splitWithAncestors(seamSeeds(splits.domain(), job_), splits, job_); });
        refine(splits, goal, goal.rule.wanted, job_);
      }
      else
        refineFrom(news, splits, *goal.coverage, goal.rule.wanted, job_);
      for (const std::size_t neighbor : subdomains_.neighborsOf(own))
        tell(neighbor, i, splits, *known);
    }
  }

  void tell(std::size_t number, std::size_t goal, const SplitSet& splits, const SplitSet& known)
  {
    const Subdomain& other = subdomains_.all()[number];
    std::vector<Diamond> shared;
    for (const SplitSet::Tile* tile : splits.tiles())
    {
      if (!reachInto({tile->origin, {{16, 16, 16}}}, tile->scale, other.own, subdomains_.whole()))
        continue;
      const SplitSet::Tile& old = known.tileLike(*tile);
      for (int word = 0; word < 64; ++word)
        forEachBit(
            tile->words[word] & ~old.words[word],
            [&](int bit)
            {
              const Diamond diamond = tile->diamondAt(word, bit);
              if (reachInto({diamond.position, {{1, 1, 1}}}, diamond.scale, other.own, subdomains_.whole()))
                shared.push_back(diamond);
            });
    }
    if (other.process == collectives_.rank())
      deliver(subdomains_.localIndexOf(number), goal, shared);
    else if (!shared.empty())
    {
      send(outgoing_[other.process], std::array{number, goal});
      sendList(outgoing_[other.process], shared);
    }
  }

  void deliver(std::size_t own, std::size_t goal, std::span<const Diamond> diamonds)
  {
    SplitSet& splits = setOf(own, goal);
    for (const Diamond& diamond : diamonds)
      splitWithAncestors(diamond, splits, states_[own].news[goal]);
  }

  Subdomains& subdomains_;
  std::vector<Selection>& selections_;
  const std::function<SubdomainGoals(std::size_t, Job&)>& goalsOf_;
  Collectives& collectives_;
  Job& job_;
  std::vector<State> states_;
  std::vector<Bytes> outgoing_;
  std::size_t start_ = 0;
  std::size_t started_ = 0;
};

} // namespace

void selectInRounds(Subdomains& subdomains, std::vector<Selection>& selections,
                    const std::function<SubdomainGoals(std::size_t, Job&)>& goalsOf, Collectives& collectives,
                    Job& job)
{
  Rounds(subdomains, selections, goalsOf, collectives, job).run();
}

} // namespace isodiamond
