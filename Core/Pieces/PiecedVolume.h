// What Hierarchy does, for a volume that no process holds at once: it is in pieces, or is read in slabs.
#pragma once

#include "Core/Field/Histogram.h"
#include "Core/Mesh/Attributes.h"
#include "Core/Mesh/Solid.h"
#include "Core/Model/Model.h"
#include "Core/Options/SolidOptions.h"
#include "Core/Pieces/Piece.h"
#include "Core/Pieces/Team.h"

namespace isodiamond
{

/// A piece of a mesh. Its bounds, its removals and its other single figures are those of the whole.
template <class Mesh>
struct MeshPiece
{
  /// It has no stencils and no morph vectors. Across a seam between pieces, a cell has no neighbour.
  Mesh mesh;
  /// If the options ask for stencils: each of the pieces' carried arrays at its points, also if it has none.
  std::vector<Attribute> carried;
  /// Of all the pieces, in all processes.
  std::int64_t totalCells = 0;
};

/// Where a volume that is too large to hold comes from.
struct SlabSource
{
  /// Gives at least the box asked for, which spans all but the last axis that has several samples. It is
  /// called on the thread that called Core, several times for each slab, and may throw Failure.
  std::function<Piece(const SampleBox&)> read;
  /// The memory that a piece takes for each of its samples.
  std::size_t bytesPerSample = 0;
};

/// The pieces of a mesh agree bit for bit where they meet, and together they keep every promise.
///
/// All processes of a team must make the same calls, with the same options. A failure in one, or a
/// cancellation, is the result in all. One thread at a time may call it. It throws and prints nothing.
class PiecedVolume
{
public:
  /// An empty volume answers every query with an error.
  PiecedVolume();
  PiecedVolume(PiecedVolume&&) noexcept;
  PiecedVolume& operator=(PiecedVolume&&) noexcept;
  ~PiecedVolume();

  /// From this process's pieces, which may be none, or empty. They need not share their faces. Where they
  /// overlap, the first counts, by rank and then by its index in the list; a sample in none is missing.
  ///
  /// The borders between pieces are moved onto the lattice, for which the kept samples are copied.
  [[nodiscard]] static Result<PiecedVolume> ofPieces(const Outline& outline, std::vector<Piece> pieces,
                                                     Team team = {}, const Control& control = {});

  /// In one process. Its slabs and their tables take about `memoryLimit` bytes, or leastMemory() if that is
  /// more. The mesh, and the diamonds that it is made from, come on top.
  [[nodiscard]] static Result<PiecedVolume> ofSlabs(const Outline& outline, SlabSource source,
                                                    std::size_t memoryLimit);
  [[nodiscard]] static std::size_t leastMemory(const Outline& outline, std::size_t bytesPerSample);

  /// A mesh for each of this process's pieces, about where the piece is; or one mesh, if the process gave no
  /// piece. From slabs comes one mesh, whose seams are joined.
  [[nodiscard]] Result<std::vector<MeshPiece<Surface>>> isosurface(const SurfaceOptions& options,
                                                                   const Control& control = {});
  [[nodiscard]] Result<std::vector<MeshPiece<Solid>>> intervalVolume(const IntervalOptions& options,
                                                                     const Control& control = {});
  [[nodiscard]] Result<std::vector<MeshPiece<Solid>>> fieldMesh(const FieldMeshOptions& options,
                                                                const Control& control = {});

  /// Every process gets the whole model.
  [[nodiscard]] Result<Model> model(ModelKind kind, const ModelSubject& subject, const Control& control = {});

  [[nodiscard]] Result<ValueRange> range(const Control& control = {});
  /// Not stable: the draws that fall in this process.
  [[nodiscard]] Result<Histogram> histogram(std::int64_t draws, const Control& control = {});

  /// The memory that its copies of samples and its tables take in this process.
  [[nodiscard]] std::size_t bytes() const;

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace isodiamond
