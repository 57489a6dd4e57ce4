// How a volume is cut into subdomains.
#pragma once

#include "Core/Field/Axes.h"
#include "Core/Pieces/Piece.h"
#include <span>

namespace isodiamond
{

/// A box of a volume, which one process selects and meshes. It may be empty.
struct Subdomain
{
  /// Its own samples, with those on its seams.
  Window own;
  int process = 0;

  [[nodiscard]] bool empty() const { return own.count() == 0; }
};

/// The layers of samples that a subdomain holds beyond a seam. Normals need one; two keep the parity.
inline constexpr int halo = 2;

/// Seams lie between bricks, at multiples of this many samples.
inline constexpr int seamSpacing = 16;

/// The volume as one subdomain sees it.
Domain domainOf(const Subdomain& subdomain, const Domain& whole);

// Between a volume's axes and the lattice's.
Window windowOf(const SampleBox& box, const VolumeSize& size);
SampleBox boxOf(const Window& window, const VolumeSize& size);

/// A box near each piece, such that the boxes tile the volume. A cube that crosses a seam must be split, so
/// seams go to the roundest coordinates nearby.
std::vector<Window> tilingNear(std::span<const Window> pieces, const Domain& domain);

} // namespace isodiamond
