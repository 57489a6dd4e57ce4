#include "Core/Validation/ValidRegion.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

namespace isodiamond
{
namespace
{

/// A point's way into the world, and back here, takes a few operations that each round once.
constexpr double regionRoundings = 4;

/// A valid mesh may have a point this fraction of a cell from a pinch, along each axis.
constexpr double marginAtPinch = 1.0 / 2048;

Double3 absolute(Double3 v)
{
  return highest(v, -v);
}

template <class T>
std::optional<T> inOwnType(std::optional<double> value)
{
  using Limits = std::numeric_limits<T>;
  if (!value ||
      !(*value >= static_cast<double>(Limits::lowest()) && *value <= static_cast<double>(Limits::max())))
    return std::nullopt;
  if (std::is_integral_v<T> && *value != std::floor(*value))
    return std::nullopt;
  // As doubles, the largest 64-bit integers round up to a number that their types cannot hold.
  return *value == static_cast<double>(Limits::max()) ? Limits::max() : static_cast<T>(*value);
}

std::vector<std::uint8_t> findMissing(const Volume& volume)
{
  const std::int64_t count = volume.size[0] * volume.size[1] * volume.size[2];
  std::vector<std::uint8_t> missing;
  const auto markWhere = [&](auto isMissing)
  {
    missing.resize(count);
    tbb::parallel_for(std::int64_t{0}, count, [&](std::int64_t i) { missing[i] |= isMissing(i) ? 1 : 0; });
  };
  if (const Marks hidden = volume.hiddenSamples; hidden.bytes != nullptr)
    markWhere([&](std::int64_t i) { return (hidden.bytes[i] & hidden.bits) != 0; });
  for (const Samples& samples : volume.components)
    withType(samples,
             [&]<class T>(const T* data)
             {
               const std::optional<T> fill = inOwnType<T>(volume.fillValue);
               if (fill)
                 markWhere([&](std::int64_t i) { return data[i * samples.stride] == *fill; });
               if constexpr (std::is_floating_point_v<T>)
                 markWhere([&](std::int64_t i) { return !std::isfinite(data[i * samples.stride]); });
             });
  if (std::ranges::find(missing, 1) == missing.end())
    return {};
  return missing;
}

/// Counts the connected components among the eight cells around a sample, given a bit for each. Cells are
/// joined if they differ on at most `axes` axes.
int countCellComponents(unsigned cells, int axes)
{
  int groups = 0;
  for (; cells != 0; ++groups)
    for (unsigned front = 1U << std::countr_zero(cells); front != 0; front &= cells)
    {
      const unsigned cell = std::countr_zero(front);
      cells ^= 1U << cell;
      for (unsigned other = 0; other < 8; ++other)
        front |= unsigned{std::popcount(cell ^ other) <= axes} << other;
    }
  return groups;
}

/// A 2D image's axis of one sample may be any vector. This makes it a normal, with the origin in the plane.
Frame solidFrameOf(const Volume& volume)
{
  Frame frame = volume.frame;
  for (int axis = 0; axis < 3; ++axis)
    if (volume.size[axis] == 1)
    {
      if (!frame.coordinates[axis].empty())
        frame.origin = frame.origin + frame.axes[axis] * frame.coordinates[axis][0];
      frame.coordinates[axis].clear();
      frame.axes[axis] = cross(frame.axes[(axis + 1) % 3], frame.axes[(axis + 2) % 3]);
    }
  return frame;
}

} // namespace

ValidRegion::ValidRegion(const Volume& volume, double epsilon)
    : size_(volume.size), missing_(findMissing(volume)), hiddenCells_(volume.hiddenCells)
{
  const Frame frame = solidFrameOf(volume);
  origin_ = frame.origin;
  const auto& axes = frame.axes;
  const double determinant = dot(axes[0], cross(axes[1], axes[2]));
  Double3 magnitude = absolute(origin_);
  for (int axis = 0; axis < 3; ++axis)
  {
    cells_[axis] = std::max(1, static_cast<std::int32_t>(volume.size[axis] - 1));
    toLocal_[axis] = cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]) / determinant;
    std::vector<double>& planes = planes_[axis];
    planes = frame.coordinates[axis];
    if (planes.empty())
    {
      planes.resize(volume.size[axis]);
      std::iota(planes.begin(), planes.end(), 0.0);
    }
    if (planes.back() < planes.front())
    {
      toLocal_[axis] = -toLocal_[axis];
      std::ranges::transform(planes, planes.begin(), std::negate{});
    }
    magnitude = magnitude + absolute(axes[axis]) * std::max(-planes.front(), planes.back());
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    slack_[axis] = regionRoundings * epsilon * dot(absolute(toLocal_[axis]), magnitude);
    // A 2D image is one layer of cells, so thick that no point of its plane is near their top or bottom.
    if (const double half = 3 * slack_[axis] + std::numeric_limits<double>::min(); size_[axis] == 1)
      planes_[axis] = {-half, half};
  }
}

bool ValidRegion::contains(Double3 point) const
{
  return censusAround(snappedToPinch(toLocal(point))).valid;
}

