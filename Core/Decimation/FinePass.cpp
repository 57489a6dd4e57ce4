#include "Core/Decimation/FinePass.h"

#include "Core/Decimation/Flips.h"
#include "Core/Decimation/Junction.h"
#include "Core/Decimation/Ledger.h"
#include "Core/Decimation/Placement.h"
#include "Core/Decimation/Sweep.h"

namespace isodiamond::decimation
{
namespace
{

/// How often an apex is fitted again to a point at which the proof has failed.
constexpr int refits = 4;
/// How many guarded samples an apex gives way to.
constexpr int samplesPassed = 2;
/// A vertex stays this share of the tolerance from its source, at most.
constexpr float sourceShare = 0.98F;
/// It keeps a source that is within this share of that distance, though another may be nearer.
constexpr float nearShare = 0.7F;
/// A vertex moves by itself if its debt comes to this share of the tolerance.
constexpr float worthPaying = 0.1F;
/// The same if its component is overdrawn, and among junctions, where solids are often a voxel thin.
constexpr float worthPayingSoon = 0.03F;
/// An edit that fails for another reason than distance is tried again at so many times the tolerance.
constexpr float retryFactor = 1.15F;
/// An edit beside a vertex lowers that by this factor, so only near misses are tried again at once.
/// Among guarded samples, too few of those tries succeed.
constexpr float retryDecay = 0.85F;
/// Rounds end with one that drops fewer than one in so many triangles.
constexpr std::int32_t worthwhileRound = 4;
/// Each sweep takes edges whose squared length is this much longer than the last one's.
constexpr float sweepGrowth = 2.5F;

class FinePass
{
public:
  FinePass(EditLog& log, std::int64_t quota)
      : log_(log), workspace_(log.workspace()), mesh_(workspace_.mesh), setting_(mesh_.setting()),
        quota_(quota), junction_(log)
  {
  }

  void run()
  {
    progress_.resize(mesh_.vertexCount());
    ledger_.emplace(mesh_, log_.markers());
    for (bool worthwhile = true; worthwhile && mesh_.dropped() < quota_;)
    {
      const std::int32_t before = mesh_.dropped();
      std::vector<std::int32_t> due;
      for (std::int32_t vertex = 0; vertex < mesh_.vertexCount(); ++vertex)
      {
        const bool isDue = mesh_.isEditable(vertex) && mesh_.vertex(vertex).retry < setting_.tolerance;
        progress_[vertex] = {isDue ? -1 : never, 0};
        if (isDue)
          due.push_back(vertex);
      }
      collapseAll(due);
      sweep(due,
            [&](std::int32_t vertex)
            {
              improve(vertex);
              return false;
            });
      worthwhile = !setting_.samples &&
                   worthwhileRound * (mesh_.dropped() - before) > mesh_.ownCount() - mesh_.dropped();
    }
  }

  /// Tries the edits that would replace a triangle by proven ones.
  bool mend(std::int32_t triangle)
  {
    const Corners corners = mesh_.corners(triangle);
    for (const std::int32_t vertex : corners)
      if (mesh_.isEditable(vertex) && mesh_.gather(vertex, star_) && tryMove(0))
        return true;
    for (int i = 0; i < 3 && mesh_.dropped() < quota_; ++i)
      if (const std::int32_t other = corners[(i + 1) % 3];
          mesh_.isEditable(corners[i]) && mesh_.isEditable(other) && mesh_.gather(corners[i], star_) &&
          tryEdge(static_cast<int>(std::ranges::find(star_.ring, other) - star_.ring.begin())))
        return true;
    return false;
  }

private:
  static constexpr float never = std::numeric_limits<float>::infinity();

  /// How far a vertex's tries have got in this round, in squared lengths of its spokes.
  struct Progress
  {
    float tried; ///< All up to this.
    float next;  ///< None is shorter than this, but those.
  };

