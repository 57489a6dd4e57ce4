// The whole mesh between two passes of the decimator.
#pragma once

#include "Core/Decimation/Proof/Certificate.h"

namespace isodiamond::decimation
{

using Corners = std::array<std::int32_t, 3>;

struct WorkingVertex : Vertex
{
  /// An estimate of the distance from the reference around the vertex, in units. Only RoughPass uses it.
  float error = 0;
};

struct WorkingTriangle
{
  Corners corners;
  /// One of the reference's triangles, in the same group.
  std::int32_t source;
  Witnesses witnesses{-1, -1};
};

/// At first it is the reference itself, which is not copied.
class WorkingMesh
{
public:
  WorkingMesh(const Reference& reference, std::span<const std::int32_t> triangles)
      : reference_(&reference), original_(triangles)
  {
  }
  WorkingMesh(std::vector<WorkingVertex> vertices, std::vector<WorkingTriangle> triangles)
      : vertices_(std::move(vertices)), triangles_(std::move(triangles))
  {
  }

  [[nodiscard]] std::int32_t vertexCount() const
  {
    return reference_ != nullptr ? reference_->pointCount() : static_cast<std::int32_t>(vertices_.size());
  }
  [[nodiscard]] std::int32_t triangleCount() const
  {
    return static_cast<std::int32_t>(reference_ != nullptr ? original_.size() / 3 : triangles_.size());
  }
  [[nodiscard]] Int3 position(std::int32_t vertex) const
  {
    return reference_ != nullptr ? reference_->position(vertex) : vertices_[vertex].position;
  }
  [[nodiscard]] WorkingVertex vertex(std::int32_t number) const
  {
    return reference_ != nullptr ? WorkingVertex{{position(number), number}} : vertices_[number];
  }
  [[nodiscard]] WorkingTriangle triangle(std::int32_t number) const
  {
    if (reference_ == nullptr)
      return triangles_[number];
    const std::int32_t* corners = &original_[3 * static_cast<std::size_t>(number)];
    return {{corners[0], corners[1], corners[2]}, number};
  }

private:
  const Reference* reference_ = nullptr;
  std::span<const std::int32_t> original_;
  std::vector<WorkingVertex> vertices_;
  std::vector<WorkingTriangle> triangles_;
};

} // namespace isodiamond::decimation
