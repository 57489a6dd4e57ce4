#include "Testing/Support/ReferenceCells.h"

#include <map>

namespace isodiamond
{
namespace
{

using Corners = std::vector<Int3>;

/// Each walks from its cell's all-even corner to the all-odd one, an axis at a time.
template <class Visit>
void forEachFinest(const ReferenceField& field, Visit visit)
{
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis)
    if (field.last()[axis] > 0)
      axes.push_back(axis);
  const Int3 cells = field.cells();
  Corners corners;
  for (int i = 0; i < cells.x * cells.y * cells.z; ++i)
    if (const Int3 cell{i % cells.x, i / cells.x % cells.y, i / cells.x / cells.y}; field.hasCell(cell))
      do
      {
        Int3 corner = cell + Int3{cell.x % 2, cell.y % 2, cell.z % 2};
        corners = {corner};
        for (const int axis : axes)
        {
          corner[axis] += cell[axis] % 2 == 0 ? 1 : -1;
          corners.push_back(corner);
        }
        visit(corners);
      } while (std::next_permutation(axes.begin(), axes.end()));
}

/// The share of a simplex that is inside the full surface.
double shareInside(const ReferenceField& field, Corners corners, double isovalue)
{
  std::ranges::sort(corners, {}, [](Int3 corner) { return std::array{corner.z, corner.y, corner.x}; });
  const auto count = static_cast<std::size_t>(
      std::ranges::stable_partition(corners, [&](Int3 corner) { return field.at(corner) >= isovalue; })
          .begin() -
      corners.begin());
  const auto reach = [&](std::size_t from, std::size_t to)
  { return field.crossingOn(corners[from], corners[to], isovalue); };
  if (count % corners.size() == 0)
    return count == 0 ? 0 : 1;
  if (count == 1)
    return reach(0, 1) * reach(0, 2) * (corners.size() == 4 ? reach(0, 3) : 1);
  if (count + 1 == corners.size())
    return 1 - (1 - reach(0, count)) * (1 - reach(1, count)) * (count == 3 ? 1 - reach(2, 3) : 1);
  return reach(0, 2) * (reach(0, 3) + (1 - reach(0, 3)) * reach(1, 3)) +
         (1 - reach(0, 2)) * reach(1, 2) * reach(1, 3);
}

} // namespace

BandSize referenceBandSize(const ReferenceField& field, ValueRange interval)
{
  BandSize total;
  const auto add = [&](const Corners& corners)
  {
    const auto edge = [&](int i)
    { return field.toWorld(corners[i].as<double>()) - field.toWorld(corners[0].as<double>()); };
    const Double3 base = cross(edge(1), edge(2));
    const double size = corners.size() == 3 ? length(base) / 2 : std::abs(dot(base, edge(3))) / 6;
    std::vector<double> values(corners.size());
    std::ranges::transform(corners, values.begin(), [&](Int3 corner) { return field.at(corner); });
    std::ranges::sort(values);
    const std::size_t below = std::ranges::lower_bound(values, interval.low) - values.begin();
    const std::size_t notBeyond = std::ranges::upper_bound(values, interval.high) - values.begin();
    total.size +=
        size *
        (shareInside(field, corners, interval.low) -
         shareInside(field, corners, std::nextafter(interval.high, std::numeric_limits<double>::infinity())));
    total.cut += below % values.size() != 0 || notBeyond % values.size() != 0 ? size : 0;
  };
  forEachFinest(field, add);
  return total;
}

Cells referenceIsolines(const ReferenceField& image, double isovalue, Double3 normal,
                        const ReferenceField* values)
{
  Cells lines{2, {}, {}};
  std::map<std::array<int, 6>, std::int32_t> points;
  const auto pointOn = [&](Int3 in, Int3 out)
  {
    const auto [entry, isNew] = points.try_emplace({in.x, in.y, in.z, out.x, out.y, out.z});
    const double weight = std::clamp((values != nullptr ? *values : image).crossingOn(in, out, isovalue),
                                     1 / 512.0, 511 / 512.0);
    if (isNew)
      entry->second = lines.addPoint(image.toWorld(in.as<double>() + (out - in).as<double>() * weight));
    return entry->second;
  };
  const auto add = [&](Corners corners)
  {
    const auto inside =
        std::partition(corners.begin(), corners.end(), [&](Int3 p) { return image.at(p) >= isovalue; }) -
        corners.begin();
    if (inside % 3 == 0)
      return;
    std::int32_t from = pointOn(corners[0], corners[2]);
    std::int32_t to = inside == 1 ? pointOn(corners[0], corners[1]) : pointOn(corners[1], corners[2]);
    const Double3 start = lines.view().point(from);
    if (dot(cross(lines.view().point(to) - start, image.toWorld(corners[0].as<double>()) - start), normal) <
        0)
      std::swap(from, to);
    lines.cells.insert(lines.cells.end(), {from, to});
  };
  forEachFinest(image, add);
  return lines;
}

} // namespace isodiamond
