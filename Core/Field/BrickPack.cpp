#include "Core/Field/BrickPack.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Field/BrickPack.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef ISODIAMOND_BRICK_PACK_ONCE
#define ISODIAMOND_BRICK_PACK_ONCE
namespace isodiamond
{
namespace
{

constexpr int lowestLevel = 2;
static_assert(BrickPack::firstMeasure(BrickPack::level) == std::tuple_size_v<decltype(BrickPack::measures)>);

/// The samples of one tetrahedron of the cube at the origin, as runs along x.
struct Stencil
{
  struct Run
  {
    Int3 first;
    int length;
    std::array<float, 3> weights; ///< Of the vertices 1, 2 and 3, at the first sample.
  };
  std::vector<Run> runs;
  std::array<float, 3> weightSteps{};
  std::array<Int3, 4> vertices{};
  Int3 centre{};
};

Stencil deriveStencil(const Tetrahedron& tetrahedron)
{
  Stencil stencil;
  const auto v = stencil.vertices = tetrahedron.vertices();
  stencil.centre = tetrahedron.centre();
  const std::array<Int3, 3> normals{cross(v[2] - v[0], v[3] - v[0]), cross(v[3] - v[0], v[1] - v[0]),
                                    cross(v[1] - v[0], v[2] - v[0])};
  // A power of two, so the weights are exact.
  const auto volume = static_cast<float>(dot(normals[0], v[1] - v[0]));
  const auto weightsOf = [&](Int3 offset)
  {
    return std::array{static_cast<float>(dot(normals[0], offset)) / volume,
                      static_cast<float>(dot(normals[1], offset)) / volume,
                      static_cast<float>(dot(normals[2], offset)) / volume};
  };
  stencil.weightSteps = weightsOf({1, 0, 0});
  const int side = 1 << tetrahedron.cube.level;
  for (int z = 0; z <= side; ++z)
    for (int y = 0; y <= side; ++y)
    {
      Stencil::Run run{};
      for (int x = 0; x <= side; ++x)
      {
        const auto w = weightsOf(Int3{x, y, z} - v[0]);
        if (w[0] >= 0 && w[1] >= 0 && w[2] >= 0 && w[0] + w[1] + w[2] <= 1 && run.length++ == 0)
          run = {{x, y, z}, 1, w};
      }
      if (run.length != 0)
        stencil.runs.push_back(run);
    }
  return stencil;
}

const Stencil* stencilsOf(int level)
{
  static const std::vector<Stencil> stencils = []
  {
    std::vector<Stencil> all;
    for (int k = lowestLevel; k <= BrickPack::level; ++k)
      for (int number = 0; number < tetrahedraInCube; ++number)
        all.push_back(deriveStencil({{k, {0, 0, 0}}, number}));
    return all;
  }();
  return &stencils[static_cast<std::size_t>(level - lowestLevel) * tetrahedraInCube];
}

} // namespace
} // namespace isodiamond
#endif

HWY_BEFORE_NAMESPACE();
namespace isodiamond::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, BrickPack::lanes>;
using Floats = hn::Vec<Tag>;

/// Some lanes of a cube's samples, mirrored like the cube at the origin.
struct CubeView
{
  const float* origin;
  Int3 strides;

  [[nodiscard]] const float* at(Int3 sample) const { return origin + dot(sample, strides); }
};

template <bool withRange>
HWY_INLINE Floats deviationIn(const CubeView& cube, const Stencil& stencil, Floats f0, Floats f1, Floats f2,
                              Floats f3, Floats& low, Floats& high)
{
  const Tag d;
  const Floats d1 = hn::Sub(f1, f0);
  const Floats d2 = hn::Sub(f2, f0);
  const Floats d3 = hn::Sub(f3, f0);
  const auto weigh = [&](const std::array<float, 3>& w) HWY_ATTR
  {
    return hn::Add(hn::Add(hn::Mul(d1, hn::Set(d, w[0])), hn::Mul(d2, hn::Set(d, w[1]))),
                   hn::Mul(d3, hn::Set(d, w[2])));
  };
  const Floats step = weigh(stencil.weightSteps);
  Floats error = hn::Zero(d);
  for (const Stencil::Run& run : stencil.runs)
  {
    Floats linear = hn::Add(f0, weigh(run.weights));
    Floats runError = hn::Zero(d);
    const float* sample = cube.at(run.first);
    for (int i = 0; i < run.length; ++i)
    {
      const Floats value = hn::Load(d, sample + static_cast<std::ptrdiff_t>(i) * cube.strides.x);
      runError = hn::Max(runError, hn::Abs(hn::Sub(value, linear)));
      linear = hn::Add(linear, step);
      if constexpr (withRange)
      {
        low = hn::Min(low, hn::Abs(value));
        high = hn::Max(high, value);
      }
    }
    error = hn::Max(error, runError);
  }
  // Only a missing sample gives more than 1.
  return hn::IfThenZeroElse(hn::Gt(error, hn::Set(d, 2)), error);
}

