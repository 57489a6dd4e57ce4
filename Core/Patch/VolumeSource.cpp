#include "Core/Patch/VolumeSource.h"

#include <algorithm>
#include <cmath>

namespace isodiamond
{
namespace
{

template <class T>
class TypedSource final : public VolumeSource
{
public:
  TypedSource(const Field& field, std::span<const double> isovalues, std::size_t which, T threshold,
              bool interpolated, const Bits* sides)
      : VolumeSource(field.coverage(), field.space()), samples_(field.samples()),
        data_(static_cast<const T*>(samples_.data)), domain_(field.domain()),
        strides_{samples_.stride, samples_.stride * domain_.held.box.index({0, 1, 0}),
                 domain_.is2D() ? 0 : samples_.stride * domain_.held.box.index({0, 0, 1})},
        start_(offsetOf(domain_.held.first)), isovalues_(isovalues), which_(which),
        isovalue_(isovalues[which]), threshold_(threshold), interpolated_(interpolated), sides_(sides)
  {
    for (std::size_t number = 0; number < stepOfNumber.size(); ++number)
    {
      const Int3 step = stepOfNumber[number];
      stepOffsets_[number] = codeOffsets_[LocalEdge::of({}, step).stepCode()] = offsetOf(step);
      stepVoxels_[number] = space().voxels(step.as<double>()).template as<float>();
    }
  }

  [[nodiscard]] double isovalue() const override { return isovalue_; }

  [[nodiscard]] const Bits& insideSamples(Job& job) const override
  {
    if (sides_ != nullptr)
      return *sides_;
    const auto quiet = Job::Stage::quiet(job);
    if (inside_.empty())
      inside_ = samplesFrom(samples_, domain_.held.count(), isovalue_, job);
    return inside_;
  }

  [[nodiscard]] double excessOf(Int3 sample) const override
  {
    const double excess = wide(*at(sample)) - isovalue_;
    return hasChangedSide(at(sample)) ? -excess - std::numeric_limits<double>::min() * int{excess == 0}
                                      : excess;
  }

  [[nodiscard]] Sides sides(const Diamond& diamond, const DiamondShape& shape) const override
  {
    unsigned inside = 0;
    auto present = static_cast<unsigned>(lowBits(shape.vertexCount));
    if (coverage().complete() && domain_.surrounds(diamond))
    {
      const T* centre = at(diamond.centre());
      // A loop of one length has no branch to foresee.
      const auto vertex = [&](int i)
      { return centre + (stepOffsets_[shape.vertexSteps[i]] << diamond.scale); };
      if (sides_ == nullptr)
        for (int i = 0; i < DiamondShape::maxVertices; ++i)
          inside |= unsigned{*vertex(i) >= threshold_} << i;
      else
        for (int i = 0; i < DiamondShape::maxVertices; ++i)
          inside |= unsigned{isInside(vertex(i))} << i;
      inside &= present;
    }
    else
      for (int i = 0; i < shape.vertexCount; ++i)
      {
        const Int3 vertex = (diamond.position + shape.vertices[i]) * (1 << diamond.scale);
        if (domain_.own.contains(vertex) && coverage().hasSample(vertex))
          inside |= unsigned{isInside(at(vertex))} << i;
        else
          present &= ~(1U << i);
      }
    return {inside, present & ~inside};
  }

  void cross(std::span<const Edge> edges, Crossing* crossings) const override
  {
    if (interpolated_)
      for (const Edge& edge : edges)
        *crossings++ = interpolate(edge);
    else
      for (const Edge& edge : edges)
        *crossings++ = bisect(edge);
  }

  void normals(std::span<const Crossing> crossings, Float3* normals) const override
  {
    for (const Crossing& crossing : crossings)
      *normals++ = normal(crossing);
  }

