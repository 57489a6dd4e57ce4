// The walls between all labels as one mesh. A wall is all the triangles between the same two labels.
#pragma once

#include "Core/Labels/LabelRuns.h"
#include "Core/Mesh/MeshView.h"

namespace isodiamond::labels
{

struct Walls
{
  /// Of a wall, or of its part that lies flat in the volume's boundary.
  struct Group
  {
    /// In index space, normals point out of `inner`, whose number is the higher.
    Number inner;
    Number outer;
    bool cap;

    friend auto operator<=>(const Group&, const Group&) = default;
  };

  /// Only its points and triangles. Each wall has its own points at a junction.
  Surface mesh;
  /// As in DecimationOptions.
  Buffer<std::int32_t> sites;
  Buffer<std::int32_t> groups;
  std::vector<Group> kinds;

  [[nodiscard]] const Group& kindOf(std::size_t triangle) const { return kinds[groups[triangle]]; }
};

} // namespace isodiamond::labels
