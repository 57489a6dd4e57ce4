// Moves the samples of specks, cavities and small handles to the other side of each isovalue.
#pragma once

#include "Core/Cleaning/SampleSet.h"
#include "Core/Field/Field.h"
#include "Core/Options/Cleaning.h"

namespace isodiamond
{

/// All that decides the side of each sample, for each surface of a query.
struct SurfaceChoice
{
  enum class Kind
  {
    Isosurfaces, ///< Of the tetrahedra.
    Interval,    ///< The same, where the inside of the second surface must stay within that of the first.
    CubesAbove,  ///< Marching cubes around the higher values.
    CubesBelow   ///< Marching cubes around the lower values.
  };

  /// Strictly rising.
  std::vector<double> isovalues;
  Cleaning cleaning{};
  Kind kind = Kind::Isosurfaces;

  [[nodiscard]] bool cubes() const { return kind == Kind::CubesAbove || kind == Kind::CubesBelow; }

  friend bool operator==(const SurfaceChoice&, const SurfaceChoice&) = default;
};

struct Cleaned : Removals
{
  /// For each isovalue, the samples that have changed side.
  std::vector<std::vector<SampleRun>> changed;
  /// Those that changed for a handle. Only there does a surface cross edges that it did not cross before.
  std::vector<SampleRun> atHandles;
};

/// The bounds of the sets for these samples: one more on each side, but not across a 2D image.
Window boundsAround(const Window& samples);

/// All that clean() needs to know of the own samples of a field. The sets of a volume's subdomains can be
/// united, one by one.
std::vector<SampleSet> setsToClean(const Field& field, const SurfaceChoice& choice, Job& job);

/// Removes the small components of the inside and then of the outside, fills the cavities, keeps the largest
/// parts, and removes the handles, in this order. Missing samples, and all beyond the walls, count as outside
/// for handles, and a cavity that touches them is not closed.
Cleaned clean(std::span<const SampleSet> sets, const SurfaceChoice& choice, Job& job);

} // namespace isodiamond
