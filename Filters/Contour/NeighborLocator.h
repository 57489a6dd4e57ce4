// Merges the points that the contours of neighbouring cells share.
#pragma once

#include "Core/Support/Vector.h"

#include "vtkDataSet.h"
#include "vtkIdList.h"
#include "vtkNew.h"
#include "vtkNonMergingPointLocator.h"

#include <array>
#include <unordered_map>
#include <vector>

namespace vtkIsodiamond
{

/// Two points in one place are the same only if their cells have a point in common. So a contour stays apart
/// along a seam of doubled points, as ParaView's does. Nonlinear cells go by the place alone, as they do
/// there.
class NeighborLocator : public vtkNonMergingPointLocator
{
public:
  static NeighborLocator* New();
  vtkTypeMacro(NeighborLocator, vtkNonMergingPointLocator);

  void Start(vtkDataSet* input, vtkPoints* output);
  /// The cell whose points come next.
  void SetCell(vtkIdType id, vtkCell* cell);

  int InsertUniquePoint(const double x[3], vtkIdType& id) override;

  /// For each point, a number that is the same for those in one place that cells have since connected. It is
  /// 0 for the first point in a place.
  [[nodiscard]] std::vector<std::int64_t> Sheets() const;

private:
  /// A cell that has a point in some place.
  struct Use
  {
    vtkIdType Cell;
    vtkIdType Point;
    /// The use of that place before this one, or -1.
    std::int64_t Earlier;
  };

  struct Hash
  {
    std::size_t operator()(const isodiamond::Double3& place) const;
  };

  [[nodiscard]] bool IsNeighbor(vtkIdType cell);

  vtkDataSet* Input = nullptr;
  vtkPoints* Output = nullptr;
  vtkIdType CellId = -1;
  vtkCell* Cell = nullptr;
  vtkNew<vtkIdList> OtherPoints;
  /// The last use of each place.
  std::unordered_map<isodiamond::Double3, std::int64_t, Hash> Places;
  std::vector<Use> Uses;
  std::vector<bool> Firsts;
  std::vector<std::array<vtkIdType, 2>> Connected;
};

} // namespace vtkIsodiamond
