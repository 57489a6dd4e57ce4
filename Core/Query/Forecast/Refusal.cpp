#include "Core/Query/Forecast/Refusal.h"

namespace isodiamond
{
namespace
{

/// The share of the room that a suggested budget leaves spare. Ordering the splits doubles the bytes of a
/// cell, and the forecast may be too low.
constexpr double spareShare = 0.75;

/// Rounds down to two digits, such as "650 million".
std::string countText(double count)
{
  auto rounded = static_cast<std::int64_t>(count);
  std::int64_t unit = 1;
  while (rounded / unit >= 100)
    unit *= 10;
  rounded -= rounded % unit;
  return rounded >= 10'000'000 ? std::to_string(rounded / 1'000'000) + " million" : std::to_string(rounded);
}

/// The remedies that are not empty, and those that always help, as one sentence.
std::string sentenceOf(const std::vector<std::string>& remedies, const Workload& workload)
{
  std::string list;
  for (const std::string& remedy : remedies)
    list += remedy.empty() ? "" : remedy + ", ";
  if (workload.content.filling == Content::Filling::None && workload.content.isovalues.size() > 1)
    list += "use fewer isovalues, ";
  list += list.empty() ? "smooth or subsample the input." : "or smooth or subsample the input.";
  list[0] = static_cast<char>(list[0] - 'a' + 'A');
  return list;
}

/// `value` follows the word MaximumCells.
std::string budgetRemedy(const Workload& workload, const std::string& value)
{
  if (!workload.takesBudget)
    return {};
  return (workload.decimates ? "turn off Decimate and set MaximumCells " : "set MaximumCells ") + value;
}

std::vector<std::string> remediesFor(const Shortage& shortage, const Workload& workload)
{
  const auto& [need, least, required] = shortage.estimate;
  const double room = shortage.room.bytes;
  std::vector<std::string> remedies;
  if (required.bytes() < room)
  {
    const double cells = (1 - spareShare) * (room - need.tables) * need.cells / (need.mesh + need.work);
    remedies = {workload.loosen};
    if (shortage.partial)
      remedies.push_back(budgetRemedy(workload, "to a lower limit"));
    else if (cells > required.cells)
      remedies.push_back(budgetRemedy(workload, "to " + countText(cells) + " or less"));
  }
  else if (required.tables < room)
    remedies = {workload.release};
  else if (workload.prices.table > 0)
    remedies = {workload.release.empty() || workload.avoidTables.empty()
                    ? workload.avoidTables
                    : workload.release + " and " + workload.avoidTables};
  if (shortage.specks)
    remedies.push_back("set MinimumComponentSize to " + std::to_string(speckSize));
  return remedies;
}

} // namespace

void checkMemory(Tables& tables, const Workload& workload, Job& job)
{
  job.advise(adviceFor(workload));
  const Forecast forecast(tables, workload, job);
  if (forecast.bound(std::numeric_limits<double>::infinity()) < negligibleBytes)
    return;
  const double available = availableMemory().bytes;
  if (forecast.bound(available) <= available)
    return;
  const Forecast::Estimate estimate = forecast.estimate(available, job);
  const std::optional<Room> room = roomBelow(estimate.least);
  if (!room)
    return;
  const bool specks = workload.minimumComponentSize.value_or(speckSize) < speckSize &&
                      forecast.estimate(room->bytes, job, speckSize).need.bytes() < room->bytes;
  throw refusalOf({estimate, *room, specks}, workload);
}

std::string adviceFor(const Workload& workload)
{
  return sentenceOf({workload.loosen, budgetRemedy(workload, "to a lower limit"), workload.release},
                    workload);
}

Failure refusalOf(const Shortage& shortage, const Workload& workload)
{
  const Need& need = shortage.estimate.need;
  const std::string about = shortage.partial ? "at least " : "about ";
  return {Status::OutOfMemory, "Not enough memory: this would take " + about + bytesText(need.bytes()) +
                                   ", for " + about + countText(need.cells) + " " + workload.cellName +
                                   ", and only " + shortage.room.text() + ". " +
                                   sentenceOf(remediesFor(shortage, workload), workload)};
}

} // namespace isodiamond
