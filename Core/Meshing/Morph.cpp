#include "Core/Meshing/Morph.h"

#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"

namespace isodiamond
{
namespace
{

/// Undoes one split after another. Each moves a diamond's centre onto a vertex of the same side, which takes
/// every crossed edge to a crossed edge of the mesh before.
class MorphTargets
{
public:
  MorphTargets(const SurfaceSource& source, const SplitSet& before) : source_(source), before_(before) {}

  [[nodiscard]] Float3 from(const Edge& edge) const
  {
    Ends ends{edge.from, edge.to()};
    for (int end = youngerOf(ends); !before_.contains(Diamond::at(ends[end])); end = youngerOf(ends))
    {
      const std::optional<Ends> older = withoutCentre(ends, end);
      // A new connected component shrinks to the sample that it grew from.
      if (!older)
        return (worldOf(ends[end]) - worldOf(edge)).as<float>();
      ends = *older;
    }
    const Edge old = finestBefore(edgeBetween(ends));
    return old.from == edge.from && old.to() == edge.to() ? Float3{}
                                                          : (worldOf(old) - worldOf(edge)).as<float>();
  }

private:
  /// The inside end first.
  using Ends = std::array<Int3, 2>;

  static Edge edgeBetween(const Ends& ends)
  {
    const Diamond span = Diamond::at(ends[1] - ends[0]);
    return edgeOf(ends[0], span.position, span.scale);
  }

  static int youngerOf(const Ends& ends)
  {
    return ends[0] == Int3{} ||
                   (ends[1] != Int3{} && Diamond::at(ends[1]).height() < Diamond::at(ends[0]).height())
               ? 1
               : 0;
  }

  [[nodiscard]] std::optional<Ends> withoutCentre(const Ends& ends, int centre) const
  {
    const Diamond diamond = Diamond::at(ends[centre]);
    const DiamondShape& shape = source_.domain().shapeOf(diamond);
    const Sides sides = source_.sides(diamond, shape);
    unsigned usable = 0;
    forEachBit(halvesOf(diamond, shape, source_.coverage()).whole,
               [&](int half) { usable |= verticesOf(shape.halves[half]); });
    const unsigned alike = usable & (centre == 0 ? sides.inside : sides.below) & ~(1U << shape.centreVertex);
    if (alike == 0)
      return std::nullopt;

    int far = shape.vertexAt((ends[1 - centre] - ends[centre]) >> diamond.scale);
    const unsigned spine = 1U << shape.spine[0] | 1U << shape.spine[1];
    unsigned choices = (alike & spine) != 0 ? alike & spine : alike;
    if ((choices & spine) == 0 && ((spine >> far) & 1) == 0)
    {
      // On the ring, only neighbours share an edge.
      const int size = shape.ringSize;
      const auto index = std::ranges::find(shape.ring, far) - shape.ring.begin();
      const unsigned neighbors =
          size > 2 ? 1U << shape.ring[(index + 1) % size] | 1U << shape.ring[(index + size - 1) % size] : 0;
      if ((choices & neighbors) != 0)
        choices &= neighbors;
      else
        far = std::countr_zero(spine & usable);
    }
    Ends older{};
    older[centre] = shape.vertex(diamond, std::countr_zero(choices));
    older[1 - centre] = shape.vertex(diamond, far);
    return liesInWholeCube(edgeBetween(older), source_.coverage()) ? std::optional(older) : std::nullopt;
  }

  /// The part of an edge that had the crossing, where the mesh before was finer.
  [[nodiscard]] Edge finestBefore(Edge edge) const
  {
    while (edge.scale > 0)
    {
      const Diamond middle = Diamond::at(edge.from + edge.step() * (1 << (edge.scale - 1)));
      if (!before_.contains(middle))
        break;
      const DiamondShape& shape = source_.domain().shapeOf(middle);
      const Sides sides = source_.sides(middle, shape);
      // A file may not have decoded this diamond.
      if ((sides.inside | sides.below) == 0)
        break;
      edge = edgeOf(((sides.inside >> shape.centreVertex) & 1) != 0 ? middle.centre() : edge.from,
                    edge.step(), middle.scale);
    }
    return edge;
  }

  [[nodiscard]] Double3 worldOf(Int3 sample) const
  {
    return source_.space().world(source_.space().coordinates(sample));
  }

  [[nodiscard]] Double3 worldOf(const Edge& edge) const
  {
    Crossing crossing{};
    source_.cross({&edge, 1}, &crossing);
    return source_.space().world(source_.space().coordinates(crossing.edge, crossing.weight));
  }

  const SurfaceSource& source_;
  const SplitSet& before_;
};

} // namespace

void writeMorphVectors(const LeafPatches& patches, const SplitSet& before, Surface& surface, Job& job)
{
  const SurfaceSource& source = patches.source();
  const MorphTargets targets(source, before);
  patches.forEachPoint(
      [&](std::int64_t point, const Edge& edge)
      {
        // Beside missing data, there are points that no triangle uses.
        if (!source.coverage().complete() && !liesInWholeCube(edge, source.coverage()))
          return;
        const Float3 vector = targets.from(edge);
        std::ranges::copy(std::array{vector.x, vector.y, vector.z}, &surface.morphVectors[3 * point]);
      },
      job);
}

} // namespace isodiamond
