#include "Core/Pieces/SharedCleaning.h"

namespace isodiamond
{
namespace
{

/// Each message has, for each of some subdomains, the number of its sets and their runs.
std::vector<SampleSet> unitedSets(std::vector<Bytes> messages, const Window& bounds)
{
  std::vector<std::vector<SampleRun>> lists;
  for (Bytes& each : messages)
  {
    const Bytes bytes = std::move(each);
    for (Received message(bytes); !message.done();)
    {
      lists.resize(message.value<std::size_t>());
      for (std::vector<SampleRun>& list : lists)
        std::ranges::copy(message.list<SampleRun>(), std::back_inserter(list));
    }
  }
  std::vector<SampleSet> sets;
  sets.reserve(lists.size());
  for (std::vector<SampleRun>& list : lists)
    sets.push_back(SampleSet::ofRuns(bounds, std::move(list)));
  return sets;
}

Bytes shareOf(const Cleaned& cleaned, const Subdomains& subdomains, int process)
{
  std::vector<Window> held;
  for (const Subdomain& subdomain : subdomains.all())
    if (subdomain.process == process && !subdomain.empty())
      held.push_back(domainOf(subdomain, subdomains.whole()).held);
  const auto isHeld = [&](const SampleRun& run)
  {
    return std::ranges::any_of(held,
                               [&](const Window& samples) {
                                 return samples.within({run.first, {{run.length, 1, 1}}}).count() != 0;
                               });
  };
  Bytes message;
  const auto sendHeld = [&](const std::vector<SampleRun>& runs)
  {
    std::vector<SampleRun> own;
    std::ranges::copy_if(runs, std::back_inserter(own), isHeld);
    sendList(message, own);
  };
  send<Removals>(message, cleaned);
  sendHeld(cleaned.atHandles);
  std::ranges::for_each(cleaned.changed, sendHeld);
  return message;
}

} // namespace

Cleaned cleanTogether(Subdomains& subdomains, const SurfaceChoice& choice, Collectives& collectives, Job& job)
{
  Job::Phases phases(job, {Phase::Reading, Phase::Cleaning});
  Bytes sides;
  subdomains.forEach(
      [&](std::size_t own)
      {
        const std::vector<SampleSet> sets =
            setsToClean(subdomains.load(own, job).tables.field(job), choice, job);
        send(sides, sets.size());
        for (const SampleSet& set : sets)
          sendList(sides, set.list());
      },
      job);
  phases.start(Phase::Cleaning);
  const std::vector<SampleSet> sets =
      unitedSets(collectives.toFirst(std::move(sides)), boundsAround(subdomains.whole().own));
  const Cleaned whole = sets.empty() ? Cleaned() : clean(sets, choice, job);
  std::vector<Bytes> shares(collectives.size());
  for (int process = 0; collectives.rank() == 0 && process < collectives.size(); ++process)
    shares[process] = shareOf(whole, subdomains, process);

  const Bytes share = std::move(collectives.exchange(std::move(shares))[0]);
  Received message(share);
  Cleaned cleaned;
  cleaned.setRemovals(message.value<Removals>());
  cleaned.atHandles = message.list<SampleRun>();
  while (!message.done())
    cleaned.changed.push_back(message.list<SampleRun>());
  return cleaned;
}

} // namespace isodiamond
