#include "Core/Tessellation/CollapseEvaluator.h"

namespace isodiamond::tessellation
{
namespace
{

/// A new cell's shape must reach `goodShape`, or `shapeShare` of the worst that it replaces, and always
/// `flatShape`. A regular tetrahedron has 1.
constexpr double goodShape = 0.02;
constexpr double shapeShare = 0.3;
constexpr double flatShape = 1e-10;
/// How far a weight may be below zero for a point that is in a cell.
constexpr double weightSlack = 1e-9;

/// The barycentric weights of b and c at the point of the triangle (0, b, c) that is nearest to `offset`.
std::array<double, 2> nearestIn(Double3 b, Double3 c, Double3 offset)
{
  const Double3 normal = cross(b, c);
  const double area = dot(normal, normal);
  const double u = dot(cross(offset, c), normal) / area;
  const double v = dot(cross(b, offset), normal) / area;
  if (u >= 0 && v >= 0 && u + v <= 1)
    return {u, v};
  const auto along = [](Double3 edge, Double3 point)
  { return std::clamp(dot(point, edge) / dot(edge, edge), 0.0, 1.0); };
  const double across = along(c - b, offset - b);
  const std::array<std::array<double, 2>, 3> choices{
      {{along(b, offset), 0}, {0, along(c, offset)}, {1 - across, across}}};
  return std::ranges::min(choices, {},
                          [&](const std::array<double, 2>& weights)
                          {
                            const Double3 gap = b * weights[0] + c * weights[1] - offset;
                            return dot(gap, gap);
                          });
}

MeshView fill(const RepairedMesh& repaired, std::vector<double>& coordinates,
              std::vector<std::int32_t>& corners, std::vector<std::uint8_t>& onBoundary)
{
  onBoundary.resize(repaired.positions.size());
  for (const Cell& cell : repaired.cells)
    if (cell[0] == outside)
      for (const Point point : facetOpposite(cell, outside))
      {
        const Double3 position = repaired.positions[point];
        onBoundary[point] = 1;
        corners.push_back(static_cast<std::int32_t>(corners.size()));
        coordinates.insert(coordinates.end(), {position.x, position.y, position.z});
      }
  return {std::span<const double>(coordinates), corners};
}

} // namespace

Boundary::Boundary(const RepairedMesh& repaired)
    : view(fill(repaired, coordinates, corners, onBoundary)), tree(view)
{
}

void CollapseEvaluator::start(Point point)
{
  point_ = point;
  sides_.clear();
  faces_.clear();
  targets_.clear();
  held_.assign(1, {point, 0});
  complex_.neighborsOf(point, neighbors_);
  leastShape_ = goodShape;
  for (const std::int32_t cell : complex_.starOf(point))
  {
    Facet facet = facetOpposite(complex_.cells()[cell], point);
    const bool face = has(facet, outside);
    assigned_.forEachIn(cell,
                        [&](Point held) {
                          held_.push_back({held, face ? 0 : static_cast<std::int32_t>(sides_.size())});
                        });
    if (face)
      std::ranges::rotate(facet, std::ranges::find(facet, outside));
    else
      leastShape_ = std::min(leastShape_, shapeShare * shapeOf(point, facet));
    (face ? faces_ : sides_).push_back({cell, facet});
  }
  leastShape_ = std::max(leastShape_, flatShape);
  findSurroundings();
  if (!faces_.empty())
  {
    std::ranges::stable_sort(held_.begin() + 1, held_.end(), {}, &Held::point);
    held_.erase(std::ranges::unique(held_, {}, &Held::point).begin(), held_.end());
  }

  bool known = true;
  forEachPoint([&](Point other) { known = known && !std::isnan(input_.values[other]); });
  // A point of the boundary moves only along the boundary.
  for (const Point other : neighbors_)
    if (known && other != outside && input_.free[other] != 0 &&
        (faces_.empty() ||
         std::ranges::any_of(faces_, [&](const Side& face) { return has(face.facet, other); })))
      targets_.push_back(other);
  std::ranges::sort(targets_, {},
                    [&](Point other)
                    {
                      const Double3 edge = input_.positions[other] - input_.positions[point];
                      return std::pair{coarsely(length(edge) / input_.diagonal), other};
                    });
}

double CollapseEvaluator::shapeOf(Point apex, const Facet& facet) const
{
  const Double3 a = input_.positions[facet[0]] - input_.positions[apex];
  const Double3 b = input_.positions[facet[1]] - input_.positions[apex];
  const Double3 c = input_.positions[facet[2]] - input_.positions[apex];
  const double volume = dot(cross(a, b), c);
  if (volume <= 0)
    return 0;
  const double squares =
      (dot(a, a) + dot(b, b) + dot(c, c) + dot(a - b, a - b) + dot(b - c, b - c) + dot(c - a, c - a)) / 6;
  return volume / (squares * std::sqrt(squares / 2));
}

bool CollapseEvaluator::makeTetrahedra(Point onto)
{
  if (std::ranges::any_of(sides_, [&](const Side& side)
                          { return !has(side.facet, onto) && !(shapeOf(onto, side.facet) >= leastShape_); }))
    return false;
  tetrahedra_.clear();
  tetrahedronOf_.clear();
  for (const Side& side : sides_)
  {
    tetrahedronOf_.push_back(has(side.facet, onto) ? -1 : static_cast<std::int32_t>(tetrahedra_.size()));
    if (tetrahedronOf_.back() < 0)
      continue;
    const auto edge = [&](int i) { return input_.positions[side.facet[i]] - input_.positions[onto]; };
    const auto rise = [&](int i) { return double{input_.values[side.facet[i]]} - input_.values[onto]; };
    const double inverse = 1 / dot(cross(edge(0), edge(1)), edge(2));
    const std::array weights{cross(edge(1), edge(2)) * inverse, cross(edge(2), edge(0)) * inverse,
                             cross(edge(0), edge(1)) * inverse};
    tetrahedra_.push_back(
        {weights, weights[0] * rise(0) + weights[1] * rise(1) + weights[2] * rise(2), side.cell});
  }
  return true;
}

const CollapseEvaluator::Tetrahedron* CollapseEvaluator::locate(Double3 offset, std::int32_t side) const
{
  const auto depthIn = [&](const Tetrahedron& cell)
  {
    const double a = dot(cell.weights[0], offset);
    const double b = dot(cell.weights[1], offset);
    const double c = dot(cell.weights[2], offset);
    return std::min(std::min(a, b), std::min(c, 1 - a - b - c));
  };
  if (const std::int32_t first = tetrahedronOf_[side];
      first >= 0 && depthIn(tetrahedra_[first]) >= -weightSlack)
    return &tetrahedra_[first];
  const Tetrahedron* best = nullptr;
  // Away from the boundary the cells fill what they did, so only rounding can leave a point out.
  double deepest = faces_.empty() ? -std::numeric_limits<double>::infinity() : -weightSlack;
  for (const Tetrahedron& cell : tetrahedra_)
    if (const double depth = depthIn(cell); depth > deepest)
    {
      best = &cell;
      deepest = depth;
      if (depth >= -weightSlack)
        break;
    }
  return best;
}

/// For the triangle of `corner` and the last two points of the face.
void CollapseEvaluator::consider(Double3 position, Point corner, const Side& face, Nearest& nearest) const
{
  const Double3 offset = position - input_.positions[corner];
  const Double3 b = input_.positions[face.facet[1]] - input_.positions[corner];
  const Double3 c = input_.positions[face.facet[2]] - input_.positions[corner];
  const Double3 gap =
      highest(highest(lowest(lowest(b, c), Double3{}) - offset, offset - highest(highest(b, c), Double3{})),
              Double3{});
  if (const double reach = nearest.distance * input_.diagonal; dot(gap, gap) > reach * reach)
    return;
  const auto [u, v] = nearestIn(b, c, offset);
  if (const double distance = length(b * u + c * v - offset) / input_.diagonal; distance < nearest.distance)
    nearest = {distance,
               (1 - u - v) * input_.values[corner] + u * input_.values[face.facet[1]] +
                   v * input_.values[face.facet[2]],
               face.cell};
}

CollapseEvaluator::Nearest CollapseEvaluator::nearestOnFaces(Double3 position, Point onto) const
{
  Nearest nearest{std::numeric_limits<double>::infinity(), 0, -1};
  for (const Side& face : faces_)
    if (!has(face.facet, onto))
      consider(position, onto, face, nearest);
  return nearest;
}

/// The larger of its errors on a new face, and on the nearest of all: a level may have other faces around.
double CollapseEvaluator::errorBeyond(Point point, Nearest nearest) const
{
  const double onOwn = std::abs(nearest.value - input_.values[point]);
  for (const Side& face : surroundings_)
    consider(input_.positions[point], face.facet[0], face, nearest);
  return std::max(onOwn, std::abs(nearest.value - input_.values[point]));
}

void CollapseEvaluator::findSurroundings()
{
  surroundings_.clear();
  beyondSurroundings_.clear();
  for (const Side& face : faces_)
    for (const std::int32_t cell : complex_.starOf(face.facet[1]))
      if (const Cell& points = complex_.cells()[cell]; has(points, outside) && !has(points, point_))
        surroundings_.push_back({cell, facetOpposite(points, outside)});
  std::ranges::sort(surroundings_, {}, &Side::cell);
  surroundings_.erase(std::ranges::unique(surroundings_, {}, &Side::cell).begin(), surroundings_.end());
  for (const Side& face : surroundings_)
    assigned_.forEachIn(face.cell,
                        [&](Point point)
                        {
                          if (assigned_.isBeyond(point))
                            beyondSurroundings_.push_back(point);
                        });
}

std::optional<Errors> CollapseEvaluator::measure(Point onto, double limit, std::vector<Handover>* handovers)
{
  if (!makeTetrahedra(onto))
    return std::nullopt;
  Errors errors;
  for (const auto& [point, side] : held_)
  {
    const Double3 offset = input_.positions[point] - input_.positions[onto];
    const Tetrahedron* cell = locate(offset, side);
    double error =
        cell != nullptr ? std::abs(input_.values[onto] + dot(cell->slope, offset) - input_.values[point]) : 0;
    if (cell != nullptr && handovers != nullptr)
      handovers->push_back({cell->cell, point, false});
    if (cell == nullptr || (!faces_.empty() && boundary_.onBoundary[point] != 0))
    {
      const Nearest nearest = nearestOnFaces(input_.positions[point], onto);
      errors.domain = std::max(errors.domain, nearest.distance);
      error = cell != nullptr || errors.cost() > limit ? error : errorBeyond(point, nearest);
      if (handovers != nullptr)
        handovers->push_back({nearest.cell, point, cell == nullptr});
    }
    errors.field = std::max(errors.field, error);
    if (!(errors.cost() <= limit))
      return std::nullopt;
  }
  if (!faces_.empty())
    measureFaces(onto, limit, errors);
  if (errors.cost() <= limit)
    measureSurroundings(onto, errors);
  return errors.cost() <= limit ? std::optional(errors) : std::nullopt;
}

/// Measures the distance of the middles of the new faces, and of their edges, from the input's boundary.
void CollapseEvaluator::measureFaces(Point onto, double limit, Errors& errors)
{
  const Double3 a = input_.positions[onto];
  for (const auto& [cell, facet] : faces_)
  {
    if (has(facet, onto))
      continue;
    const Double3 b = input_.positions[facet[1]];
    const Double3 c = input_.positions[facet[2]];
    for (const Double3 probe : {(a + b + c) / 3.0, (a + b) / 2.0})
      errors.domain =
          std::max(errors.domain,
                   search_.nearest(probe, (errors.domain + negligibleError) * input_.diagonal).distance /
                       input_.diagonal);
    if (errors.cost() > limit)
      return;
  }
}

/// The new cells may grow over points that lay beyond adjacent faces, or become the nearest to such points.
void CollapseEvaluator::measureSurroundings(Point onto, Errors& errors) const
{
  for (const Point point : beyondSurroundings_)
  {
    const Double3 position = input_.positions[point];
    Nearest nearest{0, 0, -1};
    if (const Tetrahedron* cell = locate(position - input_.positions[onto], 0))
      nearest.value = input_.values[onto] + dot(cell->slope, position - input_.positions[onto]);
    else
    {
      nearest = nearestOnFaces(position, onto);
      for (const Side& face : surroundings_)
        consider(position, face.facet[0], face, nearest);
    }
    errors.field = std::max(errors.field, std::abs(nearest.value - input_.values[point]));
  }
}

} // namespace isodiamond::tessellation
