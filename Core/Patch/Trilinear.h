// Finds where the trilinear interpolant of the samples takes the isovalue, along finest edges.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace isodiamond
{

/// The interpolant less the isovalue along some edges, each from its inside end: a line on an axis, a
/// parabola across a face and a cubic across a cell.
struct EdgeCubics
{
  /// A whole number of vectors, of any instruction set.
  static constexpr std::size_t capacity = 64;

  /// At the inside end.
  std::array<double, capacity> excess;
  /// The sums of the rises from that end to the three corners that are one step away along one axis, and to
  /// the three that are so along two, and the rise to the other end. An axis that the edge does not span has
  /// a step of zero.
  std::array<double, capacity> first;
  std::array<double, capacity> second;
  std::array<double, capacity> third;
};

/// The same for small integers, as plain sums of the corners, from either end.
struct EdgeSums
{
  std::array<std::int32_t, EdgeCubics::capacity> start;
  std::array<std::int32_t, EdgeCubics::capacity> first;
  std::array<std::int32_t, EdgeCubics::capacity> second;
  std::array<std::int32_t, EdgeCubics::capacity> end;
};

/// Writes each edge's root, kept `margin` away from 0 and 1. Three halvings choose among the roots of a
/// cubic, so a higher isovalue never crosses further on. A parabola through the last eighth's ends and middle
/// then gives the root. That is exact on axes and faces, and off by under 1e-4 of the cubic term across a
/// cell. `roots` needs room for `capacity`. The numbers' squares must not overflow.
void findRoots(const EdgeCubics& cubics, std::size_t count, double margin, double* roots);
/// The roots are from each edge's start, but are found from its inside end.
void findRoots(const EdgeSums& sums, double isovalue, std::size_t count, double margin, double* roots);

} // namespace isodiamond
