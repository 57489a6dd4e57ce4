#include "Core/Pieces/MergedSurvey.h"

#include <numeric>

namespace isodiamond
{
namespace
{

HoleTree holesOf(std::span<const SubdomainSurvey> surveys, const Domain& whole, Job& job)
{
  std::vector<HoleTree> trees;
  for (const SubdomainSurvey& survey : surveys)
    if (!survey.holes.empty())
      trees.emplace_back(whole, survey.holes);
  return HoleTree::of(
      whole,
      [&](const Cube& cube)
      { return std::ranges::any_of(trees, [&](const HoleTree& tree) { return tree.hasHole(cube); }); },
      job);
}

} // namespace

MergedSurvey::MergedSurvey(std::vector<SubdomainSurvey> surveys, const Domain& whole, const Space& space,
                           Removals removals, Job& job)
    : surveys_(std::move(surveys)), coverage_(whole, holesOf(surveys_, whole, job)), space_(space),
      removals_(removals), found_(whole)
{
  for (const SubdomainSurvey& survey : surveys_)
  {
    job.poll(0);
    topologySeeds_.insert(topologySeeds_.end(), survey.topologySeeds.begin(), survey.topologySeeds.end());
    rimSeeds_.insert(rimSeeds_.end(), survey.rimSeeds.begin(), survey.rimSeeds.end());
    for (const SubdomainSurvey::OfDiamond& found : survey.diamonds)
      found_.insert(found.diamond);
  }
  found_.number();
  ends_.resize(found_.size() + 1);
  for (const SubdomainSurvey& survey : surveys_)
    for (const SubdomainSurvey::OfDiamond& found : survey.diamonds)
      ++ends_[found_.numberOf(found.diamond) + 1];
  std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
  entries_.resize(ends_.back());
  for (std::uint32_t which = 0; which < surveys_.size(); ++which)
    for (std::uint32_t i = 0; i < surveys_[which].diamonds.size(); ++i)
      entries_[ends_[found_.numberOf(surveys_[which].diamonds[i].diamond)]++] = {which, i};
}

template <class Function>
void MergedSurvey::forEachSurveyOf(const Diamond& diamond, const Function& function) const
{
  if (!found_.contains(diamond))
    throw Failure(Status::InternalError, "An internal error: no part of the volume has surveyed a diamond.");
  const std::uint32_t number = found_.numberOf(diamond);
  for (std::size_t i = number == 0 ? 0 : ends_[number - 1]; i < ends_[number]; ++i)
    function(surveys_[entries_[i][0]].diamonds[entries_[i][1]], surveys_[entries_[i][0]]);
}

void MergedSurvey::splitEverywhere(SplitSet& splits, Job& job) const
{
  splitRoots(splits);
  for (std::size_t which = 0; which < surveys_.size(); ++which)
  {
    const Job::Stage stage = Job::Stage::part(job, which, surveys_.size());
    const std::span<const SubdomainSurvey::OfDiamond> diamonds = surveys_[which].diamonds;
    job.forRanges(std::ssize(diamonds), 1 << 12,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    for (const SubdomainSurvey::OfDiamond& found : diamonds.subspan(begin, end - begin))
                      forEachBit(found.wanted,
                                 [&](int child) {
                                   splitWithAncestors(
                                       splits.domain().shapeOf(found.diamond).child(found.diamond, child),
                                       splits);
                                 });
                  });
  }
  splits.number();
}

unsigned MergedSurvey::insideOf(const Diamond& diamond, const DiamondShape&, int surface) const
{
  unsigned inside = 0;
  forEachSurveyOf(diamond, [&](const SubdomainSurvey::OfDiamond& found, const SubdomainSurvey&)
                  { inside |= found.inside[surface]; });
  return inside;
}

Place MergedSurvey::placeOn(const Edge& edge, int surface) const
{
  const Spoke spoke = spokeOf(edge, coverage_.domain());
  std::optional<Place> place;
  forEachSurveyOf(spoke.owner,
                  [&](const SubdomainSurvey::OfDiamond& found, const SubdomainSurvey& survey)
                  {
                    if (((found.placed[surface] >> spoke.vertex) & 1) != 0)
                      place = survey.places[found.firstPlace + surface * std::popcount(found.placed[0]) +
                                            std::popcount(found.placed[surface] & lowBits(spoke.vertex))];
                  });
  if (place || edge.scale == 0)
    return place.value();

  // The edge crosses a seam. Bisection goes on in one of its halves.
  const int half = 1 << (edge.scale - 1);
  const Diamond middle = Diamond::at(edge.from + edge.step() * half);
  const DiamondShape& shape = coverage_.domain().shapeOf(middle);
  const int before = ((insideOf(middle, shape, surface) >> shape.centreVertex) & 1) != 0 ? half : 0;
  return placeOn(edgeOf(edge.from + edge.step() * before, edge.step(), edge.scale - 1), surface) +
         (static_cast<Place>(before) << weightBits);
}

std::vector<Place> MergedSurvey::placesOn(std::span<const Edge> edges, int surface) const
{
  std::vector<Place> places(edges.size());
  std::ranges::transform(edges, places.begin(), [&](const Edge& edge) { return placeOn(edge, surface); });
  return places;
}

std::optional<float> MergedSurvey::fieldErrorOf(const Diamond& diamond) const
{
  float error = -1;
  forEachSurveyOf(diamond, [&](const SubdomainSurvey::OfDiamond& found, const SubdomainSurvey&)
                  { error = std::max(error, found.field); });
  return error >= 0 ? std::optional(error) : std::nullopt;
}

HalfMeasures MergedSurvey::measure(const Diamond& diamond, const DiamondShape& shape,
                                   const SplitSet& all) const
{
  HalfMeasures measures;
  unsigned acrossSeams = halvesOf(diamond, shape, coverage_).all();
  const auto raise = [](ChildErrors& errors, const ChildErrors& others) {
    std::ranges::transform(errors, others, errors.begin(), [](float a, float b) { return std::max(a, b); });
  };
  forEachSurveyOf(diamond,
                  [&](const SubdomainSurvey::OfDiamond& found, const SubdomainSurvey& survey)
                  {
                    acrossSeams &= ~unsigned{found.halves};
                    raise(measures.distances, found.distances);
                    measures.forced |= found.forced;
                    measures.clamped |= found.clamped;
                    if (found.clamped != 0)
                      raise(measures.clampedErrors, survey.clampedErrors[found.clampedErrors]);
                  });
  forEachChildOf(acrossSeams,
                 [&](int child)
                 {
                   if (!all.contains(shape.child(diamond, child)))
                     return;
                   measures.distances[child] = unboundedError;
                   measures.forced |= 1U << child;
                 });
  return measures;
}

} // namespace isodiamond
