#include "Core/Tessellation/Coarsen.h"

#include "Core/Tessellation/CollapseEvaluator.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_sort.h>

namespace isodiamond::tessellation
{
namespace
{

/// The limit on a collapse's cost grows whenever a round makes little progress: tenfold below `quickLimit`,
/// where tolerances are seldom set, and then by `limitGrowth`.
constexpr double firstLimit = 1e-6;
constexpr double quickLimit = 1e-4;
constexpr double limitGrowth = 1.4142135623730951;
constexpr double lastLimit = 1;
/// Little progress is to remove less than this share of the points.
constexpr double littleShare = 0.01;

/// What is known of a point since its cells last changed.
struct Plan
{
  /// The target of the point's planned collapse, or -1.
  Point onto = -1;
  /// The cost of that collapse. Without a target: a cost that all the point's collapses exceed.
  double cost = -1;
};

/// Each round plans in parallel, and then makes those collapses that no earlier one of the round has touched.
/// So the result does not depend on the threads, and a chain of dependencies has at most one link a round.
class Coarsener
{
public:
  Coarsener(RepairedMesh& repaired, History& history, Job& job)
      : input_(repaired), history_(history), job_(job), boundary_(repaired),
        assigned_(repaired.cells.size(), repaired.positions.size()),
        complex_(repaired.positions.size(), std::move(repaired.cells)), plans_(repaired.positions.size()),
        evaluators_([this] { return CollapseEvaluator(input_, boundary_, complex_, assigned_); })
  {
    for (Point point = 0; point < std::ssize(plans_); ++point)
      if (repaired.free[point] != 0 && !complex_.starOf(point).empty())
        left_.push_back(point);
  }

  void run()
  {
    const auto total = static_cast<double>(left_.size());
    history_.collapses.reserve(left_.size());
    for (double limit = firstLimit; limit < lastLimit && !left_.empty();)
    {
      const double done = std::log(total / static_cast<double>(left_.size())) / std::log(total + 1);
      const auto quiet = Job::Stage::quiet(job_, done);
      const std::size_t made = collapse(plan(limit));
      std::erase_if(left_, [&](Point point) { return complex_.starOf(point).empty(); });
      if (static_cast<double>(made) < littleShare * static_cast<double>(left_.size()))
        limit *= limit < quickLimit ? 10 : limitGrowth;
    }
    history_.collapses.shrink_to_fit();
    std::ranges::copy_if(complex_.cells(), std::back_inserter(history_.coarsest),
                         [](const Cell& cell) { return cell[0] != cell[1]; });
    history_.coarsest.shrink_to_fit();
  }

private:
  /// Returns the points that have a collapse within the limit, by the power of two of its cost.
  std::vector<Point> plan(double limit)
  {
    job_.forRanges(std::ssize(left_), std::clamp<std::int64_t>(std::ssize(left_) / 64, 1, 256),
                   [&](std::int64_t begin, std::int64_t end)
                   {
                     CollapseEvaluator& evaluator = evaluators_.local();
                     for (const Point point : std::span(left_).subspan(begin, end - begin))
                       if (plans_[point].onto < 0 && plans_[point].cost < limit)
                         plans_[point] = planFor(point, limit, evaluator);
                   });
    std::vector<Point> ready;
    std::ranges::copy_if(left_, std::back_inserter(ready),
                         [&](Point point) { return plans_[point].onto >= 0 && plans_[point].cost <= limit; });
    tbb::parallel_sort(
        ready,
        [&](Point a, Point b) {
          return std::pair{std::ilogb(plans_[a].cost), a} < std::pair{std::ilogb(plans_[b].cost), b};
        });
    return ready;
  }

  /// The shortest collapse that is well within the limit, or else the cheapest up to some way above it.
  Plan planFor(Point point, double limit, CollapseEvaluator& evaluator) const
  {
    // A point with so many cells can hardly collapse, and finding that out would take long.
    if (complex_.starOf(point).size() > 2 * Complex::largestStar)
      return {-1, lastLimit};
    evaluator.start(point);
    const auto cheapest = [&](const auto& allowed)
    {
      Plan best{-1, 4 * limit};
      for (const Point onto : evaluator.targets())
        if (const std::optional<Errors> errors = evaluator.measure(onto, best.cost);
            errors && (best.onto < 0 || errors->cost() < best.cost) && allowed(onto))
        {
          best = {onto, errors->cost()};
          if (best.cost <= limit / 2)
            break;
        }
      return best;
    };
    // The topology seldom forbids what the shapes allow.
    const auto keepsTopology = [&](Point onto) { return complex_.canCollapse(point, onto); };
    const Plan best = cheapest([](Point) { return true; });
    return best.onto < 0 || keepsTopology(best.onto) ? best : cheapest(keepsTopology);
  }

