// A brick's share of the finest mesh: a vertex for each sheet in a cell, and a quad around each crossed edge.
#pragma once

#include "Core/Isopoint/EditedField.h"
#include "Core/Isopoint/Quadric.h"

namespace isodiamond::isopoint
{

/// A crossed edge, by the vertices around it.
struct Link
{
  /// In the order of ringOffset(). A vertex outside the brick is -1.
  std::array<std::int32_t, 4> ring;
  std::uint8_t axis;
  /// Its position along the next axis, and the one after.
  std::uint8_t u;
  std::uint8_t v;
};

struct Plane
{
  Float3 point;
  Float3 normal;
};

/// Two vertices in one cell that are both next to a third across one face, and cannot merge without it.
struct Fork
{
  std::int32_t first;
  std::int32_t second;
  /// -1 if it is not the brick's.
  std::int32_t across;
};

/// What clustering needs, and the tree does not keep.
struct Finest
{
  /// For each crossed edge.
  std::vector<Link> links;
  std::vector<Plane> planes;
  /// For each vertex.
  std::vector<Quadric> quadrics;
  std::vector<Fork> forks;
};

/// A bit for each quadrant around an edge, from the sample `start`, that has a valid cell.
unsigned validRing(Int3 start, int axis, const Coverage& coverage);

/// Fills the cell vertices and the first nodes of a tree that has its origin.
void findFinest(const EditedField& whole, Tree& tree, Finest& finest);

} // namespace isodiamond::isopoint
