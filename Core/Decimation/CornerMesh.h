// A corner table over a surface's triangles, which are edited in place.
#pragma once

#include "Core/Field/Space.h"
#include "Core/Mesh/Neighbors.h"
#include "Core/Mesh/Surface.h"

#include <array>
#include <span>

namespace isodiamond
{

using Corners = std::array<std::int32_t, 3>;

/// The triangles around a point, counter-clockwise. Triangle i is (centre, ring[i], ring[i + 1]).
struct Star
{
  static constexpr int largest = 32;

  std::int32_t centre;
  int triangles;
  bool closed;
  /// If it is closed, the first again at the end.
  std::array<std::int32_t, largest + 1> ring;
  /// Each triangle's corner at the centre.
  std::array<std::int32_t, largest> corners;

  [[nodiscard]] int spokes() const { return closed ? triangles : triangles + 1; }
};

/// A corner also stands for the edge from it to the next corner. Threads may edit at once if each touches
/// only triangles whose three points are its own.
class CornerMesh
{
public:
  CornerMesh(Surface& surface, const Space& space, Job& job);

  [[nodiscard]] std::int32_t pointCount() const { return static_cast<std::int32_t>(places_.size()); }
  [[nodiscard]] std::int32_t triangleCount() const { return static_cast<std::int32_t>(twins_.size() / 3); }

  /// In voxel space, as rounded in the output.
  [[nodiscard]] Double3 place(std::int32_t point) const { return places_[point]; }
  [[nodiscard]] std::int32_t pointAt(std::int32_t corner) const { return points_[corner]; }
  /// The same edge the other way, or -1.
  [[nodiscard]] std::int32_t twin(std::int32_t corner) const { return twins_[corner]; }
  /// One of the corners at a point.
  [[nodiscard]] std::int32_t cornerAt(std::int32_t point) const { return leaving_[point]; }
  [[nodiscard]] bool hasTriangle(std::int32_t triangle) const { return pointAt(3 * triangle) >= 0; }
  /// 0 for the surface, and else the way that a cap faces.
  [[nodiscard]] int capOf(std::int32_t triangle) const { return caps_ != nullptr ? caps_[triangle] : 0; }

  [[nodiscard]] Corners corners(std::int32_t triangle) const
  {
    return {pointAt(3 * triangle), pointAt(3 * triangle + 1), pointAt(3 * triangle + 2)};
  }

  /// Twice as long as the area.
  [[nodiscard]] Double3 normal(const Corners& corners) const
  {
    return cross(place(corners[1]) - place(corners[0]), place(corners[2]) - place(corners[0]));
  }

  /// False if it has too many triangles.
  bool gather(std::int32_t point, Star& star) const;

  /// Moves the star's centre onto the point at the end of a spoke, and drops the triangles on that spoke.
  void collapse(const Star& star, int spoke);

  /// Turns the edge at a corner: the triangles (a, b, c) and (b, a, d) become (d, b, c) and (c, a, d).
  void flip(std::int32_t corner);

  /// Removes the dropped triangles and points from the surface. The mesh is of no use afterwards.
  void compact(Surface& surface, Job& job);

private:
  void glue(std::int32_t a, std::int32_t b);
  void drop(std::int32_t corner);

  std::int32_t* points_;
  const std::uint8_t* caps_;
  Buffer<Double3> places_;
  Buffer<std::int32_t> twins_;
  Buffer<std::int32_t> leaving_; ///< A corner at each point, or -1.
};

} // namespace isodiamond
