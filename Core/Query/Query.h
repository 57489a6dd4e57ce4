// The one way from a query's options to its mesh, whatever the source and the kind of mesh.
#pragma once

#include "Core/Mesh/Solid.h"
#include "Core/Meshing/PatchMemory.h"
#include "Core/Query/Plan.h"
#include "Core/Support/Deadline.h"

namespace isodiamond
{

/// Options and a source, bound together. Its calls throw Failure.
template <class Mesh>
class Query
{
public:
  explicit Query(Plan plan) : plan_(std::move(plan)) {}
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  virtual ~Query() = default;

  [[nodiscard]] const Plan& plan() const { return plan_; }

  /// Builds the tables that selection needs. The goals live no longer than the query, nor past another call.
  virtual std::vector<Goal> goals(Deadline& deadline, Job& job) = 0;

  /// How long the tables that prove the goals' distances took to build.
  [[nodiscard]] virtual double secondsOfProofs() const { return 0; }

  /// Whether mesh() takes a selection without sets for the full surface.
  [[nodiscard]] virtual bool meshesCells() const { return false; }

  /// Meshes any sets that hold what the goals require.
  virtual Mesh mesh(const Selection& selection, Job& job) const = 0;

  /// Cuts the last mesh down to the options' portion, where the source has portions.
  virtual void cropToPortion(Mesh&, Job&) const {}

  /// For surfaces: one for each isovalue, which mesh() then uses. They must outlive the query.
  void setMemories(std::span<PatchMemory> memories) { memories_ = memories; }

protected:
  [[nodiscard]] PatchMemory* memoryOf(std::size_t which) const
  {
    return memories_.empty() ? nullptr : &memories_[which];
  }

  Plan plan_;

private:
  std::span<PatchMemory> memories_;
};

/// Selects and meshes, within the plan's budget.
template <class Mesh>
Mesh execute(Query<Mesh>& query, Job& job);

} // namespace isodiamond