  std::size_t collapse(std::span<const Point> ready)
  {
    std::vector<Point> chosen;
    std::vector<Point> neighbors;
    // 1 beside a chosen point, and 2 where one goes. No two that are chosen change the same cell, nor the
    // cells at each other's target.
    std::vector<std::uint8_t> touched(plans_.size());
    for (const Point point : ready)
      if (touched[point] == 0 && touched[plans_[point].onto] == 0)
      {
        complex_.neighborsOf(point, neighbors);
        if (std::ranges::any_of(neighbors,
                                [&](Point other) { return other != outside && touched[other] == 2; }))
          continue;
        chosen.push_back(point);
        touched[point] = 1;
        for (const Point other : neighbors)
          if (other != outside)
            touched[other] = other == plans_[point].onto ? 2 : 1;
      }

    // Any order will do, and this one is kind to the cache.
    std::ranges::sort(chosen);
    std::vector<std::optional<Collapse>> records(chosen.size());
    std::vector<std::vector<CollapseEvaluator::Handover>> handovers(chosen.size());
    job_.forEach(std::ssize(chosen), [&](std::int64_t i) { records[i] = recordOf(chosen[i], handovers[i]); });
    const std::size_t before = history_.collapses.size();
    for (std::size_t i = 0; i < chosen.size(); ++i)
      if (records[i])
        apply(*records[i], handovers[i]);
    for (const Point point : left_)
      if (touched[point] != 0)
        plans_[point] = {};
    return history_.collapses.size() - before;
  }

  std::optional<Collapse> recordOf(Point point, std::vector<CollapseEvaluator::Handover>& handovers)
  {
    CollapseEvaluator& evaluator = evaluators_.local();
    evaluator.start(point);
    const Point onto = plans_[point].onto;
    const std::optional<Errors> errors =
        evaluator.measure(onto, std::numeric_limits<double>::max(), &handovers);
    // The cells at its target may have changed since it was planned.
    if (!errors || !complex_.canCollapse(point, onto))
      return std::nullopt;
    // The values were rounded to floats, and the errors are too.
    constexpr double floatRounding = 1.2e-7;
    const auto roundedUp = [](double error, double slack)
    { return std::nextafter(static_cast<float>(error + slack), 2.0F); };
    Collapse record{0,
                    point,
                    onto,
                    roundedUp(errors->field, floatRounding),
                    errors->domain > negligibleError ? roundedUp(errors->domain, 0) : 0,
                    {},
                    {}};
    std::array<Scale, 4> spans{};
    spans.fill({std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()});
    evaluator.forEachPoint(
        [&](Point other)
        {
          const Double3 position = input_.positions[other];
          for (int i = 0; i < 4; ++i)
            spans[i].widen(i < 3 ? position[i] : input_.values[other]);
        });
    record.values = Scale::spanOf(spans[3].low, spans[3].high);
    for (int axis = 0; axis < 3; ++axis)
      record.box[axis] = Scale::spanOf(input_.axes[axis].fractionOf(spans[axis].low),
                                       input_.axes[axis].fractionOf(spans[axis].high));
    return record;
  }

  void apply(Collapse record, std::span<const CollapseEvaluator::Handover> handovers)
  {
    for (const std::int32_t cell : complex_.starOf(record.point))
      assigned_.clear(cell);
    for (const auto& [cell, point, beyond] : handovers)
    {
      assigned_.add(cell, point);
      if (beyond)
        assigned_.setBeyond(point);
    }
    record.moved = complex_.collapse(record.point, record.onto);
    history_.collapses.push_back(record);
  }

  const RepairedMesh& input_;
  History& history_;
  Job& job_;
  Boundary boundary_;
  AssignedPoints assigned_;
  Complex complex_;
  std::vector<Plan> plans_;
  /// The points that may still go.
  std::vector<Point> left_;
  tbb::enumerable_thread_specific<CollapseEvaluator> evaluators_;
};

} // namespace

void coarsen(RepairedMesh& repaired, History& history, Job& job)
{
  Coarsener(repaired, history, job).run();
}

} // namespace isodiamond::tessellation
