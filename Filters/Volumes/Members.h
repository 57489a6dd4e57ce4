// The list of the input's volumes on all ranks, from which each rank decides which are pieces of one volume.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Calls.h"
#include "Filters/Volumes/Geometry.h"

namespace vtkIsodiamond
{

/// A member of that list: a block that is a volume, on any rank.
struct Member
{
  /// As Block::Set.
  std::string Set;
  int Rank = 0;
  /// The index among that rank's blocks.
  int Block = 0;
  bool OnCells = false;
  GridGeometry Geometry;
  /// The points without ghost layers, from OwnPoints().
  SampleBox Own;
  /// From FormsOf(). Empty if the block lacks the array to contour.
  std::vector<ArrayForm> Arrays;
};

/// The members in order of rank and block. `fields` is set for each block that has the array. All ranks must
/// call it.
std::vector<Member> GatherMembers(std::span<const Block> blocks, std::span<const std::optional<Field>> fields,
                                  bool carry, const Collectives& ranks);

std::vector<GridGeometry> GeometriesOf(std::span<const Member> members);

/// The points that each member gives to their common volume, as indices into the lattice: the member's own
/// points, and the parts of its ghost layers that no other member owns.
std::vector<SampleBox> PointsToUse(std::span<const Member> members, const CommonLattice& lattice);

/// Whether a member's ghost layers reach into a neighbour among `all`, which then contours those layers.
bool LeavesGhostsToNeighbor(const Member& member, std::span<const Member> all);

} // namespace vtkIsodiamond
