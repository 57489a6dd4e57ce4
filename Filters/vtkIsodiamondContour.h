/**
 * @class vtkIsodiamondContour
 * @brief The surface of VTK's Contour with a small fraction of its triangles, for any data set.
 *
 * The output has the topology of the full surface, which is the one that vtkContourFilter gives, and the two
 * are within DistanceTolerance of each other. A tolerance of 0 gives the full surface or, with MaximumCells,
 * an accurate mesh of that size. Until an isovalue is set, the filter takes the threshold that best parts the
 * histogram.
 *
 * On an image or a rectilinear grid, the mesh is a manifold also where samples equal the isovalue or are
 * missing. Capping, Smooth and the cleaning need such a volume, and give a warning on other data. There the
 * blocks that have the same arrays are contoured as one, cell arrays are averaged at the points, and a voxel
 * is the median edge of the full surface. 2D data gives lines.
 *
 * Beside the field arrays of vtkIsodiamondAlgorithm, "VoxelSize" is a voxel in the world. "FullCells",
 * "ConnectedComponents" and "LimitingArray" are as the getters of those names.
 *
 * Refinement, Decimate, VertexPlacement, TimeBudget, the region, ComputeMorphVectors and ComputeNeighbors
 * have no effect on this filter.
 *
 * @sa vtkIsodiamondAlgorithm for the array and the other properties; vtkIsodiamondDecimate for a surface that
 * exists.
 */

#ifndef vtkIsodiamondContour_h
#define vtkIsodiamondContour_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

namespace vtkIsodiamond
{
struct ContourReport;
}

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondContour : public vtkIsodiamondAlgorithm
{
public:
  static vtkIsodiamondContour* New();
  vtkTypeMacro(vtkIsodiamondContour, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Sides
  {
    ABOVE = 0,
    BELOW = 1
  };

  ///@{
  /**
   * Which side of the isovalue is the solid: ABOVE (the default), or BELOW for a signed distance. It decides
   * the winding, the normals, the caps and what is a speck or a cavity. A sample equal to the isovalue is
   * above.
   */
  vtkSetMacro(Inside, int);
  vtkGetMacro(Inside, int);
  ///@}

  ///@{
  /**
   * Removes the terraces of a mask or of thick slices from the full surface of a volume. Every sample stays
   * on its side, unless MaximumCells raises the tolerance. Off by default.
   */
  vtkSetMacro(Smooth, bool);
  vtkGetMacro(Smooth, bool);
  vtkBooleanMacro(Smooth, bool);
  ///@}

  ///@{
  /**
   * Adds the cell array "Distance": each cell's largest distance from the full surface, in the unit of the
   * tolerance. Off by default.
   */
  vtkSetMacro(ComputeDistance, bool);
  vtkGetMacro(ComputeDistance, bool);
  vtkBooleanMacro(ComputeDistance, bool);
  ///@}

  ///@{
  /**
   * The result of the last update, over all blocks and ranks: the cells of the output, those of the full
   * surface without caps, the largest DistanceBound in world units, and the connected components.
   * LimitingArray is the carried array whose AttributeTolerance has cost many cells, or empty.
   */
  vtkIdType GetOutputCells();
  vtkIdType GetFullCells();
  double GetWorldDistanceBound();
  vtkIdType GetConnectedComponents();
  const char* GetLimitingArray();
  ///@}

protected:
  vtkIsodiamondContour();
  ~vtkIsodiamondContour() override;

  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondContour(const vtkIsodiamondContour&) = delete;
  void operator=(const vtkIsodiamondContour&) = delete;

  void ExtractAll(const vtkIsodiamond::Inputs& inputs, vtkIsodiamond::ExtractionRequest request,
                  const isodiamond::Collectives& ranks, vtkIsodiamond::Diagnostics& diagnostics) override;
  bool TakesAnyDataSet() override { return true; }
  const char* GetCausesOfExcess() override { return "the topology and the rims"; }

  int Inside = ABOVE;
  bool Smooth = false;
  bool ComputeDistance = false;
  std::unique_ptr<vtkIsodiamond::ContourReport> Report;
};

#endif
