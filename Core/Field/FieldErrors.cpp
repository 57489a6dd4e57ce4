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
    const DiamondShape& shape = shapeOf(diamond);
    if (coverage_->complete() && coverage_->domain().surrounds(diamond))
      return measure(shape, [data = data_ + offsetOf(centre), offsets = offsets_[typeOf(diamond)].data(),
                             normalised = normalised_](int i) { return normalised(data[offsets[i]]); });
    return measure(shape,
                   [&](int i)
                   {
                     const Int3 sample = centre + stepTo(shape, i);
                     return coverage_->hasSample(sample) ? normalised_(data_[offsetOf(sample)])
                                                         : std::numeric_limits<float>::quiet_NaN();
                   });
  }

private:
  [[nodiscard]] std::int64_t offsetOf(Int3 step) const { return coverage_->domain().index(step) * stride_; }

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

/// The samples of a tetrahedron, row by row.
class Raster
{
public:
  explicit Raster(const std::array<Int3, 4>& vertices) : origin_(vertices[0])
  {
    const auto edge = [&](int i) { return (vertices[i] - origin_).as<std::int64_t>(); };
    normals_ = {Long3{}, cross(edge(2), edge(3)), cross(edge(3), edge(1)), cross(edge(1), edge(2))};
    normals_[0] = -(normals_[1] + normals_[2] + normals_[3]);
    volume_ = dot(normals_[1], edge(1));
  }

  /// Of the linear function with these values at the vertices.
  [[nodiscard]] Double3 gradient(const std::array<double, 4>& values) const
  {
    Double3 sum{};
    for (int i = 1; i < 4; ++i)
      sum = sum + normals_[i].as<double>() * (values[i] - values[0]);
    return sum / static_cast<double>(volume_);
  }

  /// Narrows a row's first and last x to those in the tetrahedron. It may leave the last before the first.
  void clip(int y, int z, std::int64_t& first, std::int64_t& last) const
  {
    const Long3 offset = (Int3{static_cast<int>(first), y, z} - origin_).as<std::int64_t>();
    const std::int64_t start = first;
    for (int i = 0; i < 4; ++i)
    {
      const std::int64_t weight = dot(normals_[i], offset) + (i == 0 ? volume_ : 0);
      const std::int64_t rise = normals_[i].x;
      if (weight < 0 && rise <= 0)
        last = start - 1;
      else if (weight < 0)
        first = std::max(first, start + (rise - 1 - weight) / rise);
      else if (rise < 0)
        last = std::min(last, start + weight / -rise);
    }
  }

private:
  using Long3 = Vector<std::int64_t>;
  Int3 origin_;
  std::array<Long3, 4> normals_{}; ///< The gradients of the vertices' weights, times the volume.
  std::int64_t volume_;
};

template <class T>
bool exceedsAs(const T* data, const Field& field, Normalised<T> normalised,
               const std::array<Int3, 4>& vertices, double allowed, std::span<const LevelRange> levels)
{
  const auto at = [&](Int3 sample)
  { return normalised(data[field.domain().index(sample) * field.samples().stride]); };
  const Raster raster(vertices);
  const Double3 gradient =
      raster.gradient({at(vertices[0]), at(vertices[1]), at(vertices[2]), at(vertices[3])});
  const Int3 from = lowest(lowest(vertices[0], vertices[1]), lowest(vertices[2], vertices[3]));
  const Int3 to = highest(highest(vertices[0], vertices[1]), highest(vertices[2], vertices[3]));
  double error = 0;
  float low = at(vertices[0]);
  float high = low;
  for (int z = from.z; z <= to.z; ++z)
    for (int y = from.y; y <= to.y; ++y)
    {
      std::int64_t first = from.x;
      std::int64_t last = to.x;
      raster.clip(y, z, first, last);
      const double rowStart =
          at(vertices[0]) + dot(gradient, (Int3{from.x, y, z} - vertices[0]).as<double>());
      for (std::int64_t x = first; x <= last; ++x)
      {
        const float value = at({static_cast<int>(x), y, z});
        error = std::max(error, std::abs(value - (rowStart + gradient.x * static_cast<double>(x - from.x))));
        low = std::min(low, value);
        high = std::max(high, value);
      }
      if (error > allowed && ErrorEntry::of(0, low, high).meetsAny(levels))
        return true;
    }
  return false;
}

} // namespace

FieldErrors::FieldErrors(const Field& field, const ExactRange& range, Job& job)
    : field_(field), type_(field.samples().type), range_(range),
      scales_(measureErrorTables(field, range, job))
{
  withType(field.samples(), [&]<class T>(const T*) { finest_ = FinestErrors<T>(field, range); });
}

bool FieldErrors::exceedsIn(const std::array<Int3, 4>& vertices, double tolerance,
                            std::span<const LevelRange> levels) const
{
  // Its weights are no powers of two, so even an exact error comes out with a double's rounding.
  const double allowed = allowedError(tolerance, 0) + 1e-14;
  return withType(field_.samples(), [&]<class T>(const T* data)
                  { return exceedsAs(data, field_, Normalised<T>(range_), vertices, allowed, levels); });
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

double FieldErrors::allowedError(double tolerance, int scale) const
{
  const Exact width = range_.high - range_.low;
  // Interpolation needs one more bit for each level, and a few for sums.
  const bool exact = type_ != SampleType::Float32 && type_ != SampleType::Float64 &&
                     std::ldexp(width, scale + 4) < std::ldexp(1, std::numeric_limits<float>::digits);
  return std::min(tolerance, 2.0) * static_cast<double>(width * normalisingFactor(range_)) -
         (exact || width == 0 ? 0 : ErrorEntry::slack);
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