  /// The triangles around a new apex.
  struct Outcome
  {
    Star star;
    std::array<std::int32_t, Star::largest> triangles;
    std::array<Witnesses, Star::largest> witnesses;
  };

  void collapseAll(std::vector<std::int32_t> vertices)
  {
    for (float limit = setting_.tolerance * setting_.tolerance;
         !vertices.empty() && mesh_.dropped() < quota_;)
    {
      float shortest = never;
      sweep(vertices,
            [&](std::int32_t vertex)
            {
              if (mesh_.isEditable(vertex) && progress_[vertex].next <= limit && mesh_.dropped() < quota_)
                visit(vertex, limit);
              shortest = std::min(shortest, progress_[vertex].next);
              return !mesh_.isEditable(vertex) || progress_[vertex].next == never;
            });
      limit = std::max(limit * sweepGrowth, shortest);
    }
  }

  /// Tries the vertex's edges up to a length, until one collapses.
  void visit(std::int32_t vertex, float limit)
  {
    Progress& progress = progress_[vertex];
    progress.next = never;
    if (!mesh_.gather(vertex, star_))
      return;
    float& retry = mesh_.vertex(vertex).retry;
    if (progress.tried < 0)
      retry = retryFactor * setting_.tolerance;
    spokes_.clear();
    for (int spoke = 0; spoke < star_.spokes(); ++spoke)
    {
      const std::int32_t other = star_.ring[spoke];
      const float square = squared(between(mesh_.position(vertex), mesh_.position(other)));
      // An edge that a block's wall holds up is left to its other end, unless that will not be tried.
      if (!mesh_.isEditable(other))
        retry = mesh_.vertex(other).retry < setting_.tolerance ? retry : 0;
      else if (square > limit)
        progress.next = std::min(progress.next, square);
      else if (square > progress.tried && (square > progress_[other].tried || progress_[other].next == 0))
        spokes_.emplace_back(square, spoke);
    }
    std::ranges::sort(spokes_);
    progress.tried = limit;
    for (const auto& [square, spoke] : spokes_)
      if (tryEdge(spoke))
      {
        // The new apex waits for the next sweep.
        progress = progress_[outcome_.star.centre] = {-1, 1.001F * limit};
        return;
      }
  }

  bool tryEdge(int spoke)
  {
    if (!mesh_.gather(star_.ring[spoke], other_))
      return false;
    const auto back = static_cast<int>(std::ranges::find(other_.ring, star_.centre) - other_.ring.begin());
    const bool moves = mayMove(star_.centre) && mayMove(other_.centre);
    // The vertex at hand stays if it can, and is then still in the sweep's list.
    return tryCollapse(other_, back, star_, spoke, moves) ||
           (!moves && tryCollapse(star_, spoke, other_, back, false));
  }

  [[nodiscard]] bool mayMove(std::int32_t vertex) const
  {
    return mesh_.freedom(vertex) == BlockMesh::Movable && !log_.isPinned(vertex);
  }

  bool tryCollapse(const Star& star, int spoke, const Star& other, int back, bool moves)
  {
    if (log_.isPinned(star.centre))
      mesh_.vertex(star.centre).retry = 0;
    if (mesh_.isAtJunction(star.centre))
      return mesh_.sibling(star.centre) < star.centre && junction_.gather(star, spoke) && tryJunction();
    if (log_.isPinned(star.centre) || (openSpokes(mesh_, star) >> spoke & 1) == 0 ||
        !workspace_.rules.mayCollapse(star, spoke, other))
      return false;
    Fan& fan = workspace_.fan;
    fan.start(other);
    fan.dropAlong(back);
    fan.join(star, spoke);
    Placement placement = placementFor(mesh_.vertex(star.centre).debt + mesh_.vertex(other.centre).debt);
    const auto tryFrom = [&](Float3 apex)
    { return tryFan(placement, apex, moves, &star, spoke, other.centre); };
    // Where the shapes or the paths are at fault, and not the distance, an end of the edge may do better.
    tooFar_ = false;
    bool done = tryFrom(moves ? placement.ideal() : Float3{});
    for (const std::int32_t end : {other.centre, star.centre})
      done = done ||
             (moves && !tooFar_ && tryFrom(placement.paying(between(fan.origin(), mesh_.position(end)))));
    if (!done)
      return false;
    log_.markers().replace(star.centre, other.centre);
    return true;
  }

