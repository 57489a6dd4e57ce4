#pragma once

#include "Core/Mesh/MeshView.h"

#include <functional>
#include <vector>

// Distances between meshes from dense samples, with no code of Core's. A triangle may repeat a corner, as a
// line does.

namespace isodiamond
{

/// The triangles of a mesh, in a tree of boxes.
class NearbyTriangles
{
public:
  explicit NearbyTriangles(const MeshView& mesh);

  /// The distance to the nearest triangle, or any distance of at most `enough` that a triangle has.
  /// A `guess` is a triangle to try first, and gets the one that was found.
  [[nodiscard]] double distanceTo(Double3 point, double enough = 0, std::size_t* guess = nullptr) const;

  /// Whether `test(triangle)` holds for one of the triangles within `reach`.
  [[nodiscard]] bool any(Double3 point, double reach, const std::function<bool(std::size_t)>& test) const;

  /// The weights of a triangle's corners at its point that is nearest to another.
  static Double3 nearestWeights(Double3 point, const std::array<Double3, 3>& corners);

private:
  struct Node
  {
    Double3 low, high;
    std::size_t begin, end;
    std::size_t second; ///< The first child is the next node. A leaf has 0.
  };
  void build(std::size_t begin, std::size_t end);
  [[nodiscard]] double distanceToTriangle(Double3 point, std::size_t triangle) const;
  void search(std::size_t node, Double3 point, double enough, double& best, std::size_t& nearest) const;

  std::vector<std::array<Double3, 3>> corners_;
  std::vector<std::size_t> order_;
  std::vector<Node> nodes_;
};

/// Calls `visit` with the points of a triangle's barycentric grid of so many steps.
void forEachSample(const std::array<Double3, 3>& corners, int steps,
                   const std::function<void(Double3)>& visit);

/// The largest distance in either direction. Each triangle's samples are about `spacing` apart, but an edge
/// has from 3 to 24 steps.
double denseDistance(const MeshView& a, const MeshView& b, double spacing);

/// The largest distance from the reference's vertices to the mesh, and from the mesh's vertices, the middles
/// of its edges and the centres of its triangles to the reference.
double distanceAtMiddles(const MeshView& mesh, const MeshView& reference);

} // namespace isodiamond
