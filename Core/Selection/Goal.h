// A goal is all that a query asks of one closed set of split diamonds; a selection has a set for each goal.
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

struct Goal
{
  const Coverage* coverage;
  Tolerance tolerance;
  Rule rule;
  CellCount cells;
  /// Each function splits diamonds that any tolerance needs, with their ancestors.
  std::vector<std::function<void(SplitSet&, Job&)>> seeds{};
  /// If set, a quicker way to the result of select().
  std::function<void(SplitSet&, Job&)> shortcut{};
  /// For the same surface, the rule's measure changes only with this.
  std::size_t edition = 0;

  /// The diamonds must outlive the goal.
  void addSeeds(std::span<const Diamond> diamonds);
};

/// Adds the seeds and what the criterion splits, and numbers the set.
void refine(SplitSet& splits, const Goal& goal, const Criterion& criterion, Job& job);

/// Fills and numbers an empty set.
void select(const Goal& goal, SplitSet& splits, Job& job);

/// What a budget has made of a selection. All fields are 0 if it has done nothing.
struct ResidualError
{
  /// The largest error of a leaf that fails.
  double error = 0;
  /// If above 0, a surface is decimated to at most so many triangles, or else within so many voxels.
  std::int64_t mostTriangles = 0;
  double decimation = 0;
  /// Whether the plan's own tolerance of decimation is left out, so that those alone decide.
  bool squeezed = false;
};

struct Selection
{
  /// One for each goal, numbered.
  std::vector<std::unique_ptr<SplitSet>> sets;
  ResidualError residual;
};

/// A new set for each goal, which `fill` fills and numbers. selectAll() fills with select().
Selection selectEach(std::span<const Goal> goals, const std::function<void(const Goal&, SplitSet&)>& fill,
                     Job& job);
Selection selectAll(std::span<const Goal> goals, Job& job);

} // namespace isodiamond
