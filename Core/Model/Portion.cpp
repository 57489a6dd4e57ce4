#include "Core/Model/Portion.h"

#include "Core/Mesh/Gather.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Query/Finish.h"

#include <numeric>

namespace isodiamond
{
namespace
{

constexpr double infinity = std::numeric_limits<double>::infinity();

/// A histogram of positions along the longest axis.
class Profile
{
public:
  explicit Profile(const Domain& domain)
      : axis_(domain.size.z >= std::max(domain.size.x, domain.size.y) ? 2
                                                                      : int{domain.size.y >= domain.size.x}),
        step_(domain.size[axis_] / double{bins}), counts_(bins)
  {
  }

  void add(Double3 indices)
  {
    ++counts_[static_cast<std::size_t>(std::clamp(indices[axis_] / step_, 0.0, bins - 1.0))];
  }

  [[nodiscard]] Stretch stretchOf(Portion portion) const
  {
    std::vector<std::int64_t> sums(bins);
    std::partial_sum(counts_.begin(), counts_.end(), sums.begin());
    const auto start = [&](int index)
    {
      const auto bin = std::ranges::upper_bound(sums, sums.back() * index / portion.count) - sums.begin();
      return index == 0 ? -infinity : index == portion.count ? infinity : step_ * static_cast<double>(bin);
    };
    return {axis_, start(portion.index), start(portion.index + 1)};
  }

private:
  static constexpr int bins = 4096;

  int axis_;
  double step_;
  std::vector<std::int64_t> counts_;
};

} // namespace

void checkPortion(Portion portion)
{
  if (portion.index < 0 || portion.index >= portion.count)
    throw Failure(Status::InvalidOption, "There is no portion " + std::to_string(portion.index) + " of " +
                                             std::to_string(portion.count) + ": they count from 0.");
}

Stretch stretchOf(Portion portion, const SplitSet& splits)
{
  Profile profile(splits.domain());
  for (const SplitSet::Tile* tile : splits.tiles())
    tile->forEach([&](const Diamond& diamond) { profile.add(diamond.centre().as<double>()); });
  return profile.stretchOf(portion);
}

std::unique_ptr<SplitSet> cropped(const SplitSet& splits, const Stretch& stretch, Job& job)
{
  // In a diamond's own steps. A leaf that shares an edge with one in the stretch is at least half its size.
  constexpr int margin = 6;
  const auto meets = [&](int scale, int first, int last)
  {
    return std::ldexp(last + margin, scale) >= stretch.low &&
           std::ldexp(first - margin, scale) <= stretch.high;
  };
  auto near = std::make_unique<SplitSet>(splits.domain());
  splitRoots(*near);
  job.forEach(std::ssize(splits.tiles()),
              [&](std::int64_t number)
              {
                const SplitSet::Tile& tile = *splits.tiles()[number];
                if (meets(tile.scale, tile.origin[stretch.axis], tile.origin[stretch.axis] + 15))
                  tile.forEach([&](const Diamond& diamond) { splitWithAncestors(diamond, *near); });
              });
  near->number();
  return near;
}

template <class Mesh>
void keepPortion(Mesh& mesh, std::optional<Stretch> stretch, const Plan& plan, const Domain& domain,
                 const Space& space, Job& job)
{
  const Connectivity connectivity = connectivityOf(mesh, domain.is2D());
  MeshView view;
  std::visit([&](const auto& points) { view.points = std::span(points.data(), points.size()); }, mesh.points);
  const auto positionOf = [&](std::size_t cell) {
    return space.indices(space.voxelsOfWorld(view.point(connectivity.points[connectivity.corners * cell])));
  };
  if (!stretch)
  {
    Profile profile(domain);
    for (std::size_t cell = 0; cell < mesh.cellCount(); ++cell)
      profile.add(positionOf(cell));
    stretch = profile.stretchOf(plan.portion);
  }

  std::vector<Pick> cells;
  for (std::size_t cell = 0; cell < mesh.cellCount(); ++cell)
    if (const double height = positionOf(cell)[stretch->axis];
        height >= stretch->low && height < stretch->high)
      cells.push_back({0, static_cast<std::int32_t>(cell)});
  std::vector<Pick> points(mesh.pointCount());
  for (std::size_t point = 0; point < points.size(); ++point)
    points[point] = {0, static_cast<std::int32_t>(point)};
  gatherCells<Mesh>(std::array{&mesh}, domain.is2D(), cells, points, {}, job);
  addCellArrays(mesh, plan, domain, job);
  if constexpr (std::is_same_v<Mesh, Surface>)
    mesh.parts = {{mesh.parts[0].isovalue, static_cast<std::int64_t>(mesh.pointCount()), std::ssize(cells)}};
}

template void keepPortion(Surface&, std::optional<Stretch>, const Plan&, const Domain&, const Space&, Job&);
template void keepPortion(Solid&, std::optional<Stretch>, const Plan&, const Domain&, const Space&, Job&);

} // namespace isodiamond
