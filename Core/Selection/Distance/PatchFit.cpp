#include "Core/Selection/Distance/PatchFit.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Selection/Distance/PatchFit.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// After highway.h, once for each target.
#include "Core/Support/Lanes.h"

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{

using WordTag = hn::RebindToUnsigned<Tag>;
using Words = hn::Vec<WordTag>;
using Mask = hn::Mask<Tag>;

static_assert(hn::MaxLanes(Tag()) <= VertexRun::spare);

HWY_INLINE Words word(std::uint32_t value)
{
  return hn::Set(WordTag(), value);
}

HWY_INLINE Mask equal(Words a, std::uint32_t b)
{
  return hn::RebindMask(Tag(), hn::Eq(a, word(b)));
}

HWY_INLINE hn::Vec<hn::RebindToSigned<Tag>> asSigned(Words words)
{
  return hn::BitCast(hn::RebindToSigned<Tag>(), words);
}

HWY_INLINE Floats toFloats(Words words)
{
  return hn::ConvertTo(Tag(), asSigned(words));
}

HWY_INLINE Floats clampTo(Floats value, Floats high)
{
  return hn::Min(hn::Max(value, hn::Zero(Tag())), high);
}

/// Never infinite, so that no product with it is NaN.
HWY_INLINE float inverse(float value)
{
  return 1 / std::max(value, 1e-12F);
}

/// A number for each side of a patch.
struct alignas(16) OfSides
{
  std::array<float, 4> values;

  [[nodiscard]] HWY_INLINE Floats at(Words sides) const
  {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(Tag(), values[hn::GetLane(sides)]);
#else
    const auto bytes = hn::Add(hn::Mul(sides, word(0x04040404)), word(0x03020100));
    return hn::BitCast(
        Tag(), hn::TableLookupBytes(hn::BitCast(WordTag(), hn::LoadDup128(Tag(), values.data())), bytes));
#endif
  }
};

struct Anchors
{
  Floats squared;
  /// The weights of the corners 1, 2 and 3.
  Floats b, c, d;

  HWY_INLINE void take(Mask mask, const Anchors& other)
  {
    squared = hn::IfThenElse(mask, other.squared, squared);
    b = hn::IfThenElse(mask, other.b, b);
    c = hn::IfThenElse(mask, other.c, c);
    d = hn::IfThenElse(mask, other.d, d);
  }

  HWY_INLINE void offer(const Anchors& other)
  {
    const Floats least = hn::Min(squared, other.squared);
    take(hn::Lt(other.squared, squared), other);
    squared = least;
  }
};

/// The triangle (0, a, b), with the vectors that give a point's weights of a and b.
struct Triangle
{
  Float3 a, b, alongA, alongB;
};

HWY_INLINE Triangle triangleOf(Float3 a, Float3 b)
{
  const float aa = dot(a, a);
  const float ab = dot(a, b);
  const float bb = dot(b, b);
  const float scale = inverse(aa * bb - ab * ab);
  return {a, b, (a * bb - b * ab) * scale, (b * aa - a * ab) * scale};
}

template <int axis>
HWY_INLINE Words middlesOf(Words bits)
{
  return hn::And(hn::ShiftRight<axis * PackedVertex::axisBits>(bits), word(lowBits(PackedVertex::axisBits)));
}

/// A coordinate from the brick's origin. `past` is the weight less a half.
template <int axis>
HWY_INLINE Floats coordinatesOf(Words bits, Floats past, const UnevenAxes* uneven)
{
  const Tag d;
  const Words middles = middlesOf<axis>(bits);
  if (uneven != nullptr)
    return hn::Add(hn::GatherIndex(d, uneven->middles[axis].data(), asSigned(middles)),
                   hn::Mul(hn::GatherIndex(d, uneven->steps[axis].data(), asSigned(middles)), past));
  const Words odd = hn::BitCast(WordTag(), hn::ShiftRight<31>(asSigned(hn::ShiftLeft<31>(middles))));
  const Words sign = hn::ShiftLeft<31>(hn::ShiftRight<1>(middles));
  return hn::Add(hn::Mul(toFloats(middles), hn::Set(d, 0.5F)),
                 hn::And(hn::BitCast(d, odd), hn::Xor(past, hn::BitCast(d, sign))));
}

HWY_INLINE Lanes3 positionsOf(const RunAndPatch& leaf, Words bits)
{
  const Tag d;
  const Floats past = hn::Sub(hn::Mul(toFloats(hn::ShiftRight<PackedVertex::weightShift>(bits)),
                                      hn::Set(d, 1.0F / PackedVertex::weightSteps)),
                              hn::Set(d, 0.5F));
  const Floats x = coordinatesOf<0>(bits, past, leaf.run.uneven);
  const Floats y = coordinatesOf<1>(bits, past, leaf.run.uneven);
  const Floats z = coordinatesOf<2>(bits, past, leaf.run.uneven);
  const auto& [u, v, w] = leaf.axes;
  return leaf.aligned
             ? Lanes3{hn::Mul(x, hn::Set(d, u.x)), hn::Mul(y, hn::Set(d, v.y)), hn::Mul(z, hn::Set(d, w.z))}
             : plus(plus(times(spread(u), x), times(spread(v), y)), times(spread(w), z));
}

/// One vector of a run's vertices, with what LeafFaces and PatchTargets say of each.
struct Kinds
{
  Words bits, kinds, numbers;
  Mask inLeaf;

  [[nodiscard]] HWY_INLINE Mask are(Target kind) const
  {
    return equal(kinds, static_cast<std::uint32_t>(kind));
  }
};

HWY_INLINE Kinds kindsAt(const RunAndPatch& leaf, int first)
{
  const Words bits = hn::LoadU(WordTag(), &leaf.run.vertices.data()[first].bits);
  const auto& [perAxis, offset] = leaf.faces;
  const Words forms = hn::Add(
      hn::Add(hn::Mul(middlesOf<0>(bits), word(perAxis[0])), hn::Mul(middlesOf<1>(bits), word(perAxis[1]))),
      hn::Add(hn::Mul(middlesOf<2>(bits), word(perAxis[2])), word(offset)));
  const Words apart = hn::And(hn::Sub(forms, word(0x01010101)), word(LeafFaces::onAll));
  const Words shift = hn::ShiftRight<24>(hn::Mul(hn::ShiftRight<7>(apart), word(LeafFaces::gatherer)));
  return {bits, hn::And(hn::Shr(word(leaf.targets.kinds), shift), word(3)),
          hn::And(hn::Shr(word(leaf.targets.numbers), shift), word(3)),
          hn::And(equal(hn::And(forms, word(LeafFaces::onAll)), LeafFaces::onAll),
                  hn::FirstN(Tag(), leaf.run.vertices.size() - first))};
}

bool cornersInRun(RunAndPatch& leaf)
{
  const WordTag d;
  // For each corner, the largest of its vertices' words, and the bits that any of them lacks.
  std::array<Words, 4> set{hn::Zero(d), hn::Zero(d), hn::Zero(d), hn::Zero(d)};
  std::array<Words, 4> clear = set;
  for (int first = 0; first < std::ssize(leaf.run.vertices); first += static_cast<int>(hn::Lanes(d)))
  {
    const Kinds kinds = kindsAt(leaf, first);
    const Mask corners = hn::And(kinds.inLeaf, kinds.are(Target::Corner));
    for (std::uint32_t corner = 0; corner < 4; ++corner)
    {
      const Words here =
          hn::VecFromMask(d, hn::RebindMask(d, hn::And(corners, equal(kinds.numbers, corner))));
      set[corner] = hn::Max(set[corner], hn::And(here, kinds.bits));
      clear[corner] = hn::Or(clear[corner], hn::AndNot(kinds.bits, here));
    }
  }
  std::array<Words, 4> found{};
  Words clashes = hn::Zero(d);
  for (int corner = 0; corner < 4; ++corner)
  {
    found[corner] = hn::MaxOfLanes(d, set[corner]);
    clashes = hn::Or(clashes, hn::And(found[corner], clear[corner]));
  }
  // A repeated corner has the last number.
  found[2] = leaf.cornerCount < 4 ? found[3] : found[2];
  found[1] = leaf.cornerCount < 3 ? found[3] : found[1];
  for (std::size_t first = 0; first < 4; first += hn::Lanes(d))
  {
    const Words lanes = hn::Iota(d, first);
    const auto is = [&](std::uint32_t corner) HWY_ATTR { return hn::Eq(lanes, word(corner)); };
    const Lanes3 p = positionsOf(
        leaf, hn::IfThenElse(is(0), found[0],
                             hn::IfThenElse(is(1), found[1], hn::IfThenElse(is(2), found[2], found[3]))));
    std::array<std::array<float, hn::MaxLanes(d)>, 3> columns; // NOLINT(*-member-init): written before read
    hn::StoreU(p.x, Tag(), columns[0].data());
    hn::StoreU(p.y, Tag(), columns[1].data());
    hn::StoreU(p.z, Tag(), columns[2].data());
    for (std::size_t i = 0; i < std::min<std::size_t>(4, hn::Lanes(d)); ++i)
      leaf.corners[first + i] = {columns[0][i], columns[1][i], columns[2][i]};
  }
  return hn::AllTrue(d, hn::Eq(clashes, hn::Zero(d)));
}

/// One vector of a run's vertices, from the patch's first corner.
struct Vertices
{
  Lanes3 positions;
  Words sides;
  /// Which are in the leaf, and the Target of each.
  Mask inLeaf, atCorner, free, strays;
};

/// Has no branch that depends on a vertex, since none could be foreseen.
template <bool quad>
class Fitter
{
public:
  HWY_INLINE explicit Fitter(const RunAndPatch& leaf) : leaf_(leaf)
  {
    const auto [a, b, c, d] = leaf.corners;
    const std::array<Float3, 5> corners{Float3{}, b - a, c - a, d - a, Float3{}};
    for (int side = 0; side < 4; ++side)
      for (int axis = 0; axis < 3; ++axis)
      {
        starts_[axis].values[side] = corners[side][axis];
        alongs_[axis].values[side] = corners[side + 1][axis] - corners[side][axis];
      }
    for (int side = 0; side < 4; ++side)
    {
      const Float3 along{alongs_[0].values[side], alongs_[1].values[side], alongs_[2].values[side]};
      inverses_.values[side] = inverse(dot(along, along));
    }
    triangles_[0] = triangleOf(corners[1], corners[2]);
    if constexpr (quad)
    {
      triangles_[1] = triangleOf(corners[3], corners[2]);
      fold_ = foldOf(leaf.corners);
    }
  }

  [[nodiscard]] HWY_INLINE Vertices at(int first) const
  {
    const Kinds kinds = kindsAt(leaf_, first);
    return {minus(positionsOf(leaf_, kinds.bits), spread(leaf_.corners[0])),
            kinds.numbers,
            kinds.inLeaf,
            kinds.are(Target::Corner),
            hn::Or(kinds.are(Target::Stray), kinds.are(Target::Anywhere)),
            kinds.are(Target::Stray)};
  }

  [[nodiscard]] HWY_INLINE Anchors onSides(const Lanes3& p, Words sides, Mask atStart) const
  {
    const Tag d;
    const Lanes3 offset = minus(p, {starts_[0].at(sides), starts_[1].at(sides), starts_[2].at(sides)});
    const Lanes3 along{alongs_[0].at(sides), alongs_[1].at(sides), alongs_[2].at(sides)};
    const Floats one = hn::Set(d, 1);
    const Floats t =
        hn::IfThenZeroElse(atStart, clampTo(hn::Mul(inner(offset, along), inverses_.at(sides)), one));
    const auto weightOf = [&](std::uint32_t corner) HWY_ATTR
    {
      return hn::IfThenElse(equal(sides, corner), hn::Sub(one, t),
                            hn::IfThenElseZero(equal(sides, corner - 1), t));
    };
    const Floats lifted = hn::Abs(hn::Sub(t, toFloats(hn::And(sides, word(1)))));
    return {withFold(minus(offset, times(along, t)), lifted), weightOf(1), weightOf(2), weightOf(3)};
  }

  /// The nearest point, if that is inside a triangle.
  [[nodiscard]] HWY_INLINE Anchors onTriangles(const Lanes3& p) const
  {
    Anchors best = onTriangle(p, 0);
    if constexpr (quad)
      best.offer(onTriangle(p, 1));
    return best;
  }

  [[nodiscard]] HWY_INLINE Anchors anchorsOf(const Vertices& vertices) const
  {
    Anchors anywhere = onTriangles(vertices.positions);
    for (std::uint32_t side = 0; side < 4; ++side)
      anywhere.offer(onSides(vertices.positions, word(side), hn::FirstN(Tag(), 0)));
    Anchors anchors = onSides(vertices.positions, vertices.sides, vertices.atCorner);
    anchors.take(vertices.free, anywhere);
    return anchors;
  }

private:
  /// The squared distance for a move from the anchor to the vertex.
  [[nodiscard]] HWY_INLINE Floats withFold(const Lanes3& move, Floats lifted) const
  {
    return quad ? hn::Max(squared(move), squared(plus(move, times(spread(fold_), lifted)))) : squared(move);
  }

  [[nodiscard]] HWY_INLINE Anchors onTriangle(const Lanes3& p, int number) const
  {
    const Tag d;
    const Triangle& triangle = triangles_[number];
    const Floats one = hn::Set(d, 1);
    const Floats u = clampTo(inner(p, spread(triangle.alongA)), one);
    const Floats v = clampTo(inner(p, spread(triangle.alongB)), hn::Sub(one, u));
    return {withFold(minus(minus(p, times(spread(triangle.a), u)), times(spread(triangle.b), v)), u),
            number == 0 ? u : hn::Zero(d), v, number == 0 ? hn::Zero(d) : u};
  }

  const RunAndPatch& leaf_;
  std::array<OfSides, 3> starts_;
  std::array<OfSides, 3> alongs_;
  OfSides inverses_;
  std::array<Triangle, 2> triangles_;
  Float3 fold_;
};

template <bool quad>
HWY_NOINLINE void anchorsAs(const RunAndPatch& leaf, FoundAnchors& found)
{
  const Tag d;
  const Fitter<quad> fitter(leaf);
  for (int first = 0; first < std::ssize(leaf.run.vertices); first += static_cast<int>(hn::Lanes(d)))
  {
    const Anchors anchors = fitter.anchorsOf(fitter.at(first));
    hn::StoreU(anchors.squared, d, &found.squared[first]);
    hn::StoreU(anchors.b, d, &found.weights[0][first]);
    hn::StoreU(anchors.c, d, &found.weights[1][first]);
    hn::StoreU(anchors.d, d, &found.weights[2][first]);
  }
}

/// The largest squared distance, with every vertex at its nearest point.
template <bool quad>
HWY_NOINLINE Floats exactFit(const RunAndPatch& leaf, Floats limit)
{
  const Tag d;
  const Fitter<quad> fitter(leaf);
  Floats largest = hn::Zero(d);
  for (int first = 0; first < std::ssize(leaf.run.vertices) && hn::AllFalse(d, hn::Gt(largest, limit));
       first += static_cast<int>(hn::Lanes(d)))
  {
    const Vertices vertices = fitter.at(first);
    largest = hn::Max(largest, hn::IfThenElseZero(vertices.inLeaf, fitter.anchorsOf(vertices).squared));
  }
  return largest;
}

template <bool quad>
HWY_NOINLINE PatchFit fitAs(const RunAndPatch& leaf, float enough, float limit)
{
  const Tag d;
  const Fitter<quad> fitter(leaf);
  const Floats tooFar = hn::Set(d, limit * limit);
  Floats bound = hn::Set(d, enough * enough);
  Floats free = hn::Zero(d);
  Mask strays = hn::FirstN(d, 0);
  for (int first = 0; first < std::ssize(leaf.run.vertices) && hn::AllFalse(d, hn::Gt(bound, tooFar));
       first += static_cast<int>(hn::Lanes(d)))
  {
    const Vertices vertices = fitter.at(first);
    bound = hn::Max(
        bound,
        hn::IfThenElseZero(hn::AndNot(vertices.free, vertices.inLeaf),
                           fitter.onSides(vertices.positions, vertices.sides, vertices.atCorner).squared));
    free = hn::Max(free, hn::IfThenElseZero(hn::And(vertices.free, vertices.inLeaf),
                                            fitter.onTriangles(vertices.positions).squared));
    strays = hn::Or(strays, hn::And(vertices.strays, vertices.inLeaf));
  }
  bound = hn::MaxOfLanes(d, bound);
  // A free vertex that is not straight above a triangle may be nearer to a side.
  if (!hn::AllFalse(d, hn::And(hn::Gt(free, bound), hn::Le(bound, tooFar))))
    bound = hn::Max(bound, hn::MaxOfLanes(d, exactFit<quad>(leaf, tooFar)));
  const float squared = hn::GetLane(bound);
  return {squared > limit * limit      ? std::numeric_limits<float>::infinity()
          : squared <= enough * enough ? enough
                                       : std::min(std::sqrt(squared), limit),
          !hn::AllFalse(d, strays)};
}

PatchFit fitOfRun(const RunAndPatch& leaf, float enough, float limit)
{
  return leaf.cornerCount == 4 ? fitAs<true>(leaf, enough, limit) : fitAs<false>(leaf, enough, limit);
}

void anchorsOfRun(const RunAndPatch& leaf, FoundAnchors& found)
{
  leaf.cornerCount == 4 ? anchorsAs<true>(leaf, found) : anchorsAs<false>(leaf, found);
}

PointColumns::Centre centreAmong(const PointColumns& points, std::span<const Float3> targets)
{
  const Tag d;
  const Floats none = hn::Set(d, std::numeric_limits<float>::infinity());
  Floats least = none;
  Floats numbers = hn::Zero(d);
  for (int first = 0; first < points.count(); first += static_cast<int>(hn::Lanes(d)))
  {
    const Lanes3 p{hn::LoadU(d, points.column(0) + first), hn::LoadU(d, points.column(1) + first),
                   hn::LoadU(d, points.column(2) + first)};
    Floats largest = hn::Zero(d);
    for (const Float3& target : targets)
      largest = hn::Max(largest, squared(minus(p, spread(target))));
    const Mask nearer = hn::And(hn::FirstN(d, points.count() - first), hn::Lt(largest, least));
    least = hn::IfThenElse(nearer, largest, least);
    numbers = hn::IfThenElse(nearer, hn::Iota(d, first), numbers);
  }
  const Floats best = hn::MinOfLanes(d, least);
  return {
      std::sqrt(hn::GetLane(best)),
      static_cast<int>(hn::GetLane(hn::MinOfLanes(d, hn::IfThenElse(hn::Eq(least, best), numbers, none))))};
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(cornersInRun);
HWY_EXPORT(fitOfRun);
HWY_EXPORT(anchorsOfRun);
HWY_EXPORT(centreAmong);

bool findCorners(RunAndPatch& leaf)
{
  return HWY_DYNAMIC_DISPATCH(cornersInRun)(leaf);
}

PatchFit fitOf(const RunAndPatch& leaf, float enough, float limit)
{
  return HWY_DYNAMIC_DISPATCH(fitOfRun)(leaf, enough, limit);
}

void findAnchors(const RunAndPatch& leaf, FoundAnchors& found)
{
  HWY_DYNAMIC_DISPATCH(anchorsOfRun)(leaf, found);
}

PointColumns::Centre PointColumns::centreFor(std::span<const Float3> targets) const
{
  return HWY_DYNAMIC_DISPATCH(centreAmong)(*this, targets);
}

} // namespace isodiamond
#endif
