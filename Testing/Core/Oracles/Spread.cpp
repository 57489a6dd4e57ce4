#include "Testing/Core/Oracles/Spread.h"

#include "Core/Field/Axes.h"
#include "Core/Mesh/Gather.h"
#include "Core/Mesh/MeshView.h"
#include "Core/Pieces/SubdomainMesh.h"
#include "Core/Query/Finish.h"

#include <gtest/gtest.h>

namespace isodiamond
{
namespace
{

void cut(const SampleBox& box, int pieces, std::vector<SampleBox>& boxes)
{
  const auto axis = std::ranges::max_element(box.size) - box.size.begin();
  if (pieces == 1)
    return boxes.push_back(box);
  SampleBox lower = box;
  SampleBox upper = box;
  lower.size[axis] = (box.size[axis] - 1) * (pieces / 2) / pieces + 1;
  upper.first[axis] += lower.size[axis] - 1;
  upper.size[axis] -= lower.size[axis] - 1;
  cut(lower, pieces / 2, boxes);
  cut(upper, pieces - pieces / 2, boxes);
}

/// Calls `function(index, place)` for each element of a box in a larger one.
template <class Function>
void forEachIn(const SampleBox& box, const std::array<std::int64_t, 3>& size, const Function& function)
{
  for (std::int64_t z = box.first[2]; z < box.first[2] + box.size[2]; ++z)
    for (std::int64_t y = box.first[1]; y < box.first[1] + box.size[1]; ++y)
      for (std::int64_t x = box.first[0]; x < box.first[0] + box.size[0]; ++x)
        function(x + size[0] * (y + size[1] * z), std::array{x, y, z});
}

/// Of a point on a finest edge.
Stencil stencilAt(const double* indices, const std::array<std::int64_t, 3>& size)
{
  Stencil stencil{0, 0, 0};
  for (int axis = 2; axis >= 0; --axis)
  {
    const double low = std::floor(indices[axis]);
    const double fraction = indices[axis] - low;
    stencil.weight = stencil.weight == 0 ? fraction : stencil.weight;
    const bool rises = std::abs(fraction - stencil.weight) < 1e-9;
    stencil.from = stencil.from * size[axis] + static_cast<std::int64_t>(low) + int{fraction != 0 && !rises};
    stencil.to = stencil.to * size[axis] + static_cast<std::int64_t>(low) + int{fraction != 0 && rises};
  }
  return stencil;
}

} // namespace

Spread Spread::blocks(const std::array<std::int64_t, 3>& size, int pieces, int processes)
{
  Spread spread{processes, {}};
  cut({{}, size}, pieces, spread.boxes);
  return spread;
}

Spread Spread::ofSeed(const std::array<std::int64_t, 3>& size, std::uint64_t seed)
{
  constexpr std::array<std::array<int, 2>, 6> ways{{{2, 2}, {3, 3}, {4, 4}, {8, 1}, {3, 5}, {7, 2}}};
  const std::size_t way = seed % 9;
  return way < ways.size() ? blocks(size, ways[way][0], ways[way][1])
                           : slabs(std::array{0.5, 2.0, 3.6}[way - ways.size()]);
}

std::ostream& operator<<(std::ostream& stream, const Spread& spread)
{
  if (spread.boxes.empty())
    return stream << "slabs in " << spread.slabMemory << " times the least memory";
  return stream << spread.boxes.size() << " pieces in " << spread.processes << " processes";
}

Piece pieceOf(const Volume& volume, const SampleBox& box)
{
  struct Arrays
  {
    std::vector<std::vector<std::byte>> components;
    std::vector<std::int32_t> indices;
    std::vector<std::uint8_t> hiddenSamples;
    std::vector<std::uint8_t> hiddenCells;
  };
  const auto arrays = std::make_shared<Arrays>();
  Piece piece{box, {}, {}, {}, {}, {}, arrays};
  const auto copyOf = [&](const Samples& samples) -> Samples
  {
    std::vector<std::byte>& bytes = arrays->components.emplace_back();
    withType(samples,
             [&](const auto* data)
             {
               forEachIn(box, volume.size,
                         [&](std::int64_t index, const auto&)
                         {
                           std::ranges::copy(std::as_bytes(std::span(data + index * samples.stride, 1)),
                                             std::back_inserter(bytes));
                         });
             });
    return {bytes.data(), samples.type, 1};
  };
  std::ranges::transform(volume.components, std::back_inserter(piece.components), copyOf);
  forEachIn(box, volume.size,
            [&](std::int64_t index, const std::array<std::int64_t, 3>& place)
            {
              for (const std::int64_t coordinate : place)
                arrays->indices.push_back(static_cast<std::int32_t>(coordinate));
              if (volume.hiddenSamples.bytes != nullptr)
                arrays->hiddenSamples.push_back(volume.hiddenSamples.bytes[index]);
            });
  SampleBox cells = box;
  std::array<std::int64_t, 3> allCells = volume.size;
  for (int axis = 0; axis < 3; ++axis)
  {
    cells.size[axis] -= int{volume.size[axis] > 1};
    allCells[axis] -= int{volume.size[axis] > 1};
  }
  if (volume.hiddenCells.bytes != nullptr)
    forEachIn(cells, allCells,
              [&](std::int64_t index, const auto&)
              { arrays->hiddenCells.push_back(volume.hiddenCells.bytes[index]); });
  piece.hiddenSamples = {arrays->hiddenSamples.data(), volume.hiddenSamples.bits};
  piece.hiddenCells = {arrays->hiddenCells.data(), volume.hiddenCells.bits};
  const std::int32_t* indices = arrays->indices.data();
  piece.carried = {{Samples::of(indices, 3), Samples::of(indices + 1, 3), Samples::of(indices + 2, 3)}};
  for (const std::vector<Samples>& components : volume.carried)
    std::ranges::transform(components, std::back_inserter(piece.carried.emplace_back()), copyOf);
  return piece;
}

template <class Mesh>
MeshPiece<Mesh> mergeEqualPoints(std::vector<MeshPiece<Mesh>> pieces, bool is2D)
{
  std::vector<SubdomainMesh<Mesh>> submeshes;
  for (MeshPiece<Mesh>& piece : pieces)
  {
    SubdomainMesh<Mesh>& submesh = submeshes.emplace_back(std::move(piece.mesh), std::move(piece.carried));
    MeshView view;
    std::visit([&](const auto& points) { view.points = std::span(points.data(), points.size()); },
               submesh.mesh.points);
    std::vector<std::int64_t> surfaces(view.pointCount());
    if constexpr (std::is_same_v<Mesh, Surface>)
    {
      surfaces.clear();
      for (std::size_t part = 0; part < submesh.mesh.parts.size(); ++part)
        surfaces.insert(surfaces.end(), submesh.mesh.parts[part].points, static_cast<std::int64_t>(part));
    }
    // The caps of several isovalues share the walls, so their numbers tell them apart.
    for (std::size_t point = 0; point < view.pointCount(); ++point)
    {
      const auto bits = std::bit_cast<std::array<std::int64_t, 3>>(view.point(point));
      submesh.seamPoints.push_back(
          {{bits[0] ^ surfaces.at(point) << 52, bits[1] ^ surfaces[point] << 56, bits[2]},
           static_cast<std::int64_t>(point)});
    }
  }
  // The first carried array is the samples' indices, and the tests' other arrays are scalars.
  std::vector<std::size_t> widths(submeshes.at(0).carried.size(), 1);
  std::fill_n(widths.begin(), !widths.empty(), 3);
  const auto join = [&](Job& job) { return joinMeshes(std::span(submeshes), widths, is2D, job); };
  SubdomainMesh<Mesh> joined = Job::run<SubdomainMesh<Mesh>>({}, join).value;
  return {std::move(joined.mesh), std::move(joined.carried), pieces[0].totalCells};
}

template MeshPiece<Surface> mergeEqualPoints(std::vector<MeshPiece<Surface>>, bool);
template MeshPiece<Solid> mergeEqualPoints(std::vector<MeshPiece<Solid>>, bool);

SpreadVolume::SpreadVolume(const Volume& volume, const Spread& spread)
    : volume_(volume), processes_(spread.processes), teams_(spread.processes)
{
  const Outline outline{volume.size, volume.frame, volume.fillValue};
  const auto read = [this](const SampleBox& box)
  {
    ++reads_;
    return pieceOf(volume_, box);
  };
  inEach(
      [&](PiecedVolume& own, int rank)
      {
        std::vector<Piece> pieces;
        for (std::size_t i = rank; i < spread.boxes.size(); i += spread.processes)
          pieces.push_back(pieceOf(volume, spread.boxes[i]));
        const Team team{rank, spread.processes, [this, rank](std::vector<Bytes> messages) {
                          return teams_[rank].exchange(std::move(messages));
                        }};
        constexpr std::size_t bytesPerSample = 16;
        const double limit =
            spread.slabMemory * static_cast<double>(PiecedVolume::leastMemory(outline, bytesPerSample));
        Result<PiecedVolume> result =
            spread.boxes.empty()
                ? PiecedVolume::ofSlabs(outline, {read, bytesPerSample}, static_cast<std::size_t>(limit))
                : PiecedVolume::ofPieces(outline, std::move(pieces), team);
        EXPECT_TRUE(result.ok()) << result.message;
        own = std::move(result.value);
      });
}

void SpreadVolume::inEach(const std::function<void(PiecedVolume&, int)>& work)
{
  inProcesses(static_cast<int>(processes_.size()),
              [&](const Team& team)
              {
                teams_[team.rank] = team;
                work(processes_[team.rank], team.rank);
              });
}

template <class Mesh, class Query>
Mesh SpreadVolume::merged(const Query& query)
{
  std::vector<Result<std::vector<MeshPiece<Mesh>>>> results(processes_.size());
  inEach([&](PiecedVolume& volume, int rank) { results[rank] = query(volume); });
  std::vector<MeshPiece<Mesh>> pieces;
  for (auto& result : results)
  {
    EXPECT_TRUE(result.ok()) << result.message;
    if (!result.ok())
      return {};
    std::ranges::move(result.value, std::back_inserter(pieces));
  }
  const auto factsOf = [](const MeshPiece<Mesh>& piece)
  {
    return std::tuple(std::bit_cast<std::int64_t>(piece.mesh.distanceBound),
                      std::bit_cast<std::int64_t>(piece.mesh.fieldBound), piece.mesh.removedComponents,
                      piece.totalCells, piece.mesh.points.index(), piece.carried.size());
  };
  for (const MeshPiece<Mesh>& piece : pieces)
    EXPECT_EQ(factsOf(piece), factsOf(pieces[0]));

  const Domain domain = domainOf(volume_.size);
  const bool several = pieces.size() > 1;
  MeshPiece<Mesh> whole = several ? mergeEqualPoints(std::move(pieces), domain.is2D()) : std::move(pieces[0]);
  Mesh& mesh = whole.mesh;
  EXPECT_EQ(whole.totalCells, mesh.cellCount());
  mesh.stencils = Buffer<Stencil>(mesh.pointCount());
  for (std::size_t point = 0; point < mesh.pointCount(); ++point)
    mesh.stencils[point] = stencilAt(&std::get<Buffer<double>>(whole.carried.at(0))[3 * point], volume_.size);
  const Space space({}, {0, 1, 2}, domain);
  SurfaceOptions arrays;
  arrays.neighbors = several && !mesh.offsets.empty();
  arrays.offsets = several && !mesh.offsets.empty();
  Job::run<bool>({},
                 [&](Job& job)
                 {
                   addCellArrays(mesh, Plan(arrays, domain, space), domain, job);
                   return true;
                 });
  return std::move(mesh);
}

Surface SpreadVolume::isosurface(const SurfaceOptions& options, int threads)
{
  SurfaceOptions carrying = options;
  carrying.stencils = true;
  carrying.attributeTolerance = volume_.carried.empty() ? 1 : options.attributeTolerance;
  return merged<Surface>([&](PiecedVolume& volume) { return volume.isosurface(carrying, {threads, {}}); });
}

Solid SpreadVolume::intervalVolume(const IntervalOptions& options)
{
  IntervalOptions carrying = options;
  carrying.attributeTolerance = volume_.carried.empty() ? 1 : options.attributeTolerance;
  return merged<Solid>([&](PiecedVolume& volume) { return volume.intervalVolume(carrying); });
}

Solid SpreadVolume::fieldMesh(const FieldMeshOptions& options)
{
  return merged<Solid>([&](PiecedVolume& volume) { return volume.fieldMesh(options); });
}

Model SpreadVolume::model(ModelKind kind, const ModelSubject& subject)
{
  std::vector<Result<Model>> results(processes_.size());
  inEach([&](PiecedVolume& volume, int rank) { results[rank] = volume.model(kind, subject); });
  for (const Result<Model>& result : results)
    EXPECT_TRUE(result.ok()) << result.message;
  return results.back().value;
}

} // namespace isodiamond
