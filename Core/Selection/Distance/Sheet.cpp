#include "Core/Selection/Distance/Sheet.h"

#include "Core/Patch/CellSurface.h"

#include <vector>

namespace isodiamond
{
namespace
{

/// A point as the weights of a triangle's corners at the point in line with it, and its height above that.
using OverTriangle = std::array<double, 4>;

bool isOver(const OverTriangle& point)
{
  constexpr double slack = 1e-9; // A point on a side is over the triangles on both sides of it.
  return std::min({point[0], point[1], point[2]}) >= -slack;
}

/// The largest magnitude of the height in the part of a triangle that is over another.
double largestHeight(const std::array<OverTriangle, 3>& corners)
{
  std::array<OverTriangle, 8> polygon{corners[0], corners[1], corners[2]};
  std::size_t count = 3;
  for (int side = 0; side < 3; ++side)
  {
    const auto before = polygon;
    const std::size_t end = std::exchange(count, 0);
    for (std::size_t i = 0; i < end && count + 2 <= polygon.size(); ++i)
    {
      const OverTriangle& from = before[i];
      const OverTriangle& to = before[(i + 1) % end];
      if (from[side] >= 0)
        polygon[count++] = from;
      if ((from[side] >= 0) != (to[side] >= 0))
        std::ranges::transform(from, to, polygon[count++].begin(),
                               [t = from[side] / (from[side] - to[side])](double a, double b)
                               { return a + (b - a) * t; });
    }
  }
  double largest = 0;
  for (const OverTriangle& point : std::span(polygon).first(count))
    largest = std::max(largest, std::abs(point[3]));
  return largest;
}

/// Points are in voxel space, from the diamond's centre.
class SheetTest
{
public:
  SheetTest(const VolumeSource& source, int thinAxis, const LeafPolygons& polygons, int half)
      : source_(source), space_(source.space()), polygons_(polygons), half_(half), axis_(thinAxis),
        centre_(space_.coordinates(polygons.diamond().centre())),
        up_(space_.voxels(cornerOf(1 << thinAxis).as<double>()))
  {
    up_ = up_ / length(up_);
    const std::array<Crossing, 4> corners = polygons.crossings(half);
    for (count_ = 0; count_ < polygons.patch(half).triangles(); ++count_)
    {
      const auto [a, b, c] = triangleOf({corners[0], corners[count_ + 1], corners[count_ + 2]});
      const double volume = dot(cross(b - a, c - a), up_);
      triangles_[count_] = {a, cross(c - a, up_) / volume, cross(up_, b - a) / volume,
                            cross(b - a, c - a) / volume};
    }
  }

  double distance(double limit, const AnchorVisitor& visit)
  {
    constexpr double none = std::numeric_limits<double>::infinity();
    const auto isUpright = [](const PatchTriangle& t)
    { return !isFinite(t.ofSecond + t.ofThird + t.ofHeight); };
    if (std::ranges::any_of(std::span(triangles_).first(count_), isUpright) || !findBox(limit) ||
        !extend(low_, -1) || !extend(high_, 1) || !findCrossings())
      return none;
    const Window cells = Window::between(low_, baseOf(high_ - source_.domain().diagonal()));
    for (std::int64_t i = 0; i < cells.count(); ++i)
      if (!measureColumn(cells.at(i), visit) || largest_ > limit)
        return none;
    return largest_;
  }

private:
  /// A triangle's first corner, and the vectors that give an OverTriangle.
  struct PatchTriangle
  {
    Double3 first, ofSecond, ofThird, ofHeight;

    [[nodiscard]] OverTriangle locate(Double3 point) const
    {
      const double second = dot(point - first, ofSecond);
      const double third = dot(point - first, ofThird);
      return {1 - second - third, second, third, dot(point - first, ofHeight)};
    }
  };

  [[nodiscard]] Double3 positionOf(const Crossing& crossing) const
  {
    return space_.voxels(space_.coordinates(crossing.edge, crossing.weight) - centre_);
  }

  /// A line of a 2D image stands for a triangle that rises from the image's plane.
  [[nodiscard]] std::array<Double3, 3> triangleOf(const std::array<Crossing, 3>& corners) const
  {
    const Double3 first = positionOf(corners[0]);
    return {first, positionOf(corners[1]),
            source_.domain().is2D() ? first + space_.voxels({0, 0, 1}) : positionOf(corners[2])};
  }

  [[nodiscard]] Int3 baseOf(Int3 sample) const
  {
    sample[axis_] = low_[axis_];
    return sample;
  }

  [[nodiscard]] bool isInside(Int3 sample) const { return source_.excessOf(sample) >= 0; }

