#include "Core/Smoothing/Smooth.h"

#include "Core/Smoothing/Bending.h"
#include "Core/Smoothing/EvenedSpace.h"

namespace isodiamond
{
namespace
{

/// The base surface has had so many averaging steps, each of this share.
constexpr int baseSteps = 3;
constexpr float baseShare = 0.6F;
/// The least cosine between a crossing's edge and the normal along which its height counts.
constexpr float leastSlope = 0.1F;
/// The rounds for cubic voxels, and the solver's steps in each. The terraces of thick slices are wider, so
/// both grow with the voxels' aspect ratio, up to a limit.
constexpr int cubicRounds = 2;
constexpr double cubicSteps = 20;
constexpr double largestAspect = 10;
/// How far a crossing moves out for each unit of curvature. 0.5 restores a box's edges, and 0.82 a single
/// voxel.
constexpr float cornerGain = 0.65F;

std::int32_t neighborOf(const CrossingNet& net, std::size_t slot, std::int64_t number)
{
  return net.links[slot][number] & ~CrossingNet::opposed;
}

Float3 laplacianOf(const CrossingNet& net, const Buffer<Float3>& points, std::int64_t number)
{
  const auto to = [&](std::size_t slot) { return points[neighborOf(net, slot, number)] - points[number]; };
  return ((to(0) + to(1)) + (to(2) + to(3))) * 0.25F;
}

/// The crossings, averaged with their neighbours. That shrinks the surface, but gives it good normals.
Buffer<Float3> baseSurfaceOf(const CrossingNet& net, const EvenedSpace& space, Job& job)
{
  const auto count = static_cast<std::int64_t>(net.nodes.size());
  Buffer<Float3> points(count);
  Buffer<Float3> next(count);
  job.forEach(count, Job::lightGrain, [&](std::int64_t i) { points[i] = space.pointOf(net.nodes[i]); });
  for (int step = 0; step < baseSteps; ++step, std::swap(points, next))
    job.forEach(count, Job::lightGrain,
                [&](std::int64_t i) { next[i] = points[i] + laplacianOf(net, points, i) * baseShare; });
  return points;
}

/// It points to the side that the crossing's edge does.
Float3 normalOf(const CrossingNet& net, const Buffer<Float3>& points, std::int64_t number)
{
  const int axis = net.nodes[number].axis;
  const auto tangent = [&](int which)
  {
    const Float3 chord =
        points[neighborOf(net, 2 * which + 1, number)] - points[neighborOf(net, 2 * which, number)];
    return dot(chord, chord) > 1e-12F ? chord : cornerOf(1 << (axis + 1 + which) % 3).as<float>();
  };
  Float3 normal = cross(tangent(0), tangent(1));
  normal = normal / std::max(length(normal), 1e-18F);
  normal[axis] = std::max(normal[axis], leastSlope);
  return normal / length(normal);
}

/// Measures each crossing as a height over the base surface, in which the curvature is nearly linear.
void smoothOnce(CrossingNet& net, const EvenedSpace& space, int steps, Job& job)
{
  const auto count = static_cast<std::int64_t>(net.nodes.size());
  Bending bending(count);
  job.quietly(
      [&]
      {
        const Buffer<Float3> base = baseSurfaceOf(net, space, job);
        job.forEach(count, Job::lightGrain,
                    [&](std::int64_t i)
                    {
                      CrossingNet::Node& node = net.nodes[i];
                      const Float3 normal = normalOf(net, base, i);
                      const float height = bending.heights[i] = dot(normal, space.pointOf(node) - base[i]);
                      node.rate = normal[node.axis] * space.lengthOf(node);
                      bending.bases[i] = dot(normal, laplacianOf(net, base, i));
                      bending.lows[i] = height + node.rate * (node.low - node.weight);
                      bending.highs[i] = height + node.rate * (node.high - node.weight);
                    });
      });
  bending.relax(net, steps, job);
  job.forEach(count, Job::lightGrain,
              [&](std::int64_t i)
              {
                CrossingNet::Node& node = net.nodes[i];
                node.weight =
                    std::min(node.low + (bending.heights[i] - bending.lows[i]) / node.rate, node.high);
              });
}

} // namespace

void restoreVoxelVolumes(CrossingNet& net, Job& job)
{
  job.forEach(static_cast<std::int64_t>(net.nodes.size()), Job::lightGrain,
              [&](std::int64_t i)
              {
                CrossingNet::Node& node = net.nodes[i];
                float curvature = 0;
                for (std::size_t slot = 0; slot < 4; ++slot)
                  if (const CrossingNet::Node& other = net.nodes[neighborOf(net, slot, i)];
                      other.axis != node.axis)
                    curvature += other.sample[node.axis] > node.sample[node.axis] ? 0.125F : -0.125F;
                node.weight = std::clamp(node.weight - cornerGain * curvature, node.low, node.high);
              });
}

void smooth(CrossingNet& net, const Space& space, Job& job)
{
  const EvenedSpace evened(space);
  const double aspect = std::min(evened.aspectRatio(), largestAspect);
  const int rounds = cubicRounds + std::ilogb(aspect);
  for (int round = 0; round < rounds; ++round)
  {
    const Job::Stage stage = Job::Stage::part(job, round, rounds);
    smoothOnce(net, evened, static_cast<int>(cubicSteps * aspect), job);
  }
}

} // namespace isodiamond
