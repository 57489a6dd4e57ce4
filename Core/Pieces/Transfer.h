// From the pieces that a caller has to the samples that each subdomain needs.
#pragma once

#include "Core/Pieces/Collectives.h"
#include "Core/Pieces/Layout.h"

namespace isodiamond
{

/// The arrays that the pieces of a volume have.
struct ArrayTypes
{
  /// The field's components, and then those of the carried arrays.
  std::vector<SampleType> types;
  /// How many components each array has, the field first.
  std::vector<std::size_t> widths;

  static ArrayTypes of(const Piece& piece);

  /// A piece with these arrays and no samples.
  [[nodiscard]] Piece emptyPiece() const;
  friend bool operator==(const ArrayTypes&, const ArrayTypes&) = default;
};

/// The samples that a subdomain holds, in arrays of just that size.
struct HeldSamples
{
  /// Its boxes are not set.
  Piece piece;
  /// The size of the arrays that are copies.
  std::size_t bytes = 0;
};

/// Takes a subdomain's samples out of one piece. Throws Failure if the piece lacks any.
HeldSamples samplesFor(const Domain& domain, const Piece& piece, const VolumeSize& size, Job& job);

struct Distribution
{
  /// One for each piece of each process.
  std::vector<Subdomain> subdomains;
  ArrayTypes arrays;
  /// For the subdomains of this process.
  std::vector<HeldSamples> samples;
};

/// Cuts the volume into subdomains, and fetches the samples for this process's. All processes call it.
Distribution distribute(std::span<const Piece> pieces, const VolumeSize& size, Collectives& collectives,
                        Job& job);

} // namespace isodiamond
