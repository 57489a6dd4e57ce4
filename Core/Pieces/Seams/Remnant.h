// The part of some subdomains' mesh that waits for their neighbours, with its reference surface.
#pragma once

#include "Core/Decimation/Decimate.h"
#include "Core/Field/Coverage.h"
#include "Core/Pieces/Message.h"
#include "Core/Pieces/SubdomainMesh.h"

namespace isodiamond
{

struct Remnant
{
  /// What a point of the reference is to the decimator.
  enum Flag : std::uint8_t
  {
    OnSeam = 1,
    /// At a pinch.
    Pinned = 2,
    /// A finished triangle has its vertex, with the normal that the reference now has there.
    Finished = 4
  };

  /// The numbers of the subdomains.
  std::vector<std::size_t> members;
  /// Its triangles are in no order. Its caps only tell whether there are any.
  SubdomainMesh<Surface> reference;
  std::vector<SeamPoint::Name> names;
  std::vector<std::uint8_t> flags;
  /// Nothing while the mesh is the reference itself.
  std::optional<DecimatedMesh> mesh;
  /// Of the reference's triangles, and of the mesh's.
  std::vector<std::int32_t> groups;
  std::vector<std::int32_t> meshGroups;
  /// The dropped cells, as rising runs of the indices of their first samples.
  struct Run
  {
    std::int64_t begin;
    std::int64_t end;
    friend auto operator<=>(const Run&, const Run&) = default;
  };
  std::vector<Run> dropped;

  /// The surface must have stencils.
  static Remnant of(SubdomainMesh<Surface> submesh, std::size_t number, const Coverage& coverage);

  [[nodiscard]] bool isDropped(std::int64_t cell) const;

  /// Keeps some of the mesh's triangles, and some of the reference's with the sources of their vertices.
  void keep(std::span<const std::int32_t> ofMesh, std::span<const std::int32_t> ofReference);

  /// Appends another, and returns whether they had a seam to weld. Both must have a mesh.
  bool join(Remnant other);

  void sendIn(Bytes& message) const;
  static Remnant from(Received& message);
};

/// All that a finished part of a subdomain's surface has.
void sendSubmesh(Bytes& message, const SubdomainMesh<Surface>& submesh);
SubdomainMesh<Surface> receiveSubmesh(Received& message);

} // namespace isodiamond
