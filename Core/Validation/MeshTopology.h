#pragma once

#include "Core/Mesh/MeshView.h"

#include <array>
#include <cstdint>
#include <vector>

namespace isodiamond
{

/// What follows from a mesh's indices alone. MeshReport explains the counts.
struct MeshTopology
{
  std::int64_t badIndices = 0;
  std::int64_t unusedPoints = 0;
  std::int64_t nonManifoldEdges = 0;
  std::int64_t nonManifoldVertices = 0;
  std::int64_t misorientedEdges = 0;
  std::int64_t edges = 0;
  /// The triangles with good indices.
  std::int64_t faces = 0;
  std::int64_t components = 0;
  std::int64_t boundaryLoops = 0;
  /// The edges of one triangle, in no fixed order.
  std::vector<std::array<std::int32_t, 2>> boundary;
};

[[nodiscard]] MeshTopology topologyOf(const MeshView& mesh);

} // namespace isodiamond
