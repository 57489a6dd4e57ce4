#include "Testing/Core/Oracles/FieldPromise.h"

#include <optional>

namespace isodiamond
{
namespace
{

/// The rows of samples along one axis. Each is followed by a ray just beside it, inside the volume, which
/// meets no vertex or edge of the mesh.
class Rows
{
public:
  Rows(const ReferenceField& field, int axis)
      : field_(field), axis_(axis), u_((axis + 1) % 3), v_((axis + 2) % 3),
        entries_({field.last()[axis_], field.last()[u_] + 1, field.last()[v_] + 1})
  {
  }

  void add(const std::array<Double3, 3>& corners)
  {
    const auto [a, b, c] = corners;
    const Int3 low = lowest(a, lowest(b, c)).as<std::int32_t>();
    const Int3 high = lowest(highest(a, highest(b, c)).as<std::int32_t>(), field_.last());
    for (std::int32_t v = low[v_]; v <= high[v_]; ++v)
      for (std::int32_t u = low[u_]; u <= high[u_]; ++u)
      {
        Double3 ray{};
        ray[u_] = u + (u < field_.last()[u_] ? 0.7390851e-6 : -0.7390851e-6);
        ray[v_] = v + (v < field_.last()[v_] ? 0.3183099e-6 : -0.3183099e-6);
        const Double3 weights{cross(b - ray, c - ray)[axis_], cross(c - ray, a - ray)[axis_],
                              cross(a - ray, b - ray)[axis_]};
        const bool leaves = std::min({weights.x, weights.y, weights.z}) > 0;
        const bool enters = std::max({weights.x, weights.y, weights.z}) < 0;
        if (!leaves && !enters)
          continue;
        const double at = dot(weights, {a[axis_], b[axis_], c[axis_]}) / (weights.x + weights.y + weights.z);
        entries_.at(std::clamp(static_cast<std::int32_t>(at), 0, field_.last()[axis_] - 1), u, v) +=
            enters ? 1 : -1;
      }
  }

  [[nodiscard]] std::int64_t countWrongSides(double isovalue, double margin) const
  {
    std::int64_t wrong = 0;
    Int3 start{};
    for (start[v_] = 0; start[v_] <= field_.last()[v_]; ++start[v_])
      for (start[u_] = 0; start[u_] <= field_.last()[u_]; ++start[u_])
        wrong += follow(start, isovalue, margin);
    return wrong;
  }

private:
  [[nodiscard]] std::int64_t follow(Int3 sample, double isovalue, double margin) const
  {
    std::int64_t wrong = 0;
    // 1 inside the mesh and 0 outside, once a sample has told which.
    std::optional<int> depth;
    for (;; ++sample[axis_])
    {
      if (const double value = field_.at(sample); std::abs(value - isovalue) >= margin)
      {
        const int side = value >= isovalue ? 1 : 0;
        wrong += depth.value_or(side) != side ? 1 : 0;
        depth = side;
      }
      if (sample[axis_] == field_.last()[axis_])
        return wrong;
      if (depth && field_.hasCell(lowest(sample, field_.last() - Int3{1, 1, 1})))
        *depth += entries_.at(sample[axis_], sample[u_], sample[v_]);
      else
        depth.reset();
    }
  }

  const ReferenceField& field_;
  int axis_;
  int u_;
  int v_;
  /// For each step of each row: how often its ray enters the mesh, less how often it leaves.
  Grid<int> entries_;
};

/// A point keeps 1/2048 of a cell from a pinch. This puts it back, so that the rays beside the rows meet its
/// triangles.
Double3 closePinch(Double3 point, const ReferenceField& field)
{
  const Int3 sample = (point + Double3{0.5, 0.5, 0.5}).as<std::int32_t>();
  for (int axis = 0; axis < 3; ++axis)
    if (std::abs(std::abs(point[axis] - sample[axis]) - 1.0 / 2048) < 1e-5 && field.isPinchedAt(sample))
      point[axis] = sample[axis];
  return point;
}

std::array<Double3, 3> cornersOf(const MeshView& mesh, std::size_t triangle, const ReferenceField& field)
{
  const auto [a, b, c] = mesh.corners(triangle);
  return {closePinch(a, field), closePinch(b, field), closePinch(c, field)};
}

} // namespace

double largestDeviation(const MeshView& mesh, const ReferenceField& field, double isovalue)
{
  double largest = 0;
  for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const auto [a, b, c] = cornersOf(mesh, triangle, field);
    for (const Double3 point : {a, b, c, (a + b) / 2, (b + c) / 2, (c + a) / 2, (a + b + c) / 3})
    {
      const double value = field.interpolate(point);
      if (std::isnan(value))
        return std::numeric_limits<double>::infinity();
      largest = std::max(largest, std::abs(value - isovalue));
    }
  }
  return largest;
}

std::int64_t countWrongSides(const MeshView& mesh, const ReferenceField& field, double isovalue,
                             double margin)
{
  std::int64_t wrong = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    Rows rows(field, axis);
    for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle)
      rows.add(cornersOf(mesh, triangle, field));
    wrong += rows.countWrongSides(isovalue, margin);
  }
  return wrong;
}

} // namespace isodiamond
