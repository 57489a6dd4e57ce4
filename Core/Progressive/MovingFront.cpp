#include "Core/Progressive/MovingFront.h"

namespace isodiamond
{
namespace
{

/// Errors do not fall with each split, so a diamond and its child can keep each other split when neither is
/// needed. Only a walk from the roots finds such pairs. The walk waits until one failure in so many has gone
/// stale, unless the set is small.
constexpr std::int64_t failuresPerStale = 25;
constexpr std::size_t smallSet = 20'000;

} // namespace

std::vector<Diamond> MovingFront::follow(const Goal& goal, std::unique_ptr<SplitSet>& splits, Job& job)
{
  mergeIsDue_ = mergeIsDue_ || !splits;
  if (!memo_ || edition_ != goal.edition)
  {
    memo_ = std::make_unique<ErrorMemo>(domain_);
    edition_ = goal.edition;
    mergeIsDue_ = true;
  }
  if (splits)
    splits->number();
  Job::Phases phases(job, {Phase::Counting, Phase::Merging, Phase::Writing});
  if (!mergeIsDue_)
  {
    Survey found = survey(goal, *splits, false, job);
    if (found.stale <= (splits->size() > smallSet ? found.failing / failuresPerStale : 0))
      return std::move(found.unsettled);
    mergeIsDue_ = true;
  }
  phases.start(Phase::Merging);
  splits = merge(goal, splits.get(), job);
  phases.start(Phase::Writing);
  Survey found = survey(goal, *splits, true, job);
  mergeIsDue_ = false;
  return std::move(found.unsettled);
}

Measure MovingFront::failures(const Goal& goal)
{
  return [this, &goal](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    ErrorMemo::Entry& entry = memo_->of(diamond, shape, goal);
    const unsigned failing = entry.above(goal.tolerance.at(diamond));
    entry.marks |= failing;
    ChildErrors errors{};
    forEachChildOf(leavesIn(failing, leaves).all(), [&](int child) { errors[child] = entry.errorIn(child); });
    return errors;
  };
}

MovingFront::Survey MovingFront::survey(const Goal& goal, const SplitSet& splits, bool merged, Job& job)
{
  std::vector<Survey> ofTiles(splits.tiles().size());
  const auto visit = [&](const Diamond& diamond, Survey& ofTile)
  {
    const DiamondShape& shape = domain_.shapeOf(diamond);
    if (!shape.hasChildren(diamond))
      return;
    ErrorMemo::Entry& entry = memo_->of(diamond, shape, goal);
    const unsigned failing = entry.above(goal.tolerance.at(diamond));
    entry.marks = static_cast<std::uint8_t>(failing | (merged ? 0 : entry.marks));
    ofTile.failing += std::popcount(failing);
    ofTile.stale += std::popcount(entry.marks & ~failing);
    bool settled = true;
    forEachBit(failing, [&](int child) { settled &= splits.contains(shape.child(diamond, child)); });
    if (!settled)
      ofTile.unsettled.push_back(diamond);
  };
  job.forEach(std::ssize(ofTiles),
              [&](std::int64_t tile)
              {
                Survey ofTile;
                splits.tiles()[tile]->forEach([&](const Diamond& diamond) { visit(diamond, ofTile); });
                ofTiles[tile] = std::move(ofTile);
              });
  Survey all;
  for (const Survey& ofTile : ofTiles)
  {
    all.unsettled.insert(all.unsettled.end(), ofTile.unsettled.begin(), ofTile.unsettled.end());
    all.failing += ofTile.failing;
    all.stale += ofTile.stale;
  }
  return all;
}

std::unique_ptr<SplitSet> MovingFront::merge(const Goal& goal, const SplitSet* splits, Job& job)
{
  const auto stays = [&](const Diamond& diamond, const DiamondShape& shape, Leaves)
  {
    const ErrorMemo::Entry& entry = memo_->of(diamond, shape, goal);
    unsigned children = entry.above(Tolerance::unlimited);
    if (splits != nullptr)
      forEachBit(entry.above(goal.tolerance.at(diamond)), [&](int child)
                 { children |= unsigned{splits->contains(shape.child(diamond, child))} << child; });
    return children;
  };
  auto merged = std::make_unique<SplitSet>(domain_);
  refine(*merged, goal, stays, job);
  return merged;
}

} // namespace isodiamond
