// Two passes over the layers of samples. The first lists the samples that own a crossed edge or a crossed
// cell; the second writes their points and triangles from a table. Both count from the first own sample,
// whose coordinates are even.
#include "Core/Meshing/FullMesher.h"

#include "Core/Patch/CellCases.h"
#include "Core/Patch/CrossedEdges.h"
#include "Core/Patch/CubeCases.h"

#include <tbb/enumerable_thread_specific.h>

#include <vector>

namespace isodiamond
{
namespace
{

struct Owner
{
  std::int32_t x;
  std::uint8_t pattern; ///< Of the inside corners of the sample's cell.
  std::uint8_t crossed; ///< As in CellCase, less the edges with a missing end.
  bool whole;
};

struct Layer
{
  struct Row
  {
    std::int64_t firstOwner = 0;
    std::int64_t firstPoint = 0;
  };
  std::vector<Owner> owners;
  std::vector<Row> rows; ///< Counted from the layer's start, with one more for its end.
  std::int64_t triangles = 0;
  std::int64_t firstPoint = 0;
  std::int64_t firstTriangle = 0;

  [[nodiscard]] std::span<const Owner> ownersIn(int y) const
  {
    return {owners.data() + rows[y].firstOwner, owners.data() + rows[y + 1].firstOwner};
  }
};

/// A bit, at `axes`, for each edge of the cell's lowest corner with both its ends among `corners`.
unsigned edgesAmong(unsigned corners, int parity)
{
  unsigned edges = 0;
  for (int axes = 1; axes < 8; ++axes)
    edges |= ((corners >> evenEndOf(axes, parity)) & (corners >> (evenEndOf(axes, parity) ^ axes)) & 1)
             << axes;
  return edges;
}

void survey(const CellCases& cases, const Coverage& coverage, const Bits& inside, int z, Layer& layer,
            std::vector<Owner>& owners)
{
  const Domain domain = coverage.domain();
  const Int3 origin = domain.own.first;
  const Int3 last = domain.own.last() - origin;
  owners.clear();
  layer.rows.resize(last.y + 2);
  std::int64_t points = 0;
  std::int64_t triangles = 0;
  for (int y = 0; y <= last.y; ++y)
  {
    const int rowParity = parityOf({0, y, z});
    const int plainUntil = coverage.complete() && y < last.y && z < last.z ? last.x : 0;
    for (int first = 0; first <= last.x; first += CornerWords::length)
    {
      const CornerWords sides = CornerWords::of(inside, domain, origin + Int3{first, y, z}, origin + last);
      forEachBit(sides.mixed() & lowBits(std::min(CornerWords::length, last.x + 1 - first)),
                 [&](int bit)
                 {
                   const int x = first + bit;
                   const int parity = rowParity | (x & 1);
                   const unsigned pattern = sides.cell(bit);
                   const CellCase& cell = cases[parity][pattern];
                   Owner owner{x, static_cast<std::uint8_t>(pattern), cell.crossed, true};
                   if (x >= plainUntil)
                   {
                     const Cube cube{0, origin + Int3{x, y, z}};
                     owner.whole = domain.owns(cube) && coverage.isWhole(cube);
                     if (!owner.whole)
                       owner.crossed &= edgesAmong(
                           CornerWords::present(coverage, cube.position, origin + last).cell(0), parity);
                     if (!owner.whole && owner.crossed == 0)
                       return;
                   }
                   owners.push_back(owner);
                   points += std::popcount(owner.crossed);
                   triangles += owner.whole ? cell.triangles : 0;
                 });
    }
    layer.rows[y + 1] = {std::ssize(owners), points};
  }
  layer.owners = owners;
  layer.triangles = triangles;
}

/// The numbers of the points on the edges that the samples of four rows own.
class PointNumbers
{
public:
  explicit PointNumbers(int width) : numbers_(stride * (static_cast<std::size_t>(width) + 1)) {}

  /// `upper` is 1 for the layer above the cells.
  void enter(const Layer& layer, int y, int upper)
  {
    auto next = static_cast<std::int32_t>(layer.firstPoint + layer.rows[y].firstPoint);
    std::int32_t* row = numbers_.data() + static_cast<std::ptrdiff_t>(8) * ((y & 1) | upper << 1);
    for (const Owner& owner : layer.ownersIn(y))
    {
      std::array<std::int32_t, 8> numbers = ranks[owner.crossed >> 1];
      for (std::int32_t& number : numbers)
        number += next;
      std::memcpy(row + stride * owner.x, numbers.data(), sizeof numbers);
      next += std::popcount(owner.crossed);
    }
  }

  /// For the cell at x, in a row whose y has this parity: indexed by offsets().
  [[nodiscard]] const std::int32_t* of(int x) const { return numbers_.data() + stride * x; }

