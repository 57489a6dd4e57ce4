// Joins connected components of the surface in larger boxes, and finds which may collapse to one vertex.
#pragma once

#include "Core/Isopoint/Finest.h"

namespace isodiamond::isopoint
{

/// A connected component of the finest mesh in a box of cells.
struct Component
{
  Quadric quadric;
  /// Any of its cells.
  Int3 cell;
  /// Twice its vertices, less twice the quads that lie in it whole.
  std::int32_t inner;
  /// Its connectivity bitmaps: a bit for each edge of the box that it crosses, and that it crosses again.
  std::uint16_t crossed = 0;
  std::uint16_t crossedAgain = 0;
  bool atRim;
  /// Replacing it by one vertex leaves a manifold of the same topology, whatever stands for the other
  /// components. For that it must be a disc that passes at least three faces of the box, and none twice.
  bool collapsible = false;
};

/// The components in boxes of one size, with the crossings on the boxes' faces.
struct Grouping
{
  std::vector<Component> components;
  /// Links and forks refer to components here, not to vertices.
  std::vector<Link> links;
  std::vector<Fork> forks;
  /// For each component of the finer grouping, the component that holds it.
  std::vector<std::int32_t> componentOf;
};

/// In boxes of 2^level cells a side. If there is a `shortAxis`, the boxes stay half as long on that axis.
void regroup(const Grouping& finer, int level, int shortAxis, Grouping& coarser);

} // namespace isodiamond::isopoint
