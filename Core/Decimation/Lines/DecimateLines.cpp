// Drops one point at a time. A line is near all the points that it replaces, so it is near the path through
// them. That path runs from one of its ends to the other, so it is near the whole line too.
#include "Core/Decimation/Lines/DecimateLines.h"

#include "Core/Decimation/Lines/PointTree.h"
#include "Core/Decimation/Setting.h"
#include "Core/Field/Space.h"
#include "Core/Mesh/TriangleSearch.h"
#include "Core/Support/Job.h"

#include <queue>

namespace isodiamond
{
namespace decimation
{
namespace
{

/// A place in a chain: a path whose inner points each have just two lines. A loop ends at its first point.
struct Stop
{
  std::int32_t point;
  std::int32_t chain;
  /// The reference's line to the next stop, or -1 at the chain's end.
  std::int32_t line;
  /// The nearest stops that are left, or -1.
  std::int64_t before;
  std::int64_t after;
  /// Of the line to `after`.
  double distance = 0;
};

class LineReducer
{
public:
  LineReducer(const MeshView& points, std::span<const std::int32_t> ends, const DecimationOptions& options,
              Job& job)
      : points_(points), ends_(ends), options_(options), job_(job), dropped_(points.pointCount()),
        arrays_(arrayToleranceOf(options, points.pointCount(), job)), count_(std::ssize(ends) / 2)
  {
    const Bounds bounds = boundsOf({points.points, ends});
    rounding_ = 4 * points.epsilon() * length(highest(-bounds[0], bounds[1]));
    followChains();
  }

  DecimatedLines run()
  {
    result_.distanceBound = options_.tolerance;
    // A point that another holds up may go once that one has. A budget that is not reached changes nothing.
    for (const bool budget : {false, true})
      for (bool any = budget || options_.tolerance > 0; any && (!budget || isOver());)
        any = sweep(budget);
    for (const Stop& stop : stops_)
      if (stop.after >= 0 && !dropped_[stop.point])
      {
        std::array ends{stop.point, stops_[stop.after].point};
        if (ends_[2 * static_cast<std::size_t>(stop.line)] != stop.point)
          std::swap(ends[0], ends[1]);
        result_.lines.push_back({ends, stop.line, stop.distance});
      }
    std::ranges::sort(result_.lines, {}, &DecimatedLines::Line::source);
    return std::move(result_);
  }

private:
  /// Those within the tolerances come first, shortest first, so that long paths are seldom measured.
  struct Candidate
  {
    /// 0 within the tolerances, and else the distance, or the tolerance if that is more.
    double excess;
    std::int64_t span;
    std::int64_t stop;
    double distance;

    friend auto operator<=>(const Candidate&, const Candidate&) = default;
  };

  [[nodiscard]] bool isOver() const
  {
    return options_.maximumTriangles > 0 && count_ > options_.maximumTriangles;
  }
  [[nodiscard]] Double3 positionOf(std::int64_t stop) const { return points_.point(stops_[stop].point); }

  void followChains()
  {
    // For each point, the sum of its lines' numbers gives one from the other.
    std::vector<std::int32_t> degrees(points_.pointCount());
    std::vector<std::int64_t> sums(points_.pointCount());
    for (std::int64_t end = 0; end < std::ssize(ends_); ++end)
    {
      ++degrees[ends_[end]];
      sums[ends_[end]] += end / 2;
    }
    for (const std::int32_t point : options_.locked)
      degrees[point] = 0;
    std::vector<bool> taken(count_);
    for (const bool loops : {false, true})
      for (std::size_t end = 0; end < ends_.size(); ++end)
      {
        const std::int32_t start = ends_[end];
        if (taken[end / 2] || (!loops && degrees[start] == 2))
          continue;
        const auto chain = static_cast<std::int32_t>(spare_.size());
        const auto first = std::ssize(stops_);
        std::int32_t point = start;
        for (auto line = static_cast<std::int64_t>(end / 2); line >= 0;)
        {
          taken[line] = true;
          const auto at = std::ssize(stops_);
          stops_.push_back({point, chain, static_cast<std::int32_t>(line), at > first ? at - 1 : -1, at + 1});
          point = ends_[2 * line] == point ? ends_[2 * line + 1] : ends_[2 * line];
          line = point != start && degrees[point] == 2 ? sums[point] - line : -1;
        }
        // Two chains between the same points must not become one line.
        spare_.push_back(std::ssize(stops_) - first - (point == start ? 3 : 2));
        stops_.push_back({point, chain, -1, std::ssize(stops_) - 1, -1});
      }
  }

