#include "Core/Field/BrickPack.h"

#include <algorithm>
#include <span>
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

/// The smallest cubes have so few samples that runs are mostly overhead. Instead, the interpolation at each
/// sample is the mean of that at the ends of its spine, older samples first.
struct SmallCube
{
  static constexpr Box box{{5, 5, 5}};
  struct Mean
  {
    std::uint16_t sample, a, b;
  };
  struct Part
  {
    Int3 centre;
    int tiling;
    std::vector<std::uint16_t> samples;
  };

  std::vector<Mean> means;
  /// The first of the means that each of the three tilings needs.
  static constexpr std::array<std::size_t, 3> firstMean{0, 1, 7};
  /// The part in the cube of each of its 19 diamonds.
  std::vector<Part> parts;
  /// The samples of each tetrahedron of the first tiling.
  std::array<std::vector<std::uint16_t>, firstTiling> tiles;

  SmallCube()
  {
    const auto name = [](Int3 sample) { return static_cast<std::uint16_t>(box.index(sample)); };
    std::vector<Tetrahedron> tetrahedra;
    for (int number = 0; number < firstTiling; ++number)
      tetrahedra.push_back({{lowestLevel, {0, 0, 0}}, number});
    for (std::size_t i = 0; tetrahedra[i].cube.level > 0; ++i)
    {
      const Tetrahedron whole = tetrahedra[i];
      if (std::ranges::find(means, name(whole.centre()), &Mean::sample) == means.end())
        means.push_back(
            {name(whole.centre()), name(whole.vertex(0)), name(whole.vertex(spineEnd(whole.number)))});
      tetrahedra.insert(tetrahedra.end(), {whole.half(0), whole.half(1)});
    }
    for (int number = 0; number < tetrahedraInCube; ++number)
    {
      const Stencil& stencil = stencilsOf(lowestLevel)[number];
      auto part = std::ranges::find(parts, stencil.centre, &Part::centre);
      if (part == parts.end())
        part = parts.insert(part, {stencil.centre, 3 - spineEnd(number), {}});
      for (const Stencil::Run& run : stencil.runs)
        for (auto sample = name(run.first); sample < name(run.first) + run.length; ++sample)
        {
          if (std::ranges::find(part->samples, sample) == part->samples.end())
            part->samples.push_back(sample);
          if (number < firstTiling)
            tiles[number].push_back(sample);
        }
    }
  }
};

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

/// Only a missing sample gives an error above 1.
HWY_INLINE Floats unlessMissing(Floats error)
{
  return hn::IfThenZeroElse(hn::Gt(error, hn::Set(Tag(), 2)), error);
}

HWY_INLINE Floats deviationIn(const CubeView& cube, const Stencil& stencil, Floats f0, Floats f1, Floats f2,
                              Floats f3)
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
    const float* sample = cube.at(run.first);
    for (int i = 0; i < run.length; ++i)
    {
      error = hn::Max(
          error,
          hn::Abs(hn::Sub(hn::Load(d, sample + static_cast<std::ptrdiff_t>(i) * cube.strides.x), linear)));
      linear = hn::Add(linear, step);
    }
  }
  return unlessMissing(error);
}

/// Some lanes of a BrickPack::Measure.
struct Summary
{
  Floats error, low, high;
};
using Tiles = std::array<Summary, firstTiling>;

/// One cube of a pack, in some of its lanes.
class CubeInPack
{
public:
  CubeInPack(BrickPack& pack, const Cube& cube, std::size_t lane) : pack_(pack), cube_(cube), lane_(lane) {}

  /// Adds the cube's diamonds, and those of the cubes in it, to the pack. Returns its first tiling.
  [[nodiscard]] Tiles measure() const { return cube_.level == lowestLevel ? measureSmall() : measureLarge(); }

private:
  [[nodiscard]] CubeView view() const
  {
    const Int3 odd = cornerOf(parityOf(cube_.position));
    const Int3 signs = Int3{1, 1, 1} - odd * 2;
    constexpr int row = BrickPack::box.size.x;
    return {&pack_.samples[BrickPack::box.index(cube_.origin() + (odd << cube_.level))][lane_],
            Int3{signs.x, signs.y * row, signs.z * row * row} * BrickPack::lanes};
  }

  /// `centre` is in the cube at the origin.
  HWY_INLINE void addToDiamond(Int3 centre, const Summary& part) const
  {
    const Tag d;
    const int scale = cube_.level - 1;
    const Int3 position = cube_.position * 2 + mirrored(centre >> scale, parityOf(cube_.position), 2);
    BrickPack::Measure& total =
        pack_.measures[BrickPack::firstMeasure(scale) + BrickPack::diamonds(scale).index(position)];
    hn::Store(hn::Max(part.error, hn::Load(d, &total.error[lane_])), d, &total.error[lane_]);
    hn::Store(hn::Min(part.low, hn::Load(d, &total.low[lane_])), d, &total.low[lane_]);
    hn::Store(hn::Max(part.high, hn::Load(d, &total.high[lane_])), d, &total.high[lane_]);
  }

