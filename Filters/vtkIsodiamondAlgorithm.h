/**
 * @class vtkIsodiamondAlgorithm
 * @brief The input and the properties that Isodiamond's volume filters share.
 *
 * The input is a volume, which is a vtkImageData or a vtkRectilinearGrid, or a composite data set of volumes.
 * A volume with one sample along an axis is a 2D image, and gives lines in place of triangles, and triangles
 * in place of tetrahedra. Take a vtkPolyData from GetOutput(), and a vtkUnstructuredGrid or a composite from
 * GetOutputDataObject(0).
 *
 * Choose the array with SetInputArrayToProcess(0, ...). The default is the active scalars, else the first
 * numeric array, of the points before the cells. The samples of a cell array lie at the cells' centres. A
 * sample is missing if it is NaN, infinite, equal to the fill value or hidden by a ghost array; the surface
 * ends where the data ends.
 *
 * The samples are read in place, and the tables built from them are kept until the input changes. After
 * changing values in place, call Modified() on the array or on the input.
 *
 * A mistake gives an empty output and an error message, and GetErrorCode() is then not zero.
 *
 * @sa vtkDiamondHierarchy vtkTopologyPreservingIso
 */

#ifndef vtkIsodiamondAlgorithm_h
#define vtkIsodiamondAlgorithm_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkPolyDataAlgorithm.h"

#include <memory> // For std::unique_ptr

struct vtkIsodiamondJob;

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondAlgorithm : public vtkPolyDataAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondAlgorithm, vtkPolyDataAlgorithm);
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

  enum VertexPlacements
  {
    ON_SURFACE = 0,
    INTERPOLATED = 1
  };

  ///@{
  /**
   * The isovalues, as in vtkContourFilter: SetValue() lengthens the list where needed. Until one of the
   * setters is called, the list is empty and the filter takes the middle of the data's range. After
   * SetNumberOfContours(0) the output is empty. GetValue() gives NaN outside the list.
   */
  void SetValue(int i, double value);
  double GetValue(int i);
  void SetNumberOfContours(int number);
  int GetNumberOfContours();
  ///@}

  ///@{
  /**
   * The component to contour, of an array with several. The default, -1, is their magnitude.
   */
  vtkSetMacro(Component, int);
  vtkGetMacro(Component, int);
  ///@}

  ///@{
  /**
   * With UseFillValue on, samples equal to FillValue are missing. The defaults are off and 0.
   */
  vtkSetMacro(UseFillValue, bool);
  vtkGetMacro(UseFillValue, bool);
  vtkBooleanMacro(UseFillValue, bool);
  vtkSetMacro(FillValue, double);
  vtkGetMacro(FillValue, double);
  ///@}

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
   * Under FIELD_VALUE: ON_SURFACE (the default) takes every vertex from the full surface. INTERPOLATED puts
   * it where the coarse field has the isovalue.
   */
  vtkSetMacro(VertexPlacement, int);
  vtkGetMacro(VertexPlacement, int);
  ///@}

  ///@{
  /**
   * Connected sets of fewer samples than this change side first, for each isovalue: specks, and then
   * cavities. The field array "RemovedComponents" counts them. The default, 0, removes none.
   */
  vtkSetMacro(MinimumComponentSize, int);
  vtkGetMacro(MinimumComponentSize, int);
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
   * Add the point array "Normals", from the gradient at full resolution. On by default.
   */
  vtkSetMacro(ComputeNormals, bool);
  vtkGetMacro(ComputeNormals, bool);
  vtkBooleanMacro(ComputeNormals, bool);
  ///@}

  ///@{
  /**
   * Add the field's value at each point as the active scalars. On by default.
   */
  vtkSetMacro(ComputeScalars, bool);
  vtkGetMacro(ComputeScalars, bool);
  vtkBooleanMacro(ComputeScalars, bool);
  ///@}

  ///@{
  /**
   * Carry the numeric arrays beside the contoured one to the output's points, as floating point. On by
   * default.
   */
  vtkSetMacro(InterpolateAttributes, bool);
  vtkGetMacro(InterpolateAttributes, bool);
  vtkBooleanMacro(InterpolateAttributes, bool);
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
  vtkIsodiamondAlgorithm();
  ~vtkIsodiamondAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondAlgorithm(const vtkIsodiamondAlgorithm&) = delete;
  void operator=(const vtkIsodiamondAlgorithm&) = delete;

  /**
   * Fills the outputs for one volume, or throws and leaves them untouched. For this module's classes only.
   */
  virtual void Extract(const vtkIsodiamondJob& job) = 0;

  /**
   * What Extract() fills: VTK_POLY_DATA or VTK_UNSTRUCTURED_GRID.
   */
  virtual int GetMeshType() { return VTK_POLY_DATA; }

  int Component = -1;
  bool UseFillValue = false;
  double FillValue = 0;
  int Refinement = DISTANCE;
  double DistanceTolerance = 0.5;
  int DistanceUnit = VOXELS;
  double FieldTolerance = 0.01;
  int VertexPlacement = ON_SURFACE;
  int MinimumComponentSize = 0;
  bool Capping = false;
  bool Decimate = false;
  bool ComputeNormals = true;
  bool ComputeScalars = true;
  bool InterpolateAttributes = true;
  bool ComputeNeighbors = false;
  int OutputPointsPrecision = DEFAULT_PRECISION;
  int NumberOfThreads = 0;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
