// A planned edit, as the triangles that it removes and the triangles that it adds.
#pragma once

#include "Core/Decimation/CornerMesh.h"

#include <array>
#include <span>

namespace isodiamond
{

/// A list of at most `capacity` elements, in place.
template <class T, int capacity>
class ShortList // NOLINT(*-member-init): only the first `size_` are read
{
public:
  void clear() { size_ = 0; }
  void add(const T& element) { elements_[size_++] = element; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] T* begin() { return elements_.data(); }
  [[nodiscard]] T* end() { return begin() + size_; }
  [[nodiscard]] const T* begin() const { return elements_.data(); }
  [[nodiscard]] const T* end() const { return begin() + size_; }
  const T& operator[](int i) const { return elements_[i]; }

private:
  std::array<T, capacity> elements_;
  int size_ = 0;
};

/// A disc of triangles, and another with the same boundary to replace it.
struct Replacement
{
  struct NewTriangle
  {
    std::int32_t number; ///< That of one of the old ones, whose cap it keeps.
    Corners corners;
    Double3 normal; ///< A unit vector.
    /// A bit for each edge, by its first corner, whose middle must be tested for its distance.
    unsigned newEdges;
  };

  ShortList<std::int32_t, Star::largest> before;
  ShortList<NewTriangle, Star::largest> after;
  /// The point that leaves the mesh, or -1.
  std::int32_t removed = -1;
  /// A point of all the new triangles. The edit sweeps the tetrahedra between it and the old ones.
  std::int32_t apex = -1;
};

} // namespace isodiamond