  /// Must find the same crossings as bisect(): the distance is proven for these, and the mesh has bisect()'s.
  void placeCrossings(const Diamond& diamond, const DiamondShape& shape, unsigned inside, std::uint64_t edges,
                      Float3* positions) const override
  {
    if (!space().even() || isovalues_.size() > 1 || sides_ != nullptr || interpolated_)
      return VolumeSource::placeCrossings(diamond, shape, inside, edges, positions);
    const T* centre = at(diamond.centre());
    const auto size = static_cast<float>(1 << diamond.scale);
    forEachBit(edges,
               [&](int number)
               {
                 const DiamondShape::OwnedEdge& edge = shape.edges[number];
                 const unsigned outward = (inside >> edge.ends[0]) & 1;
                 const int from = shape.vertexSteps[edge.ends[1 - outward]];
                 const int step = outward != 0 ? edge.stepNumber : 26 - edge.stepNumber;
                 const std::int64_t offset = stepOffsets_[step];
                 const T* sample = centre + (stepOffsets_[from] << diamond.scale);
                 // The shorter edges end with a step of nothing, so that all take as many.
                 int steps = 0;
                 for (int turn = 0, half = (1 << (diamond.scale + edge.coarser)) >> 1; turn <= diamond.scale;
                      ++turn, half >>= 1)
                 {
                   const int advance = half & -int{sample[offset * half] >= threshold_};
                   sample += offset * advance;
                   steps += advance;
                 }
                 const double along = steps + clampedDistance(*sample, sample[offset], 1, isovalue_);
                 positions[number] = stepVoxels_[from] * size + stepVoxels_[step] * static_cast<float>(along);
               });
  }

  void crossFinest(Int3 origin, std::span<const LocalEdge> edges, float* weights) const override
  {
    // The samples are fetched first, so that nothing waits for one, and the arithmetic is vectorised.
    std::array<Wide<T>, mostFinest> firsts;  // NOLINT(*-member-init): written before read
    std::array<Wide<T>, mostFinest> seconds; // NOLINT(*-member-init): written before read
    const T* base = at(origin);
    for (std::size_t i = 0; i < edges.size(); ++i)
    {
      const T* from = base + offsetOf(edges[i].from());
      firsts[i] = wide(*from);
      seconds[i] = wide(from[codeOffsets_[edges[i].stepCode()]]);
    }
    if (isovalues_.size() == 1 && !std::is_same_v<T, double>)
    {
      const double isovalue = isovalue_;
      for (std::size_t i = 0; i < edges.size(); ++i)
        weights[i] = static_cast<float>((firsts[i] - isovalue) / (firsts[i] - seconds[i]));
      for (float& weight : std::span(weights, edges.size()))
        weight = std::min(std::max(weight, float{crossingMargin}), 1 - float{crossingMargin});
      return;
    }
    for (std::size_t i = 0; i < edges.size(); ++i)
    {
      const auto [low, high] = std::minmax({static_cast<T>(firsts[i]), static_cast<T>(seconds[i])});
      weights[i] = static_cast<float>(std::abs(int{firsts[i] < seconds[i]} - distanceAlong(high, low, 1)));
    }
  }

  [[nodiscard]] double excessAt(Double3 point) const override
  {
    const Located located = locate(point);
    // A sample that has changed side has all its neighbours on its new side.
    if (sides_ != nullptr &&
        std::ranges::any_of(located.samples, [&](const T* sample) { return hasChangedSide(sample); }))
      return isInside(located.samples[0]) ? 1 : -1;
    const auto excess = [&](int i) { return wide(*located.samples[i]) - isovalue_; };
    const auto [most, middle, least] = located.along;
    const double sum = (excess(0) * (1 - most) + excess(1) * (most - middle)) +
                       (excess(2) * (middle - least) + excess(3) * least);
    // Zeros are below an isovalue just above zero by so little that their weighted sum underflows.
    if (sum == 0 && isovalue_ > 0 && isovalue_ < std::numeric_limits<double>::min())
      return -std::numeric_limits<double>::min();
    return sum;
  }

  [[nodiscard]] Double3 slopeAt(Double3 point) const override
  {
    const Located located = locate(point);
    const std::array<int, 3> axes{located.firstAxis, 3 - located.firstAxis - located.lastAxis,
                                  located.lastAxis};
    std::array<double, 3> slope{};
    for (int i = 0; i < 3; ++i)
      slope[axes[i]] = wide(*located.samples[i + 1]) - wide(*located.samples[i]);
    return {slope[0] * (1 - 2 * located.odd.x), slope[1] * (1 - 2 * located.odd.y),
            slope[2] * (1 - 2 * located.odd.z)};
  }

private:
  [[nodiscard]] std::int64_t offsetOf(Int3 step) const { return dot(step.as<std::int64_t>(), strides_); }
  [[nodiscard]] const T* at(Int3 sample) const { return data_ + (offsetOf(sample) - start_); }
  [[nodiscard]] bool isInside(const T* sample) const
  {
    return sides_ == nullptr ? *sample >= threshold_ : (*sides_)[(sample - data_) / samples_.stride];
  }
  [[nodiscard]] bool hasChangedSide(const T* sample) const
  {
    return sides_ != nullptr && isInside(sample) != (*sample >= threshold_);
  }
  static Wide<T> wide(T value) { return static_cast<Wide<T>>(value); }

