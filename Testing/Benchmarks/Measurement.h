#pragma once

#include "Testing/Benchmarks/Arguments.h"
#include "Testing/Benchmarks/Jobs.h"
#include "Testing/Benchmarks/Meshes.h"

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace isodiamond::benchmark
{

/// What one contender did.
struct Row
{
  const Contender* contender = nullptr;
  double seconds = std::numeric_limits<double>::infinity();
  std::int64_t cells = 0;
  /// With the distance in voxels.
  std::optional<Quality> quality = {};
  std::optional<std::int64_t> peakBytes = {};
};

/// What one job found.
struct Measurement
{
  const Job* job = nullptr;
  std::array<std::int64_t, 3> size{};
  /// As they were used.
  SurfaceOptions options;
  std::string backend;
  /// In the order of the job's contenders.
  std::vector<Row> rows;
  double readingSeconds = std::numeric_limits<double>::infinity();
  double tableBytesPerSample = 0;
  /// Of the subject, as serialShareOf() gives it.
  std::optional<double> serialShare;
  /// Of our interval volume.
  std::optional<CellReport> tetrahedra;
};

/// Runs a job. Empty if the data folder lacks its volume.
std::optional<Measurement> measure(const Job& job, const Arguments& arguments);

} // namespace isodiamond::benchmark
