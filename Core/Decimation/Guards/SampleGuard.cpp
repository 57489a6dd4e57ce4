#include "Core/Decimation/Guards/SampleGuard.h"

#include "Core/Field/Space.h"
#include "Core/Support/Bits.h"

namespace isodiamond::decimation
{
namespace
{

/// A new triangle keeps this many voxels from each sample, beside what rounding takes.
constexpr float clearance = 1.0F / 2048;

Four magnitudesOf(Four values)
{
  return greater(values, -values);
}

/// Four tetrahedra with a common edge, each grown by a margin.
class Tetrahedra
{
public:
  Tetrahedra() = default;
  /// `error` is that of a product of three lengths.
  Tetrahedra(const SampleGuard::Sweep& sweep, Float3 apex, float margin, float error)
  {
    const Four3 move = spread(apex - sweep.oldApex);
    const Four3 from = sweep.from - spread(sweep.oldApex);
    const Four3 to = sweep.to - spread(sweep.oldApex);
    normals_ = {cross(to, move), cross(move, from), cross(from, to)};
    volume_ = dot(move, normals_[2]);
    oldNormals_ = where(sweep.moving, normals_[2]);
    const Four sign = volume_ < 0 ? spread(-1) : spread(1);
    const auto slackOf = [&](const Four3& normal)
    { return margin * (magnitudesOf(normal.x) + magnitudesOf(normal.y) + magnitudesOf(normal.z)) + error; };
    volume_ = volume_ * sign + slackOf(normals_[0] + normals_[1] + normals_[2]);
    for (std::size_t i = 0; i < 3; ++i)
    {
      normals_[i] = normals_[i] * sign;
      const Four slack = slackOf(normals_[i]);
      offsets_[i] = slack - dot(normals_[i], spread(sweep.oldApex));
      volume_ += slack;
    }
    volume_ = sweep.moving != 0 ? volume_ : spread(-1);
  }

  /// The least of a point's barycentric weights, times the volume. It is negative outside.
  [[nodiscard]] Four depthsOf(const Four3& point) const
  {
    const Four a = dot(point, normals_[0]) + offsets_[0];
    const Four b = dot(point, normals_[1]) + offsets_[1];
    const Four c = dot(point, normals_[2]) + offsets_[2];
    return lesser(lesser(a, b), lesser(c, volume_ - c - (a + b)));
  }

  [[nodiscard]] const Four3& oldNormals() const { return oldNormals_; }

private:
  std::array<Four3, 3> normals_;
  std::array<Four, 3> offsets_;
  Four volume_;
  Four3 oldNormals_;
};

/// The least and the greatest of a linear function at the corners of the moving triangles and at the apex.
template <class Function>
std::pair<float, float> spanOf(std::span<const SampleGuard::Sweep> sweeps, Float3 apex, const Function& at)
{
  Four low = at(spread(apex));
  Four high = low;
  for (const SampleGuard::Sweep& sweep : sweeps)
  {
    const std::array<Four, 3> values{at(sweep.from), at(sweep.to), at(spread(sweep.oldApex))};
    low = sweep.moving != 0 ? lesser(lesser(low, values[0]), lesser(values[1], values[2])) : low;
    high = sweep.moving != 0 ? greater(greater(high, values[0]), greater(values[1], values[2])) : high;
  }
  return {leastOf(low), -leastOf(-high)};
}

} // namespace

SampleGuard::SampleGuard(const DecimationOptions::Lattice& lattice, const FixedPoint& frame, float rounding)
    : chosen_(lattice.chosen)
{
  const Space& space = *lattice.space;
  for (int number = 0; number < 3; ++number)
  {
    Axis& axis = axes_[number];
    axis.count = lattice.size[number];
    const double first = space.coordinate(number, 0);
    const double spacing =
        axis.count > 1 ? (space.coordinate(number, axis.count - 1) - first) / (axis.count - 1) : 1;
    const Double3 dual = space.gradientDirection(cornerOf(1 << number).as<double>()) / spacing;
    axis.gradient = dual * (frame.unit() * unitsOfStep / space.voxel());
    axis.offset = dot(dual, space.voxelsOfWorld(frame.world({}))) - first / spacing;
    for (const double coordinate : space.frame().coordinates[number])
      axis.steps.push_back((coordinate - first) / spacing);
    rows_[number] = (axis.gradient / double{unitsOfStep}).as<float>();
    columns_[number] = (space.frame().axes[number] * (spacing / frame.unit())).as<float>();
    margin_ = std::max(margin_,
                       2 * rounding * length(rows_[number]) + clearance * static_cast<float>(length(dual)));
  }
}

inline int SampleGuard::Axis::countBelow(double limit) const
{
  if (!steps.empty())
    return static_cast<int>(std::ranges::lower_bound(steps, limit) - steps.begin());
  const double within = std::min(std::max(limit, 0.0), static_cast<double>(count));
  const auto whole = static_cast<int>(within);
  return whole + int{whole < within};
}

std::optional<Float3> SampleGuard::firstHit(Int3 origin, std::span<Sweep> sweeps, Float3 apex) const
{
  const auto inSteps = [&](Float3 v) { return Float3{dot(rows_[0], v), dot(rows_[1], v), dot(rows_[2], v)}; };
  const std::array rows{spread(rows_[0]), spread(rows_[1]), spread(rows_[2])};
  for (Sweep& sweep : sweeps)
  {
    // A triangle that has the apex as a corner already sweeps no volume.
    const auto differ = [&](const Four3& v) { return (v.x != apex.x) | (v.y != apex.y) | (v.z != apex.z); };
    sweep.moving &= differ(sweep.from) & differ(sweep.to) & -int{sweep.oldApex != apex};
    for (Four3* v : {&sweep.from, &sweep.to})
      *v = {dot(rows[0], *v), dot(rows[1], *v), dot(rows[2], *v)};
    sweep.oldApex = inSteps(sweep.oldApex);
  }
  apex = inSteps(apex);

  std::array<double, 3> base{};
  std::array<std::array<int, 2>, 3> box{};
  float size = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    base[axis] = axes_[axis].offset + dot(axes_[axis].gradient, origin.as<double>());
    const auto [low, high] = spanOf(sweeps, apex, [axis](const Four3& v) { return v[axis]; });
    box[axis] = {axes_[axis].countBelow(base[axis] + low - margin_),
                 axes_[axis].countBelow(base[axis] + high + margin_)};
    if (box[axis][0] == box[axis][1])
      return std::nullopt;
    size = std::max(size, high - low);
  }

