// The strips of triangles on both sides of a seam, which are joined so that the seam's edges can collapse.
#pragma once

#include "Core/Pieces/Message.h"
#include "Core/Pieces/Seams/SeamZone.h"
#include "Core/Pieces/Seams/Welding.h"
#include "Core/Query/Plan.h"
#include "Core/Support/Job.h"

#include <algorithm>
#include <set>

namespace isodiamond
{

/// What the edits along a subdomain's seams must know of its dropped cells, once its samples are gone.
struct Holes
{
  /// Whether any cell is dropped.
  bool any = false;
  /// The stencils of pinchedCapPoints(), by the indices of their ends in the volume.
  std::set<std::pair<std::int64_t, std::int64_t>> pinches;

  /// Adds the holes of a subdomain, or of one more slab of a stack.
  void add(const Surface& surface, const Coverage& coverage);
};

/// The triangles of one subdomain's surface that reach into the zone of one of its seams.
struct Strip
{
  struct Point
  {
    Double3 position;
    /// The point's number in the subdomain's surface.
    std::int32_t number;
    /// The faces of the volume that it is in.
    std::uint8_t walls;
    /// Whether it is in the zone, and at no pinch.
    bool editable;
  };

  struct Triangle
  {
    std::int32_t number;
    std::array<std::int32_t, 3> corners;
    std::uint8_t cap;

    /// Writes the corners into the surface.
    void putIn(Surface& surface) const
    {
      std::ranges::copy(corners, &surface.triangles[3 * static_cast<std::size_t>(number)]);
    }
  };

  std::vector<Point> points;
  std::vector<Triangle> triangles;
  std::vector<SeamPoint> seamPoints;
  std::vector<Surface::Cover> covers;
  /// Whether no cell of the subdomain is dropped.
  bool complete = true;

  /// The surface must have stencils, and its seam points are given. Its dropped triangles are left out.
  static Strip of(const Surface& surface, std::span<const SeamPoint> seamPoints, const Domain& domain,
                  const Holes& holes, const SeamZone& zone);

  void sendIn(Bytes& message) const;
  static Strip from(Received& message);
};

/// The most strips that can come together.
inline constexpr std::size_t mostStrips = 8;

/// Goes on with the plan's decimation and caps, in the strips of one zone. Gives for each strip the triangles
/// that have changed, by the numbers of its surface. A dropped triangle starts with -1. `coversLeft`, if
/// given, gets the covers that the triangles then have, by those numbers too.
std::vector<std::vector<Strip::Triangle>> coarsenStrips(std::span<const Strip> strips, const Plan& plan,
                                                        const Domain& whole, const Space& space, Job& job,
                                                        std::vector<Surface::Cover>* coversLeft = nullptr);

} // namespace isodiamond
