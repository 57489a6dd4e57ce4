// Each edge belongs to the diamond of its younger end, so a point's number follows from its owner's first
// point and a mask of the owner's crossed edges. No points are merged.
#include "Core/Meshing/AdaptiveMesher.h"

#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"

#include <vector>

namespace isodiamond
{
namespace
{

struct Record
{
  /// A bit for the step of each edge from the centre that is in the mesh and is crossed.
  std::uint32_t steps;
  std::uint32_t firstPoint;
  std::uint16_t inside;
  /// The whole leaves with a patch.
  std::uint16_t patches;
};

struct Counts
{
  std::int64_t points = 0;
  std::int64_t triangles = 0;
};

Record survey(const Source& source, const SplitSet& splits, const Diamond& diamond, Counts& counts)
{
  const DiamondShape& shape = shapeOf(diamond);
  const Sides sides = source.sides(diamond, shape);
  Record record{0, static_cast<std::uint32_t>(counts.points), static_cast<std::uint16_t>(sides.inside), 0};
  if (sides.inside == 0 || sides.below == 0)
    return record;

  const unsigned centre = 1U << shape.centreVertex;
  const unsigned across = (sides.inside & centre) != 0  ? sides.below
                          : (sides.below & centre) != 0 ? sides.inside
                                                        : 0;
  forEachBit(across,
             [&](int vertex)
             {
               const Int3 step = shape.vertices[vertex];
               const bool bisected =
                   diamond.scale > 0 && splits.contains({diamond.scale - 1, diamond.position * 2 + step});
               record.steps |= unsigned{!bisected} << numberOfStep(step);
             });
  counts.points += std::popcount(record.steps);

  forEachBit(leavesOf(diamond, shape, splits, source.coverage()).whole,
             [&](int half)
             {
               const int triangles = patchOf(shape.halves[half], sides.inside).triangles();
               counts.triangles += triangles;
               record.patches |= unsigned{triangles != 0} << half;
             });
  return record;
}

class TileWriter
{
public:
  TileWriter(const Source& source, const SplitSet& splits, const Buffer<Record>& records, Surface& surface,
             Counts start)
      : splits_(splits), records_(records), vertices_(source, surface, start.points),
        corners_(surface.triangles.data() + 3 * start.triangles)
  {
  }

  void write(const Diamond& diamond, const Record& record)
  {
    if ((record.steps | record.patches) == 0)
      return;
    const DiamondShape& shape = shapeOf(diamond);
    const int below = ((record.inside >> shape.centreVertex) & 1) != 0 ? 0 : 1;
    forEachBit(record.steps,
               [&](int number)
               {
                 const Int3 step = stepOfNumber[number];
                 vertices_.add(edgeOf((diamond.position + step * below) << diamond.scale,
                                      step * (1 - 2 * below), diamond.scale));
               });

    std::uint64_t used = 0;
    forEachBit(record.patches,
               [&](int half)
               {
                 for (const int edge : patchOf(shape.halves[half], record.inside).edges)
                   used |= std::uint64_t{1} << shape.halves[half].edges[edge];
               });
    std::array<std::int32_t, DiamondShape::maxEdges> points; // NOLINT(*-member-init): written before read
    forEachBit(used,
               [&](int number)
               {
                 const DiamondShape::OwnedEdge& edge = shape.edges[number];
                 const Record& owner = records_[splits_.numberOf(shape.owner(diamond, edge))];
                 points[number] = static_cast<std::int32_t>(owner.firstPoint) +
                                  std::popcount(owner.steps & lowBits(edge.stepNumber));
               });
    forEachBit(record.patches,
               [&](int number)
               {
                 const DiamondShape::Half& half = shape.halves[number];
                 const Patch& patch = patchOf(half, record.inside);
                 const auto corner = [&](int i) { return points[half.edges[patch.edges[i]]]; };
                 // A triangle is written twice in one place, which is quicker than a branch.
                 const int quad = patch.corners - 3;
                 corners_[0] = corner(0);
                 corners_[1] = corner(1);
                 corners_[2] = corner(2);
                 corners_ += static_cast<std::ptrdiff_t>(3) * quad;
                 corners_[0] = corner(0);
                 corners_[1] = corner(1 + quad);
                 corners_[2] = corner(3);
                 corners_ += 3;
               });
  }

private:
  const SplitSet& splits_;
  const Buffer<Record>& records_;
  VertexWriter vertices_;
  std::int32_t* corners_;
};

} // namespace

Surface meshLeaves(const Source& source, SplitSet& splits, PointLayout layout,
                   std::vector<std::int64_t>& firstTriangles, Job& job)
{
  Buffer<Record> records(splits.number());
  const std::vector<const SplitSet::Tile*>& tiles = splits.tiles();
  std::vector<Counts> starts(tiles.size() + 1);
  {
    const Job::Stage stage(job, 0, 0.4);
    job.forEach(std::ssize(tiles),
                [&](std::int64_t i)
                {
                  Record* record = &records[tiles[i]->before[0]];
                  Counts counts;
                  tiles[i]->forEach([&](const Diamond& diamond)
                                    { *record++ = survey(source, splits, diamond, counts); });
                  starts[i + 1] = counts;
                });
  }
  for (std::size_t i = 1; i < starts.size(); ++i)
    starts[i] = {starts[i].points + starts[i - 1].points, starts[i].triangles + starts[i - 1].triangles};
  firstTriangles.resize(starts.size());
  std::ranges::transform(starts, firstTriangles.begin(), &Counts::triangles);
  Surface surface = allocateSurface(starts.back().points, starts.back().triangles, layout);
  {
    const Job::Stage stage(job, 0.4, 0.45);
    job.forRanges(std::ssize(tiles), 64,
                  [&](std::int64_t begin, std::int64_t end)
                  {
                    for (auto i = static_cast<std::size_t>(begin); i < static_cast<std::size_t>(end); ++i)
                    {
                      const std::size_t last =
                          i + 1 < tiles.size() ? tiles[i + 1]->before[0] : records.size();
                      for (std::size_t k = tiles[i]->before[0]; k < last; ++k)
                        records[k].firstPoint += static_cast<std::uint32_t>(starts[i].points);
                    }
                  });
  }
  const Job::Stage stage(job, 0.45, 1);
  job.forEach(std::ssize(tiles),
              [&](std::int64_t i)
              {
                TileWriter writer(source, splits, records, surface, starts[i]);
                const Record* record = &records[tiles[i]->before[0]];
                tiles[i]->forEach([&](const Diamond& diamond) { writer.write(diamond, *record++); });
              });
  return surface;
}

} // namespace isodiamond
