#include "Core/Field/FieldErrors.h"

#include "Core/Field/ErrorTables.h"
#include "Core/Field/Normalised.h"

namespace isodiamond
{
namespace
{

/// Measures the diamonds of scale 0. Each sample in one is a vertex or the middle of an edge.
template <class T>
class FinestErrors
{
public:
  FinestErrors(const Field& field, const ExactRange& range)
      : coverage_(&field.coverage()), data_(static_cast<const T*>(field.samples().data)), normalised_(range)
  {
    for (int axis = 0; axis < 3; ++axis)
      strides_[axis] = field.samples().stride * field.domain().index(cornerOf(1 << axis));
  }

  ErrorEntry operator()(Int3 centre) const
  {
    const Diamond diamond{0, centre};
    if (coverage_->complete() && coverage_->domain().surrounds(diamond))
      return measure(shapeOf(diamond), [&, data = data_ + offsetOf(centre)](Int3 step)
                     { return normalised_(data[offsetOf(step)]); });
    return measure(shapeOf(diamond),
                   [&](Int3 step)
                   {
                     return coverage_->hasSample(centre + step) ? normalised_(data_[offsetOf(centre + step)])
                                                                : std::numeric_limits<float>::quiet_NaN();
                   });
  }

private:
  [[nodiscard]] std::int64_t offsetOf(Int3 step) const { return dot(step.as<std::int64_t>(), strides_); }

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
    std::array<float, DiamondShape::maxVertices> values{};
    for (int i = 0; i < shape.vertexCount; ++i)
      values[i] = include(read(shape.vertices[i]));
    for (int i = 0; i < shape.longEdgeCount; ++i)
    {
      const auto [a, b] = shape.longEdges[i];
      const float middle = include(read((shape.vertices[a] + shape.vertices[b]) >> 1));
      error = std::max(error, std::abs(middle - (values[a] + values[b]) / 2));
    }
    return ErrorEntry::of(error, low, high);
  }

  const Coverage* coverage_;
  const T* data_;
  Vector<std::int64_t> strides_{};
  Normalised<T> normalised_;
};

} // namespace

FieldErrors::FieldErrors(const Field& field, const ExactRange& range, Job& job)
    : type_(field.samples().type), range_(range), scales_(measureErrorTables(field, range, job))
{
  withType(field.samples(), [&]<class T>(const T*) { finest_ = FinestErrors<T>(field, range); });
}

std::uint16_t FieldErrors::levelOf(double isovalue) const
{
  return withType(Samples{nullptr, type_},
                  [&]<class T>(const T*) { return ErrorEntry::levelOf(Normalised<T>(range_)(isovalue)); });
}

int FieldErrors::codeWithin(double tolerance, int scale) const
{
  const Exact width = range_.high - range_.low;
  // Interpolation needs one more bit for each level, and a few for sums.
  const bool exact = type_ != SampleType::Float32 && type_ != SampleType::Float64 &&
                     std::ldexp(width, scale + 4) < std::ldexp(1, std::numeric_limits<float>::digits);
  const double allowed = std::min(tolerance, 2.0) * static_cast<double>(width * normalisingFactor(range_)) -
                         (exact ? 0 : ErrorEntry::slack);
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
