#include "Testing/Support/ReferenceField.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace isodiamond
{
namespace
{

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A point this near to a cell, in cells, counts as in it.
constexpr double faceSlack = 1e-7;

bool isMarked(const Marks& marks, std::int64_t index)
{
  return marks.bytes != nullptr && (marks.bytes[index] & marks.bits) != 0;
}

double componentAt(const Samples& samples, std::int64_t index, std::optional<double> fill)
{
  const double value =
      withType(samples, [&](const auto* data) { return static_cast<double>(data[index * samples.stride]); });
  if (fill && samples.type == SampleType::Float32 && std::abs(*fill) <= std::numeric_limits<float>::max())
    fill = static_cast<float>(*fill);
  return !std::isfinite(value) || value == fill ? missing : value;
}

double sampleAt(const Volume& volume, std::int64_t index)
{
  if (isMarked(volume.hiddenSamples, index))
    return missing;
  if (volume.components.size() == 1)
    return componentAt(volume.components[0], index, volume.fillValue);
  double magnitude = 0;
  for (const Samples& component : volume.components)
    magnitude = std::hypot(magnitude, componentAt(component, index, volume.fillValue));
  return magnitude;
}

Int3 cornerOffset(int corner)
{
  return {corner & 1, corner >> 1 & 1, corner >> 2};
}

} // namespace

ReferenceField::ReferenceField(const Volume& volume)
    : last_(Vector<std::int64_t>{volume.size[0] - 1, volume.size[1] - 1, volume.size[2] - 1}
                .as<std::int32_t>()),
      frame_(volume.frame), samples_(volume.size)
{
  for (std::int64_t i = 0; i < std::ssize(samples_.values); ++i)
    samples_.values[i] = sampleAt(volume, i);
  std::int64_t cellIndex = 0;
  const auto isValid = [&](Double3 cell)
  {
    bool valid = !isMarked(volume.hiddenCells, cellIndex++);
    for (int corner = 0; corner < 8; ++corner)
      valid = valid && !std::isnan(at(lowest(cell.as<std::int32_t>() + cornerOffset(corner), last_)));
    return valid;
  };
  validCells_ = sampled<std::uint8_t>({cells().x, cells().y, cells().z}, isValid);
}

bool ReferenceField::hasCell(Int3 cell) const
{
  return std::min({cell.x, cell.y, cell.z}) >= 0 && cell.x < cells().x && cell.y < cells().y &&
         cell.z < cells().z && validCells_.at(cell.x, cell.y, cell.z) != 0;
}

bool ReferenceField::hasEveryCell() const
{
  return std::ranges::count(validCells_.values, 0) == 0;
}

bool ReferenceField::isPinchedAt(Int3 sample) const
{
  const auto valid = [&](int cell) { return hasCell(sample - Int3{cell & 1, cell >> 1 & 1, cell >> 2}); };
  for (int first = 0; first < 8; ++first)
    for (const int across : {3, 5, 6, 7})
    {
      bool apart = valid(first) == valid(first ^ across);
      for (int step = 1; step < across; ++step)
        apart = apart && ((step & ~across) != 0 || valid(first ^ step) != valid(first));
      if (apart)
        return true;
    }
  return false;
}

double ReferenceField::interpolate(Double3 index) const
{
  for (int corner = 0; corner < 8; ++corner)
  {
    const Double3 nudged = index + (cornerOffset(corner) * 2 - Int3{1, 1, 1}).as<double>() * faceSlack;
    const Int3 cell =
        Double3{std::floor(nudged.x), std::floor(nudged.y), std::floor(nudged.z)}.as<std::int32_t>();
    if (hasCell(cell))
      return interpolateIn(cell, index);
  }
  return missing;
}

double ReferenceField::interpolateIn(Int3 cell, Double3 index) const
{
  // The point's tetrahedron walks from the all-even corner to the all-odd one, along the axis first on which
  // the point has come farthest.
  Int3 corner = cell + Int3{cell.x % 2, cell.y % 2, cell.z % 2};
  const Double3 offset = index - corner.as<double>();
  std::array axes{0, 1, 2};
  std::ranges::sort(axes, std::greater{}, [&](int axis) { return std::abs(offset[axis]); });
  double value = at(corner);
  for (const int axis : axes)
  {
    const double before = at(corner);
    corner[axis] += last_[axis] == 0 ? 0 : cell[axis] % 2 == 0 ? 1 : -1;
    value += std::abs(offset[axis]) * (at(corner) - before);
  }
  return value;
}

double ReferenceField::trilinear(Double3 index) const
{
  const Int3 cell = index.as<std::int32_t>();
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner)
  {
    const Int3 sample = cell + Int3{corner % 2, corner / 2 % 2, corner / 4};
    const Double3 away = index - sample.as<double>();
    if (const double weight = (1 - std::abs(away.x)) * (1 - std::abs(away.y)) * (1 - std::abs(away.z));
        weight > 0)
      sum += weight * at(sample);
  }
  return sum;
}

double ReferenceField::crossingOn(Int3 inside, Int3 outside, double isovalue) const
{
  const auto excessAt = [&](double t)
  { return trilinear(inside.as<double>() + (outside - inside).as<double>() * t) - isovalue; };
  const auto halve = [](double low, double high, int times, const auto& function)
  {
    for (int i = 0; i < times; ++i)
      (function((low + high) / 2) >= 0 ? low : high) = (low + high) / 2;
    return low;
  };
  const double start = halve(0, 1, 3, excessAt);
  const Double3 known{excessAt(start), excessAt(start + 1.0 / 16), excessAt(start + 1.0 / 8)};
  const auto parabola = [&](double s) {
    return dot(known, {(1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)});
  };
  return start + halve(0, 1, 50, parabola) / 8;
}

double ReferenceField::span() const
{
  double low = missing;
  double high = missing;
  for (const double value : samples_.values)
  {
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  return std::isnan(low) ? 0 : high - low;
}

Double3 ReferenceField::toWorld(Double3 index) const
{
  Double3 offset{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int32_t cell = std::min(static_cast<std::int32_t>(index[axis]), cells()[axis] - 1);
    offset = offset + frame_.axes[axis] *
                          std::lerp(coordinate(axis, cell), coordinate(axis, cell + 1), index[axis] - cell);
  }
  return frame_.origin + offset;
}

bool ReferenceField::isMirrored() const
{
  double determinant = dot(frame_.axes[0], cross(frame_.axes[1], frame_.axes[2]));
  for (int axis = 0; axis < 3; ++axis)
    determinant *= coordinate(axis, 1) - coordinate(axis, 0);
  return determinant < 0;
}

double ReferenceField::voxel() const
{
  double smallest = std::numeric_limits<double>::infinity();
  for (int axis = 0; axis < 3; ++axis)
    for (std::int32_t i = 0; i < last_[axis]; ++i)
      smallest = std::min(smallest, length(frame_.axes[axis]) *
                                        std::abs(coordinate(axis, i + 1) - coordinate(axis, i)));
  return smallest;
}

double ReferenceField::coordinate(int axis, std::int32_t index) const
{
  return frame_.coordinates[axis].empty() ? index : frame_.coordinates[axis][std::min(index, last_[axis])];
}

} // namespace isodiamond
