// The largest inputs and outputs that Core accepts.
#pragma once

#include <cstdint>
#include <limits>

namespace isodiamond::limits
{

/// Lattice coordinates are 32-bit, and the lattice reaches up to four times as far as the samples.
inline constexpr std::int64_t samplesPerAxis = std::int64_t{1} << 28;
inline constexpr std::int64_t samples = std::int64_t{1} << 44;
inline constexpr std::int64_t isovalues = 10'000;
/// An output's connectivity is indexed with 32 bits, which halves its memory.
inline constexpr std::int64_t triangles = std::numeric_limits<std::int32_t>::max() / 3;
inline constexpr std::int64_t tetrahedra = std::numeric_limits<std::int32_t>::max() / 4;

} // namespace isodiamond::limits
