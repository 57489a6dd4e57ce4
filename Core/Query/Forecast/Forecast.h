// The memory that a query will take, found before it runs, so that one that cannot fit is refused at once.
//
// A bound from the volume's size settles most queries, and one from a small census nearly all others. Only
// where neither fits is the query tried on some blocks, drawn by their load, and scaled up.
#pragma once

#include "Core/Query/Forecast/Workload.h"

namespace isodiamond
{

/// A query that takes fewer bytes is not worth a look at what is available.
inline constexpr double negligibleBytes = 32e6;

/// Of one query on a volume, or on one part of it. Its calls throw Failure.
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

  /// It tries more blocks while it is in doubt whether the query fits in so many bytes.
  [[nodiscard]] Estimate estimate(double room, Job& job) const;
  /// The same, under another minimum size of components.
  [[nodiscard]] Estimate estimate(double room, std::int64_t minimumComponentSize, Job& job) const;

private:
  [[nodiscard]] Need needOf(const Tally& tally) const;

  Tables& tables_;
  const Workload& workload_;
  const Field& field_;
};

} // namespace isodiamond
