// Measures the errors and the shapes of the cells that the collapses of one point would give.
#pragma once

#include "Core/Mesh/TriangleSearch.h"
#include "Core/Tessellation/AssignedPoints.h"
#include "Core/Tessellation/Repair.h"

namespace isodiamond::tessellation
{

/// The input's boundary, which the coarse one must stay near.
struct Boundary
{
  explicit Boundary(const RepairedMesh& repaired);
  Boundary(const Boundary&) = delete;
  Boundary& operator=(const Boundary&) = delete;

  std::vector<double> coordinates;
  std::vector<std::int32_t> corners;
  /// For each point, whether it is on the boundary.
  std::vector<std::uint8_t> onBoundary;
  MeshView view;
  TriangleTree tree;
};

/// A relative error below this is only rounding.
inline constexpr double negligibleError = 1e-12;

/// Rounds to about three digits, so that rounding errors do not decide between two equal numbers.
inline float coarsely(double number)
{
  return number < negligibleError
             ? 0
             : std::bit_cast<float>((std::bit_cast<std::uint32_t>(static_cast<float>(number)) + 0x1555) &
                                    ~0x3fffU);
}

struct Errors
{
  double field = 0;
  double domain = 0;

  /// One number for the order of the collapses.
  [[nodiscard]] double cost() const { return coarsely(std::max(field, domainWeight * domain)); }
};

/// Each thread has its own.
class CollapseEvaluator
{
public:
  /// A cell, and a point that is to be assigned to it.
  struct Handover
  {
    std::int32_t cell;
    Point point;
    bool beyond;
  };

  CollapseEvaluator(const RepairedMesh& repaired, const Boundary& boundary, const Complex& complex,
                    const AssignedPoints& assigned)
      : input_(repaired), boundary_(boundary), complex_(complex), assigned_(assigned),
        search_(boundary.view, boundary.tree)
  {
  }

  /// The calls below are about this point, until the mesh changes.
  void start(Point point);

  /// The points that it may collapse onto, nearest first.
  [[nodiscard]] std::span<const Point> targets() const { return targets_; }

  /// Nothing if a cell would invert or become much thinner, or if the cost exceeds `limit`. It does not test
  /// the topology. `handovers`, if given, gets the new assignments.
  std::optional<Errors> measure(Point onto, double limit, std::vector<Handover>* handovers = nullptr);

  /// The point, its neighbours, and the points assigned to its cells.
  template <class Function>
  void forEachPoint(const Function& function) const
  {
    for (const Held& held : held_)
      function(held.point);
    for (const Point other : neighbors_)
      if (other != outside)
        function(other);
  }

private:
  struct Side
  {
    std::int32_t cell;
    Facet facet;
  };

  struct Held
  {
    Point point;
    /// Among the tetrahedra's sides: where to look first.
    std::int32_t side;
  };

  /// A new tetrahedron. The weights of its three far points are linear in the offset from the near one.
  struct Tetrahedron
  {
    std::array<Double3, 3> weights;
    Double3 slope;
    std::int32_t cell;
  };

  struct Nearest
  {
    double distance;
    double value;
    std::int32_t cell;
  };

  [[nodiscard]] double shapeOf(Point apex, const Facet& facet) const;
  bool makeTetrahedra(Point onto);
  /// The new tetrahedron that holds a point, or null.
  [[nodiscard]] const Tetrahedron* locate(Double3 offset, std::int32_t side) const;
  void consider(Double3 position, Point corner, const Side& face, Nearest& nearest) const;
  [[nodiscard]] Nearest nearestOnFaces(Double3 position, Point onto) const;
  void findSurroundings();
  [[nodiscard]] double errorBeyond(Point point, Nearest nearest) const;
  void measureFaces(Point onto, double limit, Errors& errors);
  void measureSurroundings(Point onto, Errors& errors) const;

  const RepairedMesh& input_;
  const Boundary& boundary_;
  const Complex& complex_;
  const AssignedPoints& assigned_;
  TriangleSearch search_;

  Point point_ = 0;
  std::vector<Point> neighbors_;
  std::vector<Point> targets_;
  /// The facets opposite the point: in its tetrahedra; and in its cells at `outside`, with `outside` first.
  std::vector<Side> sides_;
  std::vector<Side> faces_;
  std::vector<Held> held_;
  /// The other boundary faces at the points of `faces_`, and the removed points that lie beyond them.
  std::vector<Side> surroundings_;
  std::vector<Point> beyondSurroundings_;
  double leastShape_ = 0;
  std::vector<Tetrahedron> tetrahedra_;
  /// For each of `sides_`, the index of its new tetrahedron, or -1.
  std::vector<std::int32_t> tetrahedronOf_;
};

} // namespace isodiamond::tessellation
