#include "Core/Meshing/AdaptiveMesher.h"

#include "Core/Meshing/Morph.h"
#include "Core/Meshing/PatchMemory.h"
#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"

namespace isodiamond
{

namespace
{
const PhaseList meshingPhases{Phase::Counting, Phase::Writing};
} // namespace

LeafPatches::LeafPatches(const SurfaceSource& source, const SplitSet& splits, Job& job, PatchMemory* memory)
    : source_(source), splits_(splits), memory_(memory), records_(splits.size()),
      starts_(splits.tiles().size() + 1)
{
  const std::vector<const SplitSet::Tile*>& tiles = splits.tiles();
  const Job::Stage stage(job, meshingPhases.spanOf(Phase::Counting));
  if (memory != nullptr)
    job.quietly([&] { memory->compare(splits, job); });
  job.forEach(std::ssize(tiles),
              [&](std::int64_t i)
              {
                Record* record = &records_[tiles[i]->before[0]];
                Counts counts;
                if (memory == nullptr || !memory->recallRecords(i, record, counts))
                  tiles[i]->forEach([&](const Diamond& diamond) { *record++ = survey(diamond, counts); });
                starts_[i + 1] = counts;
              });
  for (std::size_t i = 1; i < starts_.size(); ++i)
    starts_[i] = {starts_[i].points + starts_[i - 1].points, starts_[i].triangles + starts_[i - 1].triangles};
  const auto offsetPoints = [&](std::size_t i)
  {
    const std::size_t last = i + 1 < tiles.size() ? tiles[i + 1]->before[0] : records_.size();
    for (std::size_t k = tiles[i]->before[0]; k < last; ++k)
      records_[k].firstPoint += static_cast<std::uint32_t>(starts_[i].points);
  };
  job.forEach(std::ssize(tiles), 64, offsetPoints);
}

Surface LeafPatches::mesh(PointLayout layout, Job& job, const SplitSet* morphFrom) const
{
  Surface surface = allocateSurface(starts_.back().points, starts_.back().triangles, layout);
  const Job::Stage stage(job, meshingPhases.spanOf(Phase::Writing));
  const Buffer<std::int32_t> numbers = memory_ != nullptr
                                           ? job.quietly([&] { return memory_->renumber(*this, job); })
                                           : Buffer<std::int32_t>();
  job.forEach(std::ssize(splits_.tiles()),
              [&](std::int64_t i)
              {
                if (memory_ != nullptr && memory_->recallMesh(i, starts_[i], numbers, surface))
                  return;
                const SplitSet::Tile& tile = *splits_.tiles()[i];
                VertexWriter vertices(source_, surface, starts_[i].points);
                std::int32_t* corners = surface.triangles.data() + 3 * starts_[i].triangles;
                const Record* record = &records_[tile.before[0]];
                tile.forEach([&](const Diamond& diamond)
                             { corners = write(diamond, *record++, vertices, corners); });
              });
  if (memory_ != nullptr)
    job.quietly([&] { memory_->keep(*this, surface, job); });
  if (morphFrom != nullptr)
    job.quietly([&] { writeMorphVectors(*this, *morphFrom, surface, job); });
  return surface;
}

template <class Function>
void LeafPatches::forEachEdge(const Diamond& diamond, const DiamondShape& shape, const Record& record,
                              const Function& function)
{
  const int below = ((record.inside >> shape.centreVertex) & 1) != 0 ? 0 : 1;
  forEachBit(record.steps,
             [&](int number)
             {
               const Int3 step = stepOfNumber[number];
               function(edgeOf((diamond.position + step * below) << diamond.scale, step * (1 - 2 * below),
                               diamond.scale),
                        number);
             });
}

void LeafPatches::forEachPoint(const std::function<void(std::int64_t, const Edge&)>& function, Job& job) const
{
  job.forEach(std::ssize(splits_.tiles()),
              [&](std::int64_t i)
              {
                const SplitSet::Tile& tile = *splits_.tiles()[i];
                std::int64_t point = starts_[i].points;
                const Record* record = &records_[tile.before[0]];
                tile.forEach(
                    [&](const Diamond& diamond)
                    {
                      forEachEdge(diamond, source_.domain().shapeOf(diamond), *record++,
                                  [&](const Edge& edge, int) { function(point++, edge); });
                    });
              });
}

LeafPatches::Record LeafPatches::survey(const Diamond& diamond, Counts& counts) const
{
  const DiamondShape& shape = source_.domain().shapeOf(diamond);
  const Sides sides = source_.sides(diamond, shape);
  Record record{0, static_cast<std::uint32_t>(counts.points), static_cast<std::uint16_t>(sides.inside), 0};
  if (sides.inside == 0 || sides.below == 0)
    return record;

  const unsigned centre = 1U << shape.centreVertex;
  const unsigned across = (sides.inside & centre) != 0  ? sides.below
                          : (sides.below & centre) != 0 ? sides.inside
                                                        : 0;
  const unsigned leaves = leavesOf(diamond, shape, splits_, source_.coverage()).whole;
  // An edge of a leaf is not bisected.
  unsigned kept = across;
  forEachBit(
      diamond.scale > 0 ? across & ~shape.endsOfSpokes(shape.edgesOf(leaves)) : 0,
      [&](int vertex)
      {
        kept ^= unsigned{splits_.contains({diamond.scale - 1, diamond.position * 2 + shape.vertices[vertex]})}
                << vertex;
      });
  record.steps = shape.ofVertices(kept).steps;
  counts.points += std::popcount(record.steps);

  const Patches patches = patchesOf(shape, leaves, sides.inside);
  record.patches = static_cast<std::uint16_t>(patches.halves);
  counts.triangles += patches.triangles;
  return record;
}

std::int32_t* LeafPatches::write(const Diamond& diamond, const Record& record, VertexWriter& vertices,
                                 std::int32_t* corners) const
{
  if ((record.steps | record.patches) == 0)
    return corners;
  const DiamondShape& shape = source_.domain().shapeOf(diamond);
  std::array<std::int32_t, DiamondShape::maxEdges> points; // NOLINT(*-member-init): written before read
  auto next = static_cast<std::int32_t>(record.firstPoint);
  forEachEdge(diamond, shape, record,
              [&](const Edge& edge, int step)
              {
                vertices.add(edge);
                points[shape.spokeNumber(shape.vertexAt(step))] = next++;
              });
  forEachBit(shape.edgesOf(record.patches) & shape.edgesAcross(record.inside) & ~shape.spokes(),
             [&](int number) { points[number] = pointOn(diamond, shape, number); });
  forEachBit(record.patches,
             [&](int number)
             {
               const DiamondShape::Half& half = shape.halves[number];
               const Patch& patch = patchOf(half, record.inside);
               const auto corner = [&](int i) { return points[half.edges[patch.edges[i]]]; };
               // A lone triangle is written twice to the same slot, which is quicker than a branch.
               const int quad = patch.corners / 4;
               corners[0] = corner(0);
               corners[1] = corner(1);
               corners[2] = corner(2);
               corners += static_cast<std::ptrdiff_t>(3) * quad;
               corners[0] = corner(0);
               corners[1] = corner(1 + quad);
               corners[2] = corner(3);
               corners += 3;
             });
  return corners;
}

} // namespace isodiamond