bool ValidRegion::isInWall(Double3 from, Double3 to) const
{
  const Double3 start = snappedToPinch(toLocal(from));
  const Double3 end = snappedToPinch(toLocal(to));

  // Between two planes of the grid the same cells are around the segment, so one point tests each piece.
  std::vector<double> cuts{0, 1};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int32_t last = cellAt(axis, std::max(start[axis], end[axis]));
    for (std::int32_t plane = cellAt(axis, std::min(start[axis], end[axis])) + 1; plane <= last; ++plane)
      cuts.push_back((planes_[axis][plane] - start[axis]) / (end[axis] - start[axis]));
  }
  std::ranges::sort(cuts);
  for (std::size_t i = 1; i < cuts.size(); ++i)
  {
    const Census census = censusAround(start + (end - start) * ((cuts[i - 1] + cuts[i]) / 2));
    if (!census.valid || !census.dropped)
      return false;
  }
  return true;
}

std::optional<Int3> ValidRegion::pinchAt(Double3 point) const
{
  const std::optional<CellRange> cells = cellsOfPinchAt(toLocal(point));
  return cells ? std::optional(cells->first + cells->last + Int3{1, 1, 1}) : std::nullopt;
}

Double3 ValidRegion::snappedToPinch(Double3 local) const
{
  if (const std::optional<CellRange> cells = cellsOfPinchAt(local))
    for (int axis = 0; axis < 3; ++axis)
      if (cells->first[axis] != cells->last[axis])
        local[axis] = planes_[axis][cells->last[axis]];
  return local;
}

std::optional<ValidRegion::CellRange> ValidRegion::cellsOfPinchAt(Double3 local) const
{
  if (missing_.empty() && hiddenCells_.bytes == nullptr)
    return std::nullopt;
  const CellRange cells = cellsAround(local, marginAtPinch);
  if (cells.last - cells.first != Int3{1, 1, 1})
    return holdsPinchedEdge(cells) ? std::optional(cells) : std::nullopt;
  unsigned valid = 0;
  for (int cell = 0; cell < 8; ++cell)
    valid |= unsigned{isValid(cells.first + Int3{cell & 1, cell >> 1 & 1, cell >> 2})} << cell;
  // Each sheet cuts a small sphere around the sample once more. Valid cells that share only an edge are
  // separate, and so dropped cells that share only an edge are joined.
  const int sheets = countCellComponents(valid, 1) + countCellComponents(valid ^ 0xff, 2) - 1;
  return sheets > 1 ? std::optional(cells) : std::nullopt;
}

bool ValidRegion::holdsPinchedEdge(const CellRange& cells) const
{
  const auto [first, last] = cells;
  for (int axis = 0; axis < 3; ++axis)
  {
    Int3 u{};
    Int3 v{};
    u[(axis + 1) % 3] = 1;
    v[(axis + 2) % 3] = 1;
    if (dot(last - first, u) != 1 || dot(last - first, v) != 1)
      continue;
    for (Int3 cell = first; cell[axis] <= last[axis]; ++cell[axis])
      if (isValid(cell) == isValid(cell + u + v) && isValid(cell + u) == isValid(cell + v) &&
          isValid(cell) != isValid(cell + u))
        return true;
  }
  return false;
}

Double3 ValidRegion::toLocal(Double3 point) const
{
  const Double3 offset = point - origin_;
  return {dot(toLocal_[0], offset), dot(toLocal_[1], offset), dot(toLocal_[2], offset)};
}

std::int32_t ValidRegion::cellAt(int axis, double local) const
{
  const std::vector<double>& planes = planes_[axis];
  // On an even axis the whole part is the answer, which saves the search.
  if (local >= 0 && local < cells_[axis])
    if (const auto guess = static_cast<std::int32_t>(local);
        planes[guess] <= local && local < planes[guess + 1])
      return guess;
  return static_cast<std::int32_t>(std::ranges::upper_bound(planes, local) - planes.begin()) - 1;
}

ValidRegion::CellRange ValidRegion::cellsAround(Double3 local, double margin) const
{
  CellRange range{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int32_t cell = std::clamp(cellAt(axis, local[axis]), 0, cells_[axis] - 1);
    const double reach = slack_[axis] + margin * (planes_[axis][cell + 1] - planes_[axis][cell]);
    range.first[axis] = cellAt(axis, local[axis] - reach);
    range.last[axis] = cellAt(axis, local[axis] + reach);
  }
  return range;
}

ValidRegion::Census ValidRegion::censusAround(Double3 local) const
{
  const auto [first, last] = cellsAround(local, 0);
  Census census;
  for (std::int32_t z = first.z; z <= last.z; ++z)
    for (std::int32_t y = first.y; y <= last.y; ++y)
      for (std::int32_t x = first.x; x <= last.x; ++x)
        (isValid({x, y, z}) ? census.valid : census.dropped) = true;
  return census;
}

bool ValidRegion::isValid(Int3 cell) const
{
  if (highest(Int3{}, lowest(cell, cells_ - Int3{1, 1, 1})) != cell)
    return false;
  const auto [x, y, z] = cell.as<std::int64_t>();
  if (hiddenCells_.bytes != nullptr &&
      (hiddenCells_.bytes[x + cells_.x * (y + cells_.y * z)] & hiddenCells_.bits) != 0)
    return false;
  if (missing_.empty())
    return true;
  for (int corner = 0; corner < 8; ++corner)
  {
    const auto along = [&](int axis) { return cell[axis] + (size_[axis] > 1 ? corner >> axis & 1 : 0); };
    if (missing_[along(0) + size_[0] * (along(1) + size_[1] * along(2))] != 0)
      return false;
  }
  return true;
}

} // namespace isodiamond
