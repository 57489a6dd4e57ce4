#pragma once

#include "Core/Pieces/PiecedVolume.h"
#include "Testing/Support/Processes.h"

#include <ostream>

namespace isodiamond
{

/// A way to hand a volume to PiecedVolume.
struct Spread
{
  /// Threads stand in for processes, and get the pieces in turn.
  int processes = 1;
  std::vector<SampleBox> boxes;
  /// Without boxes: the memory limit for slabs, in times the least.
  double slabMemory = 0;

  /// Cuts the longest axis again and again, into pieces that share their faces, as ParaView does.
  static Spread blocks(const std::array<std::int64_t, 3>& size, int pieces, int processes);
  static Spread slabs(double memory) { return {1, {}, memory}; }

  /// Seeds in a row take in turn 2, 3 and 4 processes, pieces in one, more processes than pieces, and slabs.
  static Spread ofSeed(const std::array<std::int64_t, 3>& size, std::uint64_t seed);

  friend std::ostream& operator<<(std::ostream& stream, const Spread& spread);
};

/// Copies of a box of a volume's samples, with their three indices as the first carried array.
Piece pieceOf(const Volume& volume, const SampleBox& box);

/// A volume that is spread, and the meshes of all its pieces, merged where their points are equal. The test
/// fails unless every process succeeds. The meshes have stencils, which are found from the carried indices.
class SpreadVolume
{
public:
  /// The volume must outlive it.
  SpreadVolume(const Volume& volume, const Spread& spread);

  Surface isosurface(const SurfaceOptions& options, int threads = 0);
  Solid intervalVolume(const IntervalOptions& options);
  Solid fieldMesh(const FieldMeshOptions& options);
  /// That of the last process.
  Model model(ModelKind kind, const ModelSubject& subject);

  /// Calls `work(volume, rank)` in each process.
  void inEach(const std::function<void(PiecedVolume&, int)>& work);

  /// How many slabs have been read.
  [[nodiscard]] int reads() const { return reads_; }

private:
  template <class Mesh, class Query>
  Mesh merged(const Query& query);

  const Volume& volume_;
  std::vector<PiecedVolume> processes_;
  /// The teams of the current call.
  std::vector<Team> teams_;
  int reads_ = 0;
};

/// Several meshes as one, in which equal points are merged. Those of a surface are only if an open edge
/// joins them, since it may have points that are doubled.
template <class Mesh>
MeshPiece<Mesh> mergeEqualPoints(std::vector<MeshPiece<Mesh>> pieces, bool is2D);

} // namespace isodiamond
