#include "Core/Decimation/Proof/Reference.h"

#include "Core/Decimation/Four.h"
#include "Core/Support/Job.h"

#include <tbb/task_arena.h>

#include <numeric>

namespace isodiamond::decimation
{
namespace
{

/// Sets `previous` and `next`, and returns whether the sectors form one fan of an oriented manifold.
bool linkSectors(std::span<Sector> sectors)
{
  std::vector<int> byFrom(sectors.size());
  std::iota(byFrom.begin(), byFrom.end(), 0);
  std::vector<int> byTo = byFrom;
  const auto fromOf = [&](int i) { return sectors[i].from; };
  const auto toOf = [&](int i) { return sectors[i].to; };
  std::ranges::sort(byFrom, {}, fromOf);
  std::ranges::sort(byTo, {}, toOf);
  std::vector<int> after(sectors.size(), -1);
  int start = 0;
  for (int i = 0; i < std::ssize(sectors); ++i)
  {
    const auto leaving = std::ranges::equal_range(byFrom, toOf(i), {}, fromOf);
    if (leaving.size() == 1 && std::ranges::equal_range(byTo, toOf(i), {}, toOf).size() == 1)
      after[i] = leaving[0];
    if (!std::ranges::binary_search(byTo, fromOf(i), {}, toOf))
      start = i;
    if (after[i] >= 0 && sectors[after[i]].group == sectors[i].group)
    {
      sectors[i].next = after[i];
      sectors[after[i]].previous = i;
    }
  }
  std::size_t length = 1;
  int last = start;
  for (; after[last] >= 0 && after[last] != start; last = after[last])
    ++length;
  // An open fan must not end at an edge that it has passed before.
  return length == sectors.size() && std::ranges::adjacent_find(byFrom, {}, fromOf) == byFrom.end() &&
         std::ranges::adjacent_find(byTo, {}, toOf) == byTo.end() && (after[last] < 0 || length > 2);
}

} // namespace

/// Each task takes a range of the points, and scans the runs of triangles that have any of them.
class Reference::Builder
{
public:
  Builder(Reference& reference, const MeshView& mesh, const DecimationOptions& options, Job& job)
      : reference_(reference), triangles_(mesh.triangles), options_(options),
        runs_((triangles_.size() + runLength - 1) / runLength)
  {
    job.forEach(std::ssize(runs_), 16,
                [&](std::int64_t run) { runs_[run] = std::ranges::minmax(cornersOf(run)); });
    // If the triangles are in no order, each range scans them all.
    std::int64_t spans = 0;
    for (const auto& [low, high] : runs_)
      spans += high - low;
    const std::int64_t points = reference.pointCount();
    const std::int64_t even = points / (2 * std::int64_t{tbb::this_task_arena::max_concurrency()}) + 1;
    grain_ = std::max(leastGrain, std::min(even, 8 * spans / std::max<std::int64_t>(std::ssize(runs_), 1)));
  }

  void build(Job& job)
  {
    const std::int32_t count = reference_.pointCount();
    Buffer<Point>& points = reference_.points_;
    job.forRanges(count, grain_,
                  [&](std::int64_t begin, std::int64_t end)
                  { forCorners(begin, end, [&](std::int32_t point, auto...) { ++points[point].ring; }); });
    std::uint32_t sum = 0;
    for (Point& point : points)
      sum += std::exchange(point.ring, sum);
    // Searches read whole vectors.
    reference_.rings_ = Buffer<std::int32_t>(std::size_t{sum} + smallRing);
    std::fill_n(&reference_.rings_[sum], smallRing, 0);

    std::vector<Features> features((count + grain_ - 1) / grain_);
    job.forRanges(count, grain_,
                  [&](std::int64_t begin, std::int64_t end) { fill(begin, end, features[begin / grain_]); });
    for (const Features& some : features)
    {
      for (const std::int32_t point : some.points)
        reference_.rings_[points[point].ring] -= static_cast<std::int32_t>(reference_.sectors_.size());
      reference_.sectors_.insert(reference_.sectors_.end(), some.sectors.begin(), some.sectors.end());
    }
  }

private:
  /// In corners.
  static constexpr std::size_t runLength = std::size_t{3} * 256;
  static constexpr std::int64_t leastGrain = 1 << 14;
  /// A larger ring is ordered as a feature's sectors are, by sorting.
  static constexpr int smallRing = 16;

