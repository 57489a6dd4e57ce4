// One block's triangles as a corner table, small enough to stay in the cache while it is edited.
#pragma once

#include "Core/Decimation/Blocks.h"
#include "Core/Decimation/Setting.h"

namespace isodiamond::decimation
{

/// The triangles around a vertex, counter-clockwise. Triangle i is (centre, ring[i], ring[i + 1]).
struct Star
{
  static constexpr int largest = 32;

  std::int32_t centre;
  int triangles;
  bool closed;
  /// If it is closed, the first again at the end. The centre follows, to fill a vector.
  std::array<std::int32_t, largest + 5> ring;
  /// Each triangle's corner at the centre.
  std::array<std::int32_t, largest> corners;

  [[nodiscard]] int spokes() const { return closed ? triangles : triangles + 1; }
  /// Whether a collapse along a spoke drops a triangle.
  [[nodiscard]] bool drops(int spoke, int triangle) const
  {
    return triangle == spoke || triangle + 1 == spoke || (closed && spoke == 0 && triangle + 1 == triangles);
  }
};

/// A corner is four times its triangle plus 0, 1 or 2. It also stands for the edge from it to the next
/// corner.
class BlockMesh
{
public:
  /// What a vertex's place in the mesh allows.
  enum Freedom : std::uint8_t
  {
    Frozen, ///< It has a triangle that is not the block's own, or is no manifold.
    Fixed,  ///< It cannot move: it is on a rim, a border or a cap, or is locked.
    Movable,
    Removed
  };

  /// What it takes to undo a collapse: the corners at the removed vertex in the dropped triangles, after and
  /// before the edge. One is -1 at a rim.
  struct Collapse
  {
    std::int32_t removed;
    std::int32_t kept;
    std::int32_t after;
    std::int32_t before;
  };

  explicit BlockMesh(const Setting& setting) : setting_(setting) {}

  void load(Blocks& blocks, const Block& block);
  void store(Blocks& blocks, Block& block);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] const Block& block() const { return *block_; }

  [[nodiscard]] std::int32_t vertexCount() const { return static_cast<std::int32_t>(vertices_.size()); }
  /// The block's own triangles come first, and then those that only reach into it.
  [[nodiscard]] std::int32_t ownCount() const { return static_cast<std::int32_t>(block_->own.size()); }
  [[nodiscard]] std::int32_t triangleCount() const { return static_cast<std::int32_t>(sources_.size()); }
  /// How many fewer triangles there are than at first.
  [[nodiscard]] std::int32_t dropped() const { return dropped_; }

  [[nodiscard]] WorkingVertex& vertex(std::int32_t number) { return vertices_[number]; }
  [[nodiscard]] const WorkingVertex& vertex(std::int32_t number) const { return vertices_[number]; }
  [[nodiscard]] Int3 position(std::int32_t number) const { return vertices_[number].position; }
  [[nodiscard]] Freedom freedom(std::int32_t vertex) const { return freedoms_[vertex]; }
  [[nodiscard]] bool isEditable(std::int32_t vertex) const
  {
    return freedom(vertex) == Fixed || freedom(vertex) == Movable;
  }
  [[nodiscard]] unsigned walls(std::int32_t vertex) const
  {
    return setting_.reference.walls(vertices_[vertex].source);
  }
  [[nodiscard]] bool isLocked(std::int32_t vertex) const { return (walls(vertex) & lockedBit) != 0; }

  /// Whether other walls have a vertex in the same place. All of those are editable, or none.
  [[nodiscard]] bool isAtJunction(std::int32_t vertex) const
  {
    return !siblings_.empty() && siblings_[vertex] != vertex;
  }
  /// The next of those, in a ring.
  [[nodiscard]] std::int32_t sibling(std::int32_t vertex) const { return siblings_[vertex]; }

