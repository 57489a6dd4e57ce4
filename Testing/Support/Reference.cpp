#include "Testing/Support/Reference.h"

#include "Testing/Support/ReferenceTetrahedron.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <stdexcept>

namespace isodiamond
{
namespace
{

using Key = std::array<std::int32_t, 3>;

constexpr double margin = 1.0 / 512;
constexpr double marginAtPinch = 1.0 / 2048;

Key keyOf(Int3 point)
{
  return {point.x, point.y, point.z};
}

/// Whether the samples in the box around the tetrahedron lie on both sides.
bool mayHoldSurface(const ReferenceField& field, const ReferenceTetrahedron& tetrahedron, double isovalue)
{
  const Int3 low = tetrahedron.low();
  const Int3 high = lowest(tetrahedron.high(), field.last());
  for (std::int32_t z = low.z; z <= high.z; ++z)
    for (std::int32_t y = low.y; y <= high.y; ++y)
      for (std::int32_t x = low.x; x <= high.x; ++x)
        if ((field.at({x, y, z}) >= isovalue) != (field.at(low) >= isovalue))
          return true;
  return false;
}

/// Adds one isovalue's triangles to a mesh.
class Marcher
{
public:
  Marcher(const ReferenceField& field, const ReferenceField& values, double isovalue,
          VertexPlacement placement, Mesh& mesh)
      : field_(field), values_(values), isovalue_(isovalue), placement_(placement), mesh_(mesh)
  {
  }

  template <class Splits>
  void descend(const ReferenceTetrahedron& tetrahedron, const Splits& splits)
  {
    if (!mayHoldSurface(field_, tetrahedron, isovalue_))
      return;
    if (!tetrahedron.isFinest() && splits(tetrahedron))
      for (const ReferenceTetrahedron& child : tetrahedron.children())
        descend(child, splits);
    else if (field_.hasCell(tetrahedron.low()))
      march(tetrahedron);
  }

private:
  [[nodiscard]] bool isInside(Int3 sample) const { return field_.at(sample) >= isovalue_; }

  void march(ReferenceTetrahedron tetrahedron)
  {
    auto& p = tetrahedron.points;
    std::ranges::sort(p, {}, [](Int3 point) { return Key{point.z, point.y, point.x}; });
    const auto inside =
        std::stable_partition(p.begin(), p.end(), [&](Int3 point) { return isInside(point); }) - p.begin();
    const bool flip = (tetrahedron.signedVolume() < 0) != field_.isMirrored();
    const auto vertex = [&](int from, int to) { return vertexOn(p[from], p[to], tetrahedron.low()); };
    const auto add = [&](std::array<std::int32_t, 3> v)
    { mesh_.addTriangle(v[0], v[flip ? 2 : 1], v[flip ? 1 : 2]); };
    if (inside == 1)
      add({vertex(0, 1), vertex(0, 2), vertex(0, 3)});
    if (inside == 3)
      add({vertex(0, 3), vertex(1, 3), vertex(2, 3)});
    if (inside == 2)
    {
      add({vertex(0, 2), vertex(0, 3), vertex(1, 3)});
      add({vertex(0, 2), vertex(1, 3), vertex(1, 2)});
    }
  }

  /// Whether the edge is one of the grid's, and of the four cells around it only the opposite one joins
  /// `cell`.
  [[nodiscard]] bool isPinched(Int3 a, Int3 b, Int3 cell) const
  {
    std::vector<Int3> across;
    for (int axis = 0; axis < 3; ++axis)
      if (a[axis] == b[axis])
        across.emplace_back()[axis] = a[axis] == cell[axis] ? -1 : 1;
    return across.size() == 2 && !field_.hasCell(cell + across[0]) && !field_.hasCell(cell + across[1]) &&
           field_.hasCell(cell + across[0] + across[1]);
  }

  std::int32_t vertexOn(Int3 inside, Int3 outside, Int3 cell)
  {
    const bool pinched = isPinched(inside, outside, cell);
    const Key owner = pinched ? keyOf(cell) : Key{-1, -1, -1};
    const auto [entry, isNew] = vertices_.try_emplace({keyOf(inside), keyOf(outside), owner});
    if (!isNew)
      return entry->second;
    Double3 index = crossing(inside, outside);
    for (int axis = 0; axis < 3; ++axis)
      if (pinched && inside[axis] == outside[axis])
        index[axis] += inside[axis] == cell[axis] ? marginAtPinch : -marginAtPinch;
    return entry->second = mesh_.addPoint(field_.toWorld(index));
  }

  [[nodiscard]] Double3 crossing(Int3 inside, Int3 outside) const
  {
    const auto finestEdges = [&]
    {
      const Int3 edge = highest(outside - inside, inside - outside);
      return std::max({edge.x, edge.y, edge.z});
    };
    while (placement_ == VertexPlacement::OnSurface && finestEdges() > 1)
    {
      const Int3 middle = (inside + outside) / 2;
      (isInside(middle) ? inside : outside) = middle;
    }
    const double weight = placement_ == VertexPlacement::OnSurface
                              ? values_.crossingOn(inside, outside, isovalue_)
                              : (field_.at(inside) - isovalue_) / (field_.at(inside) - field_.at(outside));
    const double end = margin / finestEdges();
    return inside.as<double>() + (outside - inside).as<double>() * std::clamp(weight, end, 1 - end);
  }

