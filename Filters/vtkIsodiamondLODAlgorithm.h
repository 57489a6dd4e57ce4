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

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondLODAlgorithm : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondLODAlgorithm, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Refinements
  {
    DISTANCE = 0,
    FIELD_VALUE = 1,
    FULL_RESOLUTION = 2
  };

  enum DistanceUnits
  {
    VOXELS = 0,
    WORLD = 1
  };

  ///@{
  /**
   * What decides the level of detail: DISTANCE (the default), FIELD_VALUE or FULL_RESOLUTION.
   */
  vtkSetMacro(Refinement, int);
  vtkGetMacro(Refinement, int);
  ///@}

  ///@{
  /**
   * Under DISTANCE: how far the output and the full surface may be from each other. It also limits Decimate.
   * The default is 0.5. The unit is VOXELS (the default), each the volume's smallest spacing, or WORLD.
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
   * Close the surface where the volume or its valid data ends, and add the cell array "Cap": 1 on the caps,
   * else 0. A cap shares the points of its rim with the surface. Off by default, and a mistake on a 2D image.
   */
  vtkSetMacro(Capping, bool);
  vtkGetMacro(Capping, bool);
  vtkBooleanMacro(Capping, bool);
  ///@}

  ///@{
  /**
   * Finish with edge collapses that keep the mesh's topology. It stays within DistanceTolerance of the full
   * surface or, under FIELD_VALUE, of the mesh that it would have been. Off by default, and a mistake on a 2D
   * image.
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
   * The default, 0, is all cores. The output does not depend on it.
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

private:
  vtkIsodiamondLODAlgorithm(const vtkIsodiamondLODAlgorithm&) = delete;
  void operator=(const vtkIsodiamondLODAlgorithm&) = delete;

  /**
   * An empty output of the kind that the next run fills. For this module's classes only.
   */
  virtual vtkSmartPointer<vtkDataObject> NewOutput(vtkInformationVector** inputVector) = 0;

  int Refinement = DISTANCE;
  double DistanceTolerance = 0.5;
  int DistanceUnit = VOXELS;
  double FieldTolerance = 0.01;
  bool Capping = false;
  bool Decimate = false;
  bool ComputeNormals = true;
  bool ComputeNeighbors = false;
  int OutputPointsPrecision = DEFAULT_PRECISION;
  int NumberOfThreads = 0;
};

#endif
