// Selects and meshes in the subdomains of a volume, without a budget or for one attempt at meeting it.
#pragma once

#include "Core/Pieces/SubdomainMesh.h"
#include "Core/Pieces/Subdomains.h"
#include "Core/Query/Query.h"

namespace isodiamond
{

/// One query, as each subdomain is to run it.
template <class Mesh>
struct SubdomainQueries
{
  /// For the whole volume, as the caller asked.
  Plan plan;
  /// Makes a subdomain's query, which gives stencils if `stencils`.
  std::function<std::unique_ptr<Query<Mesh>>(Tables& tables, bool stencils, Job& job)> of;
  /// An empty mesh, given the type of the field.
  std::function<Mesh(SampleType, Job&)> empty;
};

/// All processes make the same calls.
template <class Mesh>
class Extraction
{
public:
  struct Outcome
  {
    /// For each subdomain of this process. An empty subdomain's entry is not set. Slabs may give any number.
    std::vector<SubdomainMesh<Mesh>> submeshes;
    /// In all processes.
    std::int64_t cells = 0;
    ResidualError residual;
    /// As in Surface, of this process.
    std::int64_t fullCells = 0;
    std::vector<std::int64_t> refusals{};
  };

  /// The subdomains must have the range and the cleaning that the plan needs.
  Extraction(Subdomains& subdomains, const SubdomainQueries<Mesh>& queries, Collectives& collectives)
      : subdomains_(subdomains), queries_(queries), collectives_(collectives),
        clock_(queries.plan.budget.milliseconds)
  {
  }

  [[nodiscard]] const Plan& plan() const { return queries_.plan; }
  [[nodiscard]] const Domain& whole() const { return subdomains_.whole(); }
  /// The subdomains of this process.
  [[nodiscard]] std::size_t count() const { return subdomains_.count(); }
  [[nodiscard]] Collectives& collectives() const { return collectives_; }
  /// The time budget's clock. It stands still while slabs are read and tables are built.
  [[nodiscard]] const Deadline& clock() const { return clock_; }

  /// May change a goal, given its subdomain's local index and its own index among that subdomain's goals.
  using Adapt = std::function<void(Goal&, std::size_t, std::size_t)>;

  /// Adds to the sets. `adapt` may be empty.
  void select(std::vector<Selection>& selections, const Adapt& adapt, Job& job);

  Outcome mesh(std::vector<Selection>& selections, const ResidualError& residual, Job& job);

  /// select() and mesh(), without a budget.
  Outcome selectAndMesh(Job& job);

  /// The meshes as PiecedVolume returns them.
  std::vector<MeshPiece<Mesh>> finish(Outcome outcome, Job& job) const;

private:
  struct Prepared
  {
    std::shared_ptr<Query<Mesh>> query;
    std::vector<Goal> goals;
  };

  /// Gives each piece the figures of the whole surface.
  void addReports(const Outcome& outcome, std::span<MeshPiece<Surface>> pieces) const;
  Prepared prepare(std::size_t own, bool stencils, Job& job);

  Subdomains& subdomains_;
  const SubdomainQueries<Mesh>& queries_;
  Collectives& collectives_;
  Deadline clock_;
};

} // namespace isodiamond
