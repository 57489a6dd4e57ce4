#include "Core/Pieces/Layout.h"
#include "Core/Support/Limits.h"
#include "Core/Support/Status.h"

#include <numeric>

namespace isodiamond
{
namespace
{

/// The first `count` of some pieces, in their order along an axis, and the others.
struct Partition
{
  int axis = 0;
  std::size_t count = 0;
  int plane = 0;
  /// How far the two groups reach into each other, and how unequal they are.
  std::pair<int, std::size_t> fault{std::numeric_limits<int>::max(), 0};
};

class Tiler
{
public:
  Tiler(std::span<const Window> pieces, std::vector<Window>& tiles) : pieces_(pieces), tiles_(tiles) {}

  void cut(const Window& region, std::span<std::size_t> group)
  {
    if (group.size() == 1)
    {
      tiles_[group[0]] = region;
      return;
    }
    const Partition partition = bestPartition(group);
    const int axis = partition.axis;
    sort(group, axis);
    int thinnest = std::numeric_limits<int>::max();
    for (const std::size_t piece : group)
      thinnest = std::min(thinnest, pieces_[piece].box.size[axis]);

    Int3 lowerLast = region.last();
    Int3 upperFirst = region.first;
    const int plane =
        snapped(partition.plane, region.first[axis], lowerLast[axis],
                std::max({seamSpacing / 2, std::min(thinnest / 4, seamSpacing), thinnest / 16}));
    lowerLast[axis] = upperFirst[axis] = plane;
    if (plane > region.first[axis])
      cut(Window::between(region.first, lowerLast), group.first(partition.count));
    if (plane < region.last()[axis] || plane == region.first[axis])
      cut(Window::between(upperFirst, region.last()), group.subspan(partition.count));
  }

private:
  void sort(std::span<std::size_t> group, int axis) const
  {
    std::ranges::sort(group, {},
                      [&](std::size_t i)
                      { return std::pair(pieces_[i].first[axis] + pieces_[i].last()[axis], i); });
  }

  [[nodiscard]] Partition bestPartition(std::span<std::size_t> group) const
  {
    Partition best;
    for (int axis = 0; axis < 3; ++axis)
    {
      sort(group, axis);
      std::vector<int> starts(group.size() + 1, std::numeric_limits<int>::max());
      for (std::size_t i = group.size(); i-- > 0;)
        starts[i] = std::min(starts[i + 1], pieces_[group[i]].first[axis]);
      int end = 0;
      for (std::size_t count = 1; count < group.size(); ++count)
      {
        end = std::max(end, pieces_[group[count - 1]].last()[axis]);
        const std::pair fault(std::max(end - starts[count], 0), std::max(count, group.size() - count));
        // All the pieces of a 2D image are at 0 along its last axis.
        if (fault < best.fault && (end > 0 || starts[count] > 0 || best.count == 0))
          best = {axis, count, std::midpoint(end, starts[count]), fault};
      }
    }
    return best;
  }

  /// The roundest seam within `slack` of a plane, or else the nearer of two ends.
  static int snapped(int plane, int first, int last, int slack)
  {
    for (int step = 1 << 27; step >= seamSpacing; step /= 2)
      if (const int seam = (plane + step / 2) / step * step;
          std::abs(seam - plane) <= slack && seam > first && seam < last)
        return seam;
    return plane - first < last - plane ? first : last;
  }

  std::span<const Window> pieces_;
  std::vector<Window>& tiles_;
};

} // namespace

Domain domainOf(const Subdomain& subdomain, const Domain& whole)
{
  const Int3 beyond{halo, halo, halo};
  return {whole, subdomain.own,
          Window::between(subdomain.own.first - beyond, subdomain.own.last() + beyond).within(whole.own)};
}

Window windowOf(const SampleBox& box, const VolumeSize& size)
{
  Window window;
  for (int i = 0; i < 3 && !box.empty(); ++i)
  {
    const int axis = axesOf(size)[i];
    if (std::max(std::abs(box.first[axis]), box.size[axis]) > 2 * limits::samplesPerAxis)
      throw Failure(Status::InvalidVolume, "A piece is far outside its volume.");
    window.first[i] = static_cast<int>(box.first[axis]);
    window.box.size[i] = static_cast<int>(box.size[axis]);
  }
  return window;
}

SampleBox boxOf(const Window& window, const VolumeSize& size)
{
  SampleBox box;
  for (int i = 0; i < 3; ++i)
  {
    box.first[axesOf(size)[i]] = window.first[i];
    box.size[axesOf(size)[i]] = window.box.size[i];
  }
  return box;
}

std::vector<Window> tilingNear(std::span<const Window> pieces, const Domain& domain)
{
  std::vector<Window> tiles(pieces.size());
  std::vector<std::size_t> group;
  for (std::size_t i = 0; i < pieces.size(); ++i)
    if (pieces[i].count() != 0)
      group.push_back(i);
  if (!group.empty())
    Tiler(pieces, tiles).cut(domain.own, group);
  return tiles;
}

} // namespace isodiamond
