// What the command is asked to do.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace isodiamond::command
{

enum ExitCode
{
  Success = 0,
  Failed = 1,
  WrongUsage = 2,
  NoSurface = 3
};

struct Arguments
{
  std::string input;
  std::vector<std::string> outputs;

  std::string series;
  bool ras = false;
  int timeStep = 0;
  int memory = 0;

  std::string array;
  std::optional<int> component;
  std::optional<double> fillValue;
  std::vector<double> isovalues;
  bool below = false;
  bool cap = false;
  /// Empty for the input's default.
  std::optional<bool> smooth;
  /// Set if the input is a label map, and then empty for all its labels.
  std::optional<std::vector<std::int64_t>> labels;
  std::int64_t background = 0;
  bool sharedWalls = false;
  int keepLargest = 0;
  int minimumComponentSize = 0;
  bool fillCavities = false;
  int minimumHandleSize = 0;

  std::optional<double> tolerance;
  /// "voxels", "world", "diagonal", or empty for the input's default.
  std::string unit;
  int triangles = 0;
  double attributeTolerance = 0.05;
  bool distance = false;

  bool center = false;
  int threads = 0;
  bool json = false;

  /// The names of the options that were given.
  std::vector<std::string> given;
};

/// The exit code, if it has printed the help, the version or a mistake.
std::variant<Arguments, ExitCode> parseArguments(int count, const char* const* words);

} // namespace isodiamond::command
