#include "Core/Isopoint/Quadric.h"

#include "Core/Patch/SurfaceSource.h"

#include <Eigen/Eigenvalues>

namespace isodiamond::isopoint
{
namespace
{

/// A direction in which the planes hold a point less than this share as firmly as in the best is left free.
/// Two sets of planes then make a crease from about 20 degrees.
constexpr float truncation = 0.03F;
/// In voxels: how far a sharp node stays from where its planes meet.
constexpr float stoppingShort = 1.0F / 256;

/// Three numbers in [0, 1) that depend on all of a key.
Float3 scatterOf(std::uint64_t key)
{
  for (int round = 0; round < 2; ++round)
    key = (key ^ key >> 29) * 0x9e3779b97f4a7c15;
  const auto part = [&](int shift) { return static_cast<float>((key >> shift) & 0xffff) / 0x10000; };
  return {part(16), part(32), part(48)};
}

/// Steps from the centre to the least error: along the firmest direction alone, and along all that count.
struct Steps
{
  Float3 first;
  Float3 all;
  unsigned directions;
};

Steps stepsFor(const Quadric& quadric, Float3 residual)
{
  const float agreement = dot(quadric.normals, quadric.normals) / (quadric.count * quadric.count);
  if (agreement > 1 - truncation)
  {
    const Float3 step = quadric.normals * (dot(quadric.normals, residual) /
                                           dot(quadric.normals, quadric.times(quadric.normals)));
    return {step, step, 1};
  }
  const Double3 d = quadric.diagonal.as<double>();
  const Double3 m = quadric.mixed.as<double>();
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  solver.computeDirect(Eigen::Matrix3d{{d.x, m.z, m.y}, {m.z, d.y, m.x}, {m.y, m.x, d.z}});
  Steps steps{};
  for (int i = 2; i >= 0 && solver.eigenvalues()[i] > truncation * solver.eigenvalues()[2]; --i)
  {
    const auto column = solver.eigenvectors().col(i);
    const Float3 direction = Double3{column.x(), column.y(), column.z()}.as<float>();
    steps.all =
        steps.all + direction * (dot(direction, residual) / static_cast<float>(solver.eigenvalues()[i]));
    if (++steps.directions == 1)
      steps.first = steps.all;
  }
  // The planes of two sheets in one cell can meet in the same point, so each stops just short of it.
  if (steps.directions > 1)
    steps.all = steps.all * (1 - stoppingShort / std::max(length(steps.all), stoppingShort));
  return steps;
}

} // namespace

Placer::Placer(const Tree& tree, const Domain& domain, const Space& space)
    : tree_(tree), space_(space), last_(domain.last() - tree.first)
{
  for (int axis = 0; axis < 3 && space.even(); ++axis)
  {
    axes_[axis] = space.voxels(cornerOf(1 << axis).as<double>()).as<float>();
    inverse_[axis] = space.indices(cornerOf(1 << axis).as<double>()).as<float>();
  }
}

Float3 Placer::positionOf(Float3 indices) const
{
  if (space_.even())
    return combine(axes_, indices);
  Double3 coordinates{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int cell = std::clamp(static_cast<int>(indices[axis]), 0, last_[axis] - 1);
    const int sample = tree_.first[axis] + cell;
    coordinates[axis] = std::lerp(space_.coordinate(axis, sample), space_.coordinate(axis, sample + 1),
                                  double{indices[axis]} - cell);
  }
  return (space_.voxels(coordinates) - tree_.origin).as<float>();
}

Float3 Placer::indicesOf(Float3 position) const
{
  return space_.even()
             ? combine(inverse_, position)
             : (space_.indices(tree_.origin + position.as<double>()) - tree_.first.as<double>()).as<float>();
}

Node Placer::nodeFor(const Quadric& quadric, Int3 low, Int3 high, std::uint32_t name) const
{
  // On regular data, points would else coincide or be collinear. This moves a point along the surface only.
  const Float3 scatter = scatterOf(std::uint64_t{CellVertex::numberOf(low)} << 32 | name);
  const auto margin = static_cast<float>(crossingMargin);
  const Float3 centre = quadric.points / quadric.count + (scatter - Float3{0.5F, 0.5F, 0.5F}) * (4 * margin);
  const Float3 inset = (scatter + Float3{1, 1, 1} * static_cast<float>(1 + 2 * (name & 3))) * margin;
  const auto confined = [&](Float3 step)
  {
    const Float3 indices = indicesOf(centre + step);
    const Float3 within =
        lowest(highest(low.as<float>() + inset, indices), lowest(high, last_).as<float>() - inset);
    return within == indices ? centre + step : positionOf(within);
  };
  const Float3 residual = quadric.pull - quadric.times(centre);
  const auto errorAt = [&](Float3 position)
  { return dot(position - centre, quadric.times(position - centre) - residual * 2); };

  const Steps steps = stepsFor(quadric, residual);
  Node node{confined(steps.all), 0, std::max(steps.directions, 1U) - 1, -1};
  if (steps.directions > 1 && node.position != centre + steps.all)
    if (const Float3 smooth = confined(steps.first); errorAt(smooth) < errorAt(node.position))
      node = {smooth, 0, 0, -1};
  const float size = length(quadric.normals);
  node.setNormal(size > 1e-6F ? quadric.normals / size : Float3{0, 0, 1});
  return node;
}

} // namespace isodiamond::isopoint
