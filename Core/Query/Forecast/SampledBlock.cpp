#include "Core/Query/Forecast/SampledBlock.h"

namespace isodiamond
{
namespace
{

/// The level of a block's cube: its seams are a small part of it, and noise in it takes milliseconds.
constexpr int volumeLevel = 5;
constexpr int imageLevel = 7;

/// The samples that a subdomain holds beyond its seams.
constexpr Int3 beyondSeams{2, 2, 2};

} // namespace

Window SampledBlock::around(Int3 cell, const Domain& domain)
{
  const int level = domain.is2D() ? imageLevel : volumeLevel;
  const Int3 first = (cell >> level) << level;
  return Window::between(first, first + (domain.diagonal() << level)).within(domain.own);
}

SampledBlock::SampledBlock(Tables& source, const Window& own, Job& job)
{
  const Field& field = source.field(job);
  const Domain& whole = field.domain();
  const Window held = Window::between(own.first - beyondSeams, own.last() + beyondSeams).within(whole.held);
  domain_ = {whole, own, held};
  const auto copyOf = [&](const Samples& samples)
  {
    return withType(samples,
                    [&]<class T>(const T* data)
                    {
                      auto* copy = reinterpret_cast<T*>(arrays_.emplace_back(held.count()).data());
                      for (std::int64_t i = 0; i < held.count(); ++i)
                        copy[i] = data[whole.held.index(held.at(i)) * samples.stride];
                      return Samples::of(copy);
                    });
  };
  Volume volume{{whole.size.x, whole.size.y, whole.size.z},
                {copyOf(field.samples())},
                field.space().frame(),
                {},
                {},
                {},
                source.carried()};
  for (std::vector<Samples>& components : volume.carried)
    std::ranges::transform(components, components.begin(), copyOf);
  if (const Coverage& coverage = field.coverage(); !coverage.complete())
  {
    const Window cells = whole.cubesOver(held, 0);
    for (std::int64_t i = 0; i < held.count(); ++i)
      hiddenSamples_.push_back(int{!coverage.hasSample(held.at(i))});
    for (std::int64_t i = 0; i < cells.count(); ++i)
      hiddenCells_.push_back(int{coverage.hasHole({0, cells.at(i)})});
    volume.hiddenSamples.bytes = hiddenSamples_.data();
    volume.hiddenCells.bytes = hiddenCells_.data();
  }
  const auto range = [&source, &job]() -> const ExactRange& { return source.range(job); };
  const auto carriedRanges = [&source, &job]() -> const std::vector<ValueRange>&
  { return source.carriedRanges(job); };
  tables_.emplace(std::move(volume), Tables::Subdomain{domain_, range, carriedRanges});
}

SampledBlock::Selected SampledBlock::select(const Goal& goal, const Criterion& criterion, Job& job) const
{
  // A cube that crosses a seam has no leaves, so refinement starts from the tetrahedra of the bricks.
  SplitSet splits(domain_);
  const Window bricks = domain_.cubesOver(domain_.own, BrickOrder::level);
  for (std::int64_t i = 0; i < bricks.count(); ++i)
  {
    const Diamond middle = domain_.middleOf({BrickOrder::level, bricks.at(i)});
    domain_.forEachParent(middle, domain_.shapeOf(middle),
                          [&](const Diamond& parent) { splitWithAncestors(parent, splits); });
  }
  refine(splits, goal, criterion, job);

  // The diamonds on the seams, and most ancestors, are shared with other blocks.
  const Window cells = domain_.cubesOver(domain_.own, 0);
  Selected selected;
  for (const Diamond& diamond : splits.list())
  {
    const DiamondShape& shape = domain_.shapeOf(diamond);
    selected.diamonds += int{cells.contains(diamond.centre())};
    selected.cells += goal.cells(diamond, shape, leavesOf(diamond, shape, splits, *goal.coverage));
  }
  return selected;
}

} // namespace isodiamond
