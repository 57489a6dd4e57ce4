#include "Core/Labels/FieldKind.h"

#include <map>

namespace isodiamond
{
namespace
{

/// About so many samples are looked at.
constexpr std::int64_t surveyedSamples = 1 << 18;
/// Intensities have at least so many values.
constexpr std::int64_t manyValues = 32;
/// A step is small if it passes at most this share of the values. Between random labels, a fifth of the steps
/// are.
constexpr double smallStep = 0.1;
constexpr double shareOfSmallSteps = 0.4;
/// Mean lengths of the runs of all values but the commonest.
constexpr double longestRunOfIntensities = 2;
constexpr double shortestRunOfLabels = 2.5;

struct SurveyedRun
{
  double value;
  std::int32_t length;
  bool startsRow;
};

std::vector<SurveyedRun> surveyedRunsOf(const Field& field)
{
  const Box& box = field.domain().held.box;
  const std::int64_t rows = box.count() / box.size.x;
  const std::int64_t count = std::min(rows, surveyedSamples / box.size.x + 1);
  std::vector<SurveyedRun> runs;
  const auto read = [&](const auto* data)
  {
    for (std::int64_t i = 0; i < count; ++i)
    {
      // One row of each stretch, at a place that does not line up with the slices.
      const std::int64_t first = (i * rows / count + i * 7919 % (rows / count)) * box.size.x;
      for (std::int64_t index = first; index < first + box.size.x; ++index)
      {
        const auto value = static_cast<double>(data[index * field.samples().stride]);
        if (const Bits& valid = field.coverage().validSamples(); !valid.empty() && !valid[index])
          continue;
        if (index == first || runs.empty() || runs.back().value != value)
          runs.push_back({value, 0, index == first});
        ++runs.back().length;
      }
    }
  };
  withType(field.samples(), read);
  return runs;
}

} // namespace

FieldKind kindOf(const Field& field)
{
  const std::vector<SurveyedRun> runs = surveyedRunsOf(field);
  if (std::ranges::any_of(runs, [](const SurveyedRun& run) { return std::trunc(run.value) != run.value; }))
    return FieldKind::Other;
  struct Tally
  {
    double runs = 0;
    double voxels = 0;
    double rank = 0;
  };
  std::map<double, Tally> tallies;
  for (const SurveyedRun& run : runs)
  {
    Tally& tally = tallies[run.value];
    tally = {tally.runs + 1, tally.voxels + run.length};
  }
  if (tallies.size() < 2)
    return FieldKind::Other;
  Tally all;
  Tally commonest;
  for (auto& [value, tally] : tallies)
  {
    tally.rank = all.rank;
    all = {all.runs + tally.runs, all.voxels + tally.voxels, all.rank + 1};
    commonest = tally.voxels > commonest.voxels ? tally : commonest;
  }
  const double meanRun = (all.voxels - commonest.voxels) / (all.runs - commonest.runs);
  if (meanRun >= shortestRunOfLabels || tallies.size() == 2)
    return FieldKind::Labels;
  double steps = 0;
  double small = 0;
  for (std::size_t i = 1; i < runs.size(); ++i)
    if (!runs[i].startsRow)
    {
      ++steps;
      small += int{std::abs(tallies[runs[i].value].rank - tallies[runs[i - 1].value].rank) <=
                   smallStep * all.rank};
    }
  return std::ssize(tallies) >= manyValues && meanRun < longestRunOfIntensities &&
                 small > shareOfSmallSteps * steps
             ? FieldKind::Intensities
             : FieldKind::Other;
}

} // namespace isodiamond
