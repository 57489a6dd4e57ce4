#include "Core/Pieces/SubdomainForecast.h"

#include "Core/Pieces/Collectives.h"

namespace isodiamond
{
namespace
{

/// A process's estimate, and where it runs.
struct Claim
{
  std::size_t machine;
  Forecast::Estimate estimate;
};

/// The subdomains of a process are meshed one after another. Several processes mesh at the same time.
void add(Need& sum, const Need& term, bool sharesWork, bool sharesTables)
{
  sum = {sum.cells + term.cells, sharesTables ? std::max(sum.tables, term.tables) : sum.tables + term.tables,
         sum.mesh + term.mesh, sharesWork ? std::max(sum.work, term.work) : sum.work + term.work};
}

/// Over the processes of this machine. All processes call it.
Forecast::Estimate sumOnMachine(const Forecast::Estimate& own, Collectives& collectives)
{
  if (collectives.size() == 1)
    return own;
  const std::size_t machine = machineNumber();
  Bytes message;
  send(message, Claim{machine, own});
  Forecast::Estimate sum;
  for (const Bytes& bytes : collectives.toAll(message))
    if (const auto claim = Received(bytes).value<Claim>(); claim.machine == machine)
    {
      add(sum.need, claim.estimate.need, false, false);
      add(sum.required, claim.estimate.required, false, false);
      sum.least += claim.estimate.least;
    }
  return machine != 0 ? sum : own;
}

} // namespace

SubdomainForecast::SubdomainForecast(Subdomains& subdomains, Workload workload, Collectives& collectives,
                                     Job& job)
    : subdomains_(&subdomains), workload_(std::move(workload)), judged_(subdomains.count())
{
  job.advise(adviceFor(workload_));
  const auto quiet = Job::Stage::quiet(job);
  subdomains.streamed() ? checkSlabs(job) : checkPieces(collectives, job);
}

Workload SubdomainForecast::shareOf(std::size_t own) const
{
  Workload share = workload_;
  share.budget *= static_cast<double>((*subdomains_)[own].own.count()) /
                  static_cast<double>(subdomains_->whole().count());
  return share;
}

void SubdomainForecast::include(const Forecast::Estimate& estimate)
{
  const double before = total_.need.bytes();
  add(total_.need, estimate.need, true, subdomains_->streamed());
  add(total_.required, estimate.required, true, subdomains_->streamed());
  if (estimate.least > 0)
    total_.least += (total_.need.bytes() - before) * estimate.least / estimate.need.bytes();
}

void SubdomainForecast::checkPieces(Collectives& collectives, Job& job)
{
  const auto forEachForecast = [&](const auto& visit)
  {
    subdomains_->forEach(
        [&](std::size_t own)
        {
          const Workload share = shareOf(own);
          visit(Forecast(subdomains_->load(own, job).tables, share, job));
        },
        job);
  };
  const auto boundWithin = [&](double enough)
  {
    double bound = 0;
    forEachForecast([&](const Forecast& forecast) { bound += forecast.bound(enough); });
    return bound;
  };
  const bool negligible = boundWithin(std::numeric_limits<double>::infinity()) < negligibleBytes;
  const Room room = negligible ? Room{} : availableMemory();
  const Room shared = negligible ? Room{} : roomOnMachine();
  const double roomOfEach = room.bytes / static_cast<double>(subdomains_->all().size());
  Forecast::Estimate bound;
  bound.least = boundWithin(roomOfEach);
  const double boundOnMachine = sumOnMachine(bound, collectives).least;
  if (bound.least > room.bytes || boundOnMachine > shared.bytes)
    forEachForecast([&](const Forecast& forecast) { include(forecast.estimate(roomOfEach, job)); });
  const Forecast::Estimate onMachine = sumOnMachine(total_, collectives);
  if (collectives.size() > 1 && onMachine.least > shared.bytes)
    throw refusalOf({onMachine, shared}, workload_);
  if (const std::optional<Room> left = total_.least > room.bytes ? roomBelow(total_.least) : std::nullopt)
    throw refusalOf({total_, *left}, workload_);
}

void SubdomainForecast::checkSlabs(Job& job)
{
  // The slabs' meshes are copied into one.
  workload_.prices.cell *= 2;
  room_ = availableMemory();
  subdomains_->onRead = [this](std::size_t own, Tables& tables, Job& within)
  { checkSlab(own, tables, within); };
  for (std::size_t own = 0; own < subdomains_->count(); ++own)
    if (subdomains_->isLoaded(own))
      checkSlab(own, subdomains_->load(own, job).tables, job);
  if (std::ranges::count(judged_, true) == 0)
    subdomains_->load(0, job);
  const double share =
      static_cast<double>(std::ranges::count(judged_, true)) / static_cast<double>(judged_.size());
  if (total_.need.mesh > share * room_.bytes)
    subdomains_->forEach([&](std::size_t own) { subdomains_->load(own, job); }, job);
}

void SubdomainForecast::checkSlab(std::size_t own, Tables& tables, Job& job)
{
  if (judged_[own])
    return;
  judged_[own] = true;
  const Workload share = shareOf(own);
  const Forecast forecast(tables, share, job);
  const double ofSlab = std::max(room_.bytes, negligibleBytes) / static_cast<double>(judged_.size());
  if (forecast.bound(ofSlab) <= ofSlab)
    return;
  include(forecast.estimate(ofSlab, job));
  if (const std::optional<Room> left = total_.least > room_.bytes ? roomBelow(total_.least) : std::nullopt)
    throw refusalOf({total_, *left, false, std::ranges::count(judged_, false) > 0}, workload_);
}

} // namespace isodiamond
