#include "Core/Isopoint/VariedClusters.h"

#include "Core/Isopoint/Assembly.h"
#include "Core/Mesh/Attributes.h"

namespace isodiamond::isopoint
{

std::vector<std::uint8_t> variedClusters(const Tree& tree, const Field& field,
                                         const ArrayTolerance& tolerance)
{
  std::vector<std::uint8_t> varied(tree.clusters.size());
  std::vector<Stencil> stencils;
  for (std::int32_t node = 0; !tolerance.empty() && node < std::ssize(tree.nodes); ++node)
    stencils.push_back(stencilOfNode(tree, node, field));
  std::vector<double> lows(stencils.size());
  for (const ArrayTolerance::Array& array : tolerance.arrays())
    for (std::size_t component = 0; component < array.components.size(); ++component)
    {
      interpolate(array.components[component], stencils, lows.data());
      std::ranges::replace_if(
          lows, [](double value) { return !std::isfinite(value); }, std::numeric_limits<double>::infinity());
      std::vector<double> highs = lows;
      for (std::size_t node = 0; node < lows.size(); ++node)
        if (const std::int32_t parent = tree.nodes[node].parent; parent >= 0)
        {
          lows[parent] = std::min(lows[parent], lows[node]);
          highs[parent] = std::max(highs[parent], highs[node]);
          varied[parent - tree.cellVertices.size()] |=
              int{highs[parent] - lows[parent] > array.allowed[component]};
        }
    }
  return varied;
}

} // namespace isodiamond::isopoint