  /// Collapses all the sheets of the junction, or none.
  bool tryJunction()
  {
    const std::span sheets = junction_.sheets();
    std::array<Float3, Junction::mostSheets> normals{};
    std::array<float, Junction::mostSheets> debts{};
    Fan& fan = workspace_.fan;
    for (std::size_t i = 0; i < sheets.size(); ++i)
    {
      const auto& [removed, kept, spoke, back] = sheets[i];
      fan.start(kept);
      fan.dropAlong(back);
      fan.join(removed, spoke);
      Placement placement = placementFor(mesh_.vertex(removed.centre).debt + mesh_.vertex(kept.centre).debt);
      Float3 apex{};
      if (!(tolerance_ > 0) || !fan.isSound(apex, setting_.shape) || log_.markers().areSweptBy(fan, apex) ||
          placement.fit(apex, true) > 0)
        return false;
      normals[i] = fan.normal();
      debts[i] = placement.debtAt(apex);
    }

    std::array<BlockMesh::Collapse, Junction::mostSheets> collapses{};
    std::array<Vertex, Junction::mostSheets> before{};
    bool holds = true;
    std::size_t done = 0;
    for (; holds && done < sheets.size(); ++done)
    {
      WorkingVertex& kept = mesh_.vertex(sheets[done].kept.centre);
      before[done] = kept;
      collapses[done] = mesh_.collapse(sheets[done].removed, sheets[done].spoke);
      kept.direction = normals[done];
      holds = firstUnproven(sheets[done].kept.centre, outcomes_[done]) < 0;
    }
    const auto updateAll = [&]
    {
      for (const Junction::Sheet& sheet : sheets)
        updateObstacles({&sheet.removed, nullptr});
    };
    if (holds)
      updateAll();
    if (!holds || !std::all_of(outcomes_.begin(), outcomes_.begin() + done,
                               [&](const Outcome& each) { return isClear(each); }))
    {
      while (done-- > 0)
      {
        static_cast<Vertex&>(mesh_.vertex(collapses[done].kept)) = before[done];
        mesh_.undo(collapses[done]);
      }
      updateAll();
      return false;
    }
    for (std::size_t i = 0; i < sheets.size(); ++i)
    {
      log_.add(collapses[i], before[i], i > 0);
      log_.addChanges(sheets[i].removed);
      log_.markers().replace(collapses[i].removed, collapses[i].kept);
      settle(outcomes_[i], debts[i]);
    }
    return true;
  }

  [[nodiscard]] Placement placementFor(float debt)
  {
    const Int3 at = workspace_.fan.origin();
    tolerance_ =
        std::min(setting_.toleranceIn(at, at), mesh_.groupToleranceAt(workspace_.fan.stars()[0]->centre));
    return {mesh_, workspace_.fan, debt, tolerance_};
  }

  /// Finds a source for the apex near one of the old vertices', and draws the apex to it if it is too far.
  std::int32_t sourceFor(Float3& apex, const Placement& placement, std::array<std::int32_t, 2> starts) const
  {
    const Reference& reference = setting_.reference;
    const Int3 origin = workspace_.fan.origin();
    const Int3 target = movedBy(origin, apex).value_or(origin);
    const auto away = [&](std::int32_t point) { return length(between(reference.position(point), target)); };
    if (away(starts[1]) < away(starts[0]))
      std::swap(starts[0], starts[1]);
    const float reach = sourceShare * tolerance_;
    if (away(starts[0]) <= nearShare * reach)
      return starts[0];
    std::int32_t source = reference.descend(starts[0], target);
    if (away(source) <= reach)
      return source;
    if (const std::int32_t second = starts[1] != starts[0] ? reference.descend(starts[1], target) : source;
        away(second) < away(source))
      source = second;
    const Float3 place = between(origin, reference.position(source));
    Float3 offset = apex - place;
    // Where the reference's points are far apart, only the height is worth keeping.
    if (length(offset) > 2 * reach)
      offset = placement.paying(place) - place;
    apex = place + offset * std::min(1.0F, reach / length(offset));
    return source;
  }

