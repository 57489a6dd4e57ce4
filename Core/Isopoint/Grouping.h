// Which pieces of surface join up in larger boxes, and which of the results one vertex may stand for.
#pragma once

#include "Core/Isopoint/Finest.h"

namespace isodiamond::isopoint
{

/// A connected piece of the finest mesh in a box of cells.
struct Piece
{
  Quadric quadric;
  /// Any of its cells.
  Int3 cell;
  /// Twice its vertices, less twice the quads that lie in it whole.
  std::int32_t inner;
  /// Its connectivity bitmaps: a bit for each edge of the box that it crosses, and for each that it crosses
  /// again.
  std::uint16_t crossed = 0;
  std::uint16_t crossedAgain = 0;
  bool atRim;
  /// One vertex in its place leaves a manifold of the same topology, whatever stands for the other pieces.
  /// For that it must be a disc that passes at least three faces of the box, and none twice.
  bool collapsible = false;
};

/// The pieces in boxes of one size, with the crossings on the faces of those.
struct Grouping
{
  std::vector<Piece> pieces;
  /// These two name pieces.
  std::vector<Link> links;
  std::vector<Fork> forks;
  /// The piece that each of the last grouping's is in.
  std::vector<std::int32_t> pieceOf;
};

/// In boxes of 2^level cells a side. If there is a `shortAxis`, they stay half as long on that one.
void regroup(const Grouping& finer, int level, int shortAxis, Grouping& coarser);

} // namespace isodiamond::isopoint
