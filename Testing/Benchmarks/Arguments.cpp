#include "Testing/Benchmarks/Arguments.h"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

int countAfter(std::span<const std::string> words, std::size_t flag)
{
  const std::string text = flag + 1 < words.size() ? words[flag + 1] : "";
  const char* end = text.data() + text.size();
  int count = 0;
  if (std::from_chars(text.data(), end, count).ptr != end || count < 1)
    throw std::invalid_argument(words[flag] + " needs a whole number, 1 or more.");
  return count;
}

/// False if no name starts with the prefix.
template <class Entry>
bool addMatches(std::vector<const Entry*>& chosen, const std::vector<Entry>& all, const std::string& prefix)
{
  const auto matches = [&](const Entry& entry) { return entry.name.starts_with(prefix); };
  for (const Entry& entry : all)
    if (matches(entry) && std::ranges::find(chosen, &entry) == chosen.end())
      chosen.push_back(&entry);
  return std::ranges::any_of(all, matches);
}

void addJobs(Arguments& arguments, const std::string& prefix)
{
  const bool isJob = addMatches(arguments.jobs, allJobs(), prefix);
  if (!addMatches(arguments.studies, allStudies(), prefix) && !isJob)
    throw std::invalid_argument("There is no job or option " + prefix + ". See --help.");
}

} // namespace

Arguments parseArguments(std::span<const std::string> words)
{
  Arguments arguments;
  for (std::size_t i = 0; i < words.size(); ++i)
  {
    if (words[i] == "--threads")
      arguments.threads = countAfter(words, i++);
    else if (words[i] == "--runs")
      arguments.runs = countAfter(words, i++);
    else if (words[i] == "--quick")
      arguments.quick = true;
    else if (words[i] == "--help")
      arguments.help = true;
    else
      addJobs(arguments, words[i]);
  }
  if (arguments.jobs.empty() && arguments.studies.empty())
    addJobs(arguments, "");
  return arguments;
}

std::string usage()
{
  const Arguments defaults;
  std::ostringstream text;
  text << "Usage: Scripts/benchmark [--quick] [--threads N] [--runs N] [JOB...]\n\n"
       << "  --quick      leave out distances, components, non-manifold edges, peak memory,\n"
       << "               the serial share and the fronts of the large volumes\n"
       << "  --threads N  for ours and the peers alike (default " << defaults.threads << ")\n"
       << "  --runs N     report the best of this many (default " << defaults.runs << ")\n"
       << "  JOB          run the jobs whose names start with this (default all):\n";
  for (const Job& job : allJobs())
    text << "                 " << job.name << '\n';
  for (const Study& study : allStudies())
    text << "                 " << study.name << '\n';
  return text.str();
}

} // namespace isodiamond::benchmark
