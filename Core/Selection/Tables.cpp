#include "Core/Selection/Tables.h"

#include "Core/Field/CarriedRanges.h"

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

void Tables::setSurfaces(const SurfaceChoice& choice)
{
  if (choice == choice_)
    return;
  choice_ = {};
  cleaned_.reset();
  handleSeeds_.reset();
  surfaces_.clear();
  surfaces_.resize(choice.isovalues.size());
  choice_ = choice;
}

std::unique_ptr<VolumeSource> Tables::source(std::size_t which, bool interpolated, Job& job)
{
  const Field& checked = field(job);
  std::unique_ptr<Bits>& sides = surfaces_[which].sides;
  if (choice_.cleaning.any() && !sides)
  {
    const Window& held = checked.domain().held;
    Bits above = samplesFrom(checked.samples(), held.count(), choice_.isovalues[which], job);
    toggle(above, cleaned(job).changed[which], held);
    build(sides, std::move(above));
  }
  using enum VolumeSource::Crossings;
  return VolumeSource::of(checked, choice_.isovalues, which,
                          choice_.cubes() ? OfCubes
                          : interpolated  ? Interpolated
                                          : Trilinear,
                          sides.get());
}

const Cleaned& Tables::cleaned(Job& job)
{
  if (subdomain_ && subdomain_->cleaned)
    return subdomain_->cleaned();
  if (cleaned_)
    return *cleaned_;
  return cleaned_.emplace(choice_.cleaning.any() ? clean(setsToClean(field(job), choice_, job), choice_, job)
                                                 : Cleaned());
}

const std::vector<Diamond>& Tables::handleSeeds(Job& job)
{
  const auto quiet = Job::Stage::quiet(job);
  return handleSeeds_
             ? *handleSeeds_
             : handleSeeds_.emplace(isodiamond::handleSeeds(cleaned(job).atHandles, field(job).domain()));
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
    total += surface.sides ? surface.sides->bytes() : 0;
    total += surface.fullVertices ? surface.fullVertices->bytes() : 0;
    if (surface.criticalDiamonds)
      total += bytesOf(&surface.criticalDiamonds->critical) + bytesOf(&surface.criticalDiamonds->undecided);
    total += bytesOf(surface.capSeeds.get()) + bytesOf(surface.topologySeeds.get()) +
             bytesOf(surface.criticalPoints.get());
  }
  return total;
}

} // namespace isodiamond
