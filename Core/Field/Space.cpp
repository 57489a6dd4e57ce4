#include "Core/Field/Space.h"

#include "Core/Support/Status.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <string>
#include <utility>

namespace isodiamond
{
namespace
{

/// Unit axes that span less than this area or volume count as singular.
constexpr double leastSpan = 1e-9;

/// Cells are flat from this ratio on. Below it, few surfaces have the small slope that Sheet.h needs.
constexpr double flatRatio = 8;

std::string nameOfAxis(int axis)
{
  return {static_cast<char>('x' + axis)};
}

/// The smallest and the largest step of an axis' coordinates, and whether they fall.
struct Steps
{
  double smallest = 1;
  double largest = 1;
  bool falling = false;
};

Steps stepsOf(const std::vector<double>& coordinates, int count, int axis)
{
  if (coordinates.empty())
    return {};
  if (std::ssize(coordinates) != count)
    throw Failure(Status::InvalidVolume, "The " + nameOfAxis(axis) + " axis has " +
                                             std::to_string(coordinates.size()) + " coordinates for " +
                                             std::to_string(count) + " samples.");
  Steps steps{std::numeric_limits<double>::infinity(), 0, coordinates[1] < coordinates[0]};
  for (int i = 1; i < count; ++i)
  {
    const double step = (coordinates[i] - coordinates[i - 1]) * (steps.falling ? -1 : 1);
    if (!(step > 0) || !std::isfinite(step))
      throw Failure(Status::InvalidVolume,
                    "The " + nameOfAxis(axis) +
                        " coordinates must be finite, and strictly rise or fall: see number " +
                        std::to_string(i) + ".");
    steps.smallest = std::min(steps.smallest, step);
    steps.largest = std::max(steps.largest, step);
  }
  return steps;
}

/// A 2D image's third axis tells only where its plane is, and from which side it is seen. This makes that
/// axis a normal, a voxel long.
void standOnPlane(Frame& frame, Double3 normal, double voxel)
{
  if (!(length(normal) > leastSpan))
    throw Failure(Status::InvalidVolume,
                  "The image's axes lie on one line: its direction matrix is singular.");
  if (!frame.coordinates[2].empty())
    frame.origin = frame.origin + frame.axes[2] * frame.coordinates[2][0];
  frame.coordinates[2].clear();
  frame.axes[2] = normal * ((dot(normal, frame.axes[2]) < 0 ? -voxel : voxel) / length(normal));
}

} // namespace

Space::Space(Frame frame, std::array<int, 3> names, const Domain& domain) : frame_(std::move(frame))
{
  if (!isFinite(frame_.origin))
    throw Failure(Status::InvalidVolume, "The volume's origin is not finite.");
  std::array<Steps, 3> steps;
  std::array<Double3, 3> units{};
  voxel_ = std::numeric_limits<double>::infinity();
  for (int axis = 0; axis < 3; ++axis)
  {
    if (axis == 2 && domain.is2D())
      standOnPlane(frame_, cross(units[0], units[1]), voxel_);
    const Double3 vector = frame_.axes[axis];
    const double spacing = std::hypot(vector.x, vector.y, vector.z);
    if (!isFinite(vector) || !std::isnormal(spacing))
      throw Failure(Status::InvalidVolume,
                    "The volume's spacing along " + nameOfAxis(names[axis]) + " is zero or not finite.");
    // Coordinates start at zero, so that voxel space is as precise far from the world's origin as near it.
    if (std::vector<double>& list = frame_.coordinates[axis]; !list.empty() && std::isfinite(list[0]))
    {
      const double first = list[0];
      frame_.origin = frame_.origin + vector * first;
      for (double& coordinate : list)
        coordinate -= first;
      for (double& face : frame_.faces[axis])
        face -= first;
    }
    steps[axis] = stepsOf(frame_.coordinates[axis], domain.size[axis], names[axis]);
    units[axis] = vector / spacing;
    voxel_ = std::min(voxel_, spacing * steps[axis].smallest);
    even_ = even_ && frame_.coordinates[axis].empty();
    aligned_ = aligned_ && vector[(axis + 1) % 3] == 0 && vector[(axis + 2) % 3] == 0;
    mirrored_ = mirrored_ != steps[axis].falling;
  }
  const double handedness = dot(cross(units[0], units[1]), units[2]);
  if (std::abs(handedness) < leastSpan)
    throw Failure(Status::InvalidVolume,
                  "The volume's axes lie in one plane: its direction matrix is singular.");
  mirrored_ = mirrored_ != (handedness < 0);

  smallestHeight_ = std::numeric_limits<double>::infinity();
  std::array<double, 3> shortest{};
  for (int axis = 0; axis < 3; ++axis)
  {
    toVoxels_[axis] = frame_.axes[axis] / voxel_;
    floatSteps_[axis] = toVoxels_[axis].as<float>();
    const double spacing = dot(toVoxels_[axis], units[axis]);
    const Double3 across = cross(units[(axis + 1) % 3], units[(axis + 2) % 3]) / handedness;
    duals_[axis] = across / spacing;
    shortest[axis] =
        domain.size[axis] > 1 ? spacing * steps[axis].smallest : std::numeric_limits<double>::infinity();
    smallestHeight_ = std::min(smallestHeight_, spacing * steps[axis].smallest / length(across));
  }
  for (int axis = 0; axis < 3; ++axis)
    if (std::min(shortest[(axis + 1) % 3], shortest[(axis + 2) % 3]) >= flatRatio * shortest[axis])
      thinAxis_ = axis;
  const Int3 last = domain.last();
  for (int corner = 0; corner < 8; ++corner)
  {
    const Int3 c = cornerOf(corner);
    const Double3 diagonal{steps[0].largest * (2 * c.x - 1), steps[1].largest * (2 * c.y - 1),
                           domain.is2D() ? 0 : steps[2].largest * (2 * c.z - 1)};
    longestEdge_ = std::max(longestEdge_, length(voxels(diagonal)));
    const Double3 position = world(coordinates(Int3{c.x * last.x, c.y * last.y, c.z * last.z}));
    if (!isFinite(position) || !std::isfinite(longestEdge_))
      throw Failure(Status::InvalidVolume, "The volume's bounds are not finite.");
    bounds_ = corner == 0 ? std::array{position, position}
                          : std::array{lowest(bounds_[0], position), highest(bounds_[1], position)};
    reach_ = std::max({reach_, std::abs(position.x), std::abs(position.y), std::abs(position.z)});
  }
}

Double3 Space::unevenCoordinates(const Edge& edge, double weight) const
{
  const Double3 from = coordinates(edge.from);
  return from + (coordinates(edge.from + edge.step()) - from) * weight;
}

Double3 Space::unevenIndices(Double3 coordinates) const
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::vector<double>& list = frame_.coordinates[axis];
    if (list.empty())
      continue;
    const double value = coordinates[axis];
    const auto next = list[1] > list[0]
                          ? std::upper_bound(list.begin() + 1, list.end() - 1, value)
                          : std::upper_bound(list.begin() + 1, list.end() - 1, value, std::greater{});
    coordinates[axis] =
        static_cast<double>(next - 1 - list.begin()) + (value - next[-1]) / (*next - next[-1]);
  }
  return coordinates;
}

} // namespace isodiamond
