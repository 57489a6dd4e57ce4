#include "Core/Query/Forecast/Forecast.h"

#include "Core/Query/Forecast/SampledBlock.h"

namespace isodiamond
{
namespace
{

/// The cells of a census. The first takes 0.1 ms; the second finds noise in a thousandth of a volume.
constexpr int cellsForBound = 1024;
constexpr int cellsForEstimate = 32768;

/// Fewer blocks tell too little of their spread, and more would keep a refusal from being quick.
constexpr int fewestTrials = 8;
constexpr int mostTrials = 48;
/// After so many, a query that takes at most this share of the room needs no more.
constexpr int trialsForEasyFit = 2;
constexpr double easyShare = 0.25;

/// How much the prices may be too high.
constexpr double priceError = 1.15;

Tally requiredOf(const Tally& tally)
{
  return {tally.tables, tally.cells > 0 ? tally.diamonds * tally.requiredCells / tally.cells : 0,
          tally.requiredCells, tally.requiredCells};
}

} // namespace

Forecast::Forecast(Tables& tables, const Workload& workload, Job& job)
    : tables_(tables), workload_(workload), field_(tables.field(job))
{
}

Need Forecast::needOf(const Tally& tally) const
{
  Need need = workload_.needOf(tally, field_.domain());
  need.tables = std::max(need.tables - static_cast<double>(tables_.bytes() - field_.bytes()), 0.0);
  return need;
}

double Forecast::bound(double enough) const
{
  const Domain& domain = field_.domain();
  const auto cells = static_cast<double>(domain.own.count());
  const double edges = 7 * cells * static_cast<double>(workload_.content.isovalues.size());
  const double worst = needOf(workload_.boundOf(edges, cells, domain)).bytes();
  if (worst <= enough)
    return worst;
  const Census census = censusOf(field_, workload_.content, cellsForBound, 0);
  return needOf(workload_.boundOf(census.mostCrossings, census.mostFilled, domain)).bytes();
}

Forecast::Estimate Forecast::estimate(double room, Job& job, std::optional<std::int64_t> minimumSize) const
{
  const auto quiet = Job::Stage::quiet(job);
  Content content = workload_.content;
  if (workload_.fieldTolerance >= 0)
    content.roughness = workload_.fieldTolerance * (tables_.range(job).high - tables_.range(job).low);
  const Census census = censusOf(field_, content, cellsForEstimate, mostTrials);

  Estimate estimate{needOf({}), needOf({}).bytes() / priceError, needOf({})};
  Tally total;
  double sum = 0;
  double sumOfSquares = 0;
  int trials = 0;
  for (const Census::Draw& draw : census.draws)
  {
    const Trial trial{SampledBlock::around(draw.cell, field_.domain()), draw.isovalue,
                      minimumSize.value_or(workload_.minimumComponentSize.value_or(0))};
    if (draw.isovalue)
      content.isovalues = {*draw.isovalue};
    // Each block gives a tally of the whole. Their mean has no bias, as blocks are drawn by their load.
    const Tally tally =
        workload_.attempt(tables_, trial, job) * (census.load / loadIn(trial.samples, field_, content));
    total = total + tally;
    const Tally meanTally = total * (1.0 / ++trials);
    estimate.need = needOf(meanTally);
    estimate.required = needOf(requiredOf(meanTally));

    const double bytes = needOf(tally).bytes();
    sum += bytes;
    sumOfSquares += bytes * bytes;
    const double mean = estimate.need.bytes();
    const double variance =
        std::max(sumOfSquares - sum * sum / trials, 0.0) / (trials * std::max(trials - 1, 1));
    const double doubt = 2 * std::sqrt(variance + std::pow(census.error * mean, 2));
    estimate.least = std::max(mean - doubt, 0.0) / priceError;
    const bool settled = estimate.least > room || (mean + doubt) / priceError < room;
    if ((trials >= fewestTrials && settled) || (trials >= trialsForEasyFit && mean < easyShare * room))
      break;
  }
  return estimate;
}

} // namespace isodiamond