  [[nodiscard]] static std::int32_t triangleOf(std::int32_t corner) { return corner >> 2; }
  [[nodiscard]] static std::int32_t next(std::int32_t corner)
  {
    return corner + ((corner & 3) == 2 ? -2 : 1);
  }
  [[nodiscard]] static std::int32_t previous(std::int32_t corner)
  {
    return corner + ((corner & 3) == 0 ? 2 : -1);
  }
  [[nodiscard]] std::int32_t vertexAt(std::int32_t corner) const { return corners_[corner]; }
  /// The same edge the other way, or -1. Only the edges of editable vertices are sure to have theirs.
  [[nodiscard]] std::int32_t twin(std::int32_t corner) const { return twins_[corner]; }
  [[nodiscard]] bool hasTriangle(std::int32_t triangle) const { return twins_[4 * triangle + 3] != 0; }
  [[nodiscard]] std::int32_t groupOf(std::int32_t triangle) const { return corners_[4 * triangle + 3]; }
  [[nodiscard]] bool isCap(std::int32_t triangle) const { return setting_.isCap(groupOf(triangle)); }
  /// That of the group of one of an editable vertex's triangles.
  [[nodiscard]] float groupToleranceAt(std::int32_t vertex) const
  {
    return setting_.toleranceOf(groupOf(triangleOf(leaving_[vertex])));
  }
  [[nodiscard]] Corners corners(std::int32_t triangle) const
  {
    return {vertexAt(4 * triangle), vertexAt(4 * triangle + 1), vertexAt(4 * triangle + 2)};
  }
  [[nodiscard]] std::array<Int3, 3> positions(std::int32_t triangle) const
  {
    const auto [a, b, c] = corners(triangle);
    return {position(a), position(b), position(c)};
  }
  [[nodiscard]] Witnesses& witnesses(std::int32_t triangle) { return witnesses_[triangle]; }

  /// For an editable vertex. False if it has too many triangles.
  bool gather(std::int32_t vertex, Star& star) const;

  /// Calls `visit` with each corner at an editable vertex, however many there are.
  template <class Visit>
  void forCornersAt(std::int32_t vertex, const Visit& visit) const
  {
    const std::int32_t first = leaving_[vertex];
    std::int32_t corner = first;
    do
      visit(corner);
    while ((corner = twins_[previous(corner)]) >= 0 && corner != first);
    for (std::int32_t back = corner < 0 ? twins_[first] : -1; back >= 0; back = twins_[next(back)])
      visit(next(back));
  }

  /// Moves the star's centre onto the vertex at the end of a spoke, and drops the triangles on that spoke.
  Collapse collapse(const Star& star, int spoke);
  /// The triangles that lay beside the dropped ones, or -1.
  [[nodiscard]] std::array<std::int32_t, 4> besideDropped(const Collapse& collapse) const;
  /// Those must exist, and the kept vertex's later edits must have been undone (Hoppe, "View-Dependent
  /// Refinement of Progressive Meshes", 1997).
  void undo(const Collapse& collapse);

  /// Turns the edge at a corner: the triangles (a, b, c) and (b, a, d) become (d, b, c) and (c, a, d).
  /// Returns the corner's former twin.
  std::int32_t flip(std::int32_t corner);
  void undoFlip(std::int32_t corner, std::int32_t other);

private:
  void link();
  void classify(const std::vector<std::int32_t>& degrees);
  void linkSiblings();
  void glue(std::int32_t a, std::int32_t b);
  void drop(std::int32_t corner);
  void revive(std::int32_t corner);

  const Setting& setting_;
  const Block* block_ = nullptr;
  std::vector<WorkingVertex> vertices_;
  /// Each vertex's number in the whole mesh, or -1 if it is outside the block.
  std::vector<std::int32_t> names_;
  std::vector<Freedom> freedoms_;
  std::vector<Freedom> loadedFreedoms_;
  /// Empty if the reference has no junctions.
  std::vector<std::int32_t> siblings_;
  /// A corner at each vertex.
  std::vector<std::int32_t> leaving_;
  /// The fourth number of a triangle is its group here, and in `twins_` whether it exists.
  std::vector<std::int32_t> corners_;
  std::vector<std::int32_t> twins_;
  std::vector<std::int32_t> sources_;
  std::vector<Witnesses> witnesses_;
  std::vector<std::int32_t> scratch_;
  std::int32_t dropped_ = 0;
};

inline bool BlockMesh::gather(std::int32_t vertex, Star& star) const
{
  star.centre = vertex;
  const auto walkFrom = [&](std::int32_t first)
  {
    int count = 0;
    std::int32_t corner = first;
    do
    {
      if (count == Star::largest)
        return false;
      const std::int32_t arriving = previous(corner);
      star.corners[count] = corner;
      star.ring[++count] = corners_[arriving];
      corner = twins_[arriving];
    } while (corner >= 0 && corner != first);
    star.triangles = count;
    std::fill_n(&star.ring[count + 1], 4, vertex);
    star.ring[0] = corners_[next(first)];
    star.closed = corner >= 0;
    return true;
  };
  std::int32_t first = leaving_[vertex];
  if (!walkFrom(first))
    return false;
  if (star.closed || twins_[first] < 0)
    return true;
  while (twins_[first] >= 0)
    first = next(twins_[first]);
  return walkFrom(first);
}

} // namespace isodiamond::decimation
