#include "Core/Smoothing/CrossingNet.h"

namespace isodiamond
{

CrossingNet::CrossingNet(std::size_t count) : nodes(count)
{
  for (Buffer<std::int32_t>& some : links)
    some = Buffer<std::int32_t>(count);
}

void CrossingNet::set(std::int32_t number, const Node& node)
{
  nodes[number] = node;
  for (Buffer<std::int32_t>& some : links)
    some[number] = number;
}

/// Twice the way from the middle of one crossing's edge to that of the other's.
Int3 CrossingNet::stepBetween(std::int32_t a, std::int32_t b) const
{
  return (nodes[b].sample - nodes[a].sample) * 2 + cornerOf(1 << nodes[b].axis) -
         cornerOf(1 << nodes[a].axis);
}

bool CrossingNet::shareFace(std::int32_t a, std::int32_t b) const
{
  const Int3 step = stepBetween(a, b);
  return std::abs(step.x) + std::abs(step.y) + std::abs(step.z) == 2;
}

void CrossingNet::link(std::int32_t a, std::int32_t b)
{
  const Int3 step = stepBetween(a, b);
  const int first = nodes[a].axis;
  const int second = nodes[b].axis;
  // Edges that meet point to the same side if both start at their common sample, or both end there.
  const std::int32_t mark = first == second || (step[first] > 0) == (step[second] < 0) ? 0 : opposed;
  const auto slotOf = [](int axis, Int3 toward)
  {
    const int next = toward[(axis + 1) % 3];
    return next != 0 ? int{next > 0} : 2 + int{toward[(axis + 2) % 3] > 0};
  };
  links[slotOf(first, step)][a] = b | mark;
  links[slotOf(second, -step)][b] = a | mark;
}

double paddedCoordinate(const Space& space, int axis, int index)
{
  const std::vector<double>& list = space.frame().coordinates[axis];
  if (list.size() < 2)
    return (list.empty() ? 0 : list[0]) + index;
  const auto last = static_cast<int>(list.size()) - 1;
  if (index >= 0 && index <= last)
    return list[index];
  if (const std::vector<double>& faces = space.frame().faces[axis]; !faces.empty())
    return index < 0 ? 2 * faces[0] - list[0] : 2 * faces.back() - list[last];
  return index < 0 ? 2 * list[0] - list[1] : 2 * list[last] - list[last - 1];
}

float faceShareOf(const Space& space, int axis, int index)
{
  const std::vector<double>& list = space.frame().coordinates[axis];
  const std::vector<double>& faces = space.frame().faces[axis];
  if (faces.empty() || index < 0 || index + 1 == std::ssize(list))
    return 0.5F;
  return static_cast<float>((faces[index + 1] - list[index]) / (list[index + 1] - list[index]));
}

float smoothingMarginOf(const Space& space, Int3 sample, int axis)
{
  // In voxels, and as a share of a long edge.
  constexpr float margin = 0.1F;
  constexpr float leastShare = 0.01F;
  const double side =
      paddedCoordinate(space, axis, sample[axis] + 1) - paddedCoordinate(space, axis, sample[axis]);
  return std::clamp(margin / (length(space.floatSteps()[axis]) * static_cast<float>(std::abs(side))),
                    leastShare, margin);
}

} // namespace isodiamond
