#include "Core/Pieces/PartsForecast.h"

#include "Core/Pieces/Talk.h"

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

/// The parts of a process are meshed one after another. Those of several processes are not.
void add(Need& sum, const Need& term, bool sharesWork, bool sharesTables)
{
  sum = {sum.cells + term.cells, sharesTables ? std::max(sum.tables, term.tables) : sum.tables + term.tables,
         sum.mesh + term.mesh, sharesWork ? std::max(sum.work, term.work) : sum.work + term.work};
}

/// Over the processes of this machine. All processes call it.
Forecast::Estimate sumOnMachine(const Forecast::Estimate& own, Talk& talk)
{
  if (talk.size() == 1)
    return own;
  const std::size_t machine = machineNumber();
  Bytes message;
  send(message, Claim{machine, own});
  Forecast::Estimate sum;
  for (const Bytes& bytes : talk.toAll(message))
    if (const auto claim = Received(bytes).value<Claim>(); claim.machine == machine)
    {
      add(sum.need, claim.estimate.need, false, false);
      add(sum.required, claim.estimate.required, false, false);
      sum.least += claim.estimate.least;
    }
  return machine != 0 ? sum : own;
}

} // namespace

PartsForecast::PartsForecast(Parts& parts, Workload workload, Talk& talk, Job& job)
    : parts_(&parts), workload_(std::move(workload)), judged_(parts.count())
{
  job.advise(adviceFor(workload_));
  const Job::Stage stage(job, 0, 0);
  parts.streamed() ? checkSlabs(job) : checkPieces(talk, job);
}

Workload PartsForecast::shareOf(std::size_t own) const
{
  Workload share = workload_;
  share.budget *=
      static_cast<double>((*parts_)[own].own.count()) / static_cast<double>(parts_->whole().count());
  return share;
}

void PartsForecast::include(const Forecast::Estimate& estimate)
{
  const double before = total_.need.bytes();
  add(total_.need, estimate.need, true, parts_->streamed());
  add(total_.required, estimate.required, true, parts_->streamed());
  if (estimate.least > 0)
    total_.least += (total_.need.bytes() - before) * estimate.least / estimate.need.bytes();
}

void PartsForecast::checkPieces(Talk& talk, Job& job)
{
  const auto forEachForecast = [&](const auto& visit)
  {
    parts_->forEach(
        [&](std::size_t own)
        {
          const Workload share = shareOf(own);
          visit(Forecast(parts_->load(own, job).tables, share, job));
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
  const double ofPart = room.bytes / static_cast<double>(parts_->all().size());
  Forecast::Estimate bound;
  bound.least = boundWithin(ofPart);
  const double boundOnMachine = sumOnMachine(bound, talk).least;
  if (bound.least > room.bytes || boundOnMachine > shared.bytes)
    forEachForecast([&](const Forecast& forecast) { include(forecast.estimate(ofPart, job)); });
  const Forecast::Estimate onMachine = sumOnMachine(total_, talk);
  if (talk.size() > 1 && onMachine.least > shared.bytes)
    throw refusalOf({onMachine, shared}, workload_);
  if (const std::optional<Room> left = total_.least > room.bytes ? roomBelow(total_.least) : std::nullopt)
    throw refusalOf({total_, *left}, workload_);
}

void PartsForecast::checkSlabs(Job& job)
{
  // The slabs' meshes are copied into one.
  workload_.prices.cell *= 2;
  room_ = availableMemory();
  parts_->onRead = [this](std::size_t own, Tables& tables, Job& within) { checkSlab(own, tables, within); };
  for (std::size_t own = 0; own < parts_->count(); ++own)
    if (parts_->isLoaded(own))
      checkSlab(own, parts_->load(own, job).tables, job);
  if (std::ranges::count(judged_, true) == 0)
    parts_->load(0, job);
  const double share =
      static_cast<double>(std::ranges::count(judged_, true)) / static_cast<double>(judged_.size());
  if (total_.need.mesh > share * room_.bytes)
    parts_->forEach([&](std::size_t own) { parts_->load(own, job); }, job);
}

void PartsForecast::checkSlab(std::size_t own, Tables& tables, Job& job)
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
