// The meshes of one volume or model for the frames of a live view.
#pragma once

#include "Core/Progressive/Refiner.h"

#include <functional>
#include <optional>

namespace isodiamond
{

/// Chooses for each frame between a Refiner, which keeps its front, and a plain query.
class ViewRefiner
{
public:
  /// The source is a Hierarchy, a Model or a ModelFile, and must outlive this.
  template <class Source>
  explicit ViewRefiner(Source& source)
      : newRefiner_([&source] { return Refiner(source); }),
        query_([&source](const SurfaceOptions& options, const Control& control)
               { return source.isosurface(options, control); })
  {
  }

  /// Refines for `milliseconds`, where infinity is until the mesh has settled. For a `draft` it builds no
  /// tables of a new isovalue. `settled` gets whether more time would change nothing. Any morph vectors lead
  /// to the frame before, but are zero in a draft and without a limit on the time. Throws Failure.
  Surface frame(SurfaceOptions options, double milliseconds, bool draft, const Control& control,
                bool& settled);

private:
  std::function<Refiner()> newRefiner_;
  std::function<Result<Surface>(const SurfaceOptions&, const Control&)> query_;
  std::optional<Refiner> refiner_;
  /// The refiner's aim, and the size of its last mesh.
  SurfaceOptions aim_;
  std::size_t points_ = 0;
  /// Of the last frame, and its size if it was a draft by a plain query.
  std::shared_ptr<const Snapshot> shown_;
  std::size_t draftPoints_ = 0;
};

} // namespace isodiamond
