// One thread's tools for editing blocks, whose memory serves one block after another.
#pragma once

#include "Core/Decimation/EditRules.h"
#include "Core/Decimation/Fan.h"

namespace isodiamond::decimation
{

struct Workspace
{
  explicit Workspace(const Setting& setting) : mesh(setting), certificate(setting.reference, setting.arrays)
  {
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// One of the mesh's triangles, as the certificate takes it.
  [[nodiscard]] Certificate::Triangle claimOf(std::int32_t triangle) const
  {
    const auto [a, b, c] = mesh.corners(triangle);
    const auto [p, q, r] = mesh.positions(triangle);
    unsigned borders = 0;
    for (int edge = 0; edge < 3; ++edge)
    {
      const std::int32_t twin = mesh.twin(4 * triangle + edge);
      borders |= unsigned{twin < 0 || mesh.groupOf(BlockMesh::triangleOf(twin)) != mesh.groupOf(triangle)}
                 << edge;
    }
    return {{&mesh.vertex(a), &mesh.vertex(b), &mesh.vertex(c)},
            borders,
            mesh.groupOf(triangle),
            std::clamp(mesh.setting().toleranceIn(lowest(p, lowest(q, r)), highest(p, highest(q, r))), 0.0F,
                       mesh.setting().toleranceOf(mesh.groupOf(triangle)))};
  }

  /// Whether the caller's options allow a triangle where it is.
  [[nodiscard]] bool isAdmitted(std::int32_t triangle) const
  {
    const Setting& setting = mesh.setting();
    if (!setting.options.admitsTriangle)
      return true;
    const auto [a, b, c] = mesh.positions(triangle);
    return setting.options.admitsTriangle(
        {setting.frame.world(a), setting.frame.world(b), setting.frame.world(c)});
  }

  BlockMesh mesh;
  Certificate certificate;
  EditRules rules{mesh};
  Fan fan{mesh};
};

} // namespace isodiamond::decimation
