#include "Core/Decimation/RoughPass.h"

#include "Core/Decimation/Junction.h"
#include "Core/Decimation/Sweep.h"
#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

/// The share of the tolerance up to which a vertex's estimated error may grow. With more, the fine
/// passes cannot always give a small ball its volume back.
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
      : log_(log), workspace_(log.workspace()), mesh_(workspace_.mesh), fan_(workspace_.fan), junction_(log),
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
              // A vertex at a junction goes with its siblings.
              if (mesh_.freedom(vertex) == BlockMesh::Removed)
                return true;
              if (sweeps_[vertex] == sweep_ || mesh_.dropped() >= quota)
                return false;
              const Int3 at = mesh_.position(vertex);
              return remove(vertex, roughShare * std::min(uniform ? tolerance : setting.toleranceIn(at, at),
                                                          mesh_.groupToleranceAt(vertex)));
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
    if (mesh_.isAtJunction(vertex))
      return mesh_.sibling(vertex) < vertex && removeFromJunction(room);
    fan_.start(star_);
    if (mesh_.freedom(vertex) != BlockMesh::Movable)
    {
      bool removed = false;
      forEachBit(openSpokes(mesh_, star_), [&](int spoke) { removed = removed || collapse(spoke, room); });
      return removed;
    }
    // The last bits of a spoke's squared length hold its number.
    float shortest = -1;
    for (int turn = 0; turn < tries_; ++turn)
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
  [[nodiscard]] float heightOver(Float3 apex, const Star& star, int spoke) const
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
    if (star.closed)
      return height;
    const Float3 rim = between(fan_.origin(), mesh_.position(star.ring[star.triangles - spoke])) - apex;
    return std::max(height, length(apex + rim * shareAlong(-apex, rim, perSquareOf(rim))));
  }

  /// What a collapse adds to the kept vertex.
  struct Effect
  {
    float height;
    Float3 normal;
    float volume;
  };

  /// For the star in the fan. Nothing if the new triangles are unsound or too far away.
  [[nodiscard]] std::optional<Effect> effectOf(const Star& star, int spoke, Float3 apex, float room)
  {
    fan_.dropAlong(spoke);
    if (!fan_.isSound(apex, roughShape))
      return std::nullopt;
    const float height = heightOver(apex, star, spoke);
    return height <= room ? std::optional(Effect{height, fan_.normal(), dot(fan_.normal(), apex)})
                          : std::nullopt;
  }

  void commit(const Star& star, int spoke, const Effect& effect, bool joined)
  {
    WorkingVertex& kept = mesh_.vertex(star.ring[spoke]);
    log_.add(mesh_.collapse(star, spoke), kept, joined);
    log_.addChanges(star);
    const WorkingVertex& removed = mesh_.vertex(star.centre);
    sweeps_[star.ring[spoke]] = sweep_;
    kept.direction = kept.direction + removed.direction + effect.normal;
    kept.debt += removed.debt - effect.volume;
    kept.error = std::max(kept.error, effect.height + errorMemory * removed.error);
    kept.retry = 0;
  }

  /// Whether a new edge would end at a junction. From another junction it often fails, and takes many edits
  /// with it.
  [[nodiscard]] bool joinsJunctions(int spoke) const
  {
    for (int i = 2; star_.closed && i + 1 < star_.triangles; ++i)
      if (mesh_.isAtJunction(star_.ring[(spoke + i) % star_.triangles]))
        return true;
    return false;
  }

  bool collapse(int spoke, float room)
  {
    const std::int32_t target = star_.ring[spoke];
    if (mesh_.freedom(target) != BlockMesh::Movable && (!mesh_.isEditable(target) || mesh_.isLocked(target)))
      return false;
    if (mesh_.isAtJunction(target) && joinsJunctions(spoke))
      return false;
    const Float3 apex = between(fan_.origin(), mesh_.position(target));
    const std::optional<Effect> effect = effectOf(star_, spoke, apex, room);
    if (!effect || !mesh_.gather(target, other_) || !workspace_.rules.mayCollapse(star_, spoke, other_) ||
        log_.markers().areSweptBy(fan_, apex))
      return false;
    commit(star_, spoke, *effect, false);
    return true;
  }

  bool removeFromJunction(float room)
  {
    const auto toEnd = [&](int spoke)
    { return between(mesh_.position(star_.centre), mesh_.position(star_.ring[spoke])); };
    const int nearer = squared(toEnd(0)) < squared(toEnd(star_.triangles)) ? 0 : star_.triangles;
    for (const int spoke : {nearer, star_.triangles - nearer})
    {
      std::array<Effect, Junction::mostSheets> effects{};
      std::size_t count = 0;
      const auto passes = [&](const Junction::Sheet& sheet)
      {
        fan_.start(sheet.removed);
        const std::optional<Effect> effect = effectOf(sheet.removed, sheet.spoke, toEnd(spoke), room);
        effects[count++] = effect.value_or(Effect{});
        return effect && !log_.markers().areSweptBy(fan_, toEnd(spoke));
      };
      if (!junction_.gather(star_, spoke) || !std::ranges::all_of(junction_.sheets(), passes))
        continue;
      for (std::size_t i = 0; i < count; ++i)
        commit(junction_.sheets()[i].removed, junction_.sheets()[i].spoke, effects[i], i > 0);
      return true;
    }
    return false;
  }

  EditLog& log_;
  Workspace& workspace_;
  BlockMesh& mesh_;
  Fan& fan_;
  Junction junction_;
  /// Guarded samples refuse many a spoke, which another try makes up for.
  int tries_ = roughTries + int{mesh_.setting().samples.has_value()};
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
