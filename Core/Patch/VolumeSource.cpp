#include "Core/Patch/VolumeSource.h"

#include "Core/Patch/Trilinear.h"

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
              Crossings crossings, const Bits* sides)
      : VolumeSource(field.coverage(), field.space()), samples_(field.samples()),
        data_(static_cast<const T*>(samples_.data)), domain_(field.domain()),
        strides_{samples_.stride, samples_.stride * domain_.held.box.index({0, 1, 0}),
                 domain_.is2D() ? 0 : samples_.stride * domain_.held.box.index({0, 0, 1})},
        start_(offsetOf(domain_.held.first)), isovalues_(isovalues), which_(which),
        isovalue_(isovalues[which]), threshold_(threshold), interpolated_(crossings != Crossings::Trilinear),
        ofCubes_(crossings == Crossings::OfCubes), sides_(sides)
  {
    for (std::size_t number = 0; number < stepOfNumber.size(); ++number)
    {
      const Int3 step = stepOfNumber[number];
      stepOffsets_[number] = offsetOf(step);
      axisOffsets_[number] = {step.x * strides_.x, step.y * strides_.y, step.z * strides_.z};
      numberOfCode_[LocalEdge::of({}, step).stepCode()] = static_cast<std::uint8_t>(number);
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
    {
      std::ranges::transform(edges, crossings, [&](const Edge& edge) { return interpolate(edge); });
      return;
    }
    Batch batch;
    for (std::size_t first = 0; first < edges.size(); first += mostFinest)
    {
      const std::size_t count = std::min(mostFinest, edges.size() - first);
      for (std::size_t i = 0; i < count; ++i)
      {
        const Edge& edge = edges[first + i];
        const Edge& finest = crossings[first + i].edge = edge.scale == 0 ? edge : bisect(edge);
        enter(batch, i, at(finest.from), numberOfStep(finest.step()));
      }
      weigh(batch, count);
      for (std::size_t i = 0; i < count; ++i)
        crossings[first + i].weight = batch.weights[i];
    }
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
    if (!space().even() || sides_ != nullptr || interpolated_)
      return VolumeSource::placeCrossings(diamond, shape, inside, edges, positions);
    const T* centre = at(diamond.centre());
    const auto size = static_cast<float>(1 << diamond.scale);
    Batch batch;
    std::size_t count = 0;
    forEachBit(edges,
               [&](int number)
               {
                 const DiamondShape::OwnedEdge& edge = shape.edges[number];
                 const unsigned outward = (inside >> edge.ends[0]) & 1;
                 const int from = shape.vertexSteps[edge.ends[1 - outward]];
                 const int step = outward != 0 ? edge.stepNumber : opposite(edge.stepNumber);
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
                 enter(batch, count++, sample, step);
                 positions[number] = stepVoxels_[from] * size + stepVoxels_[step] * static_cast<float>(steps);
               });
    weigh(batch, std::exchange(count, 0));
    forEachBit(edges,
               [&](int number)
               {
                 positions[number] = positions[number] + stepVoxels_[batch.steps[count]] *
                                                             static_cast<float>(batch.weights[count]);
                 ++count;
               });
  }

  void crossFinest(Int3 origin, std::span<const LocalEdge> edges, double* weights) const override
  {
    Batch batch;
    const T* base = at(origin);
    if constexpr (summed)
      if (isovalues_.size() == 1 && sides_ == nullptr)
      {
        for (std::size_t i = 0; i < edges.size(); ++i)
          setCubic(batch.cubics, i, base + offsetOf(edges[i].from()), numberOfCode_[edges[i].stepCode()],
                   isovalue_);
        return solve(batch.cubics, edges.size(), isovalue_, weights);
      }
    for (std::size_t i = 0; i < edges.size(); ++i)
    {
      const T* from = base + offsetOf(edges[i].from());
      const int step = numberOfCode_[edges[i].stepCode()];
      const int reversed = -int{!isInside(from)};
      weights[i] = -reversed;
      enter(batch, i, from + (stepOffsets_[step] & reversed), step + ((opposite(step) - step) & reversed));
    }
    weigh(batch, edges.size());
    for (std::size_t i = 0; i < edges.size(); ++i)
      weights[i] = std::abs(weights[i] - batch.weights[i]);
  }

private:
  static_assert(mostFinest == EdgeCubics::capacity && mostFinest >= DiamondShape::maxEdges);

  static constexpr bool summed = sizeof(T) <= 2;
  using Cubics = std::conditional_t<summed, EdgeSums, EdgeCubics>;

  /// Finest edges whose crossings are found together, each by its inside sample and its step's number.
  struct Batch // NOLINT(*-member-init): written before read
  {
    std::array<const T*, mostFinest> starts;
    std::array<int, mostFinest> steps;
    Cubics cubics;
    std::array<double, mostFinest> weights;
  };

  static constexpr int opposite(int stepNumber) { return int{stepOfNumber.size()} - 1 - stepNumber; }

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

  /// How far a crossing keeps from the ends of a finest edge, as a fraction of it.
  [[nodiscard]] double marginOf(const Edge& edge) const
  {
    if (!ofCubes_ || space().longestEdge() * crossingMargin <= widestCubeMargin)
      return crossingMargin;
    const Double3 along = space().voxels(space().coordinates(edge.to()) - space().coordinates(edge.from));
    return std::min(crossingMargin, widestCubeMargin / length(along));
  }

  /// `difference(a, b)` is a - b, or a fixed multiple of that.
  template <class Difference>
  [[gnu::always_inline]] void setCubic(EdgeCubics& cubics, std::size_t i, const T* start, int step,
                                       const Difference& difference) const
  {
    const auto& [x, y, z] = axisOffsets_[step];
    const auto rise = [&](std::int64_t offset) { return difference(start[offset], *start); };
    cubics.first[i] = rise(x) + rise(y) + rise(z);
    cubics.second[i] = rise(x + y) + rise(x + z) + rise(y + z);
    cubics.third[i] = rise(x + y + z);
  }

  [[gnu::always_inline]] void setCubic(EdgeCubics& cubics, std::size_t i, const T* start, int step,
                                       double isovalue) const
  {
    cubics.excess[i] = wide(*start) - isovalue;
    setCubic(cubics, i, start, step, [](T a, T b) { return wide(a) - wide(b); });
    if constexpr (std::is_same_v<T, double>)
    {
      const auto size = [&]
      { return std::abs(cubics.first[i]) + std::abs(cubics.second[i]) + std::abs(cubics.third[i]); };
      if (size() > 0x1p-400 && size() < 0x1p400)
        return;
      // The squares would overflow or vanish, and a power of two changes no root.
      const double scale = size() < 1 ? 0x1p600 : 0x1p-600;
      const auto scaled = [scale](double a, double b)
      { return scale > 1 ? (a - b) * scale : a * scale - b * scale; };
      cubics.excess[i] = scaled(*start, isovalue);
      setCubic(cubics, i, start, step, scaled);
    }
  }

  [[gnu::always_inline]] void setCubic(EdgeSums& sums, std::size_t i, const T* start, int step, double) const
    requires summed
  {
    const auto& [x, y, z] = axisOffsets_[step];
    const T* end = start + stepOffsets_[step];
    const std::array<std::int32_t, 4> numbers{*start, start[x] + start[y] + start[z],
                                              end[-x] + end[-y] + end[-z], *end};
    sums.start[i] = numbers[0];
    sums.first[i] = numbers[1];
    sums.second[i] = numbers[2];
    sums.end[i] = numbers[3];
  }

  static void solve(const Cubics& cubics, std::size_t count, [[maybe_unused]] double isovalue,
                    double* weights)
  {
    if constexpr (summed)
      findRoots(cubics, isovalue, count, crossingMargin, weights);
    else
      findRoots(cubics, count, crossingMargin, weights);
  }

  [[gnu::always_inline]] void enter(Batch& batch, std::size_t i, const T* start, int step) const
  {
    batch.starts[i] = start;
    batch.steps[i] = step;
    setCubic(batch.cubics, i, start, step, isovalue_);
  }

  void weigh(Batch& batch, std::size_t count) const
  {
    if (count == 0)
      return;
    solve(batch.cubics, count, isovalue_, batch.weights.data());
    for (std::size_t i = 0; i < count && (isovalues_.size() > 1 || sides_ != nullptr); ++i)
    {
      const T* start = batch.starts[i];
      const auto rootAt = [&](double isovalue)
      {
        Batch one;
        setCubic(one.cubics, 0, start, batch.steps[i], isovalue);
        solve(one.cubics, 1, isovalue, one.weights.data());
        return one.weights[0];
      };
      batch.weights[i] =
          spaced(batch.weights[i], *start, start[stepOffsets_[batch.steps[i]]], 1, crossingMargin, rootAt);
    }
  }

  /// Keeps a crossing apart from those of the other isovalues on its edge: those of higher isovalues push it
  /// on, and those of lower ones need room behind it. Distances are in finest edges, from the `high` end.
  template <class DistanceAt>
  [[nodiscard]] double spaced(double distance, T high, T low, double length, double margin,
                              const DistanceAt& distanceAt) const
  {
    if (high < threshold_ || low >= threshold_)
      return acrossHandle(high, low, margin, distanceAt);
    const double apart = margin / static_cast<double>(isovalues_.size());
    for (std::size_t k = which_ + 1; k < isovalues_.size() && isovalues_[k] <= wide(high); ++k)
    {
      const double other = distanceAt(isovalues_[k]);
      if (other + margin < distance)
        break;
      distance = std::max(distance, other + static_cast<double>(k - which_) * apart);
    }
    const auto mine = isovalues_.begin() + static_cast<std::ptrdiff_t>(which_);
    const auto behind = mine - std::upper_bound(isovalues_.begin(), mine, wide(low));
    return std::min(distance, length - margin - static_cast<double>(behind) * apart);
  }

  /// The crossing of a finest edge that is only crossed because an end has changed side. It is near the
  /// middle, but nearer to that end than the crossings of the other isovalues.
  template <class DistanceAt>
  [[nodiscard]] double acrossHandle(T high, T low, double margin, const DistanceAt& distanceAt) const
  {
    constexpr double share = 0.75;
    const bool raised = high < threshold_;
    if (isovalues_.size() == 1 || (raised && low >= threshold_))
      return 0.5;
    double distance = 0.45;
    if (raised && which_ > 0 && wide(low) < isovalues_[which_ - 1])
      distance = std::min(distance, share * std::max(distanceAt(isovalues_[which_ - 1]), margin));
    if (!raised && which_ + 1 < isovalues_.size() && isovalues_[which_ + 1] <= wide(high))
      distance =
          std::min(distance, share * std::max(1 - distanceAt(isovalues_[which_ + 1]) - margin, margin));
    return raised ? distance : 1 - distance;
  }

  /// A crossed finest edge in a crossed edge.
  [[nodiscard]] Edge bisect(const Edge& edge) const
  {
    const Int3 step = edge.step();
    const std::int64_t offset = offsetOf(step);
    const T* inside = at(edge.from);
    int steps = 0;
    for (int half = (1 << edge.scale) >> 1; half != 0; half >>= 1)
    {
      const int advance = isInside(inside + offset * half) ? half : 0;
      inside += offset * advance;
      steps += advance;
    }
    return {edge.from + step * steps, edge.direction, 0};
  }

  [[nodiscard]] Crossing interpolate(Edge edge) const
  {
    if (hasChangedSide(at(edge.from)) || hasChangedSide(at(edge.to())))
      edge = bisect(edge);
    const T high = *at(edge.from);
    const T low = *at(edge.to());
    const double length = 1 << edge.scale;
    const double margin = marginOf(edge);
    const auto distanceAt = [&](double isovalue)
    { return std::min(std::max(fraction(high, low, isovalue) * length, margin), length - margin); };
    double distance = distanceAt(isovalue_);
    if (isovalues_.size() > 1 || sides_ != nullptr)
      distance = spaced(distance, high, low, length, margin, distanceAt);
    // A finest edge that ends at a missing sample has no distance.
    const int steps = edge.scale == 0 ? 0 : static_cast<int>(distance);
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
  bool ofCubes_;
  const Bits* sides_;
  std::array<std::uint8_t, 64> numberOfCode_{}; ///< Of a LocalEdge's step.
  /// For each step, by its number. The voxels are those of even axes.
  std::array<std::int64_t, stepOfNumber.size()> stepOffsets_{};
  std::array<Vector<std::int64_t>, stepOfNumber.size()> axisOffsets_{};
  std::array<Float3, stepOfNumber.size()> stepVoxels_{};
  mutable Bits inside_;
};

} // namespace

std::unique_ptr<VolumeSource> VolumeSource::of(const Field& field, std::span<const double> isovalues,
                                               std::size_t which, Crossings crossings, const Bits* sides)
{
  const ExactRange inside =
      valuesWithin(field.samples().type, {isovalues[which], std::numeric_limits<double>::infinity()});
  // Cubes then cross no edge and never read the threshold, but the solid below may need caps.
  if (inside.empty() && crossings != Crossings::OfCubes)
    return nullptr;
  return withType(field.samples(),
                  [&]<class T>(const T*) -> std::unique_ptr<VolumeSource>
                  {
                    const T threshold = inside.empty() ? T{} : static_cast<T>(inside.low);
                    return std::make_unique<TypedSource<T>>(field, isovalues, which, threshold, crossings,
                                                            sides);
                  });
}

} // namespace isodiamond