  /// Where from `high` to `low` the isovalue lies, in [0, 1].
  static double fraction(T high, T low, double isovalue)
  {
    const double span = wide(high) - wide(low);
    if constexpr (std::is_same_v<T, double>)
      if (!std::isfinite(span))
        return (high / 2 - isovalue / 2) / (high / 2 - low / 2);
    return (wide(high) - isovalue) / span;
  }

  static double clampedDistance(T high, T low, double length, double isovalue)
  {
    return std::min(std::max(fraction(high, low, isovalue) * length, crossingMargin),
                    length - crossingMargin);
  }

  /// How many finest edges from the `high` end of an edge the crossing lies.
  [[nodiscard]] double distanceAlong(T high, T low, double length) const
  {
    return isovalues_.size() == 1 ? clampedDistance(high, low, length, isovalue_)
                                  : spacedDistance(high, low, length);
  }

  /// The crossings of higher isovalues push this one on, and those of lower ones need room behind it.
  [[nodiscard, gnu::noinline]] double spacedDistance(T high, T low, double length) const
  {
    double distance = clampedDistance(high, low, length, isovalue_);
    const double apart = gap(isovalues_.size());
    for (std::size_t k = which_ + 1; k < isovalues_.size() && isovalues_[k] <= wide(high); ++k)
    {
      const double other = clampedDistance(high, low, length, isovalues_[k]);
      if (other + crossingMargin < distance)
        break;
      distance = std::max(distance, other + static_cast<double>(k - which_) * apart);
    }
    const auto mine = isovalues_.begin() + static_cast<std::ptrdiff_t>(which_);
    const auto behind = mine - std::upper_bound(isovalues_.begin(), mine, wide(low));
    return std::min(distance, length - crossingMargin - static_cast<double>(behind) * apart);
  }

  [[nodiscard]] Crossing bisect(const Edge& edge) const
  {
    const Int3 step = edge.step();
    const std::int64_t offset = offsetOf(step);
    const T* inside = at(edge.from);
    if (edge.scale == 0)
      return {edge, distanceAlong(*inside, inside[offset], 1)};
    int steps = 0;
    for (int half = (1 << edge.scale) >> 1; half != 0; half >>= 1)
    {
      const int advance = isInside(inside + offset * half) ? half : 0;
      inside += offset * advance;
      steps += advance;
    }
    return {{edge.from + step * steps, edge.direction, 0}, distanceAlong(*inside, inside[offset], 1)};
  }

  [[nodiscard]] Crossing interpolate(const Edge& edge) const
  {
    if (hasChangedSide(at(edge.from)) || hasChangedSide(at(edge.to())))
      return bisect(edge);
    const double distance = distanceAlong(*at(edge.from), *at(edge.to()), 1 << edge.scale);
    const auto steps = static_cast<int>(distance);
    return {{edge.from + edge.step() * steps, edge.direction, 0}, distance - steps};
  }

  /// By coordinates: central differences, one-sided where the data ends.
  [[nodiscard]] Double3 gradient(Int3 sample) const
  {
    const T* centre = at(sample);
    const auto difference = [&](std::int64_t up, std::int64_t down)
    { return wide(centre[up]) - wide(centre[-down]); };
    if (space().even() && coverage().complete() &&
        Box{domain_.held.box.size - Int3{2, 2, 2}}.contains(sample - domain_.held.first - Int3{1, 1, 1}))
      return Double3{difference(strides_.x, strides_.x), difference(strides_.y, strides_.y),
                     difference(strides_.z, strides_.z)} *
             0.5;
    Double3 gradient{};
    for (int axis = 0; axis < 3; ++axis)
    {
      const int up = coverage().hasSample(sample + cornerOf(1 << axis)) ? 1 : 0;
      const int down = coverage().hasSample(sample - cornerOf(1 << axis)) ? 1 : 0;
      if (up + down != 0)
        gradient[axis] =
            difference(up * strides_[axis], down * strides_[axis]) /
            (space().coordinate(axis, sample[axis] + up) - space().coordinate(axis, sample[axis] - down));
    }
    return gradient;
  }

