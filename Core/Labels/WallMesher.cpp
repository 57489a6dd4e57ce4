#include "Core/Labels/WallMesher.h"

#include "Core/Mesh/PointLayout.h"
#include "Core/Meshing/VertexWriter.h"
#include "Core/Smoothing/EvenedSpace.h"

#include <tbb/enumerable_thread_specific.h>

#include <map>
#include <numeric>

namespace isodiamond::labels
{

/// Finds the owners of a cell's edges and faces, in its own layer and the next.
class WallMesher::Directory
{
public:
  explicit Directory(const WallMesher& mesher)
      : mesher_(mesher), width_(mesher.size_.x + 2), places_(2 * width_ * (mesher.size_.y + 2))
  {
  }

  void enter(std::size_t layer)
  {
    layer_ = layer;
    for (std::size_t upper = 0; upper < 2 && layer + upper < mesher_.layers_.size(); ++upper)
      for (const Cell& cell : mesher_.layers_[layer + upper].cells)
        places_[placeOf(cell, static_cast<int>(upper) << 2)] = &cell;
  }

  /// The cell that has a corner of this one as its lowest. It must own something of this one's walls.
  [[nodiscard]] const Cell& ownerAt(const Cell& cell, int corner) const
  {
    return *places_[placeOf(cell, corner)];
  }

  /// Counted in the owner's layer.
  [[nodiscard]] std::int32_t localCrossing(const Cell& cell, int edge) const
  {
    const Cell& owner = ownerAt(cell, edge / 3);
    return owner.firstCrossing + std::popcount(owner.crossed & lowBits(edge % 3));
  }
  [[nodiscard]] std::int32_t crossing(const Cell& cell, int edge) const
  {
    return mesher_.layers_[layer_ + edge / 12].firstCrossing + localCrossing(cell, edge);
  }

  /// Makes a cell's triangles, which last until the next call.
  const CellWalls& wallsOf(const Cell& cell, const CrossingNet& net)
  {
    for (const int edge : cellEdges)
      if (const auto [a, b] = endsOf(cell.labels, edge); a != b)
        weights_[edge] = net.nodes[crossing(cell, edge)].weight;
    walls_.build(cell.labels, weights_);
    return walls_;
  }

private:
  [[nodiscard]] std::int64_t placeOf(const Cell& cell, int corner) const
  {
    return 2 * (cell.x + 1 + (corner & 1) + width_ * (cell.y + 1 + (corner >> 1 & 1))) + (corner >> 2);
  }

  const WallMesher& mesher_;
  std::int64_t width_;
  Buffer<const Cell*> places_;
  std::size_t layer_ = 0;
  std::array<float, edgeNumbers> weights_{};
  CellWalls walls_;
};

/// One layer's triangles. Its points are its crossings, then its junctions, and then its cells' own.
class WallMesher::LayerMesh
{
public:
  void build(const WallMesher& mesher, std::size_t number, const CrossingNet& net, Directory& directory)
  {
    mesher_ = &mesher;
    number_ = number;
    const Layer& layer = mesher.layers_[number];
    directory.enter(number);
    points_.resize(layer.junctionPoints);
    triangles_.reserve(2 * layer.crossings + layer.junctionPoints);
    for (const Cell& cell : layer.cells)
    {
      const CellWalls& walls = directory.wallsOf(cell, net);
      addJunctions(cell, walls);
      addOwnPoints(cell, walls);
      for (const CellWalls::Triangle& triangle : walls.triangles())
      {
        const auto at = [&](int i) { return cornerFor(cell, triangle, triangle.points[i], directory); };
        triangles_.push_back(
            {{at(0), at(1), at(2)}, groupOf({triangle.inner, triangle.outer, isCap(cell, walls, triangle)})});
      }
    }
  }

  [[nodiscard]] std::int64_t pointCount() const { return crossings() + std::ssize(points_); }
  [[nodiscard]] std::int64_t triangleCount() const { return std::ssize(triangles_); }
  [[nodiscard]] const std::vector<Walls::Group>& kinds() const { return kinds_; }

