// Refuses a query on a volume in pieces or slabs that will not fit in memory.
#pragma once

#include "Core/Pieces/Subdomains.h"
#include "Core/Query/Forecast/Refusal.h"

namespace isodiamond
{

/// Pieces are forecast at once, and the processes of one machine by their sum. Slabs are forecast as they are
/// read, for as long as this object lives, and are read ahead only if the first slabs suggest that the mesh
/// will not fit.
class SubdomainForecast
{
public:
  /// All processes make one. The subdomains must have the range that the query needs. Throws Failure.
  SubdomainForecast(Subdomains& subdomains, Workload workload, Collectives& collectives, Job& job);
  SubdomainForecast(const SubdomainForecast&) = delete;
  SubdomainForecast& operator=(const SubdomainForecast&) = delete;
  ~SubdomainForecast() = default;

private:
  /// Clears Subdomains::onRead, also if the constructor throws.
  struct Unhook
  {
    void operator()(Subdomains* subdomains) const { subdomains->onRead = {}; }
  };

  void checkPieces(Collectives& collectives, Job& job);
  void checkSlabs(Job& job);
  void checkSlab(std::size_t own, Tables& tables, Job& job);
  /// The workload with a subdomain's share of the budget.
  [[nodiscard]] Workload shareOf(std::size_t own) const;
  void include(const Forecast::Estimate& estimate);

  std::unique_ptr<Subdomains, Unhook> subdomains_;
  Workload workload_;
  /// The sum over this process's subdomains that have been forecast.
  Forecast::Estimate total_;
  std::vector<bool> judged_;
  Room room_;
};

} // namespace isodiamond
