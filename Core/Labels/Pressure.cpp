#include "Core/Labels/Pressure.h"

#include "Core/Smoothing/EvenedSpace.h"

namespace isodiamond::labels
{
namespace
{

constexpr int pressureRounds = 4;
/// A label is left alone once its volume is this near, as a share.
constexpr double nearEnough = 0.01;
/// Each round asks for this share of what is missing, since a neighbour may move the same wall.
constexpr double damping = 0.85;
/// In voxels.
constexpr double longestPush = 0.2;

std::vector<double> voxelVolumesOf(const LabelRuns& runs, const Space& space)
{
  const EvenedSpace evened(space);
  const auto faceAfter = [&](int axis, int index)
  { return evened.at(axis, index) + double{evened.side(axis, index)} * faceShareOf(space, axis, index); };
  const auto width = [&](int axis, int begin, int end)
  { return faceAfter(axis, end - 1) - faceAfter(axis, begin - 1); };
  std::vector<double> volumes(runs.values().size());
  for (int z = 0; z < runs.size().z; ++z)
    for (int y = 0; y < runs.size().y; ++y)
      for (const LabelRuns::Run& run : runs.row(y, z))
        volumes[run.label] += width(0, run.begin, run.end) * width(1, y, y + 1) * width(2, z, z + 1);
  return volumes;
}

} // namespace

void matchVolumes(CrossingNet& net, const WallMesher& mesher, const LabelRuns& runs, const Space& space,
                  Job& job)
{
  const std::vector<double> targets = voxelVolumesOf(runs, space);
  const Buffer<std::array<Number, 2>> ends = mesher.endsOfCrossings(job);
  std::vector<double> areas(targets.size());
  for (std::size_t i = 0; i < ends.size(); ++i)
    for (const Number label : ends[i])
      areas[label] += net.nodes[i].low < net.nodes[i].high ? net.nodes[i].rate : 0;
  std::vector<bool> isOff(targets.size(), true);
  isOff[0] = false;
  for (int round = 0; round < pressureRounds && std::ranges::count(isOff, true) > 0; ++round)
  {
    const std::vector<double> volumes = mesher.volumes(net, isOff, job);
    std::vector<float> pushes(targets.size());
    for (std::size_t label = 0; label < targets.size(); ++label)
      if (const double missing = targets[label] - volumes[label]; isOff[label])
      {
        pushes[label] = static_cast<float>(
            std::clamp(damping * missing / std::max(areas[label], 1.0), -longestPush, longestPush));
        // The next round will find about a third of this.
        isOff[label] = std::abs(missing) > 3 * nearEnough * targets[label];
      }
    job.forEach(std::ssize(ends), Job::lightGrain,
                [&](std::int64_t i)
                {
                  CrossingNet::Node& node = net.nodes[i];
                  node.weight =
                      std::clamp(node.weight + (pushes[ends[i][0]] - pushes[ends[i][1]]) / node.rate,
                                 node.low, node.high);
                });
  }
}

} // namespace isodiamond::labels