  [[nodiscard]] Float3 normal(const Crossing& crossing) const
  {
    const Int3 from = crossing.edge.from;
    const Int3 to = crossing.edge.to();
    const Double3 along = space().coordinates(to) - space().coordinates(from);
    const Double3 atFrom = gradient(from);
    const Double3 atTo = gradient(to);
    Double3 slope = atFrom * (1 - crossing.weight) + atTo * crossing.weight;
    // Central differences step over a thin wall. The edge's own ends do not.
    const double fall = wide(*at(to)) - wide(*at(from));
    if (const double seen = dot(atFrom + atTo, along) / 2; fall < 0 && seen >= 0)
      slope = slope + along * ((fall - seen) / dot(along, along));
    Double3 direction = -space().gradientDirection(slope);
    if (!std::isnormal(dot(direction, direction)))
    {
      const double largest = std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)});
      direction = direction / largest;
      if (!std::isnormal(dot(direction, direction)))
        direction = space().voxels(along);
    }
    return (direction * (1 / length(direction))).as<float>();
  }

  /// A point in its finest tetrahedron.
  struct Located
  {
    std::array<const T*, 4> samples; ///< From the cell's even corner to its odd one.
    Double3 along;                   ///< How far the point is along each of the three edges between those.
    int firstAxis;
    int lastAxis;
    Int3 odd;
  };

  [[nodiscard]] Located locate(Double3 point) const
  {
    const Int3 cell = lowest(point.as<std::int32_t>(), domain_.held.last() - Int3{1, 1, 1});
    const Int3 odd = cornerOf(parityOf(cell));
    // From the cell's even corner, the tetrahedron's edges follow the axes, by falling distance.
    const Double3 offset = point - (cell + odd).as<double>();
    const double x = std::abs(offset.x);
    const double y = std::abs(offset.y);
    const double z = std::abs(offset.z);
    const std::array<std::int64_t, 3> steps{strides_.x * (1 - 2 * odd.x), strides_.y * (1 - 2 * odd.y),
                                            strides_.z * (1 - 2 * odd.z)};
    const int xy = x >= y;
    const int yz = y >= z;
    const int xz = x >= z;
    const int firstAxis = ((1 - xy) & yz) + 2 * (1 - (xz | yz));
    const int lastAxis = (xy & (1 - yz)) + 2 * (xz & yz);
    const double most = std::max(std::max(x, y), z);
    const double middle = std::max(std::min(x, y), std::min(std::max(x, y), z));
    const double least = std::min(std::min(x, y), z);
    const T* even = at(cell + odd);
    const T* far = even + steps[0] + steps[1] + steps[2];
    return {{even, even + steps[firstAxis], far - steps[lastAxis], far},
            {most, middle, least},
            firstAxis,
            lastAxis,
            odd};
  }

  Samples samples_;
  const T* data_;
  Domain domain_;
  Vector<std::int64_t> strides_; ///< 0 across a 2D image, so that a step off its plane stays in its samples.
  std::int64_t start_;           ///< The offset of the first sample that is held.
  std::span<const double> isovalues_;
  std::size_t which_;
  double isovalue_;
  T threshold_; ///< The lowest value that is inside.
  bool interpolated_;
  const Bits* sides_;
  /// For each step, by its number and by its code in a LocalEdge. The voxels are those of even axes.
  std::array<std::int64_t, stepOfNumber.size()> stepOffsets_{};
  std::array<std::int64_t, 64> codeOffsets_{};
  std::array<Float3, stepOfNumber.size()> stepVoxels_{};
  mutable Bits inside_;
};

} // namespace

std::unique_ptr<VolumeSource> VolumeSource::of(const Field& field, std::span<const double> isovalues,
                                               std::size_t which, bool interpolated, const Bits* sides)
{
  const ExactRange inside =
      valuesWithin(field.samples().type, {isovalues[which], std::numeric_limits<double>::infinity()});
  if (inside.empty())
    return nullptr;
  return withType(field.samples(),
                  [&]<class T>(const T*) -> std::unique_ptr<VolumeSource>
                  {
                    return std::make_unique<TypedSource<T>>(field, isovalues, which,
                                                            static_cast<T>(inside.low), interpolated, sides);
                  });
}

} // namespace isodiamond
