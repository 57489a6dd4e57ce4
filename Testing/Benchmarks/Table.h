#pragma once

#include <optional>
#include <string>
#include <vector>

namespace isodiamond::benchmark
{

using Line = std::vector<std::string>;

/// Aligns the first `textColumns` to the left, and the others to the right.
void printTable(const std::vector<Line>& lines, std::size_t textColumns);

std::string decimal(double value, int places);

/// A comparison, worked out.
struct Outcome
{
  std::string label;
  /// Empty if it was not measured.
  std::optional<double> value;
  bool higherIsBetter;
};

/// The limit, and whether it is met.
std::string verdict(const Outcome& outcome, std::optional<double> limit);

struct Aim
{
  Outcome outcome;
  std::optional<double> target;
  std::optional<double> goal;
};

/// The targets are for `targetThreads`, and are left out on any other number.
void printAims(const std::vector<Aim>& aims, int threads);

} // namespace isodiamond::benchmark
