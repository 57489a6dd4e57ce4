// Predicts the memory that a query will take, so that a query that cannot fit is refused at once.
#pragma once

#include "Core/Query/Forecast/Workload.h"

namespace isodiamond
{

/// A query that takes fewer bytes is not worth a look at what is available.
inline constexpr double negligibleBytes = 32e6;

/// For one query on a volume or a subdomain. A bound from the volume's size settles most queries, and a bound
/// from a small census nearly all others. Only where neither fits is the query tried on some blocks, drawn by
/// their load, and scaled up. Its calls throw Failure.
class Forecast
{
public:
  /// The tables and the workload must outlive it.
  Forecast(Tables& tables, const Workload& workload, Job& job);

  /// Bytes that the query will not exceed. It looks at no sample if a bound within `enough` needs none.
  [[nodiscard]] double bound(double enough) const;

  struct Estimate
  {
    /// Without the tables that are built already.
    Need need;
    /// Bytes that the query will hardly take less than.
    double least = 0;
    /// As `need`, under the tightest budget.
    Need required;
  };

  /// Tries more blocks while it is in doubt whether the query fits in `room` bytes. `minimumSize`, if set,
  /// replaces the workload's minimum component size.
  [[nodiscard]] Estimate estimate(double room, Job& job, std::optional<std::int64_t> minimumSize = {}) const;

private:
  [[nodiscard]] Need needOf(const Tally& tally) const;

  Tables& tables_;
  const Workload& workload_;
  const Field& field_;
};

} // namespace isodiamond
