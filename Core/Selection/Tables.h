// The tables that all queries on one volume share, each built when it is first asked for.
#pragma once

#include "Core/Cleaning/Clean.h"
#include "Core/Field/FieldErrors.h"
#include "Core/Selection/Distance/ArrayTolerance.h"
#include "Core/Selection/Distance/FullVertices.h"
#include "Core/Selection/Seeds.h"
#include "Core/Selection/Topology.h"
#include "Core/Support/Deadline.h"

#include <memory>

#include <vector>

namespace isodiamond
{

/// A build that fails or is cancelled leaves nothing behind.
class Tables
{
public:
  /// What a subdomain cannot find in its own samples.
  struct Subdomain
  {
    Domain domain;
    /// The ranges of the whole volume.
    std::function<const ExactRange&()> range;
    std::function<const std::vector<ValueRange>&()> carriedRanges;
    /// The cleaning of the whole volume. Without it, the subdomain is cleaned as a volume of its own.
    std::function<const Cleaned&()> cleaned{};
  };

  explicit Tables(Volume volume, std::optional<Subdomain> subdomain = {})
      : volume_(std::move(volume)), subdomain_(std::move(subdomain))
  {
  }

  const Field& field(Job& job);
  const ExactRange& range(Job& job);
  const FieldErrors& errors(Job& job);
  /// Finding the ranges does not count against the deadline.
  ArrayTolerance arrayTolerance(const AttributeDemand& demand, Deadline& deadline, Job& job);
  [[nodiscard]] const Volume& volume() const { return volume_; }
  /// carriedRangesOf() the whole volume, and the samples that are held here.
  const std::vector<ValueRange>& carriedRanges(Job& job)
  {
    return subdomain_ ? subdomain_->carriedRanges() : heldCarriedRanges(job);
  }
  const std::vector<ValueRange>& heldCarriedRanges(Job& job);
  [[nodiscard]] const std::vector<std::vector<Samples>>& carried() const { return volume_.carried; }

  /// Forgets what was built for other surfaces.
  void setSurfaces(const SurfaceChoice& choice);

  /// The source of surface number `which`, as VolumeSource::of() gives it.
  std::unique_ptr<VolumeSource> source(std::size_t which, bool interpolated, Job& job);
  /// What the cleaning of all the surfaces has changed.
  const Cleaned& cleaned(Job& job);
  /// The handleSeeds() of that.
  const std::vector<Diamond>& handleSeeds(Job& job);

  // These take the source of that surface.
  const FullVertices& fullVertices(const VolumeSource& source, std::size_t which, Job& job);
  const CriticalDiamonds& criticalDiamonds(const VolumeSource& source, std::size_t which, Job& job);
  const std::vector<Diamond>& topologySeeds(const VolumeSource& source, std::size_t which,
                                            const TopologyOptions& options, Job& job);
  const std::vector<Diamond>& capSeeds(const VolumeSource& source, std::size_t which, Job& job);
  const std::vector<CriticalPoint>& criticalPoints(const VolumeSource& source, std::size_t which,
                                                   SimplificationWeight weight, Job& job);

  /// How long the stored full vertices took to build.
  [[nodiscard]] double secondsOfFullVertices() const;

  [[nodiscard]] std::size_t bytes() const;
  /// The part of the full vertices that grows with the surfaces.
  [[nodiscard]] std::size_t vertexBytes() const;
  [[nodiscard]] std::size_t built() const { return built_; }

private:
  struct OfSurface
  {
    /// The samples at or above the isovalue, after cleaning.
    std::unique_ptr<Bits> sides;
    std::unique_ptr<FullVertices> fullVertices;
    double secondsOfFullVertices = 0;
    std::unique_ptr<CriticalDiamonds> criticalDiamonds;
    std::unique_ptr<std::vector<Diamond>> capSeeds;
    std::unique_ptr<std::vector<Diamond>> topologySeeds;
    TopologyOptions seedOptions;
    std::unique_ptr<std::vector<CriticalPoint>> criticalPoints;
    SimplificationWeight pointWeight = SimplificationWeight::None;
  };

  double rangeWidth(Job& job);
  template <class T, class... Arguments>
  const T& build(std::unique_ptr<T>& table, Arguments&&... arguments)
  {
    table = std::make_unique<T>(std::forward<Arguments>(arguments)...);
    ++built_;
    return *table;
  }

  Volume volume_;
  std::optional<Subdomain> subdomain_;
  std::unique_ptr<Field> field_;
  std::unique_ptr<ExactRange> range_;
  std::unique_ptr<std::vector<ValueRange>> carriedRanges_;
  std::unique_ptr<FieldErrors> errors_;
  SurfaceChoice choice_;
  std::optional<Cleaned> cleaned_;
  std::optional<std::vector<Diamond>> handleSeeds_;
  std::vector<OfSurface> surfaces_;
  std::size_t built_ = 0;
};

} // namespace isodiamond
