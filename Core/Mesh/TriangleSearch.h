// Finds the triangle nearest to a point, in double. Each thread needs its own search.
#pragma once

#include "Core/Mesh/TriangleTree.h"

namespace isodiamond
{

double squaredDistance(Double3 point, const std::array<Double3, 3>& corners);

class TriangleSearch
{
public:
  struct Found
  {
    std::int64_t triangle; ///< -1 if the mesh has none.
    double distance;
  };

  TriangleSearch(const MeshView& mesh, const TriangleTree& tree) : mesh_(mesh), tree_(tree) {}

  /// The nearest triangle, or the first one found within `enough`.
  Found nearest(Double3 point, double enough);

private:
  void searchLeaf(Double3 point, const TriangleTree::Node& leaf, double enough);

  MeshView mesh_;
  const TriangleTree& tree_;
  std::int64_t best_ = -1;
  double nearest_ = 0; ///< Squared.
};

} // namespace isodiamond
