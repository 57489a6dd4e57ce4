#pragma once

#include "Testing/Benchmarks/Contender.h"
#include "Testing/Benchmarks/Images.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace isodiamond::benchmark
{

/// The number of threads that the targets are stated for.
inline constexpr int targetThreads = 2;

enum class Figure
{
  Speed,        ///< The other's time over ours.
  TriangleRate, ///< Our triangles a second over the other's.
  Time,         ///< Our time over the other's.
  Memory,       ///< Our peak memory over the other's.
  TableBytes,   ///< Bytes a sample. It has no other.
  SerialShare   ///< In per cent. It has no other.
};

struct Comparison
{
  Figure figure;
  const Contender* other = nullptr;
  std::optional<double> target = {};
  /// A further aim, beyond the target.
  std::optional<double> goal = {};
};

struct Job
{
  std::string name;
  Input input;
  /// The isovalue is the input's.
  SurfaceOptions options;
  const Contender* subject;
  std::vector<Comparison> comparisons;
  /// If not 0, the field tolerance is chosen so that about this many triangles come out.
  std::int64_t wantedTriangles = 0;
  /// If set, the job is the interval volume from the input's isovalue up to this.
  std::optional<double> upperEnd = {};

  /// The subject, then each that it is compared with.
  [[nodiscard]] std::vector<const Contender*> contenders() const;

  /// The image is null if the data folder lacks the volume.
  [[nodiscard]] Task load(int threads) const;
};

const std::vector<Job>& allJobs();

} // namespace isodiamond::benchmark
