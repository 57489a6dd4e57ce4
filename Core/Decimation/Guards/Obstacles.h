// The triangles of one block, kept so that an edit can be tested against all of them quickly.
#pragma once

#include "Core/Decimation/BlockMesh.h"
#include "Core/Decimation/Guards/ByteBoxes.h"

namespace isodiamond::decimation
{

class Obstacles
{
public:
  explicit Obstacles(const BlockMesh& mesh);

  /// Follows a change of a triangle, or its removal.
  void update(std::int32_t triangle);

  /// A triangle that touches or folds onto one of the list, or -1. Those for which `exempt`, if given, is
  /// true do not count.
  std::int32_t contactOf(std::span<const std::int32_t> triangles,
                         const std::function<bool(std::int32_t)>& exempt = {});

private:
  [[nodiscard]] ByteBox boundsOf(std::int32_t triangle) const;
  [[nodiscard]] bool doubleAnEdge(std::int32_t own, std::int32_t other) const;
  std::int32_t firstTouchedBy(std::int32_t own, std::size_t count);

  const BlockMesh& mesh_;
  Int3 origin_{};
  Float3 scale_{};
  ByteBoxes bounds_;
  /// The triangles whose boxes overlap that of a list, and that of one of its triangles.
  std::vector<std::int32_t> near_;
  std::vector<std::int32_t> close_;
};

} // namespace isodiamond::decimation
