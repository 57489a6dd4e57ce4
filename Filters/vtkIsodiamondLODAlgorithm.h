/**
 * @class vtkIsodiamondLODAlgorithm
 * @brief The level of detail and the finish of a mesh, for Isodiamond's filters and its reader alike.
 *
 * The reference for every error is the full surface: marching tetrahedra, six to a cell. Take a vtkPolyData
 * from GetOutput(), and any other output from GetOutputDataObject(0).
 *
 * @sa vtkIsodiamondAlgorithm vtkIsodiamondReader
 */

#ifndef vtkIsodiamondLODAlgorithm_h
#define vtkIsodiamondLODAlgorithm_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkPolyDataAlgorithm.h"
#include "vtkSmartPointer.h" // For vtkSmartPointer

namespace isodiamond
{
struct SurfaceOptions;
}

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondLODAlgorithm : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondLODAlgorithm, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Refinements
  {
    DISTANCE = 0,
    FIELD_VALUE = 1,
    FULL_RESOLUTION = 2,
    VIEW = 3
  };

  enum DistanceUnits
  {
    VOXELS = 0,
    WORLD = 1
  };

  ///@{
  /**
   * What decides the level of detail: DISTANCE (the default), FIELD_VALUE, FULL_RESOLUTION or VIEW.
   */
  vtkSetMacro(Refinement, int);
  vtkGetMacro(Refinement, int);
  ///@}

  ///@{
  /**
   * Under DISTANCE: how far the output and the full surface may be from each other. It also limits Decimate,
   * except under VIEW. The default is 0.5. The unit is VOXELS (the default), each the volume's smallest
   * spacing, or WORLD.
   */
  vtkSetMacro(DistanceTolerance, double);
  vtkGetMacro(DistanceTolerance, double);
  vtkSetMacro(DistanceUnit, int);
  vtkGetMacro(DistanceUnit, int);
  ///@}

  ///@{
  /**
   * Under FIELD_VALUE: how far the coarse field may be from the samples near the surface, as a fraction of
   * the range of those that are not missing. The default is 0.01.
   */
  vtkSetMacro(FieldTolerance, double);
  vtkGetMacro(FieldTolerance, double);
  ///@}

  ///@{
  /**
   * Under VIEW: how far the output and the full surface may be from each other, in pixels, where the camera
   * sees them. Elsewhere the mesh is as coarse as it can be. It also limits Decimate. The default is 1.
   */
  vtkSetMacro(PixelTolerance, double);
  vtkGetMacro(PixelTolerance, double);
  ///@}

  ///@{
  /**
   * The camera for VIEW, with vtkCamera's meanings and defaults, and the view's width and height in pixels,
   * which are 1024 and 768 at first. There are no clipping planes.
   */
  vtkSetVector3Macro(CameraPosition, double);
  vtkGetVector3Macro(CameraPosition, double);
  vtkSetVector3Macro(CameraFocalPoint, double);
  vtkGetVector3Macro(CameraFocalPoint, double);
  vtkSetVector3Macro(CameraViewUp, double);
  vtkGetVector3Macro(CameraViewUp, double);
  vtkSetMacro(CameraViewAngle, double);
  vtkGetMacro(CameraViewAngle, double);
  vtkSetMacro(CameraParallelProjection, bool);
  vtkGetMacro(CameraParallelProjection, bool);
  vtkBooleanMacro(CameraParallelProjection, bool);
  vtkSetMacro(CameraParallelScale, double);
  vtkGetMacro(CameraParallelScale, double);
  vtkSetVector2Macro(ViewSize, int);
  vtkGetVector2Macro(ViewSize, int);
  ///@}

  ///@{
  /**
   * With UseRegion on, the tolerance is multiplied by RegionFactor inside a box in the world: the lowest and
   * highest x, then y, then z. The defaults are off, all of space, and 0, which is full resolution.
   */
  vtkSetMacro(UseRegion, bool);
  vtkGetMacro(UseRegion, bool);
  vtkBooleanMacro(UseRegion, bool);
  vtkSetVector6Macro(RegionBounds, double);
  vtkGetVector6Macro(RegionBounds, double);
  vtkSetMacro(RegionFactor, double);
  vtkGetMacro(RegionFactor, double);
  ///@}

  ///@{
  /**
   * Refine the worst error first, and stop at this many cells or milliseconds, over all blocks. The default,
   * 0, is no limit. The time leaves out the volume's own tables, and building or decoding a model. With
   * Decimate, the decimator meets the count instead. Where no valid mesh is that small, there is a warning.
   */
  vtkSetMacro(MaximumCells, int);
  vtkGetMacro(MaximumCells, int);
  vtkSetMacro(TimeBudget, double);
  vtkGetMacro(TimeBudget, double);
  ///@}

  ///@{
  /**
   * Add the point array "MorphVector" to an isosurface. It leads from each point to the previous output, and
   * is zero if that had no such array, or was of another input or other isovalues. Off by default.
   */
  vtkSetMacro(ComputeMorphVectors, bool);
  vtkGetMacro(ComputeMorphVectors, bool);
  vtkBooleanMacro(ComputeMorphVectors, bool);
  ///@}

  ///@{
  /**
   * Close the surface where the volume or its valid data ends, and add the cell array "Cap": 1 on the caps,
   * else 0. A cap shares the points of its rim with the surface. Off by default, and a mistake on a 2D image.
   */
  vtkSetMacro(Capping, bool);
  vtkGetMacro(Capping, bool);
  vtkBooleanMacro(Capping, bool);
  ///@}

  ///@{
  /**
   * Finish with edge collapses that keep the mesh's topology and volume. It stays within DistanceTolerance of
   * the full surface or, under FIELD_VALUE, of the mesh that it would have been. Off by default, and a
   * mistake on a 2D image.
   */
  vtkSetMacro(Decimate, bool);
  vtkGetMacro(Decimate, bool);
  vtkBooleanMacro(Decimate, bool);
  ///@}

  ///@{
  /**
   * Add the point array "Normals": from the gradient at full resolution or, for a model, from the mesh. On by
   * default.
   */
  vtkSetMacro(ComputeNormals, bool);
  vtkGetMacro(ComputeNormals, bool);
  vtkBooleanMacro(ComputeNormals, bool);
  ///@}

  ///@{
  /**
   * Add the cell array "Neighbors": component i is the cell across the edge from point i to point i + 1, or
   * -1. For a tetrahedron it is across the face opposite point i, and for a line at point i. Off by default.
   */
  vtkSetMacro(ComputeNeighbors, bool);
  vtkGetMacro(ComputeNeighbors, bool);
  vtkBooleanMacro(ComputeNeighbors, bool);
  ///@}

  ///@{
  /**
   * vtkAlgorithm's SINGLE_PRECISION, DOUBLE_PRECISION or DEFAULT_PRECISION (the default), which takes double
   * where float cannot keep the vertices apart.
   */
  vtkSetMacro(OutputPointsPrecision, int);
  vtkGetMacro(OutputPointsPrecision, int);
  ///@}

  ///@{
  /**
   * The default, 0, is all cores, which the MPI ranks on one machine share. The output does not depend on it.
   */
  vtkSetClampMacro(NumberOfThreads, int, 0, VTK_INT_MAX);
  vtkGetMacro(NumberOfThreads, int);
  ///@}

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputVector,
                             vtkInformationVector* outputVector) override;

