// Checks that any triangle mesh is an oriented manifold without cracks, and measures its shape.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Mesh/MeshView.h"

#include <cstdint>
#include <string>

namespace isodiamond
{

/// What is wrong with a mesh, and its shape.
struct MeshReport
{
  // Faults. A valid mesh has none.

  /// Triangles that name a point twice, or one that does not exist. They take no part in the other counts.
  std::int64_t badIndices = 0;
  std::int64_t nonFinitePoints = 0;
  std::int64_t unusedPoints = 0;
  /// Points at exactly the position of an earlier point.
  std::int64_t coincidentPoints = 0;
  /// Triangles of zero area.
  std::int64_t degenerateTriangles = 0;
  /// Edges of more than two triangles.
  std::int64_t nonManifoldEdges = 0;
  /// Points whose triangles form more than one fan.
  std::int64_t nonManifoldVertices = 0;
  /// Edges that both their triangles run along in the same direction.
  std::int64_t misorientedEdges = 0;
  /// Points beyond the volume's walls or within its dropped cells. Counted only against a volume.
  std::int64_t outsidePoints = 0;
  /// Boundary edges that do not lie where the volume or its valid data ends. Counted only against a volume.
  std::int64_t crackEdges = 0;

  // Shape.

  std::int64_t points = 0;
  std::int64_t triangles = 0;
  /// The points at pinches, less one for each pinch. A pinch is where valid cells, or dropped ones, touch
  /// only at an edge or a corner. Counted only against a volume.
  std::int64_t doubledPoints = 0;
  std::int64_t boundaryEdges = 0;
  std::int64_t boundaryLoops = 0;
  /// Connected components, where triangles are joined by their points.
  std::int64_t components = 0;
  /// Used points - edges + triangles.
  std::int64_t eulerNumber = 0;
  /// Positive if the triangles face outward. It has a meaning only for a closed mesh.
  double enclosedVolume = 0;
  double area = 0;
  /// The fraction of the triangles that have an angle under 10 degrees.
  double sliverShare = 0;

  [[nodiscard]] bool valid() const;
  [[nodiscard]] bool closed() const { return boundaryEdges == 0; }

  /// One line: each fault with its count, then the shape.
  [[nodiscard]] std::string description() const;
};

/// Checks a mesh on its own: it may be open anywhere. Runs on the threads of the caller's TBB arena, and
/// gives the same report on any number of them. Throws std::bad_alloc.
[[nodiscard]] MeshReport validate(const MeshView& mesh);

/// Also checks that the mesh stays in the volume, and is open only where the volume or its valid data ends,
/// to within the rounding of the points' type. The volume must be one that Hierarchy takes.
[[nodiscard]] MeshReport validate(const MeshView& mesh, const Volume& volume);

} // namespace isodiamond
