// Adjacency between tetrahedra.
#pragma once

#include "Core/Support/Buffer.h"
#include "Core/Support/Job.h"

#include <cstdint>
#include <span>

namespace isodiamond
{

/// For each corner of a conforming mesh's tetrahedra, the tetrahedron across the face opposite it, or -1. A
/// point of the hierarchy has a bounded number of faces, so the time for each is constant.
Buffer<std::int32_t> faceNeighborsOf(std::span<const std::int32_t> tetrahedra, std::size_t points, Job& job);

} // namespace isodiamond
