// Decimates the surfaces of subdomains and coarsens their caps, across the seams between them too.
#pragma once

#include "Core/Pieces/Seams/Remnant.h"
#include "Core/Pieces/Seams/Zone.h"
#include "Core/Query/Plan.h"

#include <map>

namespace isodiamond
{

/// Each subdomain's surface is reduced with its seams locked. What is far from them is finished, and the rest
/// is a remnant. Remnants are joined in pairs and reduced again, first within a process and then between
/// processes, until no seam is left. A finished triangle goes to the subdomain that has its middle.
class Seams
{
public:
  /// The arguments must outlive this object.
  Seams(const Subdomains& subdomains, const Plan& plan, Collectives& collectives)
      : subdomains_(subdomains), plan_(plan), collectives_(collectives)
  {
  }

  /// For a submesh with stencils, which has not been reduced.
  void add(std::size_t own, SubdomainMesh<Surface> submesh, const Coverage& coverage, Job& job);

  /// All processes call it, once they have added all their submeshes. It gives a submesh for each subdomain
  /// of this process or, for slabs, any number that are still to be welded.
  std::vector<SubdomainMesh<Surface>> finish(Job& job);

  /// Of all the decimation in this process, as in DecimatedMesh.
  [[nodiscard]] const std::vector<std::int64_t>& refusals() const { return refusals_; }

private:
  void take(Remnant remnant, Job& job);
  void reduce(Remnant& remnant, const Zone& zone, bool edits, Job& job);
  static void renewNormals(Remnant& remnant);
  void emit(Remnant& remnant, const Zone& zone, Job& job);

  const Subdomains& subdomains_;
  const Plan& plan_;
  Collectives& collectives_;
  std::optional<Remnant> remnant_;
  std::vector<std::int64_t> refusals_;
  /// By the numbers of their subdomains.
  std::map<std::size_t, std::vector<SubdomainMesh<Surface>>> finished_;
};

} // namespace isodiamond
