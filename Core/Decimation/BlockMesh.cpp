#include "Core/Decimation/BlockMesh.h"

#include <numeric>

namespace isodiamond::decimation
{

void BlockMesh::load(Blocks& blocks, const Block& block)
{
  block_ = &block;
  dropped_ = 0;
  const WorkingMesh& mesh = blocks.mesh();
  const std::size_t count = block.own.size() + block.shared.size();
  corners_.resize(4 * count);
  sources_.resize(count);
  witnesses_.resize(count);
  names_.clear();
  vertices_.clear();
  const auto numberOf = [&](std::int32_t name)
  {
    std::int32_t& number = blocks.numberOf(name);
    if (number < 0)
    {
      number = vertexCount();
      names_.push_back(name);
      vertices_.push_back(mesh.vertex(name));
    }
    return number;
  };
  std::size_t place = 0;
  const auto add = [&](std::int32_t number, const auto& vertexOf)
  {
    const WorkingTriangle triangle = mesh.triangle(number);
    for (std::size_t i = 0; i < 3; ++i)
      corners_[4 * place + i] = vertexOf(triangle.corners[i]);
    corners_[4 * place + 3] = setting_.groupOf(triangle.source);
    sources_[place] = triangle.source;
    witnesses_[place++] = triangle.witnesses;
  };
  for (const std::int32_t number : block.own)
    add(number, numberOf);
  for (const std::int32_t number : block.shared)
    add(number,
        [&](std::int32_t name)
        {
          if (block.contains(mesh.position(name)))
            return numberOf(name);
          names_.push_back(-1);
          vertices_.push_back(mesh.vertex(name));
          return vertexCount() - 1;
        });
  link();
}

void BlockMesh::link()
{
  twins_.assign(corners_.size(), -1);
  for (std::size_t exists = 3; exists < twins_.size(); exists += 4)
    twins_[exists] = 1;
  leaving_.resize(vertices_.size());
  std::vector<std::int32_t> degrees(vertices_.size());
  // Each edge waits for its twin in a list at its lower vertex, which stays short.
  std::vector<std::int32_t> waiting(vertices_.size(), -1);
  scratch_.resize(corners_.size());
  const auto add = [&](std::int32_t corner, std::int32_t from, std::int32_t to)
  {
    leaving_[from] = corner;
    ++degrees[from];
    std::int32_t* const first = &waiting[std::max(from, to)];
    for (std::int32_t* link = first; *link >= 0; link = &scratch_[*link])
      if (const std::int32_t other = *link; corners_[other] == to && corners_[next(other)] == from)
      {
        *link = scratch_[other];
        twins_[corner] = other;
        twins_[other] = corner;
        return;
      }
    scratch_[corner] = std::exchange(*first, corner);
  };
  for (std::int32_t triangle = 0; triangle < ownCount(); ++triangle)
  {
    const auto [a, b, c] = corners(triangle);
    add(4 * triangle, a, b);
    add(4 * triangle + 1, b, c);
    add(4 * triangle + 2, c, a);
  }
  classify(degrees);
}

void BlockMesh::classify(const std::vector<std::int32_t>& degrees)
{
  freedoms_.assign(vertices_.size(), Movable);
  for (std::int32_t triangle = ownCount(); triangle < triangleCount(); ++triangle)
    for (const std::int32_t vertex : corners(triangle))
      freedoms_[vertex] = Frozen;
  Star star; // NOLINT(*-member-init): gather() fills it
  for (std::int32_t vertex = 0; vertex < vertexCount(); ++vertex)
  {
    if (freedoms_[vertex] == Frozen)
      continue;
    const unsigned bits = walls(vertex);
    // A part of a mesh may have several fans at a locked vertex, where the reference has one.
    if ((bits & nonManifoldBit) != 0 ||
        ((bits & lockedBit) != 0 && !(gather(vertex, star) && star.triangles == degrees[vertex])))
      freedoms_[vertex] = Frozen;
    else if (bits != 0 || setting_.reference.isFeature(vertices_[vertex].source) ||
             isCap(triangleOf(leaving_[vertex])))
      freedoms_[vertex] = Fixed;
  }
  if (!setting_.options.sites.empty())
    linkSiblings();
  loadedFreedoms_ = freedoms_;
}

void BlockMesh::linkSiblings()
{
  siblings_.resize(vertices_.size());
  std::iota(siblings_.begin(), siblings_.end(), 0);
  // Each key is a site above a vertex.
  std::vector<std::int64_t> keys;
  for (std::int32_t vertex = 0; vertex < vertexCount(); ++vertex)
    if (freedoms_[vertex] != Movable && names_[vertex] >= 0)
      if (const std::int64_t site = setting_.options.sites[vertices_[vertex].source]; site >= 0)
        keys.push_back(site << 32 | vertex);
  std::ranges::sort(keys);
  for (std::size_t first = 0, end = 0; first < keys.size(); first = end)
  {
    bool frozen = false;
    for (; end < keys.size() && keys[end] >> 32 == keys[first] >> 32; ++end)
      frozen = frozen || freedoms_[static_cast<std::int32_t>(keys[end])] == Frozen;
    for (std::size_t i = first; i < end; ++i)
    {
      const auto vertex = static_cast<std::int32_t>(keys[i]);
      siblings_[vertex] = static_cast<std::int32_t>(keys[i + 1 < end ? i + 1 : first]);
      freedoms_[vertex] = frozen ? Frozen : Fixed;
    }
  }
}

void BlockMesh::store(Blocks& blocks, Block& block)
{
  scratch_.resize(vertices_.size());
  block.vertices.reserve(vertices_.size() - dropped_ / 2);
  for (std::int32_t vertex = 0; vertex < vertexCount(); ++vertex)
    if (names_[vertex] >= 0 && freedom(vertex) != Removed)
    {
      scratch_[vertex] = blocks.numberOf(names_[vertex]) = static_cast<std::int32_t>(block.vertices.size());
      block.vertices.push_back(vertices_[vertex]);
    }
  block.triangles.reserve(ownCount() - dropped_);
  for (std::int32_t triangle = 0; triangle < ownCount(); ++triangle)
    if (hasTriangle(triangle))
    {
      const auto [a, b, c] = corners(triangle);
      block.triangles.push_back(
          {{scratch_[a], scratch_[b], scratch_[c]}, sources_[triangle], witnesses_[triangle]});
    }
}

inline void BlockMesh::glue(std::int32_t a, std::int32_t b)
{
  if (a >= 0)
    twins_[a] = b;
  if (b >= 0)
    twins_[b] = a;
}

/// Drops the triangle whose edge at this corner has shrunk to nothing. It keeps its twins, for revive().
inline void BlockMesh::drop(std::int32_t corner)
{
  const std::int32_t second = twins_[next(corner)];
  const std::int32_t third = twins_[previous(corner)];
  glue(second, third);
  leaving_[corners_[previous(corner)]] = second >= 0 ? second : next(third);
  leaving_[corners_[corner]] = third >= 0 ? third : next(second);
  twins_[corner | 3] = 0;
  ++dropped_;
}

void BlockMesh::revive(std::int32_t corner)
{
  const std::int32_t second = twins_[next(corner)];
  corners_[previous(corner)] = corners_[second >= 0 ? second : next(twins_[previous(corner)])];
  for (const std::int32_t side : {next(corner), previous(corner)})
    glue(side, twins_[side]);
  twins_[corner | 3] = 1;
  --dropped_;
}

BlockMesh::Collapse BlockMesh::collapse(const Star& star, int spoke)
{
  const Collapse record{star.centre, star.ring[spoke], spoke < star.triangles ? star.corners[spoke] : -1,
                        spoke > 0     ? star.corners[spoke - 1]
                        : star.closed ? star.corners[star.triangles - 1]
                                      : -1};
  for (int i = 0; i < star.triangles; ++i)
    corners_[star.corners[i]] = record.kept;
  freedoms_[star.centre] = Removed;
  if (record.after >= 0)
    drop(record.after);
  if (record.before >= 0)
    drop(previous(record.before));
  return record;
}

void BlockMesh::undo(const Collapse& collapse)
{
  if (collapse.before >= 0)
    revive(previous(collapse.before));
  if (collapse.after >= 0)
    revive(collapse.after);
  leaving_[collapse.removed] = std::max(collapse.after, collapse.before);
  leaving_[collapse.kept] = collapse.after >= 0 ? next(collapse.after) : previous(collapse.before);
  freedoms_[collapse.removed] = loadedFreedoms_[collapse.removed];
  forCornersAt(collapse.removed, [&](std::int32_t corner) { corners_[corner] = collapse.removed; });
}

std::array<std::int32_t, 4> BlockMesh::besideDropped(const Collapse& collapse) const
{
  const auto beyond = [&](std::int32_t corner, std::int32_t side)
  { return corner < 0 ? -1 : triangleOf(twins_[side]); };
  const auto [removed, kept, after, before] = collapse;
  return {beyond(after, next(after)), beyond(after, previous(after)), beyond(before, before),
          beyond(before, next(before))};
}

std::int32_t BlockMesh::flip(std::int32_t corner)
{
  const std::int32_t other = twins_[corner];
  const std::int32_t last = previous(corner);
  const std::int32_t otherLast = previous(other);
  const std::int32_t beyond = twins_[last];
  const std::int32_t otherBeyond = twins_[otherLast];
  leaving_[corners_[corner]] = next(other);
  leaving_[corners_[other]] = next(corner);
  corners_[corner] = corners_[otherLast];
  corners_[other] = corners_[last];
  glue(corner, otherBeyond);
  glue(other, beyond);
  glue(last, otherLast);
  return other;
}

void BlockMesh::undoFlip(std::int32_t corner, std::int32_t other)
{
  const std::int32_t otherBeyond = twins_[corner];
  const std::int32_t beyond = twins_[other];
  for (const std::int32_t last : {previous(corner), previous(other)})
    leaving_[corners_[last]] = last;
  corners_[corner] = corners_[next(other)];
  corners_[other] = corners_[next(corner)];
  glue(previous(corner), beyond);
  glue(previous(other), otherBeyond);
  glue(corner, other);
}

} // namespace isodiamond::decimation