  Candidate candidateAt(std::int64_t stop)
  {
    const std::int64_t first = stops_[stop].before;
    const std::int64_t last = stops_[stop].after;
    const Double3 start = positionOf(first);
    const Double3 along = positionOf(last) - start;
    const auto stencilOf = [&](std::int64_t at) { return Stencil{stops_[at].point, stops_[at].point, 0}; };
    ArrayTolerance::Comparison comparison(
        arrays_, {stencilOf(first), stencilOf(last), stencilOf(last), stencilOf(last)});
    double distance = 0;
    for (std::int64_t between = first + 1; between < last; ++between)
    {
      const Double3 offset = positionOf(between) - start;
      const double share =
          along == Double3{} ? 0 : std::clamp(dot(offset, along) / dot(along, along), 0.0, 1.0);
      distance = std::max(distance, length(offset - along * share));
      if (!arrays_.empty())
        comparison.add(stencilOf(between), {static_cast<float>(share), 0, 0});
    }
    const Bounds box{lowest(start, start + along), highest(start, start + along)};
    const double tolerance = options_.toleranceIn ? options_.toleranceIn(box) : options_.tolerance;
    const bool passes = distance + rounding_ <= tolerance && comparison.agrees(result_.refusals);
    return {passes ? 0 : std::max(distance + rounding_, tolerance), last - first, stop, distance};
  }

  /// Whether the line would pass over another point, or come to touch one.
  [[nodiscard]] bool isObstructed(const Stop& stop, const PointTree& tree) const
  {
    const std::array own{stops_[stop.before].point, stop.point, stops_[stop.after].point};
    const std::array corners{points_.point(own[0]), points_.point(own[1]), points_.point(own[2])};
    const auto [low, high] = TriangleTree::Bounds::of(corners);
    const Double3 margin{rounding_, rounding_, rounding_};
    return tree.anyIn({low - margin, high + margin},
                      [&](const PointTree::Entry& entry)
                      {
                        return !dropped_[entry.point] && std::ranges::count(own, entry.point) == 0 &&
                               squaredDistance(entry.position, corners) <= rounding_ * rounding_;
                      });
  }

  /// Whether the line would pass over a guarded sample, which are in the plane z = 0 of their space.
  [[nodiscard]] bool passesSample(const Stop& stop) const
  {
    if (!options_.lattice)
      return false;
    const Space& space = *options_.lattice->space;
    const std::array corners{positionOf(stop.before), points_.point(stop.point), positionOf(stop.after)};
    const auto at = [&](int i) { return space.indices(space.voxelsOfWorld(corners[i])); };
    const auto [low, high] = TriangleTree::Bounds::of({at(0), at(1), at(2)});
    const Int3 last = lowest(high.as<std::int32_t>(), options_.lattice->size - Int3{1, 1, 1});
    for (int y = static_cast<int>(low.y); y <= last.y; ++y)
      for (int x = static_cast<int>(low.x); x <= last.x; ++x)
        if (squaredDistance(space.world(space.coordinates({x, y, 0})), corners) <= rounding_ * rounding_)
          return true;
    return false;
  }

  /// Returns whether it has dropped a point.
  bool sweep(bool budget)
  {
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
    const auto offer = [&](std::int64_t stop)
    {
      if (stops_[stop].before >= 0 && stops_[stop].after >= 0)
        if (const Candidate candidate = candidateAt(stop); budget || candidate.excess == 0)
          queue.push(candidate);
    };
    std::vector<PointTree::Entry> left;
    for (std::int64_t stop = 0; stop < std::ssize(stops_); ++stop)
      if (!dropped_[stops_[stop].point])
      {
        left.push_back({positionOf(stop), stops_[stop].point});
        offer(stop);
      }
    const PointTree tree(std::move(left));
    const std::int64_t before = count_;
    for (std::size_t turn = 0; !queue.empty() && (!budget || isOver()); ++turn)
    {
      if (turn % 4096 == 0)
        job_.poll(1 - 2 * static_cast<double>(count_) / static_cast<double>(ends_.size()));
      const Candidate candidate = queue.top();
      queue.pop();
      const Stop stop = stops_[candidate.stop];
      if (dropped_[stop.point] || stop.after - stop.before != candidate.span || spare_[stop.chain] <= 0 ||
          isObstructed(stop, tree) || (!budget && passesSample(stop)))
        continue;
      dropped_[stop.point] = true;
      --spare_[stop.chain];
      --count_;
      stops_[stop.before].after = stop.after;
      stops_[stop.before].distance = candidate.distance;
      stops_[stop.after].before = stop.before;
      result_.distanceBound = std::max(result_.distanceBound, candidate.excess);
      offer(stop.before);
      offer(stop.after);
    }
    return count_ < before;
  }

  const MeshView& points_;
  std::span<const std::int32_t> ends_;
  const DecimationOptions& options_;
  Job& job_;
  std::vector<bool> dropped_;
  ArrayTolerance arrays_;
  std::int64_t count_;
  double rounding_ = 0;
  std::vector<Stop> stops_;
  /// How many more points each chain can lose.
  std::vector<std::int64_t> spare_;
  DecimatedLines result_;
};

} // namespace
} // namespace decimation

DecimatedLines decimateLines(const MeshView& points, std::span<const std::int32_t> ends,
                             const DecimationOptions& options, Job& job)
{
  return ends.empty() ? DecimatedLines{{}, options.tolerance, {}}
                      : decimation::LineReducer(points, ends, options, job).run();
}

} // namespace isodiamond
