// Contours the blocks that are no volumes: VTK gives their full surface, and Core decimates it.
#pragma once

#include "Filters/Contour/CellContour.h"
#include "Filters/Execution/Run.h"
#include "Filters/Surfaces/InputSurface.h"

#include "Core/Decimation/Lines/DecimateLines.h"

namespace vtkIsodiamond
{

/// Blocks with the same arrays are joined into one surface, and each gets its part of the result.
class GridContours
{
public:
  /// Makes the full surfaces. The arguments must outlive this object. All ranks must call it. Failures go to
  /// `diagnostics`.
  GridContours(std::span<const InputGrid> grids, const ExtractionRequest& request, const Collectives& ranks,
               Diagnostics& diagnostics);

  /// One for each joined surface. They fill its report.
  std::vector<MeshTask> Tasks();
  /// Afterwards: gives the points that surfaces share one normal. All ranks must call it.
  void ShareNormals(const Collectives& ranks) const;
  [[nodiscard]] const std::vector<SurfaceReport>& Reports() const { return this->Results; }

private:
  struct Joined
  {
    std::vector<const InputGrid*> Grids;
    std::unique_ptr<CellContour> Contour;
    /// Two merged points for each line, and the index of its grid.
    std::vector<std::int32_t> LineEnds{};
    std::vector<std::int32_t> GridsOfLines{};
    std::vector<std::int32_t> GridsOfTriangles{};
  };

  struct Reduced
  {
    isodiamond::DecimatedLines Lines;
    isodiamond::DecimatedMesh Triangles;
    std::int64_t Cells;
  };

  void Add(std::vector<const InputGrid*> grids, isodiamond::Job& job);
  [[nodiscard]] double Unit() const;
  [[nodiscard]] Reduced Reduce(std::size_t which, isodiamond::Budget budget, const Control& control) const;
  void Fill(std::size_t which, const Reduced& reduced, const Control& control);

  const ExtractionRequest& Request;
  /// These three have an entry for each joined surface.
  std::vector<Joined> Groups;
  std::vector<InputSurface> Surfaces;
  std::vector<SurfaceReport> Results;
  /// The median edge of all the full surfaces, on all ranks.
  double VoxelSize = 0;
};

} // namespace vtkIsodiamond
