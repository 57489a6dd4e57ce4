#include "Testing/Core/Oracles/LabelOracle.h"

#include "Core/Validation/SelfIntersections.h"
#include "Testing/Support/Assertions.h"
#include "Testing/Support/Random.h"

#include <set>

namespace isodiamond
{
namespace
{

using Position = std::array<double, 3>;

Position keyOfPoint(Double3 point)
{
  return {point.x, point.y, point.z};
}

/// With its lowest corner first.
std::array<Position, 3> cycleOf(Double3 a, Double3 b, Double3 c)
{
  std::array cycle{keyOfPoint(a), keyOfPoint(b), keyOfPoint(c)};
  std::ranges::rotate(cycle, std::ranges::min_element(cycle));
  return cycle;
}

/// Each wall once. Expects that no two labels have a triangle that faces the same way.
Mesh distinctWallsOf(const std::map<std::int64_t, Mesh>& meshes)
{
  std::set<std::array<Position, 3>> seen;
  std::map<Position, std::int32_t> numbers;
  Mesh walls;
  for (const auto& [label, mesh] : meshes)
    for (std::size_t i = 0; i < mesh.view().triangleCount(); ++i)
    {
      const auto [a, b, c] = mesh.view().corners(i);
      EXPECT_TRUE(seen.insert(cycleOf(a, b, c)).second);
      if (seen.contains(cycleOf(a, c, b)))
        continue;
      for (const Double3 corner : {a, b, c})
      {
        const auto [entry, isNew] = numbers.try_emplace(keyOfPoint(corner));
        walls.triangles.push_back(isNew ? entry->second = walls.addPoint(corner) : entry->second);
      }
    }
  return walls;
}

} // namespace

LabelMap randomLabelMap(std::uint64_t seed)
{
  Random random(seed);
  const auto pick = [&](std::int64_t count) { return static_cast<int>(random.below(count)); };
  const int kind = static_cast<int>(seed % 6);
  const auto side = [&] { return std::int64_t{kind == 5 ? 9 + pick(8) : 2 + pick(6)}; };
  const GridSize size{side(), side(), side()};
  const int labels = 2 + pick(7);
  const Int3 slope{pick(3), pick(3), 1};
  const int shift = pick(2);
  std::vector<Double3> grains(labels + 6);
  for (Double3& grain : grains)
    grain = {random.uniform(0, 14), random.uniform(0, 14), random.uniform(0, 14)};
  const auto labelAt = [&](Double3 point)
  {
    const Int3 at = point.as<std::int32_t>();
    switch (kind)
    {
    case 0:
      return pick(labels);
    case 1:
      return dot(at, slope) % labels + shift;
    case 2:
      return (at.x + at.y + at.z) % 2 == 0 ? shift : pick(labels) + 1;
    case 3:
      return (at.x & 1) + 2 * (at.y & 1) + 4 * (at.z & 1) + shift;
    case 4:
      return at.x == at.y && (at.z == 1 || shift == 0) ? 7
             : at.z == 2                               ? -3
             : at.x == 1 && at.y == 0                  ? 5
                                                       : shift * (at.y / 3);
    default:
      return pick(40) == 0
                 ? pick(labels)
                 : static_cast<int>(std::ranges::min_element(
                                        grains, {}, [&](Double3 grain) { return length(grain - point); }) -
                                    grains.begin()) %
                       labels;
    }
  };
  return sampled<std::int16_t>(size, labelAt);
}

std::vector<int> windingsOf(const MeshView& mesh, GridSize size, const Frame& frame)
{
  const auto coordinate = [&](int axis, std::int64_t index)
  { return frame.coordinates[axis].empty() ? static_cast<double>(index) : frame.coordinates[axis][index]; };
  const auto [u, v, w] = frame.axes;
  const double determinant = dot(u, cross(v, w));
  const auto unmapped = [&](Double3 point)
  {
    const Double3 p = point - frame.origin;
    return Double3{dot(p, cross(v, w)), dot(p, cross(w, u)), dot(p, cross(u, v))} / determinant;
  };
  // A ray comes up to each column of samples, a little beside it.
  std::vector<int> windings(size[0] * size[1] * size[2]);
  for (std::size_t i = 0; i < mesh.triangleCount(); ++i)
  {
    const auto [first, second, third] = mesh.corners(i);
    const std::array at{unmapped(first), unmapped(second), unmapped(third)};
    for (std::int64_t column = 0; column < size[0] * size[1]; ++column)
    {
      const Double3 foot{coordinate(0, column % size[0]) + 3.1e-6, coordinate(1, column / size[0]) + 1.7e-6,
                         0};
      const auto weight = [&](int k) { return cross(at[(k + 1) % 3] - foot, at[(k + 2) % 3] - foot).z; };
      const double a = weight(0);
      const double b = weight(1);
      const double c = weight(2);
      if (!(a * b > 0 && b * c > 0))
        continue;
      const double height = (a * at[0].z + b * at[1].z + c * at[2].z) / (a + b + c);
      for (std::int64_t z = 0; z < size[2]; ++z)
        windings[column + z * size[0] * size[1]] += coordinate(2, z) < height      ? 0
                                                    : (a > 0) == (determinant > 0) ? -1
                                                                                   : 1;
    }
  }
  return windings;
}

std::map<std::int64_t, Mesh> meshesOfLabels(const LabelSurfaces& surfaces)
{
  const MeshView all = viewOf(surfaces.surface);
  std::map<std::int64_t, Mesh> meshes;
  std::map<std::pair<std::int64_t, std::int32_t>, std::int32_t> numbers;
  const auto add = [&](std::int64_t label, std::array<std::int32_t, 3> corners)
  {
    Mesh& mesh = meshes[label];
    for (const std::int32_t corner : corners)
    {
      const auto [entry, isNew] = numbers.try_emplace({label, corner});
      mesh.triangles.push_back(isNew ? entry->second = mesh.addPoint(all.point(corner)) : entry->second);
    }
  };
  for (std::size_t i = 0; 2 * i < surfaces.sides.size(); ++i)
  {
    const auto [a, b, c] = all.indices(i);
    add(surfaces.sides[2 * i], {a, b, c});
    if (surfaces.sides[2 * i + 1] != 0)
      add(surfaces.sides[2 * i + 1], {a, c, b});
  }
  for (std::size_t part = 0; part < surfaces.surface.parts.size(); ++part)
    for (std::size_t i = 0; i < viewOf(surfaces.surface, part).triangleCount(); ++i)
      add(surfaces.labels[part].value, viewOf(surfaces.surface, part).indices(i));
  return meshes;
}

std::int64_t expectSoundLabels(const LabelSurfaces& surfaces, const LabelMap& map, const Frame& frame)
{
  const std::map<std::int64_t, Mesh> meshes = meshesOfLabels(surfaces);
  std::set<std::int64_t> expected(map.values.begin(), map.values.end());
  expected.erase(0);
  EXPECT_EQ(meshes.size(), expected.size());
  EXPECT_EQ(surfaces.labels.size(), expected.size());
  std::vector<bool> strays(map.values.size());
  for (const LabelSurfaces::Label& label : surfaces.labels)
  {
    SCOPED_TRACE("label " + std::to_string(label.value));
    const MeshView mesh = meshes.at(label.value).view();
    const MeshReport report = validate(mesh);
    EXPECT_TRUE(isValid(report));
    EXPECT_TRUE(report.closed());
    EXPECT_GT(label.volume, 0);
    EXPECT_NEAR(report.enclosedVolume / label.volume, 1, 1e-6);
    EXPECT_NEAR(report.area / label.area, 1, 1e-6);
    EXPECT_EQ(label.voxels, std::ranges::count(map.values, label.value));
    const std::vector<int> windings = windingsOf(mesh, map.size, frame);
    for (std::size_t i = 0; i < windings.size(); ++i)
      strays[i] = strays[i] || windings[i] != int{map.values[i] == label.value};
  }
  EXPECT_EQ(countCrossingPairs(distinctWallsOf(meshes).view()), 0);
  return std::ranges::count(strays, true);
}

} // namespace isodiamond
