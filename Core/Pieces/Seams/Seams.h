// Carries decimation and the coarsening of caps across the seams between subdomains.
#pragma once

#include "Core/Pieces/Seams/Strip.h"
#include "Core/Pieces/SubdomainMesh.h"
#include "Core/Pieces/Subdomains.h"

#include <map>

namespace isodiamond
{

/// Takes the strips of each zone to the process of its first subdomain, and the changes back. Zones do not
/// overlap, so none waits for another. It frees the stencils and the covers of the submeshes.
class Seams
{
public:
  /// There is a submesh for each subdomain of this process. The arguments must outlive this object.
  Seams(const Subdomains& subdomains, std::span<SubdomainMesh<Surface>> submeshes, const Plan& plan,
        Collectives& collectives);

  /// For a submesh with stencils, covers and seam points.
  void add(std::size_t own, const Coverage& coverage, Job& job);

  /// All processes call it, once they have added all their submeshes.
  void finish(Job& job);

private:
  /// The numbers of the subdomains that share a zone.
  using Group = std::vector<std::size_t>;

  [[nodiscard]] std::optional<Group> groupOfAll();
  void cut(std::size_t own, const std::optional<Group>& all, Job& job);
  void take(const Group& group, std::size_t number, Strip strip, Job& job);
  void apply(std::size_t number, std::span<const Strip::Triangle> changes);

  const Subdomains& subdomains_;
  std::vector<Subdomain> stacked_;
  std::span<SubdomainMesh<Surface>> submeshes_;
  const Plan& plan_;
  Collectives& collectives_;
  /// Of each stack, at its first subdomain: how many submeshes have come, and their holes.
  std::vector<std::size_t> added_;
  std::vector<Holes> holes_;
  /// The strips whose partners have not all come, by their subdomains.
  std::map<Group, std::map<std::size_t, Strip>> waiting_;
  /// The outgoing messages, for each process.
  std::vector<Bytes> strips_;
  std::vector<Bytes> changes_;
};

} // namespace isodiamond
