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

  /// The vertices of the last tiling.
  std::vector<std::uint16_t> vertices;
  std::vector<Mean> means;
  /// The first of the means that each of the three tilings needs.
  static constexpr std::array<std::size_t, 3> firstMean{0, 1, 7};
  /// The part in the cube of each of its 19 diamonds.
  std::vector<Part> parts;
  /// The samples of each tetrahedron of the first tiling.
  std::array<std::vector<std::uint16_t>, firstTiling> tiles;

  SmallCube()
  {
    const auto name = [](Int3 sample)
    { return static_cast<std::uint16_t>(box.index(sample) * BrickPack::lanes); };
    for (const Int3 step : stepOfNumber)
      if (dot(step, step) != 2)
        vertices.push_back(name(step * 2 + Int3{2, 2, 2}));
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
        for (int x = 0; x < run.length; ++x)
        {
          const std::uint16_t sample = name(run.first + Int3{x, 0, 0});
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

/// A linear function, by its values at a tetrahedron's vertices.
using Linear = std::array<Floats, 4>;

/// The same function on a half of tetrahedron `number`.
HWY_INLINE Linear onHalf(Linear values, int number, int which)
{
  const int end = spineEnd(number);
  const Floats centre = hn::Mul(hn::Add(values[0], values[end]), hn::Set(Tag(), 0.5F));
  for (int i = 0; i < end * which; ++i)
    values[i] = values[i + 1];
  values[end] = centre;
  return values;
}

/// How far the samples of a tetrahedron are from each of the functions.
template <std::size_t count>
HWY_INLINE std::array<Floats, count> deviationsIn(const CubeView& cube, const Stencil& stencil,
                                                  std::array<Linear, count> functions)
{
  const Tag d;
  const auto weigh = [&](const Linear& rises, const std::array<float, 3>& w) HWY_ATTR
  {
    return hn::Add(hn::Add(hn::Mul(rises[1], hn::Set(d, w[0])), hn::Mul(rises[2], hn::Set(d, w[1]))),
                   hn::Mul(rises[3], hn::Set(d, w[2])));
  };
  std::array<Floats, count> steps, errors, linear; // NOLINT: written before read
  for (std::size_t k = 0; k < count; ++k)
  {
    for (int i = 1; i < 4; ++i)
      functions[k][i] = hn::Sub(functions[k][i], functions[k][0]);
    steps[k] = weigh(functions[k], stencil.weightSteps);
    errors[k] = hn::Zero(d);
  }
  for (const Stencil::Run& run : stencil.runs)
  {
    for (std::size_t k = 0; k < count; ++k)
      linear[k] = hn::Add(functions[k][0], weigh(functions[k], run.weights));
    const float* sample = cube.at(run.first);
    for (int i = 0; i < run.length; ++i)
    {
      const Floats value = hn::Load(d, sample + static_cast<std::ptrdiff_t>(i) * cube.strides.x);
      for (std::size_t k = 0; k < count; ++k)
      {
        errors[k] = hn::Max(errors[k], hn::Abs(hn::Sub(value, linear[k])));
        linear[k] = hn::Add(linear[k], steps[k]);
      }
    }
  }
  for (Floats& error : errors)
    error = unlessMissing(error);
  return errors;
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

  /// Adds the cube's diamonds, and those of the cubes in it, to the pack. Returns its first tiling, whose
  /// errors count only above the lowest level.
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
    // The table's names of samples are offsets into these, which saves an instruction at each use.
    using Samples = std::array<float, SmallCube::box.count() * BrickPack::lanes>;
    alignas(BrickPack::Lanes) Samples values, sizes, linear, errors; // NOLINT: written before read
    const CubeView samples = view();
    for (int z = 0, name = 0; z < 5; ++z)
      for (int y = 0; y < 5; ++y)
        for (int x = 0; x < 5; ++x, name += BrickPack::lanes)
        {
          const Floats value = hn::Load(d, samples.at({x, y, z}));
          hn::Store(value, d, &values[name]);
          hn::Store(hn::Abs(value), d, &sizes[name]);
        }
    for (const std::uint16_t vertex : small.vertices)
    {
      hn::Store(hn::Load(d, &values[vertex]), d, &linear[vertex]);
      hn::Store(hn::Zero(d), d, &errors[vertex]);
    }
    const auto summarise = [&](const std::vector<std::uint16_t>& list, bool withError) HWY_ATTR
    {
      Summary summary{hn::Zero(d), hn::Set(d, 1), hn::Set(d, -1)};
#pragma GCC unroll 4
      for (const std::size_t sample : list)
        summary = {withError ? hn::Max(summary.error, hn::Load(d, &errors[sample])) : summary.error,
                   hn::Min(summary.low, hn::Load(d, &sizes[sample])),
                   hn::Max(summary.high, hn::Load(d, &values[sample]))};
      summary.error = unlessMissing(summary.error);
      return summary;
    };
    // The finest tiling first, since each coarser one overwrites more.
    auto part = small.parts.rbegin();
    for (int tiling = 2; tiling >= 0; --tiling)
    {
#pragma GCC unroll 4
      for (const SmallCube::Mean mean : std::span(small.means).subspan(SmallCube::firstMean[tiling]))
      {
        const Floats value =
            hn::Mul(hn::Add(hn::Load(d, &linear[mean.a]), hn::Load(d, &linear[mean.b])), hn::Set(d, 0.5F));
        hn::Store(value, d, &linear[mean.sample]);
        hn::Store(hn::Abs(hn::Sub(value, hn::Load(d, &values[mean.sample]))), d, &errors[mean.sample]);
      }
      for (; part != small.parts.rend() && part->tiling == tiling; ++part)
        addToDiamond(part->centre, summarise(part->samples, true));
    }
    Tiles tiles; // NOLINT(*-member-init): written before read
    for (int number = 0; number < firstTiling; ++number)
      tiles[number] = summarise(small.tiles[number], false);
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
    const auto interpolation = [&](int number) HWY_ATTR
    {
      const auto vertex = [&](int i) HWY_ATTR
      { return hn::Load(d, samples.at(stencils[number].vertices[i])); };
      return Linear{vertex(0), vertex(1), vertex(2), vertex(3)};
    };
    const auto include = [](Summary& total, Floats error, const Summary& a, const Summary& b) HWY_ATTR
    {
      total = {hn::Max(total.error, error), hn::Min(total.low, hn::Min(a.low, b.low)),
               hn::Max(total.high, hn::Max(a.high, b.high))};
    };
    own.fill({hn::Zero(d), hn::Set(d, 1), hn::Set(d, -1)});
    // One pass over each tetrahedron of the last tiling serves its parent and grandparent too.
    for (int number = lastTilingStart; number < tetrahedraInCube; ++number)
    {
      const Tetrahedron last{{1, {0, 0, 0}}, number};
      const Tetrahedron parent = last.parent();
      const int first = parent.parent().number;
      const auto errors = deviationsIn<3>(
          samples, stencils[number],
          {interpolation(number), onHalf(interpolation(parent.number), parent.number, last.which()),
           onHalf(onHalf(interpolation(first), first, parent.which()), parent.number, last.which())});
      const auto ofHalf = [&](int which) -> const Summary&
      { return subcubes[parityOf(last.half(which).cube.position)][last.half(which).number]; };
      include(own[number], errors[0], ofHalf(0), ofHalf(1));
      include(own[parent.number], errors[1], own[number], own[number]);
      include(own[first], errors[2], own[number], own[number]);
    }
    for (int number = 0; number < tetrahedraInCube; ++number)
      addToDiamond(stencils[number].centre, own[number]);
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
  // The compiler vectorises this.
  for (std::size_t i = 0; i < pack.measures.size(); ++i)
    for (std::size_t lane = 0; lane < BrickPack::lanes; ++lane)
    {
      const BrickPack::Measure& measure = pack.measures[i];
      const ErrorEntry entry = ErrorEntry::of(measure.error[lane], measure.low[lane], measure.high[lane]);
      pack.codes[i][0][lane] = entry.errorCode;
      pack.codes[i][1][lane] = entry.depth;
      pack.codes[i][2][lane] = entry.high;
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

    const Linear linear{hn::Load(d, &values[0][lane]), hn::Load(d, &values[1][lane]),
                        hn::Load(d, &values[2][lane]), hn::Load(d, &values[3][lane])};
    hn::Store(deviationsIn<1>(view, stencilsOf(BrickPack::level)[root], {linear})[0], d, &result[lane]);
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
