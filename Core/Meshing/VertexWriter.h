// Writes a surface's points, normals and stencils from crossings.
#pragma once

#include "Core/Mesh/PointLayout.h"
#include "Core/Mesh/Surface.h"
#include "Core/Patch/SurfaceSource.h"

#include <array>

namespace isodiamond
{

/// Fills the surface's points from `first` on. The normals are read only if the surface has some.
void writePoints(std::span<const Crossing> crossings, std::span<const Float3> normals, const Space& space,
                 const Domain& domain, Surface& surface, std::int64_t first);

void movePoint(Surface& surface, std::int64_t point, Double3 position);

/// Turns crossed edges into consecutive points of a surface, in batches. Each thread has its own.
class VertexWriter
{
public:
  VertexWriter(const SurfaceSource& source, Surface& surface, std::int64_t firstPoint)
      : source_(source), surface_(surface), next_(firstPoint)
  {
  }
  VertexWriter(const VertexWriter&) = delete;
  VertexWriter& operator=(const VertexWriter&) = delete;
  ~VertexWriter() { flush(); }

  void add(const Edge& edge)
  {
    edges_[count_] = edge;
    if (++count_ == batch)
      flush();
  }

private:
  static constexpr std::size_t batch = 256;

  void flush();

  const SurfaceSource& source_;
  Surface& surface_;
  std::int64_t next_;
  std::size_t count_ = 0;
  std::array<Edge, batch> edges_; // NOLINT(*-member-init): written before read
};

} // namespace isodiamond
