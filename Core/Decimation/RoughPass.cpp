#include "Core/Decimation/RoughPass.h"

#include "Core/Decimation/Sweep.h"
#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

/// The share of the tolerance up to which a vertex's estimated error may grow.
constexpr float roughShare = 0.6F;
/// How much of a removed vertex's error still counts beside its height over the new triangles.
constexpr float errorMemory = 0.5F;
/// The shape of 8 degrees. Later collapses remove most of the triangles that are this thin.
constexpr float roughShape = 0.0194F;
/// Sweeps end with one that removes fewer than one in so many vertices.
constexpr std::size_t worthwhileSweep = 10;
/// The spokes that a vertex tries, shortest first.
constexpr int roughTries = 2;

class RoughPass
{
public:
  explicit RoughPass(EditLog& log)
      : log_(log), workspace_(log.workspace()), mesh_(workspace_.mesh), fan_(workspace_.fan),
        sweeps_(mesh_.vertexCount())
  {
  }

  /// A vertex that takes in another waits for the next sweep, so that edges grow evenly.
  void run(float tolerance, std::int64_t quota)
  {
    std::vector<std::int32_t> vertices;
    for (std::int32_t vertex = 0; vertex < mesh_.vertexCount(); ++vertex)
      if (mesh_.isEditable(vertex) && !log_.markers().has(vertex))
        vertices.push_back(vertex);
    const Setting& setting = mesh_.setting();
    const bool uniform = setting.isUniform();
    for (bool worthwhile = true; worthwhile;)
    {
      ++sweep_;
      const std::size_t before = vertices.size();
      sweep(vertices,
            [&](std::int32_t vertex)
            {
              if (sweeps_[vertex] == sweep_ || mesh_.dropped() >= quota)
                return false;
              const Int3 at = mesh_.position(vertex);
              return remove(vertex, roughShare * (uniform ? tolerance : setting.toleranceIn(at, at)));
            });
      worthwhile = worthwhileSweep * (before - vertices.size()) > before;
    }
  }

private:
  static constexpr float never = std::numeric_limits<float>::max();
  static constexpr std::int32_t spokeBits = 63;

  bool remove(std::int32_t vertex, float allowed)
  {
    const float room = allowed - errorMemory * mesh_.vertex(vertex).error;
    if (!(room > 0) || !mesh_.gather(vertex, star_))
      return false;
    fan_.start(star_);
    if (mesh_.freedom(vertex) != BlockMesh::Movable)
    {
      bool removed = false;
      forEachBit(openSpokes(mesh_, star_), [&](int spoke) { removed = removed || collapse(spoke, room); });
      return removed;
    }
    // The last bits of a spoke's squared length hold its number.
    float shortest = -1;
    for (int turn = 0; turn < roughTries; ++turn)
    {
      Four least = spread(never);
      FourInts spokes = laneNumbers;
      for (const Fan::Blades& blades : fan_.blades())
      {
        const auto keys = std::bit_cast<Four>(
            (std::bit_cast<FourInts>(dot(blades.from, blades.from) + 1e-30F) & ~spokeBits) | spokes);
        least = lesser(least, (blades.present & (keys > shortest)) != 0 ? keys : spread(never));
        spokes += 4;
      }
      shortest = leastOf(least);
      if (shortest != never && collapse(std::bit_cast<std::int32_t>(shortest) & spokeBits, room))
        return true;
    }
    return false;
  }

  /// The root mean square of the removed vertex's heights over the new triangles, or its distance from a new
  /// rim.
  [[nodiscard]] float heightOver(Float3 apex, int spoke) const
  {
    Four volumes{};
    Four areas{};
    for (const Fan::Blades& blades : fan_.blades())
    {
      const Four volume = dot(blades.normal, spread(apex));
      volumes += volume * volume;
      areas += dot(blades.normal, blades.normal);
    }
    // At a sharp tip, those can all be small while the tip is cut off.
    const float rise = dot(fan_.normal(), apex);
    const float height =
        std::sqrt(std::max(sumOf(volumes) / sumOf(areas), rise * rise * perSquareOf(fan_.normal())));
    if (star_.closed)
      return height;
    const Float3 rim = between(fan_.origin(), mesh_.position(star_.ring[star_.triangles - spoke])) - apex;
    return std::max(height, length(apex + rim * shareAlong(-apex, rim, perSquareOf(rim))));
  }

  bool collapse(int spoke, float room)
  {
    const std::int32_t target = star_.ring[spoke];
    if (mesh_.freedom(target) != BlockMesh::Movable && (!mesh_.isEditable(target) || mesh_.isLocked(target)))
      return false;
    WorkingVertex& kept = mesh_.vertex(target);
    const Float3 apex = between(fan_.origin(), kept.position);
    fan_.dropAlong(spoke);
    if (!fan_.isSound(apex, roughShape))
      return false;
    const float height = heightOver(apex, spoke);
    if (!(height <= room) || !mesh_.gather(target, other_) ||
        !workspace_.rules.mayCollapse(star_, spoke, other_) || log_.markers().areSweptBy(fan_, apex))
      return false;

    log_.add(mesh_.collapse(star_, spoke), kept);
    const WorkingVertex& removed = mesh_.vertex(star_.centre);
    sweeps_[target] = sweep_;
    kept.direction = kept.direction + removed.direction + fan_.normal();
    kept.debt += removed.debt - dot(fan_.normal(), apex);
    kept.error = std::max(kept.error, height + errorMemory * removed.error);
    kept.retry = 0;
    return true;
  }

  EditLog& log_;
  Workspace& workspace_;
  BlockMesh& mesh_;
  Fan& fan_;
  /// For each vertex, the last sweep in which it took in another.
  std::vector<std::uint8_t> sweeps_;
  std::uint8_t sweep_ = 0;
  Star star_{};
  Star other_{};
};

} // namespace

void collapseRoughly(EditLog& log, float tolerance, std::int64_t quota)
{
  RoughPass(log).run(tolerance, quota);
}

} // namespace isodiamond::decimation
