#include "Core/Field/Axes.h"

#include "Core/Support/Limits.h"
#include "Core/Support/Status.h"

#include <algorithm>
#include <string>

namespace isodiamond
{

std::array<int, 3> axesOf(const VolumeSize& size)
{
  return size[0] == 1 ? std::array{1, 2, 0} : size[1] == 1 ? std::array{0, 2, 1} : std::array{0, 1, 2};
}

Domain domainOf(const VolumeSize& size)
{
  const auto [x, y, z] = size;
  const std::string has = "The volume has " + std::to_string(x) + " x " + std::to_string(y) + " x " +
                          std::to_string(z) + " samples: ";
  if (std::min({x, y, z}) < 1 || std::ranges::count(size, 1) > 1)
    throw Failure(Status::InvalidVolume, has + "it needs at least two along two axes.");
  if (std::max({x, y, z}) > limits::samplesPerAxis)
    throw Failure(Status::TooLarge,
                  has + "the limit is " + std::to_string(limits::samplesPerAxis) + " an axis.");
  if (x * y > limits::samples / z)
    throw Failure(Status::TooLarge, has + "the limit is " + std::to_string(limits::samples) + " in all.");
  const auto [u, v, w] = axesOf(size);
  return {{Vector<std::int64_t>{size[u], size[v], size[w]}.as<std::int32_t>()}};
}

Space spaceOf(const Frame& frame, const VolumeSize& size)
{
  const std::array<int, 3> axes = axesOf(size);
  Frame ordered{frame.origin, {}, {}};
  for (int i = 0; i < 3; ++i)
  {
    ordered.axes[i] = frame.axes[axes[i]];
    ordered.coordinates[i] = frame.coordinates[axes[i]];
    ordered.faces[i] = frame.faces[axes[i]];
  }
  return {std::move(ordered), axes, domainOf(size)};
}

} // namespace isodiamond