  /// Gives the fan its new apex `kept`, after the collapse of a star if there is one, or changes nothing.
  bool tryFan(Placement& placement, Float3 apex, bool moves, const Star* star, int spoke, std::int32_t kept)
  {
    Fan& fan = workspace_.fan;
    WorkingVertex& vertex = mesh_.vertex(kept);
    const WorkingVertex before = vertex;
    std::array starts{before.source, star != nullptr ? mesh_.vertex(star->centre).source : before.source};
    const float owed = before.debt + (star != nullptr ? mesh_.vertex(star->centre).debt : 0);
    if (!(tolerance_ > 0))
      return false;
    // Guarded samples stop most edits, so that test comes before the dearer ones.
    if (setting_.samples && !avoidSamples(placement, apex, moves))
      return false;
    const Float3 cleared = apex;
    const auto isCleared = [&] { return setting_.samples && apex == cleared; };
    const double oldCone = star != nullptr ? log_.orientations().coneAt(star->centre, before.position) : 0;
    for (int turn = 0; turn <= refits; ++turn)
    {
      // Many fans are unsound, so that is tested before the search for a source too.
      if (turn == 0 && !isCleared() && !fan.isSound(apex, setting_.shape))
        return false;
      if (const Float3 wanted = apex; moves && turn == 0)
      {
        starts[0] = starts[1] = sourceFor(apex, placement, starts);
        if (apex != wanted && !fan.isSound(apex, setting_.shape))
          return false;
      }
      const Float3 first = apex;
      if (const float left = placement.fit(apex, !moves); left > 0)
        return postpone(kept, left);
      if (moves && (turn > 0 || apex != first))
      {
        starts[0] = starts[1] = sourceFor(apex, placement, starts);
        if (!fan.isSound(apex, setting_.shape))
          return false;
      }
      const std::optional<Int3> position = movedBy(fan.origin(), apex);
      if (!position || (moves && !admits(*position)) ||
          (moves && ledger_ && !ledger_->allows(kept, owed, placement.debtAt(apex), tolerance_)) ||
          (!isCleared() && log_.markers().areSweptBy(fan, apex)))
        return false;

      const std::optional collapse =
          star != nullptr ? std::optional(mesh_.collapse(*star, spoke)) : std::nullopt;
      vertex.source = starts[0];
      vertex.position = *position;
      // The triangles that another part of the mesh has at a locked vertex depend on its direction too.
      vertex.direction = mesh_.isLocked(kept) ? before.direction : fan.normal();
      const std::int32_t failed = firstUnproven(kept, outcome_);
      if (failed < 0)
        updateObstacles(fan.stars());
      if (failed < 0 && isClear(outcome_) &&
          log_.keepsOrientation(kept, log_.orientations().coneAt(kept, before.position) - oldCone))
      {
        log_.add(collapse.value_or(BlockMesh::Collapse{-1, kept, -1, -1}), before);
        if (star != nullptr)
          log_.addChanges(*star);
        if (moves)
          log_.addChanges(*fan.stars()[0]);
        settle(outcome_, placement.debtAt(apex));
        if (ledger_)
          ledger_->book(kept, owed, placement.debtAt(apex));
        return true;
      }
      const Certificate::Miss miss = workspace_.certificate.miss();
      Float3 point{};
      float weight = 0;
      for (int i = 0; failed >= 0 && i < 3; ++i)
      {
        const std::int32_t corner = mesh_.corners(failed)[i];
        point = point + between(fan.origin(), mesh_.position(corner)) * miss.weights[i];
        weight += corner == kept ? miss.weights[i] : 0;
      }
      vertex = before;
      if (collapse)
        mesh_.undo(*collapse);
      if (failed < 0)
        updateObstacles(fan.stars());
      if (!moves || failed < 0 || !placement.approach(apex, miss.vector, weight))
        return postpone(kept, length(miss.vector));
      placement.addWitness(point + miss.vector);
    }
    return false;
  }

