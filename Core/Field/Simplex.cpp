#include "Core/Field/Simplex.h"

#include "Core/Field/Normalised.h"

namespace isodiamond
{
namespace
{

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

  /// The gradient of the linear function with these values at the vertices.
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
Deviation deviationAs(const T* data, Simplex vertices, const Field& field, Normalised<T> normalised,
                      double enough, std::span<const LevelRange> levels)
{
  const Domain domain = field.domain();
  const Bits& valid = field.coverage().validSamples();
  const auto at = [&, stride = field.samples().stride](std::int64_t index)
  { return normalised(data[index * stride]); };
  const Int3 from =
      highest(lowest(lowest(vertices[0], vertices[1]), lowest(vertices[2], vertices[3])), domain.held.first);
  const Int3 to = lowest(highest(highest(vertices[0], vertices[1]), highest(vertices[2], vertices[3])),
                         domain.held.last());
  std::array<double, 4> values{};
  for (int i = 0; i < 4; ++i)
    values[i] = field.coverage().hasSample(vertices[i]) ? at(domain.held.index(vertices[i]))
                                                        : std::numeric_limits<double>::quiet_NaN();
  vertices[3].z += int{domain.is2D()};
  const Raster raster(vertices);
  const Double3 gradient = raster.gradient(values);
  Deviation found;
  for (int z = from.z; z <= to.z; ++z)
    for (int y = from.y; y <= to.y; ++y)
    {
      std::int64_t first = from.x;
      std::int64_t last = to.x;
      raster.clip(y, z, first, last);
      const double start = values[0] + dot(gradient, (Int3{from.x, y, z} - vertices[0]).as<double>());
      const std::int64_t row = domain.held.index({0, y, z});
      for (std::int64_t x = first; x <= last; ++x)
        if (valid.empty() || valid[row + x])
        {
          // std::max keeps its first argument, so it passes over NaN.
          const float value = at(row + x);
          found = {
              std::max(found.error, std::abs(value - (start + gradient.x * static_cast<double>(x - from.x)))),
              std::min(found.low, value), std::max(found.high, value)};
        }
      if (found.error > enough && ErrorEntry::of(0, found.low, found.high).meetsAny(levels))
        return found;
    }
  return found;
}

ErrorEntry measure2DDiamond(const Diamond& diamond, const Field& field, const ExactRange& range)
{
  const DiamondShape& shape = field.domain().shapeOf(diamond);
  Deviation total;
  for (int i = 0; i < shape.ringSize; ++i)
  {
    const Int3 tip = shape.vertex(diamond, shape.ring[i]);
    if (std::min(tip.x, tip.y) < 0)
      continue;
    const auto [a, b] = shape.spine;
    const bool positive =
        cross(shape.vertices[b] - shape.vertices[a], shape.vertices[shape.ring[i]] - shape.vertices[a]).z > 0;
    const Deviation part = deviationIn(
        {shape.vertex(diamond, positive ? a : b), shape.vertex(diamond, positive ? b : a), tip, tip}, field,
        range, 2, {});
    total = {std::max(total.error, part.error), std::min(total.low, part.low),
             std::max(total.high, part.high)};
  }
  return ErrorEntry::of(static_cast<float>(total.error), total.low, total.high);
}

} // namespace

Deviation deviationIn(const Simplex& simplex, const Field& field, const ExactRange& range, double enough,
                      std::span<const LevelRange> levels)
{
  return withType(field.samples(), [&]<class T>(const T* data)
                  { return deviationAs(data, simplex, field, Normalised<T>(range), enough, levels); });
}

std::vector<ErrorTable> measure2DErrorTables(const Field& field, const ExactRange& range, Job& job)
{
  const Domain& domain = field.domain();
  std::vector<ErrorTable> tables(1);
  for (int scale = 1; scale < domain.topLevel(); ++scale)
  {
    ErrorTable table{domain.ownDiamonds(scale), Buffer<ErrorEntry>(domain.ownDiamonds(scale).count())};
    const auto stage = Job::Stage::part(job, scale - 1, domain.topLevel());
    const auto measure = [&](std::int64_t i)
    {
      const Int3 position = table.positions.at(i);
      table.entries[i] =
          parityOf(position) == 0 ? ErrorEntry{} : measure2DDiamond({scale, position}, field, range);
    };
    job.forEach(table.positions.count(), std::max(1, 1024 >> scale), measure);
    tables.push_back(std::move(table));
  }
  return tables;
}

} // namespace isodiamond
