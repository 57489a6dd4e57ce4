// How a volume is cut into parts.
#pragma once

#include "Core/Field/Axes.h"
#include "Core/Pieces/Piece.h"
#include <span>

namespace isodiamond
{

/// A part's box of a volume. It may be empty.
struct Subdomain
{
  /// Its own samples, with those on its seams.
  Window own;
  int process = 0;

  [[nodiscard]] bool empty() const { return own.count() == 0; }
};

/// How many layers of samples a part holds beyond a seam. Normals need one; an even number keeps the parity.
inline constexpr int halo = 2;

/// Seams lie between bricks, at multiples of this.
inline constexpr int seamSpacing = 16;

/// The volume as one part sees it.
Domain domainOf(const Subdomain& part, const Domain& whole);

// Between a volume's axes and the lattice's.
Window windowOf(const SampleBox& box, const VolumeSize& size);
SampleBox boxOf(const Window& window, const VolumeSize& size);

/// A box for each of the pieces, near it, such that together they tile the volume. A cube that crosses a seam
/// must be split, so seams go to the roundest coordinates nearby.
std::vector<Window> tilingNear(std::span<const Window> pieces, const Domain& domain);

} // namespace isodiamond
