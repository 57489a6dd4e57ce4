#include "Core/Pieces/PiecedModel.h"

#include "Core/Model/Build.h"
#include "Core/Model/File/Header.h"
#include "Core/Pieces/MergedSurvey.h"
#include "Core/Pieces/Rounds.h"

namespace isodiamond
{
namespace
{

/// The surveys of all subdomains in the first process, and none in the others.
std::vector<SubdomainSurvey> surveySubdomains(Subdomains& subdomains, const ModelSubject& subject,
                                              Collectives& collectives, Job& job)
{
  const auto goalsOf = [&](std::size_t own, Job& within)
  {
    const auto survey = std::make_shared<VolumeSurvey>(subdomains.load(own, within).tables, subject, within);
    Goal goal{&survey->coverage(), Tolerance(), requirement(survey->everywhere()), {}};
    goal.addSeeds(survey->topologySeeds());
    goal.addSeeds(survey->rimSeeds());
    return SubdomainGoals{survey, {goal}};
  };
  std::vector<Selection> selections;
  Job::Phases phases(job, {Phase::Selection, Phase::Survey});
  selectInRounds(subdomains, selections, goalsOf, collectives, job);

  std::vector<SubdomainSurvey> surveys;
  Bytes message;
  const auto surveySubdomain = [&](std::size_t own)
  {
    Tables& tables = subdomains.load(own, job).tables;
    {
      const VolumeSurvey survey = job.quietly([&] { return VolumeSurvey(tables, subject, job); });
      SubdomainSurvey found = SubdomainSurvey::of(survey, *selections[own].sets[0], job);
      collectives.rank() == 0 ? surveys.push_back(std::move(found)) : found.sendIn(message);
    }
    // The model has all that the isovalues' tables could give.
    tables.setSurfaces({});
    selections[own] = {};
  };
  phases.start(Phase::Survey);
  subdomains.forEach(surveySubdomain, job);
  for (Bytes& bytes : collectives.toFirst(std::move(message)))
  {
    for (Received received(bytes); !received.done();)
      surveys.push_back(SubdomainSurvey::from(received));
    bytes = Bytes();
  }
  return surveys;
}

Bytes messageOf(const Blueprint& blueprint)
{
  ChunkWriter header;
  writeHeader(*blueprint.base, header);
  Bytes message;
  sendList(message, header.finish(), blueprint.diamonds, blueprint.places);
  return message;
}

Blueprint blueprintIn(const Bytes& bytes)
{
  Received message(bytes);
  const Bytes header = message.list<std::uint8_t>();
  ChunkReader chunks(header);
  return {readHeader(chunks), message.list<Isodiamond, Buffer<Isodiamond>>(),
          message.list<Place, Buffer<Place>>()};
}

} // namespace

Model buildModel(Subdomains& subdomains, ModelKind kind, const ModelSubject& subject,
                 Collectives& collectives, Job& job)
{
  Job::Phases phases(job, {Phase::Building, Phase::Ordering, Phase::Writing});
  std::vector<SubdomainSurvey> surveys = surveySubdomains(subdomains, subject, collectives, job);
  phases.start(Phase::Ordering);
  Blueprint blueprint;
  if (collectives.rank() == 0)
    blueprint = blueprintOf(
        MergedSurvey(std::move(surveys), subdomains.whole(), subdomains.space(), subdomains.cleaned, job),
        subject, job);
  if (collectives.size() > 1)
  {
    const Bytes message = collectives.fromFirst(collectives.rank() == 0 ? messageOf(blueprint) : Bytes());
    if (collectives.rank() != 0)
      blueprint = blueprintIn(message);
  }
  phases.start(Phase::Writing);
  return Model(buildModel(blueprint, kind, job));
}

} // namespace isodiamond
