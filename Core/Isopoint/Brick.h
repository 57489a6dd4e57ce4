// The octree is a grid of bricks, each with a tree of its own, so that threads and edits never share one.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Isopoint/Sheets.h"

#include <memory>
#include <vector>

namespace isodiamond::isopoint
{

inline constexpr int brickLevel = 5;
inline constexpr int brickSide = 1 << brickLevel;

/// One of the finest mesh's vertices, by where it is. They sort by cell, x fastest.
class CellVertex
{
public:
  /// Lower slots are a cell's sheets. Slot `rimSlots + edge` is that edge's crossing, where the data ends.
  static constexpr int rimSlots = 4;

  CellVertex(Int3 cell, unsigned corners, int slot, bool atRim)
      : bits_(numberOf(cell) << 14 | slot << 10 | unsigned{atRim} << 9 | corners)
  {
  }

  static constexpr unsigned numberOf(Int3 cell)
  {
    return cell.x | cell.y << brickLevel | cell.z << 2 * brickLevel;
  }

  [[nodiscard]] unsigned cellNumber() const { return bits_ >> 14; }
  /// In its brick.
  [[nodiscard]] Int3 cell() const
  {
    const auto number = static_cast<int>(cellNumber());
    return {number & (brickSide - 1), (number >> brickLevel) & (brickSide - 1), number >> 2 * brickLevel};
  }
  [[nodiscard]] int slot() const { return static_cast<int>(bits_ >> 10) & 15; }
  /// Whether it is on the mesh's rim, or next to a vertex that is.
  [[nodiscard]] bool atRim() const { return (bits_ & 512) != 0; }
  [[nodiscard]] unsigned corners() const { return bits_ & 511; }

private:
  std::uint32_t bits_;
};

/// A finest vertex, or one that stands for a cluster of them.
struct Node
{
  /// In voxel space, from the brick's origin. A crossing on the rim has its position in the brick's indices.
  Float3 position;
  /// Ten bits for each coordinate.
  std::uint32_t normal : 30;
  /// 0 where the surface is smooth, 1 on a crease and 2 in a corner.
  std::uint32_t sharpness : 2;
  /// The smallest cluster that it is in, as a node, or -1.
  std::int32_t parent;

  void setNormal(Float3 unit)
  {
    const auto code = [](float x) { return static_cast<std::uint32_t>(x * 511 + 511.5F) & 1023; };
    normal = code(unit.x) | code(unit.y) << 10 | code(unit.z) << 20;
  }

  [[nodiscard]] Float3 unitNormal() const
  {
    const Int3 codes{static_cast<int>(normal & 1023), static_cast<int>((normal >> 10) & 1023),
                     static_cast<int>(normal >> 20)};
    const Float3 direction = (codes - Int3{511, 511, 511}).as<float>();
    return direction / length(direction);
  }
};

struct Cluster
{
  /// The largest distance of its node from the plane of one of its crossings, in voxels.
  float error;
  /// How many nodes have it as their parent.
  std::int32_t children;
  /// The smallest cube around its box, in the brick.
  Vector<std::uint8_t> cube;
  std::uint8_t level : 7;
  /// Whether its box is half of the cube.
  std::uint8_t selective : 1;
};

/// What never changes but by an edit.
struct Tree
{
  /// The first sample, and its position in voxel space.
  Int3 first{};
  Double3 origin{};
  /// The finest vertices, and then the clusters, each after its children.
  std::vector<Node> nodes;
  std::vector<CellVertex> cellVertices;
  std::vector<Cluster> clusters;
  /// Of the finest mesh.
  std::int64_t triangles = 0;
  std::int32_t selectiveClusters = 0;
  bool hasRim = false;

  [[nodiscard]] std::size_t bytes() const
  {
    return sizeof *this + nodes.capacity() * sizeof(Node) + cellVertices.capacity() * sizeof(CellVertex) +
           clusters.capacity() * sizeof(Cluster);
  }
};

struct Brick
{
  Tree tree;

  /// variedClusters(), or empty until they are found.
  std::vector<std::uint8_t> varied;
  /// For each cluster, whether its children stand for it.
  std::vector<std::uint8_t> split;
  /// The nodes that are in the mesh; and for each finest vertex, the index in `active` of its node.
  std::vector<std::int32_t> active;
  std::vector<std::int32_t> activeOf;
  /// When the active nodes last changed, by the count of queries. It is 0 until they are first found.
  std::uint64_t changed = 0;

  /// Three corners for each triangle: the step to a neighbouring brick, above an index into its `active`.
  static constexpr int stepShift = 24;
  std::vector<std::uint32_t> corners;
  std::uint64_t meshed = 0;
};

/// The bricks of a volume. Those without surface are null.
struct Bricks
{
  Box box;
  std::vector<std::unique_ptr<Brick>> all;

  [[nodiscard]] const Brick* at(Int3 position) const
  {
    return box.contains(position) ? all[box.index(position)].get() : nullptr;
  }
};

} // namespace isodiamond::isopoint
