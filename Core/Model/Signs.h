// The sides of a diamond's vertices, as building a model and coding its file both see them.
#pragma once

#include "Core/Patch/Patch.h"
#include "Core/Selection/Leaves.h"

namespace isodiamond
{

/// A bit for each vertex of a split diamond.
struct Signs
{
  /// The vertices that are a corner of one of the diamond's halves in the box, and of a valid cell. The
  /// others count as missing.
  unsigned present = 0;
  /// The present vertices that are inside each of the model's surfaces.
  std::array<unsigned, 2> inside{};

  [[nodiscard]] constexpr bool mixed(unsigned vertices) const
  {
    vertices &= present;
    return std::ranges::any_of(inside, [&](unsigned bits)
                               { return (bits & vertices) != 0 && (~bits & vertices) != 0; });
  }

  /// The vertices on the other side of a surface from the centre.
  [[nodiscard]] constexpr unsigned across(int surface, const DiamondShape& shape) const
  {
    const unsigned centre = 1U << shape.centreVertex;
    return (present & centre) == 0
               ? 0
               : present & ((inside[surface] & centre) != 0 ? ~inside[surface] : inside[surface]);
  }
};

/// Signs::present, given what halvesOf() says.
unsigned presentVertices(const Diamond& diamond, const DiamondShape& shape, Leaves halves,
                         const Coverage& coverage);

/// Calls `function(parent)` for each parent with a half in the diamond whose cube overlaps the box.
template <class Function>
void forEachEntrance(const Diamond& diamond, const Coverage& coverage, const Function& function)
{
  const Domain& domain = coverage.domain();
  const bool inner = domain.surrounds(diamond);
  domain.forEachParent(diamond, domain.shapeOf(diamond),
                       [&](const Diamond& parent)
                       {
                         bool enters = inner;
                         const DiamondShape& shape = domain.shapeOf(parent);
                         if (!inner)
                           forEachChildOf(halvesOf(parent, shape, coverage).all(), [&](int child)
                                          { enters = enters || shape.child(parent, child) == diamond; });
                         if (enters)
                           function(parent);
                       });
}

/// Whether no mesh has a cell in the diamond's halves, and its centre's side follows from those of its other
/// vertices. An MI model stores every diamond that is not vacant.
bool isVacant(const Diamond& diamond, const DiamondShape& shape, const Signs& signs, bool interval,
              const Coverage& coverage);

} // namespace isodiamond
