/**
 * @class   vtkIsodiamondDecimate
 * @brief   any polygonal surface with fewer triangles, within a proven distance
 *
 * The input is a vtkPolyData or a composite of them. Every point of the output is within DistanceTolerance of
 * the input, and every point of the input is within it of the output. The topology and the volume stay, and
 * no triangles of a block cross that did not before.
 *
 * Polygons and strips become triangles, and vertices and lines pass through. Points in exactly the same place
 * are merged if their arrays agree. These stay as they are: non-manifold edges, the borders between different
 * cell values, and rims that meet another rim, in any block and on any rank.
 *
 * Each point takes the arrays of an input point nearby, and each triangle those of an input cell with the
 * same values. Normals are computed anew if the input has them. Ghost arrays and global ids are left out. The
 * field array "DistanceBound" is in the unit of the tolerance. "MergedPoints", "NonManifoldPoints",
 * "BorderPoints" and "SeamPoints" count what was found in the input.
 *
 * @sa vtkTopologyPreservingIso, which decimates the isosurface of a volume in the same way.
 */

#ifndef vtkIsodiamondDecimate_h
#define vtkIsodiamondDecimate_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkPolyDataAlgorithm.h"

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondDecimate : public vtkPolyDataAlgorithm
{
public:
  static vtkIsodiamondDecimate* New();
  vtkTypeMacro(vtkIsodiamondDecimate, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum DistanceUnits
  {
    WORLD = 1,
    DIAGONAL = 2
  };

  ///@{
  /**
   * The largest Hausdorff distance, 0.001 by default. Its unit is the diagonal of the bounds of all the input
   * (DIAGONAL, the default) or that of the coordinates (WORLD).
   */
  vtkSetMacro(DistanceTolerance, double);
  vtkGetMacro(DistanceTolerance, double);
  vtkSetClampMacro(DistanceUnit, int, WORLD, DIAGONAL);
  vtkGetMacro(DistanceUnit, int);
  ///@}

  ///@{
  /**
   * The tolerance rises until all blocks together have at most so many cells. The default, 0, is no limit.
   */
  vtkSetMacro(MaximumCells, vtkIdType);
  vtkGetMacro(MaximumCells, vtkIdType);
  ///@}

  ///@{
  /**
   * How far a point array may be off, as a fraction of its range in its block. The default is 0.05, and 1 or
   * more turns the test off.
   */
  vtkSetMacro(AttributeTolerance, double);
  vtkGetMacro(AttributeTolerance, double);
  ///@}

  ///@{
  /**
   * Adds the cell array "Distance": each triangle's largest distance from the input, in the unit of the
   * tolerance. Off by default.
   */
  vtkSetMacro(ComputeDistance, bool);
  vtkGetMacro(ComputeDistance, bool);
  vtkBooleanMacro(ComputeDistance, bool);
  ///@}

  ///@{
  /**
   * The default, 0, is all cores. The output does not depend on it.
   */
  vtkSetMacro(NumberOfThreads, int);
  vtkGetMacro(NumberOfThreads, int);
  ///@}

  /**
   * The length, in the world, of the unit that the last update took for DistanceTolerance and DistanceBound.
   */
  vtkGetMacro(UnitLength, double);

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputVector,
                             vtkInformationVector* outputVector) override;

protected:
  vtkIsodiamondDecimate() = default;
  ~vtkIsodiamondDecimate() override = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondDecimate(const vtkIsodiamondDecimate&) = delete;
  void operator=(const vtkIsodiamondDecimate&) = delete;

  double DistanceTolerance = 0.001;
  int DistanceUnit = DIAGONAL;
  vtkIdType MaximumCells = 0;
  double AttributeTolerance = 0.05;
  bool ComputeDistance = false;
  int NumberOfThreads = 0;
  double UnitLength = 1;
};

#endif
