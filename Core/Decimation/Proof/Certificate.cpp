#include "Core/Decimation/Proof/Certificate.h"

#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

// The marks of the reference's points.
constexpr std::uint8_t insideMark = 1;
constexpr std::uint8_t outsideMark = 2;

constexpr int following(int corner)
{
  return corner == 2 ? 0 : corner + 1;
}

bool isNear(const Cut& cut, const Certificate::Triangle& triangle)
{
  return cut.arrives && cut.square <= triangle.tolerance * triangle.tolerance;
}

constexpr std::size_t pointsAtOnce = 32;

/// The points that are furthest above and below a facet.
class Extremes
{
public:
  explicit Extremes(const Facet& facet) : facet_(facet) {}

  void add(const Four3& places, FourInts points)
  {
    const Four squares = facet_.signedSquares(places);
    above_ = squares > highest_ ? points : above_;
    below_ = squares < lowest_ ? points : below_;
    highest_ = greater(squares, highest_);
    lowest_ = lesser(squares, lowest_);
  }

  [[nodiscard]] bool exceed(float square) const { return any((highest_ > square) | (lowest_ < -square)); }

  /// With their signed squared distances.
  [[nodiscard]] std::tuple<Witnesses, float, float> result() const
  {
    int high = 0;
    int low = 0;
    for (int i = 1; i < 4; ++i)
    {
      high = highest_[i] > highest_[high] ? i : high;
      low = lowest_[i] < lowest_[low] ? i : low;
    }
    return {{above_[high], below_[low]}, highest_[high], lowest_[low]};
  }

private:
  const Facet& facet_;
  Four highest_{};
  Four lowest_{};
  FourInts above_{-1, -1, -1, -1};
  FourInts below_{-1, -1, -1, -1};
};

/// Sums of these are zero only if the edges cancel in pairs, but for a chance of 2^-64.
std::uint64_t signedHashOf(std::uint32_t from, std::uint32_t to)
{
  return mixedBits(std::uint64_t{from} << 32 | to) - mixedBits(std::uint64_t{to} << 32 | from);
}

} // namespace

Certificate::Certificate(const Reference& reference, const ArrayTolerance& arrays)
    : reference_(reference), arrays_(arrays), cuts_(reference), marks_(reference.pointCount())
{
}

bool Certificate::isBorder(const Triangle& triangle, int edge) const
{
  return (triangle.borders >> edge & 1) != 0 && reference_.isFeature(triangle.corners[edge]->source) &&
         reference_.isFeature(triangle.corners[following(edge)]->source);
}

/// The path along the reference's own edge between two sources, if there is such an edge.
std::optional<std::array<Gate, 2>> Certificate::ownEdge(const Triangle& triangle, int edge) const
{
  const std::int32_t from = triangle.corners[edge]->source;
  const std::int32_t to = triangle.corners[following(edge)]->source;
  const Sectors sectors = reference_.sectors(from);
  if (sectors.leaving(to) < 0)
    return std::nullopt;
  // Several sheets may leave a non-manifold edge. The triangle's third corner tells which is its own.
  const auto agreement = [&](int sector)
  {
    const Int3 origin = reference_.position(from);
    const Float3 along = between(origin, reference_.position(to));
    return dot(unitOrZero(cross(along, between(origin, reference_.position(sectors.to(sector))))),
               cross(along, between(origin, triangle.corners[following(following(edge))]->position)));
  };
  int best = -1;
  for (int i = 0; i < sectors.size(); ++i)
    if (sectors.from(i) == to && sectors.isOf(i, triangle.group) &&
        (best < 0 || agreement(i) > agreement(best)))
      best = i;
  if (best < 0 || (sectors.previous(best) >= 0 && isBorder(triangle, edge)))
    return std::nullopt;
  const Sectors others = reference_.sectors(to);
  int other = 0;
  while (others.from(other) != sectors.to(best) || others.to(other) != from)
    ++other;
  return std::array{Gate{best, 0}, Gate{other, 1}};
}

const Cut& Certificate::request(const Triangle& triangle, int edge)
{
  return cuts_.request(*triangle.corners[edge], *triangle.corners[following(edge)], triangle.group,
                       triangle.tolerance);
}

void Certificate::noteMiss(const Cut& cut, const Triangle& triangle, int edge)
{
  if (cut.square <= triangle.tolerance * triangle.tolerance)
    return;
  const auto [off, along] = cuts_.furthestOf(cut);
  const float ofEnd = cut.ends[0].source == triangle.corners[edge]->source ? along : 1 - along;
  miss_ = {off, {}};
  miss_.weights[edge] = 1 - ofEnd;
  miss_.weights[following(edge)] = ofEnd;
}

