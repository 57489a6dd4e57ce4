// Two triangles intersect if no plane separates them. The separating axis theorem names the planes to try,
// and the smallest overlap along their normals is the penetration depth. However thin the triangles are, that
// depth changes by no more than the points move, so an intersection deeper than the rounding is real.

#include "Core/Validation/SelfIntersections.h"

#include "Core/Mesh/TriangleTree.h"

#include <tbb/parallel_invoke.h>

#include <algorithm>

namespace isodiamond
{
namespace
{

using Bounds = TriangleTree::Bounds;
using Node = TriangleTree::Node;
using Corners = std::array<Double3, 3>;

/// Each triangle's points are up to sqrt(3) / 2 units in the last place from where they were meant.
constexpr double roundings = 2;
/// The error of the test's own arithmetic on slivers, as a fraction of their length.
constexpr double arithmeticSlack = 1e-9;
/// Pairs of nodes down to this depth are tasks of their own.
constexpr int taskDepth = 12;

double largestMagnitude(Double3 v)
{
  return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
}

bool meet(const Bounds& a, const Bounds& b)
{
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

struct FaceGeometry
{
  Corners corners;
  std::array<std::int32_t, 3> indices;
  Bounds bounds;
  Double3 normal;
  /// The penetration depth that rounding may explain.
  double slack;
};

FaceGeometry faceOf(const MeshView& mesh, std::size_t triangle)
{
  const Corners p = mesh.corners(triangle);
  const Bounds bounds = Bounds::of(p);
  const double slack = roundings * mesh.epsilon() * largestMagnitude(highest(bounds.high, -bounds.low)) +
                       arithmeticSlack * largestMagnitude(bounds.high - bounds.low);
  return {p, mesh.indices(triangle), bounds, cross(p[1] - p[0], p[2] - p[0]), slack};
}

/// Two triangles, moved so that the first one's first point is the origin.
class FacePair
{
public:
  FacePair(const FaceGeometry& larger, const FaceGeometry& smaller)
      : normal_(larger.normal), otherNormal_(smaller.normal), slack_(std::max(larger.slack, smaller.slack))
  {
    for (int i = 0; i < 3; ++i)
    {
      a_[i] = larger.corners[i] - larger.corners[0];
      b_[i] = smaller.corners[i] - larger.corners[0];
    }
  }

  /// A sliver lies in every plane through its length, so each must be in the other's plane.
  [[nodiscard]] bool isCoplanar() const
  {
    return isWithinSlack(largestMagnitude(along(b_, normal_)), normal_) &&
           isWithinSlack(largestMagnitude(along({a_[0] - b_[0], a_[1] - b_[0], a_[2] - b_[0]}, otherNormal_)),
                         otherNormal_);
  }

  [[nodiscard]] bool overlapsInPlane() const
  {
    for (int i = 0; i < 3; ++i)
      if (isSeparatedAlong(cross(normal_, edge(a_, i))) || isSeparatedAlong(cross(normal_, edge(b_, i))))
        return false;
    return true;
  }

  [[nodiscard]] bool penetrates() const
  {
    if (isSeparatedAlong(normal_) || isSeparatedAlong(otherNormal_))
      return false;
    for (int i = 0; i < 3; ++i)
      for (int j = 0; j < 3; ++j)
        if (isSeparatedAlong(cross(edge(a_, i), edge(b_, j))))
          return false;
    return true;
  }

private:
  static Double3 edge(const Corners& p, int i) { return p[(i + 1) % 3] - p[i]; }
  static Double3 along(const Corners& p, Double3 axis)
  {
    return {dot(p[0], axis), dot(p[1], axis), dot(p[2], axis)};
  }

  /// `scaled` is a length times that of the axis.
  [[nodiscard]] bool isWithinSlack(double scaled, Double3 axis) const
  {
    return scaled <= 0 || scaled * scaled <= slack_ * slack_ * dot(axis, axis);
  }

  [[nodiscard]] bool isSeparatedAlong(Double3 axis) const
  {
    const Double3 a = along(a_, axis);
    const Double3 b = along(b_, axis);
    const double overlap = std::min(std::max({a.x, a.y, a.z}) - std::min({b.x, b.y, b.z}),
                                    std::max({b.x, b.y, b.z}) - std::min({a.x, a.y, a.z}));
    return isWithinSlack(overlap, axis) && axis != Double3{};
  }

  Corners a_{};
  Corners b_{};
  Double3 normal_;
  Double3 otherNormal_;
  double slack_;
};

bool intersect(const FaceGeometry& a, const FaceGeometry& b)
{
  const double sizeA = dot(a.normal, a.normal);
  const double sizeB = dot(b.normal, b.normal);
  if (sizeA == 0 || sizeB == 0)
    return false;
  const FacePair pair = sizeA >= sizeB ? FacePair(a, b) : FacePair(b, a);
  if (pair.isCoplanar())
    return pair.overlapsInPlane();
  int shared = 0;
  for (const std::int32_t index : a.indices)
    shared += static_cast<int>(std::ranges::count(b.indices, index));
  // Two planes meet in one line, and that of a shared edge is inside neither triangle.
  return shared < 2 && pair.penetrates();
}

class IntersectionCounter
{
public:
  explicit IntersectionCounter(const MeshView& mesh) : mesh_(mesh), tree_(mesh) {}

  [[nodiscard]] std::int64_t count() const { return tree_.nodes().empty() ? 0 : within(tree_.nodes()[0], 0); }

private:
  using Faces = std::array<FaceGeometry, TriangleTree::leafSize>;

  template <class First, class Second>
  static std::int64_t sum(int depth, First first, Second second)
  {
    if (depth > taskDepth)
      return first() + second();
    std::array<std::int64_t, 2> counts{};
    tbb::parallel_invoke([&] { counts[0] = first(); }, [&] { counts[1] = second(); });
    return counts[0] + counts[1];
  }

  [[nodiscard]] std::int64_t within(const Node& node, int depth) const
  {
    if (node.isLeaf())
      return inLeaves(node, node);
    const Node& left = tree_.nodes()[node.first];
    const Node& right = tree_.nodes()[node.first + 1];
    return between(left, right, depth + 1) +
           sum(
               depth, [&] { return within(left, depth + 1); }, [&] { return within(right, depth + 1); });
  }

  [[nodiscard]] std::int64_t between(const Node& a, const Node& b, int depth) const
  {
    if (!meet(a.bounds, b.bounds))
      return 0;
    if (a.isLeaf() && b.isLeaf())
      return inLeaves(a, b);
    const bool openA = b.isLeaf() || (!a.isLeaf() && largestMagnitude(a.bounds.high - a.bounds.low) >
                                                         largestMagnitude(b.bounds.high - b.bounds.low));
    const std::uint32_t child = openA ? a.first : b.first;
    const Node& other = openA ? b : a;
    return sum(
        depth, [&] { return between(tree_.nodes()[child], other, depth + 1); },
        [&] { return between(tree_.nodes()[child + 1], other, depth + 1); });
  }

  /// The leaf's faces that reach into the bounds.
  std::span<const FaceGeometry> gather(const Node& leaf, const Bounds& bounds, Faces& faces) const
  {
    std::size_t count = 0;
    for (const std::uint32_t triangle : tree_.trianglesOf(leaf))
      if (meet(Bounds::of(mesh_.corners(triangle)), bounds))
        faces[count++] = faceOf(mesh_, triangle);
    return {faces.data(), count};
  }

  [[nodiscard]] std::int64_t inLeaves(const Node& a, const Node& b) const
  {
    Faces storageA;
    Faces storageB;
    const auto facesA = gather(a, b.bounds, storageA);
    if (facesA.empty())
      return 0;
    const auto facesB = &a == &b ? facesA : gather(b, a.bounds, storageB);
    std::int64_t pairs = 0;
    for (std::size_t i = 0; i < facesA.size(); ++i)
      for (const FaceGeometry& other : facesB.subspan(&a == &b ? i + 1 : 0))
        pairs += meet(facesA[i].bounds, other.bounds) && intersect(facesA[i], other) ? 1 : 0;
    return pairs;
  }

  MeshView mesh_;
  TriangleTree tree_;
};

} // namespace

std::int64_t countCrossingPairs(const MeshView& mesh)
{
  return IntersectionCounter(mesh).count();
}

} // namespace isodiamond