  struct Features
  {
    std::vector<std::int32_t> points;
    std::vector<Sector> sectors;
  };

  [[nodiscard]] std::span<const std::int32_t> cornersOf(std::size_t run) const
  {
    return triangles_.subspan(run * runLength, std::min(runLength, triangles_.size() - run * runLength));
  }

  /// Calls `visit(point, from, to, triangle)` for each corner at a point of the range.
  template <class Visit>
  void forCorners(std::int64_t begin, std::int64_t end, const Visit& visit) const
  {
    const auto isOwn = [first = static_cast<std::uint32_t>(begin),
                        count = static_cast<std::uint32_t>(end - begin)](std::uint32_t point)
    { return point - first < count; };
    for (std::size_t run = 0; run < runs_.size(); ++run)
    {
      if (runs_[run].max < begin || runs_[run].min >= end)
        continue;
      const std::span<const std::int32_t> corners = cornersOf(run);
      for (std::size_t i = 0, triangle = run * runLength / 3; i < corners.size(); i += 3, ++triangle)
      {
        const std::int32_t a = corners[i];
        const std::int32_t b = corners[i + 1];
        const std::int32_t c = corners[i + 2];
        if (isOwn(a))
          visit(a, b, c, triangle);
        if (isOwn(b))
          visit(b, c, a, triangle);
        if (isOwn(c))
          visit(c, a, b, triangle);
      }
    }
  }

  void fill(std::int64_t begin, std::int64_t end, Features& features)
  {
    const Buffer<Point>& points = reference_.points_;
    const std::uint32_t first = points[begin].ring;
    // Room to read a whole small ring at the end.
    const std::size_t room = points[end].ring - first + smallRing;
    std::vector<std::int32_t> froms(room);
    std::vector<std::int32_t> tos(room);
    std::vector<std::int32_t> groups(options_.groups.empty() ? 0 : room);
    std::vector<std::uint32_t> places(end - begin);
    for (std::int64_t point = begin; point < end; ++point)
      places[point - begin] = points[point].ring - first;
    forCorners(begin, end,
               [&](std::int32_t point, std::int32_t from, std::int32_t to, std::size_t triangle)
               {
                 const std::uint32_t place = places[point - begin]++;
                 froms[place] = from;
                 tos[place] = to;
                 if (!groups.empty())
                   groups[place] = options_.groups[triangle];
               });

    for (auto point = static_cast<std::int32_t>(begin); point < end; ++point)
    {
      const std::uint32_t place = points[point].ring - first;
      const auto count = static_cast<int>(points[point + 1].ring - points[point].ring);
      std::int32_t* ring = &reference_.rings_[points[point].ring];
      const bool oneGroup =
          groups.empty() || std::count(&groups[place], &groups[place + count], groups[place]) == count;
      if (count == 0 || (oneGroup && count <= 8 && order<8>(&froms[place], &tos[place], count, ring)) ||
          (oneGroup && count > 8 && count <= smallRing &&
           order<smallRing>(&froms[place], &tos[place], count, ring)))
        continue;
      const std::size_t start = features.sectors.size();
      for (std::size_t i = place; i < place + count; ++i)
        features.sectors.push_back({froms[i], tos[i], groups.empty() ? 0 : groups[i], -1, -1});
      addFeature(point, start, ring, features);
    }
  }

