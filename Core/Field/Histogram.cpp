#include "Core/Field/Histogram.h"

#include "Core/Field/Field.h"

#include <numeric>
#include <random>

namespace isodiamond
{
namespace
{

using Draw = Histogram::Draw;

/// Clamps this share of the sorted draws at each end, and at least one, unless that leaves a single value.
void clampOutliers(std::vector<Draw>& draws, double total)
{
  constexpr double share = 1e-4;
  const auto innerValue = [&](auto draw)
  {
    double passed = 0;
    for (std::size_t left = draws.size() / 2; left > 0 && passed < share * total; --left)
      passed += draw++->weight;
    return draw->value;
  };
  const double low = innerValue(draws.begin());
  const double high = innerValue(draws.rbegin());
  for (std::size_t i = 0; low < high && i < draws.size(); ++i)
    draws[i].value = std::clamp(draws[i].value, low, high);
}

/// A value between two neighbouring draws, with few digits where they are close together in a range.
double valueBetween(double below, double above, double halfRange)
{
  const double middle = std::midpoint(below, above);
  const double step = std::pow(10.0, std::floor(std::log10(halfRange)) - 3);
  const double rounded =
      step < 1 ? std::round(middle / step) / std::round(1 / step) : std::round(middle / step) * step;
  const bool whole = below == std::floor(below) && above == std::floor(above);
  return !whole && std::abs(rounded - middle) <= step ? rounded : middle;
}

} // namespace

Histogram Histogram::of(std::int64_t count, std::int64_t draws,
                        const std::function<double(std::int64_t)>& valueAt)
{
  // One from each run of indices, so that no stride meets a period of the grid.
  const std::int64_t run = count / draws + 1;
  std::mt19937_64 random; // NOLINT(*-msc32-c, *-msc51-cpp, *-random-generator-seed): it must repeat
  Histogram histogram;
  for (std::int64_t first = 0; first < count; first += run)
    if (const std::int64_t index = first + static_cast<std::int64_t>(random() % run); index < count)
      if (const double value = valueAt(index); std::isfinite(value))
        histogram.draws.push_back({value, static_cast<double>(run)});
  return histogram;
}

Histogram Histogram::of(const Field& field, std::int64_t draws)
{
  const Domain& domain = field.domain();
  const auto valueAt = [&](std::int64_t index)
  {
    const Int3 sample = domain.at(index);
    if (!domain.keeps(sample) || !field.coverage().hasSample(sample))
      return std::numeric_limits<double>::quiet_NaN();
    const std::int64_t offset = domain.held.index(sample) * field.samples().stride;
    return withType(field.samples(), [&](const auto* data) { return static_cast<double>(data[offset]); });
  };
  return of(domain.count(), draws, valueAt);
}

std::optional<double> Histogram::threshold() const
{
  std::vector<Draw> sorted = draws;
  std::ranges::sort(sorted, {}, [](const Draw& draw) { return std::pair(draw.value, draw.weight); });
  if (sorted.empty() || sorted.front().value == sorted.back().value)
    return std::nullopt;
  double total = 0;
  for (const Draw& draw : sorted)
    total += draw.weight;
  clampOutliers(sorted, total);

  // Halves cannot overflow.
  const double low = sorted.front().value / 2;
  const double halfRange = sorted.back().value / 2 - low;
  const auto momentOf = [&](const Draw& draw) { return draw.weight * ((draw.value / 2 - low) / halfRange); };
  double moment = 0;
  for (const Draw& draw : sorted)
    moment += momentOf(draw);
  std::pair<double, std::size_t> best{-1, 0};
  double weightBelow = 0;
  double momentBelow = 0;
  for (std::size_t i = 0; i + 1 < sorted.size(); ++i)
  {
    weightBelow += sorted[i].weight;
    momentBelow += momentOf(sorted[i]);
    const double apart = (moment - momentBelow) / (total - weightBelow) - momentBelow / weightBelow;
    if (sorted[i].value < sorted[i + 1].value)
      best = std::max(best, {weightBelow * (total - weightBelow) * apart * apart, i});
  }
  return valueBetween(sorted[best.second].value, sorted[best.second + 1].value, halfRange);
}

std::vector<double> isovaluesAmid(ValueRange range)
{
  return std::isnan(range.low) ? std::vector<double>{} : std::vector{std::midpoint(range.low, range.high)};
}

} // namespace isodiamond
