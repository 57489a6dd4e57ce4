// The triangles of one block, kept so that an edit can be tested against all of them quickly.
#pragma once

#include "Core/Decimation/Blocks.h"
#include "Core/Decimation/ByteBoxes.h"
#include "Core/Decimation/TriangleBatch.h"

#include <vector>

namespace isodiamond
{

class Obstacles
{
public:
  /// `places` has an element for each triangle of the mesh. Only those of triangles within the block are
  /// used. `closed` tells that the surface parts the box in two, which holes in the data undo.
  Obstacles(const CornerMesh& mesh, const Block& block, std::span<std::int32_t> places, bool closed);

  /// Whether a new triangle would touch another, except where they share corners, or the edit would pass over
  /// a small part of the surface.
  [[nodiscard]] bool obstruct(const Replacement& replacement);

  void apply(const Replacement& replacement);

private:
  [[nodiscard]] ByteBox boundsOf(const Corners& corners) const;
  [[nodiscard]] bool facesOneWay(const Replacement& replacement) const;
  [[nodiscard]] bool crowdObstructs(const Replacement& replacement) const;

  const CornerMesh& mesh_;
  const std::vector<std::int32_t>& triangles_;
  std::span<std::int32_t> places_;
  bool closed_;
  Double3 origin_{};
  Double3 scale_{};
  ByteBoxes bounds_;
  std::vector<Float3> normals_;
  std::span<const std::int32_t> near_;
  TriangleBatch batch_;
};

} // namespace isodiamond
