#include "Core/Labels/Pressure.h"

#include "Core/Smoothing/EvenedSpace.h"

namespace isodiamond::labels
{
namespace
{

constexpr int pressureRounds = 4;
/// A label whose volume is off by this share is measured again. A round leaves about a third of an error.
constexpr double farOff = 0.03;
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
  // Each wall moves so as to lower the sum of the squares of its two labels' relative errors. So a large
  // label cannot make up its own loss from a small one. The background has no say.
  std::vector<double> stiffnesses(targets.size());
  for (std::size_t label = 1; label < targets.size(); ++label)
    stiffnesses[label] =
        targets[label] > 0 ? std::max(areas[label], 1.0) / targets[label] / targets[label] : 0;
  std::vector<double> missing(targets.size());
  std::vector<bool> isOff(targets.size(), true);
  isOff[0] = false;
  for (int round = 0; round < pressureRounds && std::ranges::count(isOff, true) > 0; ++round)
  {
    const std::vector<double> volumes = mesher.volumes(net, isOff, job);
    const auto isFar = [&](std::size_t label) { return std::abs(missing[label]) > farOff * targets[label]; };
    std::vector<double> pressures(targets.size());
    for (std::size_t label = 1; label < targets.size(); ++label)
      if (isOff[label] && targets[label] > 0)
      {
        missing[label] = targets[label] - volumes[label];
        pressures[label] = damping * missing[label] / targets[label] / targets[label];
        isOff[label] = isFar(label);
      }
    for (std::size_t i = 0; i < ends.size(); ++i)
    {
      const auto [low, high] = ends[i];
      const double push = (pressures[low] - pressures[high]) / std::max(stiffnesses[low], stiffnesses[high]);
      CrossingNet::Node& node = net.nodes[i];
      const float step = static_cast<float>(std::clamp(push, -longestPush, longestPush)) / node.rate;
      const float before = std::exchange(node.weight, std::clamp(node.weight + step, node.low, node.high));
      const float gain = (node.weight - before) * node.rate * node.rate;
      missing[low] -= gain;
      missing[high] += gain;
    }
    // Neighbours may have pushed a label that was near.
    for (std::size_t label = 1; label < targets.size(); ++label)
      isOff[label] = targets[label] > 0 && (isOff[label] || isFar(label));
  }
}

} // namespace isodiamond::labels