  constexpr std::size_t most = 16;
  std::array<Tetrahedra, most> storage; // NOLINT(*-member-init): written before read
  const std::span all = std::span(storage).first(sweeps.size());
  Four3 normals{};
  for (std::size_t i = 0; i < all.size(); ++i)
  {
    all[i] = {sweeps[i], apex, margin_, 8 * std::numeric_limits<float>::epsilon() * size * size * size};
    normals = normals + all[i].oldNormals();
  }

  // The tetrahedra lie in a thin slab, which leaves few samples in each column along its steepest axis.
  Float3 normal = sumOf(normals);
  const Float3 slopes = highest(normal, -normal);
  const int w = slopes.x > std::max(slopes.y, slopes.z) ? 0 : slopes.y > slopes.z ? 1 : 2;
  const int u = (w + 1) % 3;
  const int v = (w + 2) % 3;
  normal = slopes[w] > 0 ? normal / normal[w] : cornerOf(1 << w).as<float>();
  const auto [low, high] = spanOf(sweeps, apex, [n = spread(normal)](const Four3& p) { return dot(n, p); });
  const std::array<std::int64_t, 3> strides{1, axes_[0].count, std::int64_t{axes_[0].count} * axes_[1].count};
  const Float3 alongW = cornerOf(1 << w).as<float>();
  const double thickness = high - low + 6 * margin_;
  for (int i = box[u][0]; i < box[u][1]; ++i)
  {
    const auto atU = static_cast<float>(axes_[u].stepsOf(i) - base[u]);
    for (int j = box[v][0]; j < box[v][1]; ++j)
    {
      const auto atV = static_cast<float>(axes_[v].stepsOf(j) - base[v]);
      const Float3 foot = cornerOf(1 << u).as<float>() * atU + cornerOf(1 << v).as<float>() * atV;
      const double bottom = base[w] + (low - 3 * margin_ - dot(normal, foot));
      for (int k = axes_[w].countBelow(bottom); k < box[w][1] && axes_[w].stepsOf(k) <= bottom + thickness;
           ++k)
      {
        const Float3 point = foot + alongW * static_cast<float>(axes_[w].stepsOf(k) - base[w]);
        Four depths = spread(-1);
        for (const Tetrahedra& some : all)
          depths = greater(depths, some.depthsOf(spread(point)));
        if (any(depths >= 0) &&
            (chosen_ == nullptr || (*chosen_)[i * strides[u] + j * strides[v] + k * strides[w]]))
          return combine(columns_, point);
      }
    }
  }
  return std::nullopt;
}

} // namespace isodiamond::decimation
