#pragma once

#include "Core/Patch/Band.h"
#include "Core/Selection/Rule.h"

#include <memory>

namespace isodiamond
{

/// How many of the mesh's cells some leaves of a split diamond give.
using CellCount = std::function<int(const Diamond&, const DiamondShape&, Leaves)>;

CellCount cellsOfSurfaces(std::vector<const SurfaceSource*> sources);
CellCount cellsOfBand(BandSource band);

/// All that a query asks of one closed set.
struct Goal
{
  const Coverage* coverage;
  Tolerance tolerance;
  Rule rule;
  CellCount cells;
  /// Each splits diamonds that must be, with their ancestors.
  std::vector<std::function<void(SplitSet&, Job&)>> seeds{};
  /// If set, it does what select() would, in less time.
  std::function<void(SplitSet&, Job&)> shortcut{};
  /// For the same surface, the rule's measure changes only with this.
  std::size_t edition = 0;

  /// The diamonds must outlive the goal.
  void addSeeds(std::span<const Diamond> diamonds);
};

/// Adds the seeds, and what the criterion splits. It numbers the set.
void refine(SplitSet& splits, const Goal& goal, const Criterion& criterion, Job& job);

/// Fills and numbers an empty set.
void select(const Goal& goal, SplitSet& splits, Job& job);

/// How far a selection is from its tolerance. All are 0 if it meets that.
struct ResidualError
{
  /// The largest error of a leaf that fails.
  double error = 0;
  /// A base with which the tolerance would pass those leaves.
  double base = 0;
  /// If above 0, even the coarsest mesh has too many cells, and is to be decimated within so many voxels of
  /// itself.
  double squeeze = 0;
};

struct Selection
{
  /// One for each goal, numbered.
  std::vector<std::unique_ptr<SplitSet>> sets;
  ResidualError residual;
};

/// A new set for each goal, which `fill` numbers; and with select() for that.
Selection selectEach(std::span<const Goal> goals, const std::function<void(const Goal&, SplitSet&)>& fill,
                     Job& job);
Selection selectAll(std::span<const Goal> goals, Job& job);

} // namespace isodiamond
