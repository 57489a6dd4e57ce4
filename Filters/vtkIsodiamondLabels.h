/**
 * @class vtkIsodiamondLabels
 * @brief Surfaces from a segmentation: smooth, light, closed, and true to every voxel.
 *
 * The input is an image or a rectilinear grid, or a composite of them, with a point or cell array of
 * integers. Each label's surface is a closed manifold, neighbours share the same triangles, no triangles
 * cross, and each voxel's centre is inside its own label's surface and no other. The surfaces are closed at
 * the volume's walls, which are half a voxel beyond the outermost centres. Missing samples count as
 * background.
 *
 * DistanceTolerance bounds the distance from the surfaces at full resolution, after smoothing.
 * MinimumComponentSize, FillCavities and KeepLargest first give parts of each label to the label around them.
 * MaximumCells may take voxels to the other side of a wall. The field array "StrayVoxels" counts those.
 *
 * The field arrays "LabelValues", "LabelVoxels", "LabelVolumes", "LabelAreas" and "LabelComponents" have a
 * tuple for each label of a block. The last three are of its mesh.
 *
 * Of the other inherited properties, only Component, the fill value, DistanceUnit, ComputeNormals,
 * OutputPointsPrecision and NumberOfThreads have an effect. A volume that is in pieces on several ranks is
 * refused.
 *
 * @sa vtkIsodiamondContour for a field of measurements.
 */

#ifndef vtkIsodiamondLabels_h
#define vtkIsodiamondLabels_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

#include <vector> // For std::vector

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondLabels : public vtkIsodiamondAlgorithm
{
public:
  static vtkIsodiamondLabels* New();
  vtkTypeMacro(vtkIsodiamondLabels, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum OutputStyles
  {
    CLOSED_SURFACES = 0,
    SHARED_WALLS = 1
  };

  ///@{
  /**
   * The labels to mesh. The default, none, stands for all. The others count as background.
   */
  void AddLabel(vtkIdType label);
  void RemoveAllLabels();
  ///@}

  ///@{
  /**
   * The label that gets no surface, 0 by default.
   */
  vtkSetMacro(BackgroundLabel, vtkIdType);
  vtkGetMacro(BackgroundLabel, vtkIdType);
  ///@}

  ///@{
  /**
   * CLOSED_SURFACES (the default) gives each label a surface that faces outward, with points of its own,
   * normals, and the cell array "Label". SHARED_WALLS gives each wall once, with the cell array
   * "BoundaryLabels" as in vtkSurfaceNets3D: the label behind a triangle, and then the one that it faces.
   */
  vtkSetMacro(OutputStyle, int);
  vtkGetMacro(OutputStyle, int);
  ///@}

  ///@{
  /**
   * Removes the voxels' staircase, and gives each label the volume of its voxels. On by default.
   */
  vtkSetMacro(Smooth, bool);
  vtkGetMacro(Smooth, bool);
  vtkBooleanMacro(Smooth, bool);
  ///@}

  /**
   * The labels that have a surface in this rank's output, rising.
   */
  vtkDataArray* GetFoundLabels();

protected:
  vtkIsodiamondLabels();
  ~vtkIsodiamondLabels() override;

private:
  vtkIsodiamondLabels(const vtkIsodiamondLabels&) = delete;
  void operator=(const vtkIsodiamondLabels&) = delete;

  void ExtractAll(const vtkIsodiamond::Inputs& inputs, vtkIsodiamond::ExtractionRequest request,
                  const isodiamond::Collectives& ranks, vtkIsodiamond::Diagnostics& diagnostics) override;
  // A stack of tilted, uneven slices is no volume to VTK.
  bool TakesAnyDataSet() override { return true; }
  bool CanCarryArrays() override { return false; }
  const char* GetRefusalOfPieces() override;
  const char* GetCausesOfExcess() override { return "the labels' parts and their junctions"; }

  std::vector<vtkTypeInt64> Labels;
  vtkIdType BackgroundLabel = 0;
  int OutputStyle = CLOSED_SURFACES;
  bool Smooth = true;
  vtkSmartPointer<vtkDataArray> FoundLabels;
};

#endif
