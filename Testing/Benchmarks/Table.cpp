#include "Testing/Benchmarks/Table.h"

#include "Testing/Benchmarks/Jobs.h"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace isodiamond::benchmark
{

void printTable(const std::vector<Line>& lines, std::size_t textColumns)
{
  std::vector<int> widths(lines.front().size());
  for (const Line& line : lines)
    for (std::size_t i = 0; i < line.size(); ++i)
      widths[i] = std::max(widths[i], static_cast<int>(line[i].size()));
  for (const Line& line : lines)
  {
    for (std::size_t i = 0; i < line.size(); ++i)
      std::cout << "  " << (i < textColumns ? std::left : std::right) << std::setw(widths[i]) << line[i];
    std::cout << '\n';
  }
  std::cout << std::flush;
}

std::string decimal(double value, int places)
{
  std::ostringstream text;
  text << std::fixed << std::setprecision(places) << value;
  return text.str();
}

std::string verdict(const Outcome& outcome, std::optional<double> limit)
{
  if (!limit)
    return "-";
  const std::string bound = (outcome.higherIsBetter ? ">= " : "<= ") + decimal(*limit, 2);
  if (!outcome.value)
    return bound + "      ?";
  const bool met = outcome.higherIsBetter ? *outcome.value >= *limit : *outcome.value <= *limit;
  return bound + (met ? "    met" : " MISSED");
}

void printAims(const std::vector<Aim>& aims, int threads)
{
  const bool judged = threads == targetThreads;
  std::vector<Line> lines{{"figure", "measured"}};
  if (judged)
    lines.front().insert(lines.front().end(), {"target", "further goal"});
  for (const auto& [outcome, target, goal] : aims)
  {
    Line& line = lines.emplace_back(Line{outcome.label, decimal(outcome.value.value(), 2)});
    if (judged)
      line.insert(line.end(), {verdict(outcome, target), verdict(outcome, goal)});
  }
  std::cout << '\n';
  printTable(lines, 1);
}

} // namespace isodiamond::benchmark
