#include "Core/Model/SplitTolerances.h"

#include "Core/Selection/WorstFirst.h"
#include "Core/Support/Flatten.h"

namespace isodiamond
{
namespace
{

/// A diamond splits if a split parent has a leaf in it that fails, or if a child splits. So tolerances only
/// rise, and spread down and up in turns until none does. The outcome does not depend on the order.
class Sweeps
{
public:
  Sweeps(const SplitSet& all, std::span<const ChildErrors> errors, Job& job)
      : all_(all), domain_(all.domain()), errors_(errors), job_(job), tolerances_(all.size(), 0),
        due_(all.size(), 0), heights_(3 * domain_.topLevel() + 3)
  {
  }

  Buffer<float> run(std::span<const Diamond> seeds)
  {
    for (const Diamond& seed : seeds)
    {
      Lists raised;
      raise(seed, unboundedError, raised);
      queue(std::move(raised));
    }
    for (bool any = true; any;)
    {
      any = false;
      for (std::size_t height = heights_.size(); height-- > 0;)
        any = spread<down>(height) || any;
      for (std::size_t height = 0; height < heights_.size(); ++height)
        any = spread<up>(height) || any;
    }
    return std::move(tolerances_);
  }

private:
  static constexpr int down = 0;
  static constexpr int up = 1;
  static constexpr std::size_t diamondsOfTask = 2048;

  struct Raised
  {
    Diamond diamond;
    std::uint32_t number;
  };
  /// Of one height, for each way.
  using Lists = std::array<std::vector<Raised>, 2>;

  void raise(const Diamond& diamond, float tolerance, Lists& raised)
  {
    const std::uint32_t number = all_.numberOf(diamond);
    if (!raiseTo(tolerances_[number], tolerance))
      return;
    const unsigned wasDue = std::atomic_ref(due_[number]).exchange(3, std::memory_order_relaxed);
    if ((wasDue & 1 << down) == 0 && diamond.height() > 0)
      raised[down].push_back({diamond, number});
    if ((wasDue & 1 << up) == 0)
      raised[up].push_back({diamond, number});
  }

  void queue(Lists raised)
  {
    for (const int way : {down, up})
      if (!raised[way].empty())
      {
        auto& tasks = heights_[raised[way].front().diamond.height()][way];
        if (!tasks.empty() && tasks.back().size() + raised[way].size() <= diamondsOfTask)
          tasks.back().insert(tasks.back().end(), raised[way].begin(), raised[way].end());
        else
          for (std::span rest(raised[way]); !rest.empty(); rest = rest.subspan(tasks.back().size()))
            tasks.emplace_back(rest.begin(), rest.begin() + std::min(rest.size(), diamondsOfTask));
      }
  }

  template <int way>
  bool spread(std::size_t height)
  {
    const std::vector<std::vector<Raised>> tasks = std::exchange(heights_[height][way], {});
    std::vector<Lists> found(tasks.size());
    job_.forEach(std::ssize(tasks), [&](std::int64_t task) { found[task] = spreadFrom<way>(tasks[task]); });
    for (Lists& raised : found)
      queue(std::move(raised));
    return !tasks.empty();
  }

  template <int way>
  ISODIAMOND_FLATTEN Lists spreadFrom(std::span<const Raised> diamonds)
  {
    Lists raised;
    for (const auto& [diamond, number] : diamonds)
    {
      due_[number] &= ~(1 << way);
      const float tolerance = tolerances_[number];
      const DiamondShape& shape = domain_.shapeOf(diamond);
      if constexpr (way == up)
        domain_.forEachParent(diamond, shape,
                              [&](const Diamond& parent) { raise(parent, tolerance, raised); });
      else
        for (int child = 0; child < shape.childCount; ++child)
          if (const float error = errors_[number][child]; error != 0)
            raise(shape.child(diamond, child), std::min(tolerance, roundedToRank(error)), raised);
    }
    return raised;
  }

  const SplitSet& all_;
  Domain domain_;
  std::span<const ChildErrors> errors_;
  Job& job_;
  Buffer<float> tolerances_;
  /// A bit for each way in which a diamond is queued.
  Buffer<std::uint8_t> due_;
  /// By height and way, the queued diamonds in tasks.
  std::vector<std::array<std::vector<std::vector<Raised>>, 2>> heights_;
};

} // namespace

Buffer<float> splitTolerancesOf(const SplitSet& all, std::span<const ChildErrors> errors,
                                std::span<const Diamond> seeds, Job& job)
{
  return Sweeps(all, errors, job).run(seeds);
}

} // namespace isodiamond