  /// Writes the ring, if the sectors close into one.
  template <int width>
  static bool order(const std::int32_t* froms, const std::int32_t* tos, int count, std::int32_t* ring)
  {
    const unsigned all = (1U << count) - 1;
    std::array<unsigned, width> after; // NOLINT(*-member-init): written before read
    for (int i = 0; i < count; ++i)
    {
      after[i] = 0;
      for (int k = 0; k < width; k += 8)
        after[i] |= matchesAmongEight(froms + k, tos[i]) << k & all;
    }
    unsigned seen = 0;
    int sector = 0;
    for (int i = 0; i < count; ++i)
    {
      if (!std::has_single_bit(after[sector]))
        return false;
      ring[i] = froms[sector];
      seen |= after[sector];
      sector = std::countr_zero(after[sector]);
    }
    return seen == all && sector == 0 && count > 2;
  }

  /// The point's sectors are the last of the list.
  void addFeature(std::int32_t point, std::size_t start, std::int32_t* ring, Features& features) const
  {
    const std::span sectors = std::span(features.sectors).subspan(start);
    const bool manifold = linkSectors(sectors);
    if (manifold && std::ranges::count(sectors, -1, &Sector::next) == 0)
    {
      for (std::size_t i = 0, sector = 0; i < sectors.size(); ++i, sector = sectors[sector].next)
        ring[i] = sectors[sector].from;
      return features.sectors.resize(start);
    }
    ring[0] = ~static_cast<std::int32_t>(start);
    features.points.push_back(point);
    reference_.walls_[point] = static_cast<std::uint8_t>((options_.wallsOf ? options_.wallsOf(point) : 0) |
                                                         (manifold ? 0 : nonManifoldBit | lockedBit));
  }

  Reference& reference_;
  std::span<const std::int32_t> triangles_;
  const DecimationOptions& options_;
  std::vector<std::ranges::minmax_result<std::int32_t>> runs_;
  std::int64_t grain_ = 0;
};

Reference::Reference(const MeshView& mesh, const DecimationOptions& options, const FixedPoint& frame,
                     Job& job)
    : points_(mesh.pointCount() + 1), walls_(mesh.pointCount(), 0)
{
  std::visit(
      [&](auto coordinates)
      {
        job.forEach(pointCount(), Job::lightGrain,
                    [&](std::int64_t i)
                    {
                      const Double3 point{coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]};
                      points_[i] = {isFinite(point) ? frame.of(point) : Int3{}, 0};
                    });
      },
      mesh.points);
  points_[pointCount()] = {};
  Builder(*this, mesh, options, job).build(job);
  for (const std::int32_t point : options.locked)
    walls_[point] |= lockedBit;
}

std::int32_t Reference::descend(std::int32_t start, Int3 target) const
{
  float least = squared(between(target, position(start)));
  for (std::int32_t point = start;;)
  {
    std::int32_t best = point;
    const std::span<const std::int32_t> around = ring(point);
    for (std::size_t first = 0; first < around.size(); first += 8)
    {
      const auto at = [&](std::size_t i) { return around[std::min(first + i, around.size() - 1)]; };
      const auto squaresFrom = [&](std::size_t i)
      {
        const Four3 offsets = positions(target, {at(i), at(i + 1), at(i + 2), at(i + 3)});
        return dot(offsets, offsets);
      };
      const Four lower = squaresFrom(0);
      const Four upper = squaresFrom(4);
      const float nearest = leastOf(lesser(lower, upper));
      const std::int32_t neighbor =
          at(std::countr_zero(bitsOf(lower == nearest) | bitsOf(upper == nearest) << 4));
      best = nearest < least ? neighbor : best;
      least = std::min(least, nearest);
    }
    if (best == point || isFeature(best) || walls(best) != 0)
      return point;
    point = best;
  }
}

std::int64_t Reference::nonManifoldPoints() const
{
  return std::ranges::count_if(walls_, [](unsigned walls) { return (walls & nonManifoldBit) != 0; });
}

} // namespace isodiamond::decimation
