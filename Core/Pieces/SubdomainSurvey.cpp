#include "Core/Pieces/SubdomainSurvey.h"

namespace isodiamond
{
namespace
{

bool touchesCubeAcrossSeam(const Diamond& diamond, const Domain& domain)
{
  if (domain.surrounds(diamond))
    return false;
  for (int corner = 0; corner < 8; ++corner)
    if (const Cube cube{diamond.scale + 1, (diamond.position - cornerOf(corner)) >> 1};
        domain.cubesOver(domain.own, cube.level).contains(cube.position) && !domain.owns(cube))
      return true;
  return false;
}

void add(const Diamond& diamond, const VolumeSurvey& survey, const Criterion& everywhere,
         const SplitSet& splits, SubdomainSurvey& result)
{
  const Coverage& coverage = survey.coverage();
  const Domain& domain = coverage.domain();
  const DiamondShape& shape = domain.shapeOf(diamond);
  const Leaves halves = halvesOf(diamond, shape, coverage);
  SubdomainSurvey::OfDiamond found{};
  found.diamond = diamond;
  found.halves = static_cast<std::uint16_t>(halves.all());
  found.firstPlace = static_cast<std::uint32_t>(result.places.size());
  for (int surface = 0; surface < 2; ++surface)
  {
    const Sides sides = survey.sidesOf(diamond, shape, surface);
    found.inside[surface] = static_cast<std::uint16_t>(sides.inside);
    for (int vertex = 0; vertex < shape.vertexCount; ++vertex)
      if (vertex != shape.centreVertex && sides.crosses(shape.spoke(vertex)))
        if (const Edge edge = crossedEdge(diamond, shape, shape.spoke(vertex), sides.inside);
            liesInWholeCube(edge, coverage))
        {
          found.placed[surface] |= 1U << vertex;
          result.places.push_back(survey.placesOn({&edge, 1}, surface)[0]);
        }
  }

  found.field = diamond.scale < domain.topLevel() ? survey.fieldErrorOf(diamond).value_or(-1) : -1;
  // No subdomain can measure such a diamond, and no error is larger.
  if (found.field >= 0 && touchesCubeAcrossSeam(diamond, domain))
    found.field = 1;
  if (shape.hasChildren(diamond) && halves.all() != 0)
  {
    const HalfMeasures measures = survey.measure(diamond, shape, splits);
    found.distances = measures.distances;
    found.forced = static_cast<std::uint8_t>(measures.forced);
    found.clamped = static_cast<std::uint16_t>(measures.clamped);
    found.clampedErrors = static_cast<std::uint32_t>(result.clampedErrors.size());
    if (measures.clamped != 0)
      result.clampedErrors.push_back(measures.clampedErrors);
    found.wanted = static_cast<std::uint8_t>(everywhere(diamond, shape, halves));
  }
  result.diamonds.push_back(found);
}

} // namespace

SubdomainSurvey SubdomainSurvey::of(const VolumeSurvey& survey, const SplitSet& splits, Job& job)
{
  const Criterion everywhere = survey.everywhere();
  std::vector<SubdomainSurvey> ofTiles(splits.tiles().size());
  job.forEach(std::ssize(ofTiles),
              [&](std::int64_t number)
              {
                const SplitSet::Tile& tile = *splits.tiles()[number];
                const Window own = splits.domain().ownDiamonds(tile.scale);
                tile.forEach(
                    [&](const Diamond& diamond)
                    {
                      if (own.contains(diamond.position))
                        add(diamond, survey, everywhere, splits, ofTiles[number]);
                    });
              });

  SubdomainSurvey all{{},
                      {},
                      {},
                      {survey.topologySeeds().begin(), survey.topologySeeds().end()},
                      {survey.rimSeeds().begin(), survey.rimSeeds().end()},
                      job.quietly([&] { return survey.coverage().holes(job).nodes(); })};
  all.diamonds.reserve(splits.size());
  for (SubdomainSurvey& tile : ofTiles)
  {
    if (all.places.size() + tile.places.size() > std::numeric_limits<std::uint32_t>::max())
      throw Failure(Status::TooLarge, "The model would have more than 2^32 vertices.");
    for (OfDiamond found : tile.diamonds)
    {
      found.firstPlace += static_cast<std::uint32_t>(all.places.size());
      found.clampedErrors += static_cast<std::uint32_t>(all.clampedErrors.size());
      all.diamonds.push_back(found);
    }
    all.places.insert(all.places.end(), tile.places.begin(), tile.places.end());
    all.clampedErrors.insert(all.clampedErrors.end(), tile.clampedErrors.begin(), tile.clampedErrors.end());
    tile = {};
  }
  return all;
}

void SubdomainSurvey::sendIn(Bytes& message) const
{
  sendList(message, diamonds, places, clampedErrors, topologySeeds, rimSeeds, holes);
}

SubdomainSurvey SubdomainSurvey::from(Received& message)
{
  return {message.list<OfDiamond>(), message.list<Place>(),   message.list<ChildErrors>(),
          message.list<Diamond>(),   message.list<Diamond>(), message.list<HoleTree::Node>()};
}

} // namespace isodiamond
