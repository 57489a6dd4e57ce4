// Geomorphs: the way from each vertex back to an earlier mesh of the same surface.
#pragma once

#include "Core/Options/Cleaning.h"
#include "Core/Options/SurfaceOptions.h"
#include "Core/Selection/SplitSet.h"
#include "Core/Support/Job.h"

#include <memory>

namespace isodiamond
{

class LeafPatches;
struct Surface;

/// The options that decide which surfaces a mesh approximates, and where its vertices lie.
struct SurfaceKey
{
  std::vector<double> isovalues;
  Cleaning cleaning;
  VertexPlacement placement;

  friend bool operator==(const SurfaceKey&, const SurfaceKey&) = default;
};

/// The split diamonds behind one mesh.
class Snapshot
{
public:
  /// `splits` is null if there is no surface.
  Snapshot(SurfaceKey key, const SplitSet* splits)
      : key_(std::move(key)), splits_(splits != nullptr ? splits->copy() : nullptr)
  {
  }

  /// Null unless the snapshot is of the same surfaces, in a box of the same size.
  [[nodiscard]] const SplitSet* setFor(const SurfaceKey& key, const Domain& domain) const
  {
    return key == key_ && splits_ && splits_->domain().size == domain.size ? splits_.get() : nullptr;
  }

private:
  SurfaceKey key_;
  std::unique_ptr<const SplitSet> splits_;
};

/// Fills the morph vectors of the patches' mesh, so that they lead to the mesh of `before`.
void writeMorphVectors(const LeafPatches& patches, const SplitSet& before, Surface& surface, Job& job);

} // namespace isodiamond