bool Certificate::followBorder(const Triangle& triangle, int edge, std::array<Gate, 2>& gates)
{
  const Vertex& first = *triangle.corners[edge];
  const Vertex& last = *triangle.corners[following(edge)];
  const Float3 segment = between(first.position, last.position);
  const auto at = [&](std::int32_t point) { return between(first.position, reference_.position(point)); };
  Sectors sectors = reference_.sectors(first.source);
  const auto aim = [&](int sector) { return dot(unitOrZero(at(sectors.from(sector))), segment); };
  int out = -1;
  for (int i = 0; i < sectors.size(); ++i)
    if (sectors.previous(i) < 0 && sectors.isOf(i, triangle.group) && (out < 0 || aim(i) > aim(out)))
      out = i;
  if (out < 0)
    return false;
  gates[0] = {out, 0};
  for (std::int32_t point = first.source;;)
  {
    const std::int32_t next = sectors.from(out);
    const std::int32_t apex = sectors.to(out);
    sectors = reference_.sectors(next);
    int in = 0;
    while (sectors.to(in) != point || sectors.from(in) != apex)
      ++in;
    if (next == last.source)
    {
      gates[1] = {in, 1};
      return true;
    }
    const Float3 off = at(next) - segment * shareAlong(at(next), segment, perSquareOf(segment));
    if (next == first.source || (reference_.walls(next) & nonManifoldBit) != 0 ||
        !(squared(off) <= triangle.tolerance * triangle.tolerance))
      return false;
    for (out = in; sectors.previous(out) >= 0;)
      out = sectors.previous(out);
    posts_.push_back(next);
    if (!addWedge(next, {out, 0}, {in, 1}))
      return false;
    point = next;
  }
}

int Certificate::worstEdge(std::span<const Triangle> triangles, std::span<const int> edges)
{
  miss_ = {};
  cuts_.forget();
  requested_.clear();
  for (std::size_t i = 0; i < triangles.size(); ++i)
    requested_.push_back(isBorder(triangles[i], edges[i]) || ownEdge(triangles[i], edges[i])
                             ? nullptr
                             : &request(triangles[i], edges[i]));
  const Cut* const lost = cuts_.finish();
  int worst = -1;
  float most = 0;
  for (int i = 0; i < std::ssize(triangles); ++i)
    if (const Cut* cut = requested_[i];
        cut != nullptr && (lost == nullptr || cut == lost) && !isNear(*cut, triangles[i]))
      if (const float square = cut->arrives ? cut->square : HUGE_VALF; square > most)
      {
        worst = i;
        most = square;
      }
  if (worst >= 0)
    noteMiss(*requested_[worst], triangles[worst], edges[worst]);
  return worst;
}

void Certificate::addCut(const Cut& cut, bool forward, std::array<Gate, 2>& gates)
{
  gates = forward ? cut.gates : std::array{cut.gates[1], cut.gates[0]};
  const std::size_t first = rim_.size();
  rim_.insert(rim_.end(), cut.crossed.begin(), cut.crossed.end());
  if (!forward)
    for (Crossed& crossed : std::span(rim_).subspan(first))
      std::swap(crossed.left, crossed.right);
}

/// A point on the cell's rim counts as outside, so the rim crosses its edges into the cell.
bool Certificate::addWedge(std::int32_t point, Gate out, Gate in)
{
  const Sectors sectors = reference_.sectors(point);
  for (int sector = out.sector; sector != in.sector;)
  {
    rim_.push_back({sectors.to(sector), point});
    sector = sectors.next(sector);
    if (sector < 0 || sector == out.sector)
      return false;
  }
  return true;
}