  /// Whether the fan is sound and sweeps over no guarded sample, once an apex that `moves` has given way to
  /// those.
  bool avoidSamples(const Placement& placement, Float3& apex, bool moves)
  {
    for (int turn = 0; workspace_.fan.isSound(apex, setting_.shape); ++turn)
    {
      const std::optional<Float3> sample = log_.markers().sampleSweptBy(workspace_.fan, apex);
      if (!sample)
        return true;
      tooFar_ = true;
      if (!moves || turn == samplesPassed || !placement.pass(apex, *sample))
        break;
    }
    return false;
  }

  [[nodiscard]] bool admits(Int3 position) const
  {
    return mesh_.block().contains(position) &&
           (!setting_.options.admitsPoint || setting_.options.admitsPoint(setting_.frame.world(position)));
  }

  /// Notes the distance at which an edit has failed, and returns false.
  bool postpone(std::int32_t vertex, float distance)
  {
    float& retry = mesh_.vertex(vertex).retry;
    tooFar_ = distance > tolerance_;
    if (tooFar_)
      retry = std::min(retry, setting_.tolerance * distance / tolerance_);
    return false;
  }

  /// Of the triangles around the new apex, or -1. Most failures show on the new edges, so those come first,
  /// and then the outer ones.
  std::int32_t firstUnproven(std::int32_t apex, Outcome& outcome)
  {
    mesh_.gather(apex, outcome.star);
    Certificate& certificate = workspace_.certificate;
    std::size_t count = 0;
    std::array<std::int32_t, Star::largest> claimed; // NOLINT(*-member-init): written before read
    std::array<int, Star::largest> edges;            // NOLINT(*-member-init): likewise
    for (int i = 0; i < outcome.star.triangles; ++i)
      if (const std::int32_t triangle = outcome.triangles[i] = BlockMesh::triangleOf(outcome.star.corners[i]);
          !mesh_.isCap(triangle))
      {
        claims_[count] = workspace_.claimOf(triangle);
        edges[count] = outcome.star.corners[i] & 3;
        claimed[count++] = i;
      }
    for (int turn = 0; turn < 2; ++turn)
    {
      if (const int worst = certificate.worstEdge(std::span(claims_).first(count), edges); worst >= 0)
        return outcome.triangles[claimed[worst]];
      for (int& edge : std::span(edges).first(count))
        edge = BlockMesh::next(edge);
    }
    for (std::size_t i = 0; i < count; ++i)
      if (!certificate.holds(claims_[i], outcome.witnesses[claimed[i]]))
        return outcome.triangles[claimed[i]];
    return -1;
  }

  void updateObstacles(const std::array<const Star*, 2>& stars)
  {
    for (const Star* star : stars)
      for (int i = 0; log_.obstacles() != nullptr && star != nullptr && i < star->triangles; ++i)
        log_.obstacles()->update(BlockMesh::triangleOf(star->corners[i]));
  }

  bool isClear(const Outcome& outcome)
  {
    const std::span triangles = std::span(outcome.triangles).first(outcome.star.triangles);
    return std::ranges::all_of(triangles,
                               [&](std::int32_t triangle) { return workspace_.isAdmitted(triangle); }) &&
           (log_.obstacles() == nullptr || log_.obstacles()->contactOf(triangles) < 0);
  }

