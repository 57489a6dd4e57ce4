// Geomorphs: the way from each vertex back to an earlier mesh of the same surface.
#pragma once

#include "Core/Meshing/AdaptiveMesher.h"
#include "Core/Options/SurfaceOptions.h"

#include <memory>

namespace isodiamond
{

/// The sets behind one mesh.
class Snapshot
{
public:
  /// The options are a plan's. `sets` has one for each isovalue, or null where that has no surface.
  Snapshot(const SurfaceOptions& options, std::span<const SplitSet* const> sets);

  /// Null unless it is of the same surfaces, in a box of the same size.
  [[nodiscard]] const SplitSet* setFor(const SurfaceOptions& options, std::size_t which,
                                       const Domain& domain) const;

private:
  std::vector<double> isovalues_;
  std::int64_t minimumComponentSize_;
  VertexPlacement placement_;
  std::vector<std::shared_ptr<const SplitSet>> sets_;
};

/// The mesh of surface number `which`. If the layout has morph vectors, they lead to the options'
/// `morphFrom`.
Surface meshPatches(const LeafPatches& patches, PointLayout layout, const SurfaceOptions& options,
                    std::size_t which, Job& job);

} // namespace isodiamond