  void write(const CrossingNet& net, std::int64_t firstPoint, std::int64_t firstTriangle, Walls& walls) const
  {
    std::int64_t point = firstPoint;
    for (const CrossingNet::Node& node :
         std::span(net.nodes.data() + mesher_->layers_[number_].firstCrossing, crossings()))
    {
      movePoint(walls.mesh, point,
                mesher_->worldOf(node.sample, cornerOf(1 << node.axis).as<double>() * double{node.weight}));
      walls.sites[point++] = -1;
    }
    for (const auto& [position, site] : points_)
    {
      movePoint(walls.mesh, point, position);
      walls.sites[point++] = site < 0 ? -1 : static_cast<std::int32_t>(firstPoint + crossings() + site);
    }
    std::vector<std::int32_t> groups;
    groups.reserve(kinds_.size());
    for (const Walls::Group& kind : kinds_)
      groups.push_back(
          static_cast<std::int32_t>(std::ranges::lower_bound(walls.kinds, kind) - walls.kinds.begin()));
    const std::array firsts{firstPoint, point};
    for (std::int64_t i = 0; i < triangleCount(); ++i)
    {
      for (int k = 0; k < 3; ++k)
        walls.mesh.triangles[3 * (firstTriangle + i) + k] =
            static_cast<std::int32_t>(firsts[triangles_[i].corners[k] & 1] + (triangles_[i].corners[k] >> 1));
      walls.groups[firstTriangle + i] = groups[triangles_[i].group];
    }
  }

private:
  struct Point
  {
    Double3 position;
    std::int32_t site;
  };
  struct Triangle
  {
    /// Twice a point's number in its layer, plus 1 if that is the next layer.
    std::array<std::uint32_t, 3> corners;
    std::int32_t group;
  };
  /// One of a cell's own points, and a wall.
  using OwnPoint = std::array<std::int32_t, 3>;

  [[nodiscard]] std::int32_t crossings(int upper = 0) const
  {
    return mesher_->layers_[number_ + upper].crossings;
  }
  [[nodiscard]] Int3 cornerOfCell(const Cell& cell) const
  {
    return {cell.x, cell.y, static_cast<int>(number_) - 1};
  }

  void addJunctions(const Cell& cell, const CellWalls& walls)
  {
    for (int axis = 0, first = cell.firstJunction; axis < 3; first += cell.junctionWalls[axis++])
      if (cell.junctionWalls[axis] > 0)
        std::fill_n(
            &points_[first], cell.junctionWalls[axis],
            Point{mesher_->worldOf(cornerOfCell(cell), walls.position(CellWalls::firstJunction + 2 * axis)),
                  first});
  }

  void addOwnPoints(const Cell& cell, const CellWalls& walls)
  {
    own_.clear();
    for (const CellWalls::Triangle& triangle : walls.triangles())
      for (const int point : triangle.points)
        if (point >= CellWalls::firstOwn)
          own_.push_back({point, triangle.inner, triangle.outer});
    std::ranges::sort(own_);
    own_.erase(std::unique(own_.begin(), own_.end()), own_.end());
    firstOwn_ = static_cast<std::int32_t>(points_.size());
    for (const OwnPoint& point : own_)
    {
      const auto copies =
          std::ranges::equal_range(own_, point[0], {}, [](const OwnPoint& each) { return each[0]; });
      points_.push_back(
          {mesher_->worldOf(cornerOfCell(cell), walls.position(point[0])),
           copies.size() > 1 ? firstOwn_ + static_cast<std::int32_t>(copies.begin() - own_.begin()) : -1});
    }
  }

  [[nodiscard]] std::uint32_t cornerFor(const Cell& cell, const CellWalls::Triangle& triangle, int point,
                                        const Directory& directory) const
  {
    if (point < CellWalls::firstJunction)
      return 2 * directory.localCrossing(cell, point) + point / 12;
    if (point >= CellWalls::firstOwn)
      return 2 * (crossings() + firstOwn_ +
                  (std::ranges::find(own_, OwnPoint{point, triangle.inner, triangle.outer}) - own_.begin()));
    const int face = point - CellWalls::firstJunction;
    const int corner = (face & 1) << face / 2;
    const Cell& owner = directory.ownerAt(cell, corner);
    const int before =
        std::accumulate(owner.junctionWalls.begin(), owner.junctionWalls.begin() + face / 2, 0);
    return 2 * (crossings(corner >> 2) + owner.firstJunction + before +
                CellFace(cell.labels, face).wallBetween(triangle.inner, triangle.outer)) +
           (corner >> 2);
  }

  [[nodiscard]] bool isCap(const Cell& cell, const CellWalls& walls,
                           const CellWalls::Triangle& triangle) const
  {
    for (int axis = 0; axis < 3; ++axis)
      if (const int index = cornerOfCell(cell)[axis];
          (index < 0 || index + 1 == mesher_->size_[axis]) &&
          std::ranges::all_of(triangle.points, [&](int point) { return walls.position(point)[axis] == 0.5; }))
        return true;
    return false;
  }

  std::int32_t groupOf(const Walls::Group& kind)
  {
    if (!triangles_.empty() && kinds_[triangles_.back().group] == kind)
      return triangles_.back().group;
    const auto [entry, isNew] = groups_.try_emplace(kind, static_cast<std::int32_t>(kinds_.size()));
    if (isNew)
      kinds_.push_back(kind);
    return entry->second;
  }

