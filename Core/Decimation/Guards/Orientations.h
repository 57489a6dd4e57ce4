// An edit could take its triangles past the rest of their own connected component without touching it, and so
// turn a speck into a cavity. That changes the sign of the component's volume. As with markers, it can only
// happen to a component that lies in the block.
#pragma once

#include "Core/Decimation/Guards/Markers.h"

namespace isodiamond::decimation
{

/// Volumes are six times as large as they are, and in cubic steps of the fixed point.
class Orientations
{
public:
  /// Notes the signs that the closed components have now.
  Orientations(const BlockMesh& mesh, const Markers& markers);

  /// Finds the volumes anew. Returns the vertices of the components that have changed their signs.
  std::vector<std::int32_t> measure();

  /// Of the cone from a point over the triangles at a vertex. It is 0 where the sign is not watched.
  [[nodiscard]] double coneAt(std::int32_t vertex, Int3 tip) const;
  /// Of the cone from a point over one triangle.
  [[nodiscard]] double coneOver(std::int32_t triangle, Int3 tip) const;

  /// Adds to the volume of a vertex's component, unless that would change its sign. It needs a call of
  /// measure() after the last edit that was not added here.
  [[nodiscard]] bool tryAdding(std::int32_t vertex, double change);

private:
  struct Component
  {
    Int3 origin{};
    double volume = 0;
    /// 0 for a component that is open, or no manifold.
    double sign = 0;
  };

  const BlockMesh& mesh_;
  const Markers& markers_;
  std::vector<Component> components_;
};

} // namespace isodiamond::decimation