  const ReferenceField& field_;
  const ReferenceField& values_;
  double isovalue_;
  VertexPlacement placement_;
  Mesh& mesh_;
  std::map<std::array<Key, 3>, std::int32_t> vertices_;
};

/// A tetrahedron that keeps what searches through it have worked out.
struct Node
{
  explicit Node(const ReferenceTetrahedron& own) : tetrahedron(own), barycentric(own), centre(own.centre()) {}

  std::vector<Node>& children()
  {
    if (knownChildren.empty())
      for (const ReferenceTetrahedron& child : tetrahedron.children())
        knownChildren.emplace_back(child);
    return knownChildren;
  }

  ReferenceTetrahedron tetrahedron;
  Barycentric barycentric;
  Int3 centre;
  std::vector<Node> knownChildren;
};

/// The centres of the diamonds that Field Value splits.
class FieldSplits
{
public:
  FieldSplits(const ReferenceField& field, const SurfaceOptions& options)
      : field_(field), isovalues_(options.isovalues), tolerance_(options.fieldTolerance * field.span())
  {
    for (const ReferenceTetrahedron& root : ReferenceTetrahedron::roots(field.last()))
      roots_.emplace_back(root);
    // A forced split makes tetrahedra in places that the descent has left, so repeat it until nothing
    // changes.
    std::size_t before = 0;
    do
    {
      before = splits_.size();
      for (const Node& root : roots_)
        refine(root.tetrahedron);
    } while (splits_.size() != before);
  }

  bool operator()(const ReferenceTetrahedron& tetrahedron) const
  {
    return splits_.contains(keyOf(tetrahedron.centre()));
  }

private:
  struct Diamond
  {
    std::set<Key> parents;
    double error = 0;
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();
  };

  void refine(const ReferenceTetrahedron& tetrahedron)
  {
    if (tetrahedron.isFinest())
      return;
    const Key centre = keyOf(tetrahedron.centre());
    const Diamond& diamond = diamondAt(centre);
    const auto isHeld = [&](double isovalue) { return diamond.low < isovalue && isovalue <= diamond.high; };
    if (diamond.error > tolerance_ && std::ranges::any_of(isovalues_, isHeld))
      split(centre);
    if (splits_.contains(centre))
      for (const ReferenceTetrahedron& child : tetrahedron.children())
        refine(child);
  }

  void split(const Key& centre)
  {
    if (splits_.insert(centre).second)
      for (const Key& parent : diamondAt(centre).parents)
        split(parent);
  }

  const Diamond& diamondAt(const Key& centre)
  {
    const auto [entry, isNew] = diamonds_.try_emplace(centre);
    if (isNew)
      for (Node& root : roots_)
        collect(root, std::nullopt, {centre[0], centre[1], centre[2]}, entry->second);
    return entry->second;
  }

  /// Finds the diamond's tetrahedra among all those that hold its centre.
  void collect(Node& node, std::optional<Key> parent, Int3 centre, Diamond& diamond) const
  {
    if (node.centre == centre)
    {
      if (parent)
        diamond.parents.insert(*parent);
      measure(node, diamond);
    }
    else if (node.barycentric.holds(centre))
      for (Node& child : node.children())
        collect(child, keyOf(node.centre), centre, diamond);
  }

  void measure(const Node& node, Diamond& diamond) const
  {
    const Int3 low = node.tetrahedron.low();
    const Int3 high = node.tetrahedron.high();
    for (std::int32_t z = low.z; z <= high.z; ++z)
      for (std::int32_t y = low.y; y <= high.y; ++y)
        for (std::int32_t x = low.x; x <= high.x; ++x)
        {
          if (!node.barycentric.holds({x, y, z}))
            continue;
          const auto weights = node.barycentric.weightsOf({x, y, z});
          double coarse = 0;
          for (int i = 0; i < 4; ++i)
            coarse += weights[i] * field_.at(node.tetrahedron.points[i]);
          const double sample = field_.at({x, y, z});
          diamond.error = std::max(diamond.error, std::abs(coarse - sample));
          diamond.low = std::min(diamond.low, sample);
          diamond.high = std::max(diamond.high, sample);
        }
  }

  const ReferenceField& field_;
  std::vector<double> isovalues_;
  double tolerance_;
  std::vector<Node> roots_;
  std::map<Key, Diamond> diamonds_;
  std::set<Key> splits_;
};

} // namespace

Mesh referenceFullSurface(const ReferenceField& field, double isovalue, const ReferenceField* values)
{
  Mesh mesh;
  Marcher marcher(field, values != nullptr ? *values : field, isovalue, VertexPlacement::OnSurface, mesh);
  for (const ReferenceTetrahedron& root : ReferenceTetrahedron::roots(field.last()))
    marcher.descend(root, [](const ReferenceTetrahedron&) { return true; });
  return mesh;
}

Mesh referenceFieldSurface(const ReferenceField& field, const SurfaceOptions& options)
{
  const auto roots = ReferenceTetrahedron::roots(field.last());
  if (roots[0].high() != field.last() || !field.hasEveryCell())
    throw std::invalid_argument("The reference needs a whole cube of 2^k + 1 samples a side.");
  const FieldSplits splits(field, options);
  Mesh mesh;
  for (const double isovalue : std::set(options.isovalues.begin(), options.isovalues.end()))
  {
    Marcher marcher(field, field, isovalue, options.vertexPlacement, mesh);
    for (const ReferenceTetrahedron& root : roots)
      marcher.descend(root, splits);
  }
  return mesh;
}

} // namespace isodiamond
