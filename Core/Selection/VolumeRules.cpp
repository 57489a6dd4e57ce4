#include "Core/Selection/VolumeRules.h"

#include "Core/Selection/Distance/DistanceMeasure.h"
#include "Core/Selection/FieldCriterion.h"

namespace isodiamond
{
namespace
{

/// Gives `errorOf(entry, scale)` to whole leaves whose diamond meets one of the levels, and the unbounded
/// error to broken ones whose diamond may hold surface.
template <class ErrorOf>
Measure tableMeasure(const FieldErrors& errors, const Domain& domain, std::vector<LevelRange> levels,
                     std::vector<LevelRange> surfaces, ErrorOf errorOf)
{
  return [&errors, top = domain.topLevel(), levels = std::move(levels), surfaces = std::move(surfaces),
          errorOf](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    ChildErrors found{};
    const int scale = diamond.scale - shape.childrenFiner;
    forEachChildOf(scale < top ? leaves.all() : 0,
                   [&](int child)
                   {
                     const ErrorEntry entry = errors.of(shape.child(diamond, child));
                     if (((leaves.broken >> 2 * child) & 3) != 0 && entry.meetsAny(surfaces))
                       found[child] = unboundedError;
                     else if (((leaves.whole >> 2 * child) & 3) != 0 && entry.meetsAny(levels))
                       found[child] = std::max(errorOf(entry, scale), leastError);
                   });
    return found;
  };
}

Criterion ofBrokenLeaves(Criterion criterion)
{
  return [criterion = std::move(criterion)](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    return leaves.broken == 0 ? 0 : criterion(diamond, shape, {0, leaves.broken});
  };
}

} // namespace

Rule distanceRule(const VolumeSource& source, const FullVertices& vertices, const Tolerance& tolerance,
                  const ArrayTolerance& arrays)
{
  const auto distances = std::make_shared<const DistanceMeasure>(source, vertices, source, arrays);
  const auto required = [distances, any = Tolerance(Tolerance::unlimited)](
                            const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  { return distances->failing(diamond, shape, leaves, any); };
  const auto wanted = [distances, tolerance](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  { return distances->failing(diamond, shape, leaves, tolerance); };
  const auto measure = [distances, required](const Diamond& diamond, const DiamondShape& shape, Leaves leaves)
  {
    ChildErrors errors = (*distances)(diamond, shape, {leaves.whole, 0});
    std::ranges::replace(errors, unboundedError, unknownError);
    forEachBit(required(diamond, shape, leaves), [&](int child) { errors[child] = unboundedError; });
    return errors;
  };
  Rule rule{required, wanted, measure};
  if (!arrays.empty())
    rule.inSight.emplace_back(std::bind_front(&DistanceMeasure::failingArrays, distances));
  return rule;
}

Rule fieldRule(const FieldErrors& errors, const Domain& domain, const std::vector<LevelRange>& levels,
               const std::vector<LevelRange>& surfaces, const Tolerance& tolerance)
{
  const FieldCriterion criterion(errors, domain, levels, surfaces, tolerance);
  return {ofBrokenLeaves(criterion), criterion,
          tableMeasure(errors, domain, levels, surfaces,
                       [&errors](ErrorEntry entry, int scale)
                       { return errors.toleranceFor(entry.errorCode, scale); })};
}

Rule estimateRule(const FieldErrors& errors, const Field& field, double isovalue, const Tolerance& tolerance)
{
  const auto distance = [edge = static_cast<float>(field.space().longestEdge())](ErrorEntry entry, int scale)
  {
    return std::min(ErrorEntry::errorOf(entry.errorCode) / entry.width(), 1.0F) * edge *
           static_cast<float>(1 << scale);
  };
  const std::vector<LevelRange> levels = errors.levelsCrossing({&isovalue, 1});
  Rule rule = ruleOf(tableMeasure(errors, field.domain(), levels, levels, distance), tolerance);
  rule.required = ofBrokenLeaves(rule.required);
  return rule;
}

bool findFullVertices(Tables& tables, std::size_t surfaces, const Deadline& deadline, Job& job)
{
  // Small components go first, whichever way it turns out.
  for (std::size_t which = 0; which < surfaces && deadline.finite(); ++which)
    job.quietly([&] { tables.source(which, false, job); });
  const auto find = [&](Job& within)
  {
    for (std::size_t which = 0; which < surfaces; ++which)
    {
      const Job::Stage stage = Job::Stage::part(within, which, surfaces);
      if (const auto source = within.quietly([&] { return tables.source(which, false, within); }))
        tables.fullVertices(*source, which, within);
    }
  };
  if (!deadline.finite())
  {
    find(job);
    return true;
  }
  // Selection reads all the vertices many times at the top levels, so finding them gets a share of the time.
  constexpr double shares = 6;
  const double allowed = deadline.secondsLeft() / shares;
  return tables.secondsOfFullVertices() < allowed && job.finishesWithin(allowed, true, find);
}

const FieldErrors& errorsOf(Tables& tables, Deadline& deadline, Job& job)
{
  return deadline.pausedDuring([&]() -> auto& { return tables.errors(job); });
}

} // namespace isodiamond
