#include "Core/Selection/Tables.h"

#include "Core/Field/CarriedRanges.h"
#include "Core/Patch/Components.h"

namespace isodiamond
{

const Field& Tables::field(Job& job)
{
  // These passes are quick, and would run a progress bar to the end of the stage that needs them.
  const auto quiet = Job::Stage::quiet(job);
  return field_ ? *field_
                : build(field_, volume_, subdomain_ ? subdomain_->domain : domainOf(volume_.size), job);
}

const ExactRange& Tables::range(Job& job)
{
  if (subdomain_)
    return subdomain_->range();
  const Field& checked = field(job);
  const auto quiet = Job::Stage::quiet(job);
  return range_ ? *range_ : build(range_, checked.range(job));
}

const FieldErrors& Tables::errors(Job& job)
{
  return errors_ ? *errors_ : build(errors_, field(job), range(job), job);
}

const std::vector<ValueRange>& Tables::heldCarriedRanges(Job& job)
{
  const Field& checked = field(job);
  const auto quiet = Job::Stage::quiet(job);
  return carriedRanges_
             ? *carriedRanges_
             : build(carriedRanges_, carriedRangesOf(volume_.carried, checked.domain().held.count(),
                                                     checked.coverage().validSamples(), job));
}

ArrayTolerance Tables::arrayTolerance(const AttributeDemand& demand, Deadline& deadline, Job& job)
{
  if (volume_.carried.empty() || demand.fraction >= 1)
    return {};
  return {volume_.carried, deadline.pausedDuring([&]() -> auto& { return carriedRanges(job); }), demand};
}

double Tables::rangeWidth(Job& job)
{
  return range(job).high - range(job).low;
}

void Tables::setSurfaces(const std::vector<double>& isovalues, std::int64_t minimumComponentSize)
{
  if (isovalues == isovalues_ && minimumComponentSize == minimumComponentSize_)
    return;
  isovalues_.clear();
  surfaces_.clear();
  surfaces_.resize(isovalues.size());
  minimumComponentSize_ = minimumComponentSize;
  isovalues_ = isovalues;
}

std::unique_ptr<VolumeSource> Tables::source(std::size_t which, bool interpolated, Job& job)
{
  const Field& checked = field(job);
  std::unique_ptr<Cleaned>& cleaned = surfaces_[which].cleaned;
  if (minimumComponentSize_ > 1 && !cleaned)
  {
    Bits inside = samplesFrom(checked.samples(), checked.domain().held.count(), isovalues_[which], job);
    const std::int64_t removed =
        subdomain_ ? subdomain_->clean(which, inside)
                   : removeSmallComponents(inside, checked.coverage(), minimumComponentSize_, job);
    build(cleaned, Cleaned{std::move(inside), removed});
  }
  return VolumeSource::of(checked, isovalues_, which, interpolated, cleaned ? &cleaned->inside : nullptr);
}

std::int64_t Tables::removedComponents(std::size_t which) const
{
  return surfaces_[which].cleaned ? surfaces_[which].cleaned->removed : 0;
}

const FullVertices& Tables::fullVertices(const VolumeSource& source, std::size_t which, Job& job)
{
  OfSurface& surface = surfaces_[which];
  if (!surface.fullVertices)
  {
    const Deadline clock;
    build(surface.fullVertices, source, job);
    surface.secondsOfFullVertices = clock.secondsUsed();
  }
  return *surface.fullVertices;
}

double Tables::secondsOfFullVertices() const
{
  double total = 0;
  for (const OfSurface& surface : surfaces_)
    total += surface.secondsOfFullVertices;
  return total;
}

const CriticalDiamonds& Tables::criticalDiamonds(const VolumeSource& source, std::size_t which, Job& job)
{
  auto& table = surfaces_[which].criticalDiamonds;
  return table ? *table : build(table, source, job);
}

const std::vector<Diamond>& Tables::topologySeeds(const VolumeSource& source, std::size_t which,
                                                  const TopologyOptions& options, Job& job)
{
  auto& table = surfaces_[which].topologySeeds;
  if (std::exchange(surfaces_[which].seedOptions, options) != options)
    table.reset();
  if (table)
    return *table;
  const double width = options.weight == SimplificationWeight::None ? 1 : rangeWidth(job);
  return build(table,
               isodiamond::topologySeeds(source, criticalDiamonds(source, which, job), options, width, job));
}

const std::vector<Diamond>& Tables::capSeeds(const VolumeSource& source, std::size_t which, Job& job)
{
  auto& table = surfaces_[which].capSeeds;
  return table ? *table : build(table, isodiamond::capSeeds(source, job));
}

const std::vector<CriticalPoint>& Tables::criticalPoints(const VolumeSource& source, std::size_t which,
                                                         SimplificationWeight weight, Job& job)
{
  auto& table = surfaces_[which].criticalPoints;
  if (std::exchange(surfaces_[which].pointWeight, weight) != weight)
    table.reset();
  if (table)
    return *table;
  const double width = rangeWidth(job);
  return build(table,
               describeCriticalPoints(source, criticalDiamonds(source, which, job), weight, width, job));
}

std::size_t Tables::vertexBytes() const
{
  std::size_t total = 0;
  for (const OfSurface& surface : surfaces_)
    total += surface.fullVertices ? surface.fullVertices->vertexBytes() : 0;
  return total;
}

std::size_t Tables::bytes() const
{
  const auto bytesOf = [](const auto* list) { return list != nullptr ? std::span(*list).size_bytes() : 0; };
  std::size_t total = (field_ ? field_->bytes() : 0) + (errors_ ? errors_->bytes() : 0);
  for (const OfSurface& surface : surfaces_)
  {
    total += surface.cleaned ? surface.cleaned->inside.bytes() : 0;
    total += surface.fullVertices ? surface.fullVertices->bytes() : 0;
    if (surface.criticalDiamonds)
      total += bytesOf(&surface.criticalDiamonds->critical) + bytesOf(&surface.criticalDiamonds->undecided);
    total += bytesOf(surface.capSeeds.get()) + bytesOf(surface.topologySeeds.get()) +
             bytesOf(surface.criticalPoints.get());
  }
  return total;
}

} // namespace isodiamond
