// The triangles near an edit, side by side, so that vector instructions can rule out most contacts.
#pragma once

#include "Core/Decimation/Replacement.h"

namespace isodiamond
{

/// The remaining pairs are for the tests of Contact.h.
class TriangleBatch
{
public:
  static constexpr int capacity = 32;

  /// In floats, from the edit's apex.
  struct Members
  {
    std::array<std::array<std::int32_t, capacity>, 3> corners;
    std::array<std::array<std::array<float, capacity>, 3>, 3> places; ///< By corner, then by axis.
    std::array<std::array<float, capacity>, 3> normals;
    int count;
  };

  /// Each has a bit for each member.
  struct Suspects
  {
    /// For each new triangle, those that it may touch.
    std::array<std::uint32_t, Star::largest> touching;
    /// Those that the edit may pass over.
    std::uint32_t enclosed;
  };

  explicit TriangleBatch(const CornerMesh& mesh) : mesh_(mesh) {}

  void clear(const Replacement& replacement)
  {
    origin_ = mesh_.place(replacement.apex);
    members_.count = 0;
  }

  /// The normal is a unit vector, exact but for its rounding.
  void add(const Corners& corners, Float3 normal)
  {
    const int member = members_.count++;
    for (int i = 0; i < 3; ++i)
    {
      const Float3 place = (mesh_.place(corners[i]) - origin_).as<float>();
      members_.corners[i][member] = corners[i];
      members_.places[i][0][member] = place.x;
      members_.places[i][1][member] = place.y;
      members_.places[i][2][member] = place.z;
    }
    members_.normals[0][member] = normal.x;
    members_.normals[1][member] = normal.y;
    members_.normals[2][member] = normal.z;
  }

  [[nodiscard]] int size() const { return members_.count; }

  [[nodiscard]] Corners corners(int member) const
  {
    return {members_.corners[0][member], members_.corners[1][member], members_.corners[2][member]};
  }

  [[nodiscard]] Float3 normal(int member) const
  {
    return {members_.normals[0][member], members_.normals[1][member], members_.normals[2][member]};
  }

  [[nodiscard]] Suspects suspects(const Replacement& replacement) const;

private:
  const CornerMesh& mesh_;
  Double3 origin_{};
  Members members_{};
};

} // namespace isodiamond
