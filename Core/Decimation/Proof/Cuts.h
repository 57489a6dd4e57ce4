// The paths in which planes cut the reference, between the sources of the ends of edges.
#pragma once

#include "Core/Decimation/Four.h"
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
    friend bool operator==(const End&, const End&) = default;
  };
  std::array<End, 2> ends{{{{}, -1, {}}, {{}, -1, {}}}};
  /// Whether the plane leads from the first source to the second.
  bool arrives = false;
  std::array<Gate, 2> gates{};
  std::vector<Crossed> crossed;
  /// The path's furthest point from the edge: its vector from there, and how far along the edge that is.
  Float3 off{};
  float along = 0;
};

/// Keeps recent cuts, since each edge has two triangles and outlasts several edits.
class Cuts
{
public:
  explicit Cuts(const Reference& reference) : reference_(reference), cuts_(capacity) {}

  /// The cut of an edge, which both its triangles walk from the same end. It is complete after finish(), and
  /// lasts until forget(). A walk ends early where it is hopeless for the tolerance.
  const Cut& request(const Vertex& a, const Vertex& b, std::int32_t group, float tolerance);
  /// Takes a step of each walk in turn, so that their loads from memory overlap.
  void finish();
  void forget() { ++round_; }

private:
  static constexpr std::size_t capacity = 1 << 12;

  struct Entry : Cut
  {
    std::uint64_t round = 0;
    /// The squared distance at which the walk would have been given up.
    float giveUp = 0;
  };
  struct Walk
  {
    Entry* cut;
    Int3 origin;
    Float3 across;
    Crossed edge;
    /// How many of the crossed edges have been measured.
    std::size_t measured;
    bool ended;
  };

  void start(Entry& cut, std::int32_t group);
  [[nodiscard]] std::int32_t beyond(Crossed edge) const;
  void step(Walk& walk) const;
  void measure(Walk& walk) const;

  const Reference& reference_;
  std::vector<Entry> cuts_;
  std::vector<Walk> walks_;
  std::uint64_t round_ = 1;
};

} // namespace isodiamond::decimation