  [[nodiscard]] Tiles measureSmall() const
  {
    static const SmallCube small;
    const Tag d;
    using Samples = std::array<Floats, SmallCube::box.count()>;
    Samples values; // NOLINT(*-member-init): written before read
    const CubeView samples = view();
    for (int row = 0; row < 25; ++row)
      for (int x = 0; x < 5; ++x)
        values[5 * row + x] = hn::Load(d, samples.at({x, row % 5, row / 5}));

    Samples linear = values;
    const auto summarise = [&](const std::vector<std::uint16_t>& list) HWY_ATTR
    {
      Summary summary{hn::Zero(d), hn::Set(d, 1), hn::Set(d, -1)};
#pragma GCC unroll 4
      for (const std::uint16_t sample : list)
        summary = {hn::Max(summary.error, hn::Abs(hn::Sub(values[sample], linear[sample]))),
                   hn::Min(summary.low, hn::Abs(values[sample])), hn::Max(summary.high, values[sample])};
      summary.error = unlessMissing(summary.error);
      return summary;
    };
    // The finest tiling first, since each coarser one overwrites more.
    auto part = small.parts.rbegin();
    for (int tiling = 2; tiling >= 0; --tiling)
    {
      for (const SmallCube::Mean& mean : std::span(small.means).subspan(SmallCube::firstMean[tiling]))
        linear[mean.sample] = hn::Mul(hn::Add(linear[mean.a], linear[mean.b]), hn::Set(d, 0.5F));
      for (; part != small.parts.rend() && part->tiling == tiling; ++part)
        addToDiamond(part->centre, summarise(part->samples));
    }
    Tiles tiles; // NOLINT(*-member-init): written before read
    for (int number = 0; number < firstTiling; ++number)
      tiles[number] = summarise(small.tiles[number]);
    return tiles;
  }

  [[nodiscard]] Tiles measureLarge() const
  {
    const Tag d;
    std::array<Tiles, 8> subcubes; // NOLINT(*-member-init): written before read
    for (int corner = 0; corner < 8; ++corner)
    {
      const Int3 position = cube_.position * 2 + mirrored(cornerOf(corner), parityOf(cube_.position), 1);
      subcubes[corner] = CubeInPack(pack_, {cube_.level - 1, position}, lane_).measure();
    }
    const CubeView samples = view();
    const Stencil* stencils = stencilsOf(cube_.level);
    std::array<Summary, tetrahedraInCube> own; // NOLINT(*-member-init): written before read
    for (int number = tetrahedraInCube - 1; number >= 0; --number)
    {
      const auto ofHalf = [&](int which) HWY_ATTR -> const Summary&
      {
        const Tetrahedron half = Tetrahedron{{1, {0, 0, 0}}, number}.half(which);
        return number < lastTilingStart ? own[half.number]
                                        : subcubes[parityOf(half.cube.position)][half.number];
      };
      const Stencil& stencil = stencils[number];
      const auto vertex = [&](int i) HWY_ATTR { return hn::Load(d, samples.at(stencil.vertices[i])); };
      own[number] = {deviationIn(samples, stencil, vertex(0), vertex(1), vertex(2), vertex(3)),
                     hn::Min(ofHalf(0).low, ofHalf(1).low), hn::Max(ofHalf(0).high, ofHalf(1).high)};
      addToDiamond(stencil.centre, own[number]);
    }
    return {own[0], own[1], own[2], own[3], own[4], own[5]};
  }

  BrickPack& pack_;
  Cube cube_;
  std::size_t lane_;
};

void measurePack(BrickPack& pack)
{
  BrickPack::Measure none{};
  none.low.fill(1);
  none.high.fill(-1);
  pack.measures.fill(none);
  for (std::size_t lane = 0; lane < BrickPack::lanes; lane += hn::Lanes(Tag()))
  {
    const Tiles tiles = CubeInPack(pack, {BrickPack::level, {0, 0, 0}}, lane).measure();
    for (int number = 0; number < firstTiling; ++number)
    {
      hn::Store(tiles[number].error, Tag(), &pack.roots[number].error[lane]);
      hn::Store(tiles[number].low, Tag(), &pack.roots[number].low[lane]);
      hn::Store(tiles[number].high, Tag(), &pack.roots[number].high[lane]);
    }
  }
}

void deviationOfRoot(const BrickPack& pack, int root, const std::array<BrickPack::Lanes, 4>& values,
                     BrickPack::Lanes& result)
{
  const Tag d;
  constexpr int row = BrickPack::box.size.x;
  for (std::size_t lane = 0; lane < BrickPack::lanes; lane += hn::Lanes(d))
  {
    const CubeView view{&pack.samples[0][lane], Int3{1, row, row * row} * BrickPack::lanes};

    hn::Store(deviationIn(view, stencilsOf(BrickPack::level)[root], hn::Load(d, &values[0][lane]),
                          hn::Load(d, &values[1][lane]), hn::Load(d, &values[2][lane]),
                          hn::Load(d, &values[3][lane])),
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
