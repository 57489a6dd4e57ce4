#include "Core/Decimation/Guards/Orientations.h"

namespace isodiamond::decimation
{

Orientations::Orientations(const BlockMesh& mesh, const Markers& markers)
    : mesh_(mesh), markers_(markers), components_(markers.componentCount())
{
  if (components_.size() == 1)
    return;
  for (std::int32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex)
    if (markers.has(vertex))
      components_[markers.componentOf(vertex)] = {mesh.position(vertex), 0, 1};
  for (std::int32_t triangle = 0; triangle < mesh.ownCount(); ++triangle)
  {
    Component& component = components_[markers.componentOf(mesh.corners(triangle)[0])];
    for (std::int32_t corner = 4 * triangle; component.sign != 0 && corner < 4 * triangle + 3; ++corner)
      if (mesh.twin(corner) < 0 || !mesh.isEditable(mesh.vertexAt(corner)))
        component.sign = 0;
  }
  measure();
  for (Component& component : components_)
    component.sign *= int{component.volume > 0} - int{component.volume < 0};
}

std::vector<std::int32_t> Orientations::measure()
{
  std::vector<std::int32_t> turned;
  if (components_.size() == 1)
    return turned;
  for (Component& component : components_)
    component.volume = 0;
  for (std::int32_t triangle = 0; triangle < mesh_.ownCount(); ++triangle)
    if (mesh_.hasTriangle(triangle))
      if (Component& component = components_[markers_.componentOf(mesh_.corners(triangle)[0])];
          component.sign != 0)
        component.volume += coneOver(triangle, component.origin);
  for (std::int32_t vertex = 0; vertex < mesh_.vertexCount(); ++vertex)
    if (const Component& component = components_[markers_.componentOf(vertex)];
        component.sign * component.volume < 0 && mesh_.isEditable(vertex))
      turned.push_back(vertex);
  return turned;
}

double Orientations::coneOver(std::int32_t triangle, Int3 tip) const
{
  const auto [a, b, c] = mesh_.positions(triangle);
  return dot(cross((b - a).as<double>(), (c - a).as<double>()), (a - tip).as<double>());
}

double Orientations::coneAt(std::int32_t vertex, Int3 tip) const
{
  double volume = 0;
  if (components_[markers_.componentOf(vertex)].sign != 0)
    mesh_.forCornersAt(vertex,
                       [&](std::int32_t corner) { volume += coneOver(BlockMesh::triangleOf(corner), tip); });
  return volume;
}

bool Orientations::tryAdding(std::int32_t vertex, double change)
{
  Component& component = components_[markers_.componentOf(vertex)];
  if (component.sign != 0 && !(component.sign * (component.volume + change) > 0))
    return false;
  component.volume += change;
  return true;
}

} // namespace isodiamond::decimation
