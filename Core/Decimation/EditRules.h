// What an edit must keep apart from the distance: the topology, the rims and the borders.
#pragma once

#include "Core/Decimation/BlockMesh.h"

namespace isodiamond::decimation
{

/// A bit for each spoke along which a star's centre may leave. On a rim or a border it must follow that.
std::uint64_t openSpokes(const BlockMesh& mesh, const Star& star);

class EditRules
{
public:
  explicit EditRules(const BlockMesh& mesh) : mesh_(mesh) {}

  /// Call it when the mesh has been loaded.
  void reset();

  /// For an open spoke. `other` is the star at its end.
  [[nodiscard]] bool mayCollapse(const Star& star, int spoke, const Star& other);
  [[nodiscard]] bool mayFlip(std::int32_t corner) const;

private:
  [[nodiscard]] bool keepsWalls(const Star& star, int spoke) const;

  const BlockMesh& mesh_;
  std::vector<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 0;
};

} // namespace isodiamond::decimation
