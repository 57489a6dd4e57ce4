// The surface that a decimated mesh must stay near, with the neighbours of each point in order.
#pragma once

#include "Core/Decimation/Four.h"
#include "Core/Support/Buffer.h"

namespace isodiamond::decimation
{

/// The bits of Reference::walls() beside the caller's six.
inline constexpr unsigned nonManifoldBit = 1U << 6;
inline constexpr unsigned lockedBit = 1U << 7;

/// A triangle (point, from, to) at a *feature*: a point on a rim or a border, or one that is no manifold.
struct Sector
{
  std::int32_t from;
  std::int32_t to;
  std::int32_t group;
  /// The point's sectors beyond the edges to `from` and to `to`, or -1 at a rim or a border.
  std::int32_t previous;
  std::int32_t next;
};

/// The triangles at any point, as sectors.
class Sectors
{
public:
  Sectors(std::span<const std::int32_t> ring, const Sector* listed) : ring_(ring), listed_(listed) {}

  [[nodiscard]] int size() const { return static_cast<int>(ring_.size()); }
  [[nodiscard]] std::int32_t from(int i) const { return listed_ != nullptr ? listed_[i].from : ring_[i]; }
  [[nodiscard]] std::int32_t to(int i) const { return listed_ != nullptr ? listed_[i].to : ring_[next(i)]; }
  [[nodiscard]] int next(int i) const
  {
    return listed_ != nullptr ? listed_[i].next : i + 1 < size() ? i + 1 : 0;
  }
  [[nodiscard]] int previous(int i) const
  {
    return listed_ != nullptr ? listed_[i].previous : (i > 0 ? i : size()) - 1;
  }
  /// Only a feature has sectors of several groups, so any other point's are taken to be of this one.
  [[nodiscard]] bool isOf(int i, std::int32_t group) const
  {
    return listed_ == nullptr || listed_[i].group == group;
  }

  /// The first with this `from`, or -1.
  [[nodiscard]] int leaving(std::int32_t neighbor) const
  {
    if (listed_ == nullptr && size() <= 8)
    {
      const int first = std::countr_zero(matchesAmongEight(ring_.data(), neighbor) | 256);
      return first < size() ? first : -1;
    }
    for (int i = 0; i < size(); ++i)
      if (from(i) == neighbor)
        return i;
    return -1;
  }

private:
  std::span<const std::int32_t> ring_;
  const Sector* listed_;
};

class Reference
{
public:
  Reference(const MeshView& mesh, const DecimationOptions& options, const FixedPoint& frame, Job& job);

  [[nodiscard]] std::int32_t pointCount() const { return static_cast<std::int32_t>(walls_.size()); }
  [[nodiscard]] Int3 position(std::int32_t point) const { return points_[point].position; }
  [[nodiscard]] Vector<FourInts> positions(const std::array<std::int32_t, 4>& points) const
  {
    return transposed(loadFour(&points_[points[0]]), loadFour(&points_[points[1]]),
                      loadFour(&points_[points[2]]), loadFour(&points_[points[3]]));
  }
  /// The vectors from an origin to four points.
  [[nodiscard]] Four3 positions(Int3 origin, const std::array<std::int32_t, 4>& points) const
  {
    return between(origin, positions(points));
  }
  [[nodiscard]] unsigned walls(std::int32_t point) const { return walls_[point]; }

  /// A point's neighbours, counter-clockwise. A feature's list only has the right length, and starts with a
  /// negative number. Eight numbers can be read from any place in a ring.
  [[nodiscard]] std::span<const std::int32_t> ring(std::int32_t point) const
  {
    return {rings_.data() + points_[point].ring, rings_.data() + points_[point + 1].ring};
  }
  /// A point without triangles counts as one.
  [[nodiscard]] static bool isOfFeature(std::span<const std::int32_t> ring)
  {
    return ring.empty() || ring[0] < 0;
  }
  [[nodiscard]] bool isFeature(std::int32_t point) const { return isOfFeature(ring(point)); }

  [[nodiscard]] Sectors sectors(std::int32_t point) const
  {
    const std::span<const std::int32_t> around = ring(point);
    return {around, !around.empty() && around[0] < 0 ? &sectors_[~around[0]] : nullptr};
  }

  /// Walks from a point to ever nearer ones, and avoids features and locked points.
  [[nodiscard]] std::int32_t descend(std::int32_t start, Int3 target) const;

  [[nodiscard]] std::int64_t nonManifoldPoints() const;

private:
  struct Point
  {
    Int3 position;
    std::uint32_t ring;
  };
  class Builder;

  /// One more than there are, for the end of the last ring.
  Buffer<Point> points_;
  Buffer<std::int32_t> rings_;
  Buffer<std::uint8_t> walls_;
  std::vector<Sector> sectors_;
};

} // namespace isodiamond::decimation