/// Calls itself for the subcubes first, whose `tiles` give this cube's ranges.
void measureCube(BrickPack& pack, const Cube& cube, std::size_t lane,
                 std::array<BrickPack::Measure, firstTiling>& tiles)
{
  const Tag d;
  const int parity = parityOf(cube.position);
  const int side = 1 << cube.level;
  std::array<std::array<BrickPack::Measure, firstTiling>, 8>
      subcubes; // NOLINT(*-member-init): written before read
  if (cube.level > lowestLevel)
    for (int corner = 0; corner < 8; ++corner)
      measureCube(pack, {cube.level - 1, cube.position * 2 + mirrored(cornerOf(corner), parity, 1)}, lane,
                  subcubes[corner]);

  const Int3 signs = Int3{1, 1, 1} - cornerOf(parity) * 2;
  constexpr int row = BrickPack::box.size.x;
  const CubeView view{&pack.samples[BrickPack::box.index(cube.origin() + cornerOf(parity) * side)][lane],
                      Int3{signs.x, signs.y * row, signs.z * row * row} * BrickPack::lanes};
  const int scale = cube.level - 1;
  const Box positions = BrickPack::diamonds(scale);
  BrickPack::Measure* measures = &pack.measures[BrickPack::firstMeasure(scale)];
  const Stencil* stencils = stencilsOf(cube.level);
  std::array<BrickPack::Measure, tetrahedraInCube> own; // NOLINT(*-member-init): written before read
  for (int number = tetrahedraInCube - 1; number >= 0; --number)
  {
    const Stencil& stencil = stencils[number];
    const Floats f0 = hn::Load(d, view.at(stencil.vertices[0]));
    const Floats f1 = hn::Load(d, view.at(stencil.vertices[1]));
    const Floats f2 = hn::Load(d, view.at(stencil.vertices[2]));
    const Floats f3 = hn::Load(d, view.at(stencil.vertices[3]));
    Floats low = hn::Set(d, 1);
    Floats high = hn::Set(d, -1);
    Floats error;
    if (cube.level == lowestLevel && number >= lastTilingStart)
      error = deviationIn<true>(view, stencil, f0, f1, f2, f3, low, high);
    else
    {
      error = deviationIn<false>(view, stencil, f0, f1, f2, f3, low, high);
      for (int which = 0; which < 2; ++which)
      {
        const Tetrahedron half = Tetrahedron{{1, {0, 0, 0}}, number}.half(which);
        const BrickPack::Measure& part =
            number < lastTilingStart ? own[half.number] : subcubes[parityOf(half.cube.position)][half.number];
        low = hn::Min(low, hn::Load(d, &part.low[lane]));
        high = hn::Max(high, hn::Load(d, &part.high[lane]));
      }
    }
    hn::Store(error, d, &own[number].error[lane]);
    hn::Store(low, d, &own[number].low[lane]);
    hn::Store(high, d, &own[number].high[lane]);
    BrickPack::Measure& total =
        measures[positions.index(cube.position * 2 + mirrored(stencil.centre >> scale, parity, 2))];
    hn::Store(hn::Max(error, hn::Load(d, &total.error[lane])), d, &total.error[lane]);
    hn::Store(hn::Min(low, hn::Load(d, &total.low[lane])), d, &total.low[lane]);
    hn::Store(hn::Max(high, hn::Load(d, &total.high[lane])), d, &total.high[lane]);
  }
  for (int number = 0; number < firstTiling; ++number)
  {
    hn::Store(hn::Load(d, &own[number].error[lane]), d, &tiles[number].error[lane]);
    hn::Store(hn::Load(d, &own[number].low[lane]), d, &tiles[number].low[lane]);
    hn::Store(hn::Load(d, &own[number].high[lane]), d, &tiles[number].high[lane]);
  }
}

void measurePack(BrickPack& pack)
{
  BrickPack::Measure none{};
  none.low.fill(1);
  none.high.fill(-1);
  pack.measures.fill(none);
  for (std::size_t lane = 0; lane < BrickPack::lanes; lane += hn::Lanes(Tag()))
    measureCube(pack, {BrickPack::level, {0, 0, 0}}, lane, pack.roots);
}

void deviationOfRoot(const BrickPack& pack, int root, const std::array<BrickPack::Lanes, 4>& values,
                     BrickPack::Lanes& result)
{
  const Tag d;
  constexpr int row = BrickPack::box.size.x;
  for (std::size_t lane = 0; lane < BrickPack::lanes; lane += hn::Lanes(d))
  {
    const CubeView view{&pack.samples[0][lane], Int3{1, row, row * row} * BrickPack::lanes};
    Floats unused = hn::Zero(d);
    hn::Store(deviationIn<false>(view, stencilsOf(BrickPack::level)[root], hn::Load(d, &values[0][lane]),
                                 hn::Load(d, &values[1][lane]), hn::Load(d, &values[2][lane]),
                                 hn::Load(d, &values[3][lane]), unused, unused),
              d, &result[lane]);
  }
}

} // namespace isodiamond::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isodiamond
{

HWY_EXPORT(measurePack);
HWY_EXPORT(deviationOfRoot);

void BrickPack::measure()
{
  HWY_DYNAMIC_DISPATCH(measurePack)(*this);
}

BrickPack::Lanes BrickPack::deviation(int root, const std::array<Lanes, 4>& values) const
{
  Lanes result{};
  HWY_DYNAMIC_DISPATCH(deviationOfRoot)(*this, root, values, result);
  return result;
}

} // namespace isodiamond
#endif