  /// Completes an edit. The debt that the apex could not pay goes to its neighbours.
  void settle(const Outcome& outcome, float debt)
  {
    for (int i = 0; i < outcome.star.triangles; ++i)
    {
      log_.setProven(outcome.triangles[i]);
      if (!mesh_.isCap(outcome.triangles[i]))
        mesh_.witnesses(outcome.triangles[i]) = outcome.witnesses[i];
    }
    WorkingVertex& apex = mesh_.vertex(outcome.star.centre);
    apex.debt = 0;
    apex.error = std::max(apex.error, setting_.tolerance);
    for (const std::int32_t neighbor : std::span(outcome.star.ring).first(outcome.star.spokes()))
    {
      WorkingVertex& vertex = mesh_.vertex(neighbor);
      vertex.debt += debt / static_cast<float>(outcome.star.spokes());
      vertex.retry *= setting_.samples ? 1 : retryDecay;
    }
  }

  void improve(std::int32_t vertex)
  {
    if (!mesh_.isEditable(vertex) || !mesh_.gather(vertex, star_))
      return;
    for (int i = 0; i < star_.triangles; ++i)
      if (const std::int32_t corner = star_.corners[i];
          !mesh_.isCap(BlockMesh::triangleOf(corner)) && flipIfSliver(workspace_, corner, &log_))
        return;
    if (mayMove(vertex))
      tryMove(setting_.options.sites.empty() && !ledger_->isOverdrawn(vertex, setting_.tolerance)
                  ? worthPaying
                  : worthPayingSoon);
    else if (!setting_.options.sites.empty())
      handOverDebt();
  }

  /// The centre of the star at hand cannot move, and small walls have many such vertices.
  void handOverDebt()
  {
    const std::span ring = std::span(star_.ring).first(star_.spokes());
    const auto count = std::ranges::count_if(ring, [&](std::int32_t vertex) { return mayMove(vertex); });
    const float debt = count > 0 ? std::exchange(mesh_.vertex(star_.centre).debt, 0) : 0;
    for (const std::int32_t vertex : ring)
      if (mayMove(vertex))
        mesh_.vertex(vertex).debt += debt / static_cast<float>(count);
  }

  /// Fits the centre of the star at hand anew, if it has a sliver or its debt comes to this share of the
  /// tolerance.
  bool tryMove(float leastShare)
  {
    const std::int32_t vertex = star_.centre;
    workspace_.fan.start(star_);
    Placement placement = placementFor(mesh_.vertex(vertex).debt);
    Float3 apex = mayMove(vertex) && leastShare > 0 ? placement.paying({}) : Float3{};
    if (leastShare > 0 && workspace_.fan.hasSliver())
      apex = placement.ideal();
    else if (length(apex) < leastShare * tolerance_)
      return false;
    const float retry = mesh_.vertex(vertex).retry;
    const bool moved = tryFan(placement, apex, mayMove(vertex), nullptr, 0, vertex);
    mesh_.vertex(vertex).retry = retry;
    return moved;
  }

  EditLog& log_;
  Workspace& workspace_;
  BlockMesh& mesh_;
  const Setting& setting_;
  std::int64_t quota_;
  Junction junction_;
  /// Mending does without.
  std::optional<Ledger> ledger_;
  std::vector<Progress> progress_;
  std::vector<std::pair<float, int>> spokes_;

  // The edit at hand: its stars before and after, and its new triangles.
  float tolerance_ = 0;
  bool tooFar_ = false;
  Star star_{};
  Star other_{};
  std::array<Outcome, Junction::mostSheets> outcomes_{};
  Outcome& outcome_ = outcomes_[0];
  std::array<Certificate::Triangle, Star::largest> claims_{};
};

} // namespace

void collapseFinely(EditLog& log, std::int64_t quota)
{
  FinePass(log, quota).run();
}

EditLog::Mend menderOf(EditLog& log, std::int64_t quota)
{
  return [pass = std::make_shared<FinePass>(log, quota)](std::int32_t triangle)
  { return pass->mend(triangle); };
}

} // namespace isodiamond::decimation