  /// Finds the samples around the leaf's vertices. Returns false for a stray, or a vertex that is surely too
  /// far.
  bool findBox(double limit)
  {
    const PatchTargets& targets = polygons_.targets(half_);
    const double tooFar = limit + 2 * PackedVertex::rounding * space_.longestEdge();
    low_ = source_.domain().last();
    const auto add = [&](PackedVertex vertex, const VertexRun& run, const LeafFaces& faces)
    {
      const Crossing crossing = vertex.crossing(run.origin);
      low_ = lowest(low_, lowest(crossing.edge.from, crossing.edge.to()));
      high_ = highest(high_, highest(crossing.edge.from, crossing.edge.to()));
      const auto isFar = [&, position = positionOf(crossing)](const PatchTriangle& triangle)
      {
        const OverTriangle point = triangle.locate(position);
        return isOver(point) && std::abs(point[3]) > tooFar;
      };
      return targets.kindOf(faces.apartFrom(vertex)) != Target::Stray &&
             std::ranges::none_of(std::span(triangles_).first(count_), isFar);
    };
    return polygons_.allRuns(half_,
                             [&](const VertexRun& run, const LeafFaces& faces)
                             {
                               return std::ranges::all_of(
                                   run.vertices, [&](PackedVertex vertex)
                                   { return !faces.contain(vertex) || add(vertex, run, faces); });
                             });
  }

  /// Moves an end of the box along the thin axis, until all its samples there are on one side.
  bool extend(Int3& end, int step)
  {
    const Window base = Window::between(low_, baseOf(high_));
    for (int left = 1 << polygons_.leaf(half_).cube.level; left >= 0 && source_.domain().own.contains(end);
         --left, end[axis_] += step)
    {
      std::int64_t inside = 0;
      for (std::int64_t i = 0; i < base.count(); ++i)
      {
        Int3 sample = base.at(i);
        sample[axis_] = end[axis_];
        inside += int{isInside(sample)};
      }
      if (inside == 0 || inside == base.count())
        return true;
    }
    return false;
  }

  /// Fills `crossed_`, unless a column of samples does not change side exactly once.
  bool findCrossings()
  {
    columns_ = Window::between(low_, baseOf(high_));
    crossed_.assign(columns_.count(), -1);
    for (std::int64_t i = 0; i < columns_.count(); ++i)
    {
      Int3 sample = columns_.at(i);
      const bool first = isInside(sample);
      for (++sample[axis_]; sample[axis_] <= high_[axis_]; ++sample[axis_])
        if (isInside(sample) != first)
          crossed_[i] = crossed_[i] < 0 ? sample[axis_] - 1 : crossed_[i];
        else if (crossed_[i] >= 0)
          return false;
      if (crossed_[i] < 0)
        return false;
    }
    return true;
  }

  /// For the cells from `cell` up. Returns false if they hold no sheet.
  bool measureColumn(Int3 cell, const AnchorVisitor& visit)
  {
    int lowestLayer = high_[axis_];
    int highestLayer = low_[axis_];
    for (int corner = 0; corner < 8; ++corner)
    {
      const int layer =
          crossed_[columns_.index(baseOf(cell + cornerOf(corner & parityOf(source_.domain().diagonal()))))];
      lowestLayer = std::min(lowestLayer, layer);
      highestLayer = std::max(highestLayer, layer);
    }
    for (cell[axis_] = lowestLayer; cell[axis_] <= highestLayer; ++cell[axis_])
    {
      if (!source_.coverage().isWhole({0, cell}))
        return false;
      const CellSurface surface(source_, cell);
      for (int i = 0; i < surface.count(); ++i)
        if (!measure(surface.triangle(i), visit))
          return false;
    }
    return true;
  }

  bool measure(const std::array<Crossing, 3>& corners, const AnchorVisitor& visit)
  {
    const auto [a, b, c] = triangleOf(corners);
    const Double3 normal = cross(b - a, c - a);
    const double facing = dot(normal, up_);
    if (facing * facing * (1 + sheetSlope * sheetSlope) <= dot(normal, normal) ||
        facing * std::exchange(facing_, facing) < 0)
      return false;
    for (int i = 0; i < count_; ++i)
    {
      const std::array points{triangles_[i].locate(a), triangles_[i].locate(b), triangles_[i].locate(c)};
      const auto isHigher = [&](const OverTriangle& point) { return std::abs(point[3]) > largest_; };
      if (std::ranges::any_of(points, isHigher))
        largest_ = std::max(largest_, largestHeight(points));
      for (int corner = 0; visit && corner < (source_.domain().is2D() ? 2 : 3); ++corner)
        if (const OverTriangle& p = points[corner]; isOver(p))
          visit(corners[corner], (i == 0 ? Double3{p[1], p[2], 0} : Double3{0, p[1], p[2]}).as<float>());
    }
    return true;
  }

  const VolumeSource& source_;
  const Space& space_;
  const LeafPolygons& polygons_;
  int half_;
  int axis_;
  Double3 centre_;
  Double3 up_; ///< The unit vector along the thin axis.
  std::array<PatchTriangle, 2> triangles_{};
  int count_ = 0;

  /// The box of samples, and for each of its columns the layer of cells in which that changes side.
  Int3 low_{};
  Int3 high_{};
  Window columns_{};
  std::vector<int> crossed_;
  double facing_ = 0;
  double largest_ = 0;
};

} // namespace

[[gnu::noinline]] double sheetDistance(const VolumeSource& source, const LeafPolygons& polygons, int half,
                                       double limit, const AnchorVisitor& visit)
{
  const std::optional<int> axis = source.space().thinAxis();
  return axis ? SheetTest(source, *axis, polygons, half).distance(limit, visit)
              : std::numeric_limits<double>::infinity();
}

} // namespace isodiamond
