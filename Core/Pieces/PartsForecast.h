// Refuses a query on a volume in pieces or slabs that will not fit in memory.
#pragma once

#include "Core/Pieces/Parts.h"
#include "Core/Query/Forecast/Refusal.h"

namespace isodiamond
{

/// Pieces are judged at once, and the processes of one machine by their sum. Slabs are judged as they are
/// read, for as long as this lives, and are read ahead only if the first promise too much.
class PartsForecast
{
public:
  /// All processes make one. The parts must have the range that the query needs. Throws Failure.
  PartsForecast(Parts& parts, Workload workload, Talk& talk, Job& job);
  PartsForecast(const PartsForecast&) = delete;
  PartsForecast& operator=(const PartsForecast&) = delete;
  ~PartsForecast() = default;

private:
  /// Ends the parts' calls of this, also if the constructor throws.
  struct Unhook
  {
    void operator()(Parts* parts) const { parts->onRead = {}; }
  };

  void checkPieces(Talk& talk, Job& job);
  void checkSlabs(Job& job);
  void checkSlab(std::size_t own, Tables& tables, Job& job);
  /// The workload with a part's share of the budget.
  [[nodiscard]] Workload shareOf(std::size_t own) const;
  void include(const Forecast::Estimate& estimate);

  std::unique_ptr<Parts, Unhook> parts_;
  Workload workload_;
  /// Of this process's parts that have been judged.
  Forecast::Estimate total_;
  std::vector<bool> judged_;
  Room room_;
};

} // namespace isodiamond
