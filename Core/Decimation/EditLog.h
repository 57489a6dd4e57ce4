// A block's edits, so that they can be tested together afterwards, and undone wherever that fails.
#pragma once

#include "Core/Decimation/Guards/Obstacles.h"
#include "Core/Decimation/Guards/Orientations.h"
#include "Core/Decimation/Workspace.h"

namespace isodiamond::decimation
{

class EditLog
{
public:
  explicit EditLog(Workspace& workspace);

  [[nodiscard]] Workspace& workspace() const { return workspace_; }
  [[nodiscard]] Markers& markers() { return markers_; }
  [[nodiscard]] const Orientations& orientations() const { return orientations_; }
  /// The last test of an edit that changes the volume of a vertex's component. Until separate() has been
  /// called, it passes.
  [[nodiscard]] bool keepsOrientation(std::int32_t vertex, double change)
  {
    return !obstacles_ || orientations_.tryAdding(vertex, change);
  }

  /// Whether a vertex must stay, since it is a marker and edits may yet be undone.
  [[nodiscard]] bool isPinned(std::int32_t vertex) const { return !obstacles_ && markers_.has(vertex); }

  /// `before` is the kept vertex as it was. Without a removed vertex, the edit has only moved it. The sheets
  /// of a Junction are added one after another, and all but the first are `joined`.
  void add(const BlockMesh::Collapse& collapse, const Vertex& before, bool joined = false)
  {
    const auto number = static_cast<std::int32_t>(edits_.size());
    const std::int32_t removed = collapse.removed >= 0 ? collapse.removed : collapse.kept;
    edits_.push_back({collapse,
                      {lastEdits_[collapse.kept], lastEdits_[removed]},
                      before,
                      static_cast<std::uint32_t>(changes_.size()),
                      joined});
    lastEdits_[collapse.kept] = lastEdits_[removed] = number;
    for (const std::int32_t corner : {collapse.after, collapse.before})
      if (corner >= 0)
        droppedBy_[BlockMesh::triangleOf(corner)] = number;
  }
  /// After add(), for each star whose centre the edit has moved or removed, as that star was before.
  void addChanges(const Star& star)
  {
    for (int i = 0; !changedBy_.empty() && i < star.triangles; ++i)
      addChange(BlockMesh::triangleOf(star.corners[i]));
  }
  /// After BlockMesh::flip().
  void addFlip(std::int32_t corner, std::int32_t other);

  /// Notes that a triangle is proven near the reference, as the last edit has left it.
  void setProven(std::int32_t triangle)
  {
    provenAt_[triangle] = static_cast<std::int32_t>(edits_.size()) - 1;
  }

  /// Proves the other triangles. Where that fails and `mend` returns false, it undoes edits.
  using Mend = std::function<bool(std::int32_t triangle)>;
  void proveDistances(const Mend& mend);
  /// Once all are proven: undoes edits until none has made triangles touch or turned a component inside out,
  /// and forgets the others.
  void separate();

  /// Null until separate() has been called. From then on an edit must be tested before it stays.
  [[nodiscard]] Obstacles* obstacles() { return obstacles_ ? &*obstacles_ : nullptr; }

private:
  struct Edit
  {
    /// A flip keeps no vertex, and has its two corners in `after` and `before`.
    BlockMesh::Collapse collapse;
    /// The last edits before it: of the kept and the removed vertex, or of a flip's four.
    std::array<std::int32_t, 4> earlier;
    Vertex vertex;
    std::uint32_t firstChange = 0;
    /// Whether it stands or falls with the edit before it.
    bool joined = false;
    bool undone = false;
  };

  struct Change
  {
    std::int32_t triangle;
    /// The edit that had changed it last, or -1.
    std::int32_t earlier;
  };

  enum class Verdict : std::uint8_t
  {
    Near,
    Mendable,
    Hopeless
  };

  void addChange(std::int32_t triangle)
  {
    changes_.push_back(
        {triangle, std::exchange(changedBy_[triangle], static_cast<std::int32_t>(edits_.size()) - 1)});
  }
  [[nodiscard]] std::span<const Change> changesOf(std::int32_t number) const;
  [[nodiscard]] std::int32_t lastEditOf(std::int32_t triangle) const;
  [[nodiscard]] std::int32_t contactCulpritOf(std::int32_t triangle);
  [[nodiscard]] Verdict prove(std::int32_t triangle);
  void check(const Mend& mend);
  void checkQueue(const Mend& mend);
  void enqueueAround(std::int32_t vertex);
  [[nodiscard]] std::int32_t prerequisiteOf(std::int32_t number) const;
  void revert(std::int32_t number);
  void undo(std::int32_t number);
  void undoAll();

  Workspace& workspace_;
  BlockMesh& mesh_;
  Markers markers_;
  Orientations orientations_;
  std::optional<Obstacles> obstacles_;
  std::vector<Edit> edits_;
  /// For each vertex, or -1.
  std::vector<std::int32_t> lastEdits_;
  /// For each flip, its four vertices. The flip has the place in the list as its removed vertex.
  std::vector<std::array<std::int32_t, 4>> quads_;
  std::vector<std::int32_t> queue_;
  /// For each triangle: whether it is in the queue, the last edit when it was proven, and the one that
  /// dropped it.
  std::vector<std::uint8_t> queued_;
  std::vector<std::int32_t> provenAt_;
  std::vector<std::int32_t> droppedBy_;
  /// Only among guarded samples: for each triangle the edit that has changed it last, and all edits' changes.
  /// An edit is then undone on exactly its own triangles, since only its own sweep is known to be free of
  /// samples.
  std::vector<std::int32_t> changedBy_;
  std::vector<Change> changes_;
  /// Whether undoing has passed over a marker.
  bool spoilt_ = false;
};

} // namespace isodiamond::decimation
