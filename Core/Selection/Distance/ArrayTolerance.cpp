#include "Core/Selection/Distance/ArrayTolerance.h"

#include "Core/Mesh/Attributes.h"
#include "Core/Selection/Distance/PackedVertex.h"

namespace isodiamond
{
namespace
{

/// The part of an array's range that is kept back for the rounding of the vertices' weights.
constexpr double arrayRounding = 4 * PackedVertex::rounding;
/// A component whose range is under so many roundings of its array's largest value is constant.
constexpr double roundingsOfNoise = 16;

double roundingOf(SampleType type)
{
  return type == SampleType::Float32 ? std::numeric_limits<float>::epsilon()
                                     : std::numeric_limits<double>::epsilon();
}

/// Two values that are not finite agree, whatever they are.
bool differ(double a, double b, double allowed)
{
  return !(std::abs(a - b) <= allowed) && (std::isfinite(a) || std::isfinite(b));
}

} // namespace

ArrayTolerance::ArrayTolerance(std::span<const std::vector<Samples>> arrays,
                               std::span<const ValueRange> ranges, const AttributeDemand& demand)
{
  constexpr double any = std::numeric_limits<double>::max();
  const double share = std::max(demand.fraction - arrayRounding, 0.0);
  const auto halfWidth = [](ValueRange range) { return std::max(range.high / 2 - range.low / 2, 0.0); };
  for (const std::vector<Samples>& components : arrays)
  {
    const std::span own = ranges.first(components.size());
    ranges = ranges.subspan(components.size());
    double largest = 0;
    double widest = 0;
    for (const ValueRange& range : own)
    {
      largest = std::max({largest, range.high, -range.low});
      widest = std::max(widest, halfWidth(range));
    }
    Array array{components, {}, static_cast<std::size_t>(&components - arrays.data())};
    for (std::size_t i = 0; i < components.size(); ++i)
      array.allowed.push_back(2 * halfWidth(own[i]) >
                                      roundingsOfNoise * roundingOf(components[i].type) * largest
                                  ? 2 * share * halfWidth(own[i])
                                  : any);
    const bool varies = std::ranges::count(array.allowed, any) != std::ssize(components);
    if (components.size() > 1)
    {
      // Interpolation shortens unit vectors, so the range of their magnitude is no measure.
      array.allowed.push_back(share * std::max(2 * halfWidth(ranges.front()), widest));
      ranges = ranges.subspan(1);
    }
    if (varies && (!demand.only || array.index == *demand.only))
      arrays_.push_back(std::move(array));
  }
}

void ArrayTolerance::Comparison::compare()
{
  const std::size_t count = std::exchange(count_, 0);
  for (const Array& array : tolerance_.arrays_)
  {
    if (count == 0 || !agrees_)
      return;
    last_ = array.index;
    // For each vertex, the squared magnitude there and at its anchor.
    std::array<std::array<double, 2>, batch> squares; // NOLINT(*-member-init): written before read
    std::fill_n(squares.begin(), count, std::array<double, 2>{});
    for (std::size_t component = 0; component < array.components.size(); ++component)
    {
      std::array<double, 4> corners{};
      std::array<double, batch> values; // NOLINT(*-member-init): written before read
      interpolate(array.components[component], corners_, corners.data());
      interpolate(array.components[component], std::span(vertices_).first(count), values.data());
      const Double3 rises{corners[1] - corners[0], corners[2] - corners[0], corners[3] - corners[0]};
      for (std::size_t i = 0; i < count; ++i)
      {
        const double shown = corners[0] + dot(rises, weights_[i].as<double>());
        agrees_ &= !differ(values[i], shown, array.allowed[component]);
        squares[i] = {squares[i][0] + values[i] * values[i], squares[i][1] + shown * shown};
      }
    }
    for (std::size_t i = 0; i < count && array.components.size() > 1; ++i)
      agrees_ &= !differ(std::sqrt(squares[i][0]), std::sqrt(squares[i][1]), array.allowed.back());
  }
}

} // namespace isodiamond
