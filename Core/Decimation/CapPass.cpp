#include "Core/Decimation/CapPass.h"

#include "Core/Decimation/Flips.h"
#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

class CapPass
{
public:
  explicit CapPass(Workspace& workspace) : workspace_(workspace), mesh_(workspace.mesh) {}

  /// Each sweep takes edges up to twice the squared length of the last one's, so that they grow evenly.
  void collapseAll()
  {
    std::vector<std::int32_t> vertices;
    const auto isCap = [&](std::int32_t corner) { return mesh_.isCap(BlockMesh::triangleOf(corner)); };
    for (std::int32_t vertex = 0; vertex < mesh_.vertexCount(); ++vertex)
      if (mesh_.freedom(vertex) == BlockMesh::Fixed && mesh_.gather(vertex, star_) && star_.closed &&
          std::all_of(star_.corners.begin(), star_.corners.begin() + star_.triangles, isCap))
        vertices.push_back(vertex);
    for (float limit = 0; limit != never;)
    {
      shortestLeft_ = never;
      const bool any =
          std::erase_if(vertices, [&](std::int32_t vertex) { return remove(vertex, limit); }) > 0;
      limit = shortestLeft_ != never ? std::max(2 * limit, shortestLeft_) : any ? limit : never;
    }
  }

  bool flipSlivers()
  {
    bool any = false;
    for (std::int32_t triangle = 0; triangle < mesh_.ownCount(); ++triangle)
      for (int edge = 0; edge < 3 && mesh_.hasTriangle(triangle) && mesh_.isCap(triangle); ++edge)
        any = flipIfSliver(workspace_, 4 * triangle + edge, nullptr) || any;
    return any;
  }

private:
  static constexpr float never = std::numeric_limits<float>::infinity();

  bool remove(std::int32_t vertex, float limit)
  {
    if (!mesh_.gather(vertex, star_))
      return false;
    spokes_.clear();
    forEachBit(openSpokes(mesh_, star_),
               [&](int spoke)
               {
                 const float square =
                     squared(between(mesh_.position(vertex), mesh_.position(star_.ring[spoke])));
                 if (square > limit)
                   shortestLeft_ = std::min(shortestLeft_, square);
                 else if (mesh_.isEditable(star_.ring[spoke]))
                   spokes_.emplace_back(square, spoke);
               });
    std::ranges::sort(spokes_);
    return std::ranges::any_of(spokes_, [&](const auto& spoke) { return collapse(spoke.second); });
  }

  bool collapse(int spoke)
  {
    Fan& fan = workspace_.fan;
    fan.start(star_);
    fan.dropAlong(spoke);
    if (!fan.isSound(between(fan.origin(), mesh_.position(star_.ring[spoke])), leastShapeInCaps) ||
        !mesh_.gather(star_.ring[spoke], other_) || !workspace_.rules.mayCollapse(star_, spoke, other_))
      return false;
    const BlockMesh::Collapse collapse = mesh_.collapse(star_, spoke);
    const auto isAdmitted = [&](std::int32_t corner)
    {
      return !mesh_.hasTriangle(BlockMesh::triangleOf(corner)) ||
             workspace_.isAdmitted(BlockMesh::triangleOf(corner));
    };
    if (std::all_of(star_.corners.begin(), star_.corners.begin() + star_.triangles, isAdmitted))
      return true;
    mesh_.undo(collapse);
    return false;
  }

  Workspace& workspace_;
  BlockMesh& mesh_;
  float shortestLeft_ = never;
  std::vector<std::pair<float, int>> spokes_;
  Star star_{};
  Star other_{};
};

} // namespace

void collapseInCaps(Workspace& workspace)
{
  CapPass pass(workspace);
  pass.collapseAll();
  if (pass.flipSlivers())
    pass.collapseAll();
}

} // namespace isodiamond::decimation
