#include "Core/Pieces/PiecedModel.h"

#include "Core/Model/Build.h"
#include "Core/Model/File/Header.h"
#include "Core/Pieces/MergedSurvey.h"
#include "Core/Pieces/Rounds.h"

namespace isodiamond
{
namespace
{

/// Those of all parts in the first process, and none in the others.
std::vector<Findings> surveyParts(Parts& parts, const ModelSubject& subject, Talk& talk, Job& job)
{
  const auto goalsOf = [&](std::size_t own, Job& within)
  {
    const auto survey = std::make_shared<VolumeSurvey>(parts.load(own, within).tables, subject, within);
    Goal goal{&survey->coverage(), Tolerance(), requirement(survey->everywhere()), {}};
    goal.addSeeds(survey->topologySeeds());
    goal.addSeeds(survey->rimSeeds());
    return PartGoals{survey, {goal}};
  };
  std::vector<Selection> selections;
  job.stage(0, 0.3, [&] { selectInRounds(parts, selections, goalsOf, talk, job); });

  std::vector<Findings> findings;
  Bytes message;
  const auto surveyPart = [&](std::size_t own)
  {
    Tables& tables = parts.load(own, job).tables;
    {
      const VolumeSurvey survey = job.stage(0, 0.1, [&] { return VolumeSurvey(tables, subject, job); });
      const Job::Stage stage(job, 0.1, 1);
      Findings found = Findings::of(survey, *selections[own].sets[0], job);
      talk.rank() == 0 ? findings.push_back(std::move(found)) : found.sendIn(message);
    }
    // The model has all that these could give.
    tables.setSurfaces({}, 0);
    selections[own] = {};
  };
  job.stage(0.3, 1, [&] { parts.forEach(surveyPart, job); });
  for (Bytes& bytes : talk.toFirst(std::move(message)))
  {
    for (Received received(bytes); !received.done();)
      findings.push_back(Findings::from(received));
    bytes = Bytes();
  }
  return findings;
}

Bytes messageOf(const Blueprint& blueprint)
{
  ChunkWriter header;
  writeHeader(*blueprint.base, header);
  Bytes message;
  sendList(message, header.finish());
  sendList(message, blueprint.diamonds);
  sendList(message, blueprint.places);
  return message;
}

Blueprint blueprintIn(const Bytes& bytes)
{
  Received message(bytes);
  const Bytes header = message.list<std::uint8_t>();
  ChunkReader chunks(header);
  return {readHeader(chunks), message.list<Isodiamond, Buffer<Isodiamond>>(), message.list<Place>()};
}

} // namespace

Model buildModel(Parts& parts, ModelKind kind, const ModelSubject& subject, Talk& talk, Job& job)
{
  std::vector<Findings> findings = job.stage(0, 0.7, [&] { return surveyParts(parts, subject, talk, job); });
  Blueprint blueprint;
  if (talk.rank() == 0)
  {
    const Job::Stage stage(job, 0.7, 0.95);
    blueprint = blueprintOf(
        MergedSurvey(std::move(findings), parts.whole(), parts.space(), parts.removedComponents(), job),
        subject, job);
  }
  if (talk.size() > 1)
  {
    const Bytes message = talk.fromFirst(talk.rank() == 0 ? messageOf(blueprint) : Bytes());
    if (talk.rank() != 0)
      blueprint = blueprintIn(message);
  }
  const Job::Stage stage(job, 0.95, 1);
  return Model(buildModel(blueprint, kind, job));
}

} // namespace isodiamond
