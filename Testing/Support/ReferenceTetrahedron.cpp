#include "Testing/Support/ReferenceTetrahedron.h"

#include <algorithm>
#include <bit>

namespace isodiamond
{

std::array<ReferenceTetrahedron, 6> ReferenceTetrahedron::roots(Int3 last)
{
  const auto side =
      static_cast<std::int32_t>(std::bit_ceil<std::uint32_t>(std::max({last.x, last.y, last.z})));
  std::array<ReferenceTetrahedron, 6> roots{};
  std::array axes{0, 1, 2};
  for (ReferenceTetrahedron& root : roots)
  {
    for (int step = 0; step < 3; ++step)
    {
      root.points[step + 1] = root.points[step];
      root.points[step + 1][axes[step]] = side;
    }
    std::ranges::next_permutation(axes);
  }
  return roots;
}

bool ReferenceTetrahedron::isFinest() const
{
  return high() - low() == Int3{1, 1, 1};
}

Int3 ReferenceTetrahedron::centre() const
{
  const auto [a, b] = longestEdge();
  return (points[a] + points[b]) / 2;
}

std::array<ReferenceTetrahedron, 2> ReferenceTetrahedron::children() const
{
  const auto [a, b] = longestEdge();
  std::array children{*this, *this};
  children[0].points[a] = children[1].points[b] = (points[a] + points[b]) / 2;
  return children;
}

double ReferenceTetrahedron::signedVolume() const
{
  const auto edge = [&](int i) { return (points[i] - points[0]).as<double>(); };
  return dot(cross(edge(1), edge(2)), edge(3));
}

std::pair<int, int> ReferenceTetrahedron::longestEdge() const
{
  std::pair longest{0, 0};
  double largest = 0;
  for (int a = 0; a < 4; ++a)
    for (int b = 0; b < a; ++b)
      if (const Double3 edge = (points[a] - points[b]).as<double>(); dot(edge, edge) > largest)
      {
        largest = dot(edge, edge);
        longest = {a, b};
      }
  return longest;
}

Barycentric::Barycentric(const ReferenceTetrahedron& tetrahedron) : base_(tetrahedron.points[0])
{
  const auto edge = [&](int i) { return (tetrahedron.points[1 + i % 3] - base_).as<double>(); };
  const double scale = 1 / tetrahedron.signedVolume();
  for (int i = 0; i < 3; ++i)
    slopes_[i] = cross(edge(i + 1), edge(i + 2)) * scale;
}

} // namespace isodiamond