  const WallMesher* mesher_ = nullptr;
  std::size_t number_ = 0;
  std::vector<Point> points_;
  std::vector<Triangle> triangles_;
  std::vector<Walls::Group> kinds_;
  std::map<Walls::Group, std::int32_t> groups_;
  /// Of the cell at hand.
  std::vector<OwnPoint> own_;
  std::int32_t firstOwn_ = 0;
};

void WallMesher::addCell(Layer& layer, int x, int y, const CornerLabels& labels)
{
  Cell& cell = layer.cells.emplace_back(Cell{x, y, labels, layer.crossings, layer.junctionPoints, 0, {}});
  for (int axis = 0; axis < 3; ++axis)
  {
    cell.crossed |= int{labels[0] != labels[1 << axis]} << axis;
    layer.junctionPoints += cell.junctionWalls[axis] =
        static_cast<std::uint8_t>(CellFace(labels, 2 * axis).junctionWalls());
  }
  layer.crossings += std::popcount(cell.crossed);
}

/// Walks along the four rows of voxels around a row of cells, and skips where they agree.
void WallMesher::findCells(const LabelRuns& runs, int y, int z, Layer& layer)
{
  const int width = runs.size().x;
  std::array<std::span<const LabelRuns::Run>, 4> rows{runs.row(y, z), runs.row(y + 1, z), runs.row(y, z + 1),
                                                      runs.row(y + 1, z + 1)};
  CornerLabels labels{};
  for (int x = 0; x <= width;)
  {
    int change = std::max(width, x + 1);
    for (std::size_t i = 0; i < 4; ++i)
    {
      if (!rows[i].empty() && rows[i][0].end <= x)
        rows[i] = rows[i].subspan(1);
      labels[2 * i] = std::exchange(labels[2 * i + 1], rows[i].empty() ? 0 : rows[i][0].label);
      change = rows[i].empty() ? change : std::min(change, rows[i][0].end);
    }
    const bool mixed = std::ranges::count(labels, labels[0]) < 8;
    if (mixed)
      addCell(layer, x - 1, y, labels);
    x = mixed ? x + 1 : change;
  }
}

WallMesher::WallMesher(const LabelRuns& runs, const Space& space, Job& job)
    : size_(runs.size()), space_(space), layers_(size_.z + 1)
{
  job.forEach(std::ssize(layers_),
              [&](std::int64_t layer)
              {
                for (int y = -1; y < size_.y; ++y)
                  findCells(runs, y, static_cast<int>(layer) - 1, layers_[layer]);
              });
  std::int64_t junctionPoints = 0;
  for (Layer& layer : layers_)
  {
    layer.firstCrossing = static_cast<std::int32_t>(std::exchange(crossings_, crossings_ + layer.crossings));
    junctionPoints += layer.junctionPoints;
  }
  // At the peak, which is in decimation.
  constexpr double bytesOfTriangle = 130;
  const std::int64_t triangles = 2 * crossings_ + junctionPoints;
  checkSize(crossings_ + junctionPoints, triangles);
  if (const std::optional<Room> room = roomBelow(bytesOfTriangle * static_cast<double>(triangles)))
    throw Failure(Status::OutOfMemory, "The walls between the labels would take " +
                                           bytesText(bytesOfTriangle * static_cast<double>(triangles)) +
                                           ", and only " + room->text() +
                                           ". Choose fewer labels, or remove their specks.");
}

Double3 WallMesher::worldOf(Int3 cell, Double3 within) const
{
  if (space_.even())
    return space_.world(cell.as<double>() + within);
  for (int axis = 0; axis < 3; ++axis)
    within[axis] = std::lerp(paddedCoordinate(space_, axis, cell[axis]),
                             paddedCoordinate(space_, axis, cell[axis] + 1), within[axis]);
  return space_.world(within);
}

CrossingNet WallMesher::net(Job& job) const
{
  constexpr float leastFaceShare = 0.004F;
  CrossingNet net(crossings_);
  const auto place = [&](std::int64_t number)
  {
    std::int32_t crossing = layers_[number].firstCrossing;
    for (const Cell& cell : layers_[number].cells)
      forEachBit(
          cell.crossed,
          [&](int axis)
          {
            const Int3 sample{cell.x, cell.y, static_cast<int>(number) - 1};
            const bool inBoundary = sample[axis] < 0 || sample[axis] + 1 == size_[axis];
            const float margin = inBoundary ? 0.5F : smoothingMarginOf(space_, sample, axis);
            const float face =
                std::clamp(faceShareOf(space_, axis, sample[axis]), leastFaceShare, 1 - leastFaceShare);
            net.set(crossing++, {sample, axis, face, std::min(margin, face), std::max(1 - margin, face)});
          });
  };
  job.quietly([&] { job.forEach(std::ssize(layers_), place); });
  tbb::enumerable_thread_specific<Directory> directories(std::cref(*this));
  const auto link = [&](std::int64_t number)
  {
    Directory& directory = directories.local();
    directory.enter(number);
    for (const Cell& cell : layers_[number].cells)
      for (int face = 0; face < 6; face += 2)
        CellFace(cell.labels, face)
            .forSmoothPairs(
                [&](int first, int second)
                {
                  const std::int32_t a = directory.crossing(cell, first);
                  const std::int32_t b = directory.crossing(cell, second);
                  // A surface that the boundary cuts off does not bend toward the cut.
                  if (net.nodes[a].low < 0.5F && net.nodes[b].low < 0.5F)
                    net.link(a, b);
                });
  };
  job.forEach(std::ssize(layers_), link);
  return net;
}

Buffer<std::array<Number, 2>> WallMesher::endsOfCrossings(Job& job) const
{
  Buffer<std::array<Number, 2>> ends(crossings_);
  job.forEach(std::ssize(layers_),
              [&](std::int64_t number)
              {
                std::int32_t crossing = layers_[number].firstCrossing;
                for (const Cell& cell : layers_[number].cells)
                  forEachBit(cell.crossed,
                             [&](int axis) {
                               ends[crossing++] = {cell.labels[0], cell.labels[1 << axis]};
                             });
              });
  return ends;
}

std::vector<double> WallMesher::volumes(const CrossingNet& net, const std::vector<bool>& wanted,
                                        Job& job) const
{
  // Sums of integers do not depend on their order.
  constexpr double unit = 0x1p-16;
  const EvenedSpace space(space_);
  tbb::enumerable_thread_specific<std::vector<std::int64_t>> sums(wanted.size());
  tbb::enumerable_thread_specific<Directory> directories(std::cref(*this));
  const auto addLayer = [&](std::int64_t number)
  {
    std::vector<std::int64_t>& own = sums.local();
    Directory& directory = directories.local();
    directory.enter(number);
    const auto z = static_cast<int>(number) - 1;
    for (const Cell& cell : layers_[number].cells)
    {
      if (std::ranges::none_of(cell.labels, [&](Number label) { return wanted[label]; }))
        continue;
      const CellWalls& walls = directory.wallsOf(cell, net);
      const double base = space.side(0, cell.x) * space.side(1, cell.y) / unit;
      for (const auto& [points, inner, outer] : walls.triangles())
      {
        // The column under the triangle.
        const std::array at{walls.position(points[0]), walls.position(points[1]), walls.position(points[2])};
        const double height = space.at(2, z) + space.side(2, z) * (at[0].z + at[1].z + at[2].z) / 3;
        const auto volume =
            static_cast<std::int64_t>(base * height * cross(at[1] - at[0], at[2] - at[0]).z / 2);
        own[inner] += volume;
        own[outer] -= volume;
      }
    }
  };
  job.forEach(std::ssize(layers_), addLayer);
  std::vector<double> volumes(wanted.size());
  for (const std::vector<std::int64_t>& some : sums)
    for (std::size_t label = 0; label < some.size(); ++label)
      volumes[label] += static_cast<double>(some[label]) * unit;
  return volumes;
}

Walls WallMesher::mesh(const CrossingNet& net, bool doubles, Job& job) const
{
  std::vector<LayerMesh> meshes(layers_.size());
  tbb::enumerable_thread_specific<Directory> directories(std::cref(*this));
  job.forEach(std::ssize(meshes),
              [&](std::int64_t i) { meshes[i].build(*this, i, net, directories.local()); });

  Walls walls;
  std::vector<std::array<std::int64_t, 2>> firsts(1);
  for (const LayerMesh& layer : meshes)
  {
    firsts.push_back({firsts.back()[0] + layer.pointCount(), firsts.back()[1] + layer.triangleCount()});
    walls.kinds.insert(walls.kinds.end(), layer.kinds().begin(), layer.kinds().end());
  }
  std::ranges::sort(walls.kinds);
  walls.kinds.erase(std::unique(walls.kinds.begin(), walls.kinds.end()), walls.kinds.end());
  walls.mesh = allocateSurface(firsts.back()[0], firsts.back()[1], {.doubles = doubles});
  walls.sites = Buffer<std::int32_t>(walls.mesh.pointCount());
  walls.groups = Buffer<std::int32_t>(walls.mesh.triangleCount());
  const Job::Stage quiet = Job::Stage::quiet(job, 1);
  job.forEach(std::ssize(meshes), [&](std::int64_t i)
              { std::exchange(meshes[i], {}).write(net, firsts[i][0], firsts[i][1], walls); });
  return walls;
}

} // namespace isodiamond::labels
