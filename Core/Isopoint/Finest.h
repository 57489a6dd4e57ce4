// A brick's part of the finest mesh: a vertex for each sheet in each cell, and a quad around each crossed
// edge.
#pragma once

#include "Core/Isopoint/EditedField.h"
#include "Core/Isopoint/Quadric.h"

namespace isodiamond::isopoint
{

/// A crossed edge, by the vertices around it.
struct Link
{
  /// In the order of ringOffset(). Those that are not the brick's are -1.
  std::array<std::int32_t, 4> ring;
  std::uint8_t axis;
  /// Its place along the next axis, and the one after.
  std::uint8_t u;
  std::uint8_t v;
};

struct Plane
{
  Float3 point;
  Float3 normal;
};

/// Two vertices in one cell that are both next to a third across one face. They may become one only together
/// with that.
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

/// A bit for each place around an edge, from the sample `start`, that has a valid cell.
unsigned validRing(Int3 start, int axis, const Coverage& coverage);

/// Fills the seats and the first nodes of a tree that has its origin.
void findFinest(const EditedField& whole, Tree& tree, Finest& finest);

} // namespace isodiamond::isopoint
