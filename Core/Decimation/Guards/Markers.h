// An edit could pass over a whole connected component without touching it, and so take it to the other side
// of the surface. That can only happen to one that lies in the block, so each of those has a *marker*: a
// vertex that no edit may pass over. Edits are undone out of order, so a marker stays where it is while a log
// is kept.
#pragma once

#include "Core/Decimation/Fan.h"

namespace isodiamond::decimation
{

class Markers
{
public:
  explicit Markers(const BlockMesh& mesh);

  /// A number from 1 for a component that has a marker, and 0 for all the others.
  [[nodiscard]] std::int32_t componentOf(std::int32_t vertex) const { return components_[vertex]; }
  [[nodiscard]] std::size_t componentCount() const { return vertices_.size() + 1; }

  [[nodiscard]] bool has(std::int32_t vertex) const { return marked_[vertex] != 0; }
  /// This, and the test of a flip, also count the guarded samples.
  [[nodiscard]] bool areSweptBy(const Fan& fan, Float3 apex) const
  {
    return (mesh_.setting().samples && sampleSweptBy(fan, apex)) ||
           (!vertices_.empty() && anySweptBy(fan, apex));
  }
  /// Where samples are guarded: one of those, from the fan's origin.
  [[nodiscard]] std::optional<Float3> sampleSweptBy(const Fan& fan, Float3 apex) const;
  /// By the move of the triangles at one or two vertices to an apex. The second may be -1.
  [[nodiscard]] bool areSweptBy(std::int32_t first, std::int32_t second, Int3 apex) const;
  /// By the tetrahedron of a triangle and a vertex.
  [[nodiscard]] bool areSweptByFlip(std::int32_t triangle, std::int32_t tip) const;
  /// Follows a collapse.
  void replace(std::int32_t removed, std::int32_t kept);

private:
  [[nodiscard]] bool anySweptBy(const Fan& fan, Float3 apex) const;

  const BlockMesh& mesh_;
  std::vector<std::int32_t> vertices_;
  std::vector<std::uint8_t> marked_;
  std::vector<std::int32_t> components_;
};

} // namespace isodiamond::decimation
