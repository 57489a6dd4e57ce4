// The paths in which planes cut the reference, between the sources of the ends of edges.
#pragma once

#include "Core/Decimation/Proof/Facet.h"
#include "Core/Decimation/Proof/Reference.h"

namespace isodiamond::decimation
{

using Vertex = DecimatedMesh::Vertex;

/// A search for the furthest point ends at so many times the squared tolerance: no fit will mend that.
inline constexpr float hopeless = 2;

/// Where a path meets a point of the reference: in a sector, at a share of the way across it.
struct Gate
{
  int sector;
  float share;
};

/// An edge of the reference that a path crosses, by its ends.
struct Crossed
{
  std::int32_t left;
  std::int32_t right;
};

struct Cut
{
  /// All that the path depends on: the two vertices' positions, sources and directions.
  struct End
  {
    Int3 position;
    std::int32_t source;
    Float3 direction;
  };
  std::array<End, 2> ends{{{{}, -1, {}}, {{}, -1, {}}}};
  /// The plane's normal.
  Float3 across{};
  /// The squared distance of the path's furthest point from the edge.
  float square = 0;
  /// Whether the plane leads from the first source to the second.
  bool arrives = false;
  std::array<Gate, 2> gates{};
  std::span<const Crossed> crossed;
};

/// Keeps recent cuts, since each edge has two triangles and outlasts several edits.
class Cuts
{
public:
  explicit Cuts(const Reference& reference) : reference_(reference), cuts_(capacity) {}

  /// The cut of an edge, which both its triangles walk from the same end. Only finish() completes it, and it
  /// lasts until forget(). A walk ends early where it is hopeless for the tolerance.
  const Cut& request(const Vertex& a, const Vertex& b, std::int32_t group, float tolerance);
  /// Stops at the first walk that goes astray, and returns its cut. The others are then incomplete.
  const Cut* finish();
  void forget() { ++round_; }
  void clear();

  /// A path's furthest point: its vector from the edge, and how far along the edge that is.
  [[nodiscard]] std::pair<Float3, float> furthestOf(const Cut& cut) const;

private:
  static constexpr std::size_t capacity = 256;

  struct Entry : Cut
  {
    /// The squared distance at which the walk would have been given up.
    float giveUp = 0;
    std::uint64_t round = 0;
    /// Holds the crossed edges.
    std::vector<Crossed> room;
  };
  /// Four walks in step with each other. Positions are measured from each one's first source.
  struct Walks
  {
    std::array<Entry*, 4> cuts;
    int count;
    FourInts going;
    Vector<FourInts> origin;
    Four3 across;
    std::array<FourInts, 2> sources;
    /// The cut's own edge.
    Four3 start;
    Segments segment;
    Four giveUp;
    /// The edge to cross next: its left and right points, their positions and their heights over the plane.
    std::array<FourInts, 2> edge;
    std::array<Four3, 2> places;
    std::array<Four, 2> heights;
    /// What they have found so far.
    std::array<Crossed*, 4> crossed;
    Four firstShares;
    FourInts steps;
    FourInts arrived;
    Four square;
  };

  void start(Entry& cut, std::int32_t group);
  void prepare(Walks& walks) const;
  [[nodiscard]] std::int32_t beyond(Crossed edge) const;
  void step(Walks& walks, std::size_t number) const;
  void conclude(const Walks& walks) const;

  const Reference& reference_;
  std::vector<Entry> cuts_;
  std::vector<Walks> walks_;
  std::size_t walking_ = 0;
  std::uint64_t round_ = 1;
};

} // namespace isodiamond::decimation