  /// By the parity of y, then by CellCase's name of a corner.
  static constexpr std::array<std::array<std::uint8_t, 64>, 2> offsets = []
  {
    std::array<std::array<std::uint8_t, 64>, 2> table{};
    for (int odd = 0; odd < 2; ++odd)
      for (int name = 0; name < 64; ++name)
        table[odd][name] =
            static_cast<std::uint8_t>(32 * ((name >> 3) & 1) + 8 * ((name >> 4) ^ odd) + (name & 7));
    return table;
  }();

private:
  static constexpr std::ptrdiff_t stride = 32;
  static constexpr std::array<std::array<std::int32_t, 8>, 128> ranks = []
  {
    std::array<std::array<std::int32_t, 8>, 128> table{};
    for (unsigned crossed = 0; crossed < 128; ++crossed)
      for (int axes = 1; axes < 8; ++axes)
        table[crossed][axes] = std::popcount(crossed & lowBits(axes - 1));
    return table;
  }();

  Buffer<std::int32_t> numbers_;
};

/// By an owner's parity, the axes of its edge, and whether the even end is inside: that edge, from its inside
/// end.
constexpr auto ownedFinestEdges = []
{
  std::array<std::array<std::array<Edge, 2>, 8>, 8> edges{};
  for (int parity = 0; parity < 8; ++parity)
    for (int axes = 1; axes < 8; ++axes)
      for (int inside = 0; inside < 2; ++inside)
      {
        const int from = evenEndOf(axes, parity) ^ (inside != 0 ? 0 : axes);
        edges[parity][axes][inside] = edgeOf(cornerOf(from), cornerOf(from ^ axes) - cornerOf(from), 0);
      }
  return edges;
}();

void writeLayerPoints(const VolumeSource& source, const Layer& layer, int z, Surface& surface)
{
  VertexWriter writer(source, surface, layer.firstPoint);
  const Window own = source.domain().own;
  for (int y = 0; y < own.box.size.y; ++y)
    for (const Owner owner : layer.ownersIn(y))
    {
      const Int3 sample = own.first + Int3{owner.x, y, z};
      const int parity = parityOf(sample);
      forEachBit(owner.crossed,
                 [&](int axes)
                 {
                   Edge edge = ownedFinestEdges[parity][axes][(owner.pattern >> evenEndOf(axes, parity)) & 1];
                   edge.from = edge.from + sample;
                   writer.add(edge);
                 });
    }
}

void writeTriangles(const CellCases& cases, const Layer& layer, const Layer& above, int z,
                    PointNumbers& numbers, Surface& surface)
{
  std::int32_t* target = surface.triangles.data() + 3 * layer.firstTriangle;
  numbers.enter(layer, 0, 0);
  numbers.enter(above, 0, 1);
  for (int y = 0; y + 2 < std::ssize(layer.rows); ++y)
  {
    numbers.enter(layer, y + 1, 0);
    numbers.enter(above, y + 1, 1);
    const auto& offsets = PointNumbers::offsets[y & 1];
    for (const Owner& owner : layer.ownersIn(y))
    {
      const CellCase& cell = cases[parityOf({owner.x, y, z})][owner.pattern];
      const std::int32_t* points = numbers.of(owner.x);
      const std::uint8_t* corner = cell.corners.data();
      for (int left = owner.whole ? cell.triangles : 0; left != 0; --left, corner += 3, target += 3)
      {
        target[0] = points[offsets[corner[0]]];
        target[1] = points[offsets[corner[1]]];
        target[2] = points[offsets[corner[2]]];
      }
    }
  }
}

Surface march(const CellCases& cases, const VolumeSource& source, PointLayout layout, Job& job)
{
  const Box& box = source.domain().own.box;
  std::vector<Layer> layers(box.size.z);
  const std::int64_t layersInTask = std::max<std::int64_t>(1, (1 << 14) / box.index({0, 0, 1}));
  const Bits& inside = source.insideSamples(job);
  Job::Phases phases(job, {Phase::Counting, Phase::Meshing});
  tbb::enumerable_thread_specific<std::vector<Owner>> scratch;
  job.forEach(box.size.z, layersInTask,
              [&](std::int64_t z)
              { survey(cases, source.coverage(), inside, static_cast<int>(z), layers[z], scratch.local()); });
  std::int64_t points = 0;
  std::int64_t triangles = 0;
  for (Layer& layer : layers)
  {
    layer.firstPoint = std::exchange(points, points + layer.rows.back().firstPoint);
    layer.firstTriangle = std::exchange(triangles, triangles + layer.triangles);
  }
  Surface surface = allocateSurface(points, triangles, layout);
  phases.start(Phase::Meshing);
  tbb::enumerable_thread_specific<PointNumbers> numbers(box.size.x);
  const auto write = [&](std::int64_t layer)
  {
    const auto z = static_cast<int>(layer);
    writeLayerPoints(source, layers[z], z, surface);
    if (layers[z].triangles != 0)
      writeTriangles(cases, layers[z], layers[z + source.domain().diagonal().z], z, numbers.local(), surface);
  };
  job.forEach(box.size.z, layersInTask, write);
  return surface;
}

} // namespace

Surface meshCells(const VolumeSource& source, PointLayout layout, Job& job)
{
  return march(cellCases(), source, layout, job);
}

Surface meshCubes(const VolumeSource& source, bool below, PointLayout layout, Job& job)
{
  Surface surface =
      march(source.domain().is2D() ? squareCases(below) : cubeCases(below), source, layout, job);
  if (below)
    std::ranges::transform(surface.normals, surface.normals.begin(), std::negate{});
  return surface;
}

} // namespace isodiamond