/// Finds and measures the points in the cell. They are its points only if the edges that leave them are
/// exactly those that the rim crosses, apart from any that it crosses both ways.
bool Certificate::flood(const Triangle& triangle, const Facet& facet, Witnesses& witnesses)
{
  std::uint8_t* const marks = marks_.data();
  const auto markRim = [&](std::uint8_t mark)
  {
    for (const Crossed& edge : rim_)
      marks[edge.right] = mark;
    for (const Vertex* corner : triangle.corners)
      marks[corner->source] = mark;
    for (const std::int32_t post : posts_)
      marks[post] = mark;
  };
  markRim(outsideMark);
  inside_.resize(std::max(inside_.size(), rim_.size() + 1));
  std::size_t count = 0;
  std::int64_t unmatched = 0;
  std::uint64_t uncancelled = 0;
  for (const Crossed& edge : rim_)
  {
    const std::uint8_t mark = marks[edge.left];
    if (mark == outsideMark)
    {
      uncancelled += signedHashOf(edge.left, edge.right);
      continue;
    }
    ++unmatched;
    inside_[count] = edge.left;
    count += std::size_t{mark == 0};
    marks[edge.left] = insideMark;
  }

  const Int3 origin = triangle.corners[0]->position;
  const float limit = triangle.tolerance * triangle.tolerance;
  const float giveUp = hopeless * limit;
  Extremes extremes(facet);
  bool whole = uncancelled == 0;
  // A flood that has leaked is stopped by its distance, so that is measured as it goes.
  for (std::size_t done = 0; whole && done < count;)
  {
    const std::size_t end = std::min(count, done + pointsAtOnce);
    for (std::size_t i = done; i < end; i += 4)
    {
      const auto at = [&](std::size_t k) { return inside_[std::min(i + k, end - 1)]; };
      const std::array points{at(0), at(1), at(2), at(3)};
      extremes.add(reference_.positions(origin, points), loadFour(points.data()));
      for (const std::int32_t point : points)
        __builtin_prefetch(reference_.ring(point).data());
    }
    for (whole = !extremes.exceed(giveUp); whole && done < end; ++done)
    {
      const std::span<const std::int32_t> ring = reference_.ring(inside_[done]);
      if (Reference::isOfFeature(ring))
      {
        whole = false;
        break;
      }
      if (count + ring.size() >= inside_.size())
        inside_.resize(2 * (count + ring.size()));
      std::int32_t* const list = inside_.data();
      for (const std::int32_t neighbor : ring)
      {
        const std::uint8_t mark = marks[neighbor];
        list[count] = neighbor;
        count += std::size_t{mark == 0};
        unmatched -= mark / outsideMark;
        marks[neighbor] = std::max(mark, insideMark);
      }
    }
  }
  const auto [found, highest, lowest] = extremes.result();
  markRim(0);
  for (std::size_t i = 0; i < count; ++i)
    marks[inside_[i]] = 0;
  insideCount_ = count;

  if (std::max(highest, -lowest) > limit)
  {
    const Float3 furthest = between(origin, reference_.position(found[highest > -lowest ? 0 : 1]));
    miss_.weights = facet.nearest(furthest);
    miss_.vector = furthest - facet.at(miss_.weights);
    return false;
  }
  witnesses = found;
  return whole && unmatched == 0;
}

bool Certificate::keepsArrays(const Triangle& triangle, const Facet& facet)
{
  const auto stencilOf = [](std::int32_t point) { return Stencil{point, point, 0}; };
  const auto& [a, b, c] = triangle.corners;
  ArrayTolerance::Comparison comparison(
      arrays_, {stencilOf(a->source), stencilOf(b->source), stencilOf(c->source), stencilOf(c->source)});
  for (const std::span<const std::int32_t> points :
       {std::span(inside_).first(insideCount_), std::span(posts_)})
    for (const std::int32_t point : points)
    {
      const Float3 weights = facet.nearest(between(a->position, reference_.position(point)));
      comparison.add(stencilOf(point), {weights.y, weights.z, 0});
    }
  return comparison.agrees(refusals_);
}

bool Certificate::holds(const Triangle& triangle, Witnesses& witnesses)
{
  miss_ = {};
  rim_.clear();
  posts_.clear();
  const auto& corners = triangle.corners;
  std::array<std::array<Gate, 2>, 3> gates{};
  for (int i = 0; i < 3; ++i)
    if (corners[i]->source == corners[following(i)]->source ||
        !(length(between(corners[i]->position, reference_.position(corners[i]->source))) <
          triangle.tolerance))
      return false;
  cuts_.forget();
  std::array<const Cut*, 3> cuts{};
  bool sound = true;
  for (int edge = 0; edge < 3; ++edge)
    if (const auto own = ownEdge(triangle, edge))
      gates[edge] = *own;
    else if (isBorder(triangle, edge))
      sound = sound && followBorder(triangle, edge, gates[edge]);
    else
      cuts[edge] = &request(triangle, edge);
  const Cut* const lost = cuts_.finish();
  for (int edge = 0; edge < 3; ++edge)
  {
    if (!sound)
      return false;
    if (cuts[edge] == nullptr || (lost != nullptr && cuts[edge] != lost))
      continue;
    if (!isNear(*cuts[edge], triangle))
    {
      noteMiss(*cuts[edge], triangle, edge);
      return false;
    }
    addCut(*cuts[edge], cuts[edge]->ends[0].source == corners[edge]->source, gates[edge]);
  }
  // Two paths may swap sides within one triangle of the reference. But if they all could, a whole mesh of
  // such cells might cover nothing.
  bool swapped = false;
  bool wide = false;
  for (int edge = 0; edge < 3; ++edge)
  {
    const Gate out = gates[following(edge)][0];
    const Gate in = gates[edge][1];
    if (!addWedge(corners[following(edge)]->source, out, in))
      return false;
    wide = wide || out.sector != in.sector;
    swapped = swapped || (out.sector == in.sector && !(out.share < in.share));
  }
  const Facet facet(between(corners[0]->position, corners[1]->position),
                    between(corners[0]->position, corners[2]->position));
  return flood(triangle, facet, witnesses) && (wide || !swapped || insideCount_ > 0) &&
         (arrays_.empty() || keepsArrays(triangle, facet));
}

} // namespace isodiamond::decimation
