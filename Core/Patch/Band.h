// A band is the part of a field between two surfaces: what an interval volume meshes.
#pragma once

#include "Core/Field/Simplex.h"
#include "Core/Patch/VolumeSource.h"

#include <algorithm>
#include <functional>
#include <optional>

namespace isodiamond
{

/// A null surface bounds nothing, so without either the band is the whole field.
struct Band
{
  const VolumeSource* lower = nullptr;
  /// The inside of this surface is beyond the band.
  const VolumeSource* upper = nullptr;

  /// -1 below the band, 0 in it and 1 beyond it, for a valid sample.
  [[nodiscard]] int sideOf(Int3 sample) const
  {
    return lower != nullptr && lower->excessOf(sample) < 0
               ? -1
               : int{upper != nullptr && upper->excessOf(sample) >= 0};
  }
};

/// A leaf that reaches past a far wall, with each vertex moved to the nearest sample, in an order that makes
/// it positive. Together such tetrahedra fill the box exactly, and meet face to face. Empty if the leaf then
/// has no volume, or if its cube has a dropped cell.
inline std::optional<Simplex> clampedLeaf(const Tetrahedron& leaf, const Coverage& coverage)
{
  if (coverage.hasHole(leaf.cube))
    return std::nullopt;
  const Domain& domain = coverage.domain();
  Simplex vertices = leaf.vertices();
  std::ranges::sort(vertices, inLatticeOrder);
  for (Int3& vertex : vertices)
    vertex = lowest(vertex, domain.last());
  if (domain.is2D())
    vertices[3] = vertices[2];
  // Exact: no product is larger than a few times the number of samples.
  const auto edge = [&](int i) { return (vertices[i] - vertices[0]).as<std::int64_t>(); };
  const std::int64_t volume =
      dot(cross(edge(1), edge(2)), edge(3) + Vector<std::int64_t>{0, 0, domain.is2D()});
  if (volume < 0)
    std::swap(vertices[0], vertices[1]);
  return volume != 0 ? std::optional(vertices) : std::nullopt;
}

/// A band as meshing sees it, of a volume or of a model.
struct BandSource
{
  const Coverage& coverage;
  const Space& space;
  /// As in a Band.
  const SurfaceSource* lower;
  const SurfaceSource* upper;
  /// Whether a clamped leaf is in the band, given its diamond, its number there and one of its vertices.
  std::function<bool(const Diamond&, int, Int3)> holdsClamped;

  /// A bit for each of a split diamond's vertices that is inside the lower surface, and the upper one.
  [[nodiscard]] std::array<unsigned, 2> insidesOf(const Diamond& diamond, const DiamondShape& shape) const
  {
    return {lower != nullptr ? lower->sides(diamond, shape).inside : ~0U,
            upper != nullptr ? upper->sides(diamond, shape).inside : 0};
  }

  static BandSource of(const Field& field, Band band)
  {
    return {field.coverage(), field.space(), band.lower, band.upper,
            [band](const Diamond&, int, Int3 vertex) { return band.sideOf(vertex) == 0; }};
  }
};

} // namespace isodiamond
