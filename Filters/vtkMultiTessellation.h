/**
 * @class vtkMultiTessellation
 * @brief A field on any mesh of 3D cells, as fewer tetrahedra within a stated error.
 *
 * The first run splits the cells into tetrahedra, mends them, and builds a hierarchy of edge collapses, which
 * takes seconds. Later runs only query it, until the input, the array or the component changes. What was
 * mended or left out is told once for each build, as plain text in the vtkOutputWindow.
 *
 * The input is a vtkDataSet, or a composite of them, whose blocks are treated one by one. Cells of fewer than
 * three dimensions, hidden cells and ghost cells are left out. Choose the array with
 * SetInputArrayToProcess(0, ...). The default is the active scalars, else the first numeric array, of the
 * points before the cells. Cell arrays are averaged to the points.
 *
 * Take the output from GetOutputDataObject(0). It is a vtkUnstructuredGrid of positive tetrahedra, or a
 * composite of them. Its points are some of the input's, with all their arrays. The field arrays "FieldBound"
 * and "DomainBound" hold what the mesh is known to meet, and "ModelBytes" the size of the hierarchy.
 *
 * Of the superclass's properties, these apply: Refinement, FieldTolerance, the region, MaximumCells,
 * ComputeNeighbors and NumberOfThreads. Every refinement but FULL_RESOLUTION acts as FIELD_VALUE, the
 * default.
 *
 * A mistake gives an empty output and an error message, and GetErrorCode() is then not zero.
 *
 * @sa vtkDiamondHierarchy, whose FIELD_MESH is much faster on a uniform or a rectilinear grid
 */

#ifndef vtkMultiTessellation_h
#define vtkMultiTessellation_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondLODAlgorithm.h"

#include <memory> // For std::unique_ptr

class VTKISODIAMONDFILTERS_EXPORT vtkMultiTessellation : public vtkIsodiamondLODAlgorithm
{
public:
  static vtkMultiTessellation* New();
  vtkTypeMacro(vtkMultiTessellation, vtkIsodiamondLODAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * The component to follow, of an array with several. The default, -1, is their magnitude.
   */
  vtkSetMacro(Component, int);
  vtkGetMacro(Component, int);
  ///@}

  ///@{
  /**
   * How far the boundary may move, as a fraction of the diagonal of the bounds. The default is 0.001.
   */
  vtkSetMacro(DomainTolerance, double);
  vtkGetMacro(DomainTolerance, double);
  ///@}

  ///@{
  /**
   * If there are any isovalues, only the cells that hold one need meet FieldTolerance. There are none at
   * first. SetValue() lengthens the list where needed, and GetValue() gives NaN outside it.
   */
  void SetValue(int i, double value);
  double GetValue(int i);
  void SetNumberOfContours(int number);
  int GetNumberOfContours();
  ///@}

protected:
  vtkMultiTessellation();
  ~vtkMultiTessellation() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkMultiTessellation(const vtkMultiTessellation&) = delete;
  void operator=(const vtkMultiTessellation&) = delete;

  vtkSmartPointer<vtkDataObject> NewOutput(vtkInformationVector** inputVector) override;
  const char* GetCausesOfExcess() override { return "the coarsest tetrahedra of the hierarchy"; }

  int Component = -1;
  double DomainTolerance = 0.001;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
