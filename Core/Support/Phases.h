// The named phases of Core's calls, and the share of a progress bar that each gets.
#pragma once

#include "Core/Support/Control.h"

#include <initializer_list>
#include <utility>
#include <vector>

namespace isodiamond
{

enum class Phase
{
  // A query.
  Reading,
  Range,
  Cleaning,
  DistanceTables,
  ErrorTables,
  Seeding,
  Selection,
  Merging,
  Meshing,
  Smoothing,
  Counting,
  Writing,
  Capping,
  Decimation,
  CapCoarsening,
  Seams,
  Assembly,
  Attributes,
  // Building a hierarchy that is stored: a model, a tessellation or an octree.
  Survey,
  Building,
  Ordering,
  Coding
};

/// A phase's typical time on a CT scan, in per cent of a query under Distance whose tables exist. Only the
/// ratios between the phases of one list matter.
constexpr double weightOf(Phase phase)
{
  using enum Phase;
  // clang-format off
  switch (phase)
  {
  case Assembly:                                   return 3;
  case Seeding: case Attributes: case Seams:       return 6;
  case Range: case Counting:                       return 12;
  case Capping: case Writing: case Merging:        return 18;
  case DistanceTables: case Reading:               return 25;
  case Meshing: case CapCoarsening:                return 30;
  case Cleaning: case Selection: case Ordering:    return 70;
  case ErrorTables: case Survey: case Smoothing:   return 100;
  case Building: case Coding:                      return 400;
  case Decimation:                                 return 2000;
  }
  // clang-format on
  return 0;
}

/// A phase with its weight in one call.
struct WeightedPhase
{
  constexpr WeightedPhase(Phase name, bool runs = true) : phase(name), weight(runs ? weightOf(name) : 0) {}

  Phase phase;
  double weight;
};

/// The outer phase, with the weight of a phase that runs inside it.
constexpr WeightedPhase operator+(WeightedPhase outer, WeightedPhase inner)
{
  outer.weight += inner.weight;
  return outer;
}

/// A phase that has no weight unless it runs.
constexpr WeightedPhase when(bool runs, Phase phase)
{
  return {phase, runs};
}

/// The phases of one call, in order.
class PhaseList
{
public:
  PhaseList(std::initializer_list<WeightedPhase> phases) : phases_(phases) {}

  /// The fractions of the whole at which a phase of the list starts and ends.
  [[nodiscard]] std::pair<double, double> spanOf(Phase phase) const
  {
    std::pair<double, double> span;
    double total = 0;
    for (const WeightedPhase& entry : phases_)
    {
      if (entry.phase == phase)
        span = {total, total + entry.weight};
      total += entry.weight;
    }
    return total > 0 ? std::pair{span.first / total, span.second / total} : span;
  }

private:
  std::vector<WeightedPhase> phases_;
};

/// The control for a call that takes the progress of `whole` from one fraction to another.
inline Control partOf(const Control& whole, std::pair<double, double> span)
{
  return {whole.threads, [report = whole.progress, span](double done)
          { return !report || report(span.first + done * (span.second - span.first)); }};
}

/// The control for one of `count` calls that take equal shares.
inline Control partOf(const Control& whole, std::size_t which, std::size_t count)
{
  const double share = 1 / static_cast<double>(count);
  return partOf(whole, {share * static_cast<double>(which), share * static_cast<double>(which + 1)});
}

/// The control for a call that can be cancelled, but does not move the progress.
inline Control quiet(const Control& whole)
{
  return partOf(whole, {0, 0});
}

} // namespace isodiamond
