#pragma once

#include "Core/Isopoint/Grouping.h"

namespace isodiamond::isopoint
{

/// Builds the trees of bricks. Each thread has its own, for the room that it works in.
class Clustering
{
public:
  /// For the brick with this first sample. It has no seats if it has no surface.
  Tree build(const EditedField& whole, Int3 first);

private:
  /// A piece that may get a node: the vertices of the present grouping's pieces that name it go into it.
  struct Candidate
  {
    Node node;
    Cluster cluster;
    /// The node of its first vertex, and whether another has another.
    std::int32_t first = -1;
    bool several = false;
    std::int32_t number = -1;
  };

  void start();
  /// Returns its number, or -1 if it may not have a node.
  std::int32_t propose(const Piece& piece, int level, int shortAxis);
  void proposeAcrossComplexEdges(int level);
  void adopt();

  const Coverage* coverage_ = nullptr;
  std::optional<Placer> placer_;
  Tree tree_;
  Finest finest_;
  Grouping present_;
  Grouping next_;
  /// For each finest vertex: its piece, and the largest node that stands for it.
  std::vector<std::int32_t> pieceOf_;
  std::vector<std::int32_t> topOf_;
  std::vector<Candidate> candidates_;
  /// For each piece, and then for each finest vertex after one that is -1.
  std::vector<std::int32_t> candidateOfPiece_;
  std::vector<std::int32_t> candidateOfVertex_;
};

} // namespace isodiamond::isopoint
