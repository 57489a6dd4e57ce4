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

  bool operator()(const Diamond& diamond, float tolerance, std::span<const std::uint16_t> levels) const
  {
    const T* centre = data_;
    if (coverage_->complete() && coverage_->domain().surrounds(diamond))
    {
      centre += offsetOf(diamond.position);
      return exceeds(shapeOf(diamond), tolerance, levels,
                     [&](Int3 step) { return normalised_(centre[offsetOf(step)]); });
    }
    return exceeds(shapeOf(diamond), tolerance, levels,
                   [&](Int3 step)
                   {
                     const Int3 sample = diamond.position + step;
                     return coverage_->hasSample(sample) ? normalised_(data_[offsetOf(sample)])
                                                         : std::numeric_limits<float>::quiet_NaN();
                   });
  }

private:
  [[nodiscard]] std::int64_t offsetOf(Int3 step) const { return dot(step.as<std::int64_t>(), strides_); }

  /// std::min and std::max keep their first argument, so they pass over the NaN of a missing sample.
  template <class Read>
  static bool exceeds(const DiamondShape& shape, float tolerance, std::span<const std::uint16_t> levels,
                      Read read)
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
    return error + FieldErrors::Entry::slack > tolerance &&
           FieldErrors::Entry::of(error, low, high).holds(levels);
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
  withType(field.samples(), [&]<class T>(const T*) { finestExceeds_ = FinestErrors<T>(field, range); });
}

std::uint16_t FieldErrors::levelOf(double isovalue) const
{
  return withType(Samples{nullptr, type_},
                  [&]<class T>(const T*) { return Entry::levelOf(Normalised<T>(range_)(isovalue)); });
}

std::size_t FieldErrors::bytes() const
{
  std::size_t total = 0;
  for (const Table& table : scales_)
    total += table.entries.bytes();
  return total;
}

} // namespace isodiamond