protected:
  vtkIsodiamondLODAlgorithm();
  ~vtkIsodiamondLODAlgorithm() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;

  /**
   * The properties as Core's options. Throws isodiamond::Failure.
   */
  isodiamond::SurfaceOptions GetOptions();

  /**
   * Warns if the output has more cells than MaximumCells.
   */
  void CheckCellCount(vtkIdType cells);

private:
  vtkIsodiamondLODAlgorithm(const vtkIsodiamondLODAlgorithm&) = delete;
  void operator=(const vtkIsodiamondLODAlgorithm&) = delete;

  /**
   * An empty output of the kind that the next run fills. For this module's classes only.
   */
  virtual vtkSmartPointer<vtkDataObject> NewOutput(vtkInformationVector** inputVector) = 0;

  /**
   * What can need more cells than MaximumCells, as the subject of the warning.
   */
  virtual const char* GetCausesOfExcess() { return "the kept topology, the caps or a crack-free rim"; }

  int Refinement = DISTANCE;
  double DistanceTolerance = 0.5;
  int DistanceUnit = VOXELS;
  double FieldTolerance = 0.01;
  double PixelTolerance = 1;
  double CameraPosition[3] = {0, 0, 1};
  double CameraFocalPoint[3] = {0, 0, 0};
  double CameraViewUp[3] = {0, 1, 0};
  double CameraViewAngle = 30;
  bool CameraParallelProjection = false;
  double CameraParallelScale = 1;
  int ViewSize[2] = {1024, 768};
  bool UseRegion = false;
  double RegionBounds[6];
  double RegionFactor = 0;
  int MaximumCells = 0;
  double TimeBudget = 0;
  bool ComputeMorphVectors = false;
  bool Capping = false;
  bool Decimate = false;
  bool ComputeNormals = true;
  bool ComputeNeighbors = false;
  int OutputPointsPrecision = DEFAULT_PRECISION;
  int NumberOfThreads = 0;
};

#endif
