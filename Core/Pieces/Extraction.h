#pragma once

#include "Core/Pieces/SubdomainMesh.h"
#include "Core/Pieces/Subdomains.h"
#include "Core/Query/Query.h"

namespace isodiamond
{

/// One query, as each part is to run it.
template <class Mesh>
struct SubdomainQueries
{
  /// For the whole volume, as the caller asked.
  Plan plan;
  /// It gives stencils, if `stencils`.
  std::function<std::unique_ptr<Query<Mesh>>(Tables& tables, bool stencils, Job& job)> of;
  /// The mesh of nothing, given the type of the field.
  std::function<Mesh(SampleType, Job&)> empty;
};

/// Selects and meshes in the parts of a volume, without a budget or for one try of it. All processes make the
/// same calls.
template <class Mesh>
class Extraction
{
public:
  struct Outcome
  {
    /// For each part of this process. Those of empty parts are not set.
    std::vector<SubdomainMesh<Mesh>> submeshes;
    /// In all processes.
    std::int64_t cells = 0;
    ResidualError residual;
  };

  /// The parts must have the range and the cleanings that the plan needs.
  Extraction(Subdomains& subdomains, const SubdomainQueries<Mesh>& queries, Collectives& collectives)
      : subdomains_(subdomains), queries_(queries), collectives_(collectives),
        clock_(queries.plan.budget.milliseconds)
  {
  }

  [[nodiscard]] const Plan& plan() const { return queries_.plan; }
  [[nodiscard]] const Domain& whole() const { return subdomains_.whole(); }
  [[nodiscard]] Collectives& collectives() const { return collectives_; }
  /// The time budget's. It stands still while slabs are read and tables are built.
  [[nodiscard]] const Deadline& clock() const { return clock_; }

  /// May change a goal, given its part and its place among that part's.
  using Adapt = std::function<void(Goal&, std::size_t, std::size_t)>;

  /// Adds to the sets. `adapt` may be empty.
  void select(std::vector<Selection>& selections, const Adapt& adapt, Job& job);

  Outcome mesh(std::vector<Selection>& selections, const ResidualError& residual, Job& job);

  /// select() and mesh(), without a budget.
  Outcome selectAndMesh(Job& job);

  /// As PiecedVolume returns it.
  std::vector<MeshPiece<Mesh>> finish(Outcome outcome, Job& job) const;

private:
  struct Prepared
  {
    std::shared_ptr<Query<Mesh>> query;
    std::vector<Goal> goals;
  };

  Prepared prepare(std::size_t own, bool stencils, Job& job);

  Subdomains& subdomains_;
  const SubdomainQueries<Mesh>& queries_;
  Collectives& collectives_;
  Deadline clock_;
};

} // namespace isodiamond
