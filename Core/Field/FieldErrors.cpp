#include "Core/Field/FieldErrors.h"

#include "Core/Field/ErrorTables.h"
#include "Core/Field/Normalised.h"

namespace isodiamond
{
namespace
{

/// A simplex's weights are no powers of two, so even an exact error comes out with a double's rounding.
constexpr double simplexRounding = 1e-14;

/// Measures the diamonds of scale 0. Each sample in one is a vertex or the middle of an edge.
template <class T>
class FinestErrors
{
public:
  FinestErrors(const Field& field, const ExactRange& range)
      : coverage_(&field.coverage()), data_(static_cast<const T*>(field.samples().data)),
        stride_(field.samples().stride), normalised_(range), offsets_(diamondTypes)
  {
    for (int type = 0; type < diamondTypes; ++type)
    {
      const DiamondShape& shape = diamondShapes()[type];
      for (int i = 0; i < shape.vertexCount + shape.longEdgeCount; ++i)
        offsets_[type][i] = offsetOf(stepTo(shape, i));
    }
  }

  ErrorEntry operator()(Int3 centre) const
  {
    const Diamond diamond{0, centre};
    const DiamondShape& shape = coverage_->domain().shapeOf(diamond);
    if (coverage_->complete() && coverage_->domain().surrounds(diamond))
      return measure(shape,
                     [data = at(centre), offsets = offsets_[coverage_->domain().typeOf(diamond)].data(),
                      normalised = normalised_](int i) { return normalised(data[offsets[i]]); });
    return measure(shape,
                   [&](int i)
                   {
                     const Int3 sample = centre + stepTo(shape, i);
                     return coverage_->hasSample(sample) ? normalised_(*at(sample))
                                                         : std::numeric_limits<float>::quiet_NaN();
                   });
  }

private:
  [[nodiscard]] std::int64_t offsetOf(Int3 step) const
  {
    return coverage_->domain().held.box.index(step) * stride_;
  }
  [[nodiscard]] const T* at(Int3 sample) const
  {
    return data_ + coverage_->domain().held.index(sample) * stride_;
  }

  /// The vertices come first, and then the middles.
  static Int3 stepTo(const DiamondShape& shape, int sample)
  {
    if (sample < shape.vertexCount)
      return shape.vertices[sample];
    const auto [a, b] = shape.longEdges[sample - shape.vertexCount];
    return (shape.vertices[a] + shape.vertices[b]) >> 1;
  }

  /// std::min and std::max keep their first argument, so they pass over the NaN of a missing sample.
  template <class Read>
  static ErrorEntry measure(const DiamondShape& shape, Read read)
  {
    float error = 0;
    float low = 1;
    float high = -1;
    const auto include = [&](float value)
    {
      low = std::min(low, value);
      high = std::max(high, value);
      return value;
    };
    std::array<float, DiamondShape::maxVertices> values; // NOLINT(*-member-init): written before read
    for (int i = 0; i < shape.vertexCount; ++i)
      values[i] = include(read(i));
    for (int i = 0; i < shape.longEdgeCount; ++i)
    {
      const auto [a, b] = shape.longEdges[i];
      error = std::max(error, std::abs(include(read(shape.vertexCount + i)) - (values[a] + values[b]) / 2));
    }
    return ErrorEntry::of(error, low, high);
  }

  const Coverage* coverage_;
  const T* data_;
  std::int64_t stride_;
  Normalised<T> normalised_;
  std::vector<std::array<std::int64_t, DiamondShape::maxVertices + DiamondShape::maxLongEdges>> offsets_;
};

} // namespace

FieldErrors::FieldErrors(const Field& field, const ExactRange& range, Job& job)
    : field_(field), type_(field.samples().type), range_(range),
      scales_(field.domain().flat() ? measureFlatErrorTables(field, range, job)
                                    : measureErrorTables(field, range, job))
{
  withType(field.samples(), [&]<class T>(const T*) { finest_ = FinestErrors<T>(field, range); });
}

bool FieldErrors::exceedsIn(const Simplex& simplex, double tolerance,
                            std::span<const LevelRange> levels) const
{
  const double allowed = allowedError(tolerance, 0) + simplexRounding;
  const Deviation found = deviationIn(simplex, field_, range_, allowed, levels);
  return found.error > allowed && ErrorEntry::of(0, found.low, found.high).meetsAny(levels);
}

std::uint16_t FieldErrors::levelOf(double value) const
{
  const Exact within = std::clamp<Exact>(value, range_.low, range_.high);
  return withType(Samples{nullptr, type_}, [&]<class T>(const T*)
                  { return ErrorEntry::levelOf(Normalised<T>(range_)(static_cast<Wide<T>>(within))); });
}

std::vector<LevelRange> FieldErrors::levelsOf(std::span<const double> values) const
{
  std::vector<LevelRange> levels;
  for (const double value : values)
    if (range_.low <= value && value <= range_.high)
      levels.push_back({levelOf(value), levelOf(value)});
  return levels;
}

std::vector<LevelRange> FieldErrors::levelsCrossing(std::span<const double> isovalues) const
{
  return levelsOf({std::upper_bound(isovalues.begin(), isovalues.end(), range_.low), isovalues.end()});
}

double FieldErrors::slackAt(int scale) const
{
  const Exact width = range_.high - range_.low;
  // Interpolation needs one more bit for each level, and a few for sums.
  const bool exact = type_ != SampleType::Float32 && type_ != SampleType::Float64 &&
                     std::ldexp(width, scale + 4) < std::ldexp(1, std::numeric_limits<float>::digits);
  return exact || width == 0 ? 0 : ErrorEntry::slack;
}

double FieldErrors::normalisedWidth() const
{
  return static_cast<double>((range_.high - range_.low) * normalisingFactor(range_));
}

double FieldErrors::allowedError(double tolerance, int scale) const
{
  return tolerance < 0 ? -1 : std::min(tolerance, 2.0) * normalisedWidth() - slackAt(scale);
}

float FieldErrors::asTolerance(double error) const
{
  // The coarse field stays within the range.
  const double fraction = error > 0 ? std::min(error / normalisedWidth(), 1.0) : 0;
  const auto rounded = static_cast<float>(fraction);
  return rounded < fraction ? std::nextafter(rounded, 2.0F) : rounded;
}

float FieldErrors::toleranceFor(int code, int scale) const
{
  return asTolerance(ErrorEntry::errorOf(code) + slackAt(scale));
}

float FieldErrors::toleranceFor(const Simplex& simplex) const
{
  const Deviation found = deviationIn(simplex, field_, range_, std::numeric_limits<double>::infinity(), {});
  return asTolerance(found.error + slackAt(0) - simplexRounding);
}

float FieldErrors::toleranceWithin(const Cube& cube) const
{
  return asTolerance(of(field_.domain().middleOf(cube)).width());
}

int FieldErrors::codeWithin(double tolerance, int scale) const
{
  const double allowed = allowedError(tolerance, scale);
  const auto rounded = static_cast<float>(allowed);
  return ErrorEntry::codeWithin(rounded > allowed ? std::nextafter(rounded, -1.0F) : rounded);
}

std::size_t FieldErrors::bytes() const
{
  std::size_t total = 0;
  for (const ErrorTable& table : scales_)
    total += table.entries.bytes();
  return total;
}

} // namespace isodiamond
