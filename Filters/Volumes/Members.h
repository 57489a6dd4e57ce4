// What every rank learns of the input's volumes, to decide which are pieces of one.
#pragma once

#include "Filters/Input/Blocks.h"
#include "Filters/Support/ArrayForm.h"
#include "Filters/Support/Calls.h"
#include "Filters/Volumes/Geometry.h"

namespace vtkIsodiamond
{

/// A block that is a volume, on any rank.
struct Member
{
  /// As in a Block.
  std::string Set;
  int Rank = 0;
  /// Its index among that rank's blocks.
  int Block = 0;
  bool OnCells = false;
  GridGeometry Geometry;
  /// As from OwnPoints().
  SampleBox Own;
  /// As from FormsOf(). Empty if it lacks the field.
  std::vector<ArrayForm> Arrays;
};

/// By rank and block. There is a field for each block that has the array. All ranks must call it.
std::vector<Member> GatherMembers(std::span<const Block> blocks, std::span<const std::optional<Field>> fields,
                                  bool carry, const Collectives& ranks);

std::vector<GridGeometry> GeometriesOf(std::span<const Member> members);

/// The points that each member of one volume gives to it, counted as in the layout: its own, and those of its
/// ghost layers that are no other member's.
std::vector<SampleBox> PointsToUse(std::span<const Member> members, const CommonLattice& lattice);

/// Whether a member's ghost layers reach into a neighbour among `all`, which then contours them.
bool LeavesGhostsToNeighbor(const Member& member, std::span<const Member> all);

} // namespace vtkIsodiamond
