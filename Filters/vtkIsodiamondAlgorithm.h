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
 * Under MPI, where each rank of the global controller is asked for its own piece, the ranks mesh one volume
 * together, and the pieces of the output agree where they meet. So do the partitions of a
 * vtkPartitionedDataSet that lie on one lattice, and the blocks of a composite that abut on one. All ranks
 * must then update the filter at once, with the same properties. Rank 0 reports for all. Slabs, and pieces on
 * several ranks, have no morph vectors.
 *
 * A mistake gives an empty output and an error message, and GetErrorCode() is then not zero.
 *
 * @sa vtkIsodiamondLODAlgorithm for the level of detail; vtkIsodiamondContour vtkDiamondHierarchy
 * vtkTopologyPreservingIso vtkIsodiamondRI vtkIsodiamondMI
 */

#ifndef vtkIsodiamondAlgorithm_h
#define vtkIsodiamondAlgorithm_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondLODAlgorithm.h"

#include <memory> // For std::unique_ptr

class vtkPointSet;
namespace isodiamond
{
class Collectives;
}
namespace vtkIsodiamond
{
struct Diagnostics;
struct ExtractionRequest;
struct Inputs;
struct PieceRequest;
} // namespace vtkIsodiamond

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondAlgorithm : public vtkIsodiamondLODAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondAlgorithm, vtkIsodiamondLODAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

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
   * After that, FillCavities fills each outside part that reaches no wall and no missing sample, and
   * "FilledCavities" counts them. Then only the KeepLargest inside parts with the most samples stay, and the
   * others count as "RemovedComponents". The defaults are off, and 0, which keeps all.
   */
  vtkSetMacro(FillCavities, bool);
  vtkGetMacro(FillCavities, bool);
  vtkBooleanMacro(FillCavities, bool);
  vtkSetMacro(KeepLargest, int);
  vtkGetMacro(KeepLargest, int);
  ///@}

  ///@{
  /**
   * Last, tunnels are closed and bridges are cut, where that changes the side of fewer samples than this. No
   * part is split or joined. The field array "RemovedHandles" tells by how much the genus has fallen. The
   * default is 0.
   */
  vtkSetMacro(MinimumHandleSize, int);
  vtkGetMacro(MinimumHandleSize, int);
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
   * How far a carried array may be off on a surface, as a fraction of its range in the input. The mesh is
   * refined where it would be further off, except under FIELD_VALUE. The default is 0.05, and 1 or more turns
   * the test off.
   */
  vtkSetMacro(AttributeTolerance, double);
  vtkGetMacro(AttributeTolerance, double);
  ///@}

  ///@{
  /**
   * In MiB. In one process, a volume that would take more with its tables is read in slabs, several times
   * over, and the mesh comes on top. The input must come straight from a reader that can deliver slabs, such
   * as those of uncompressed scans and of .vti, .pvti or .vtr files, whose output is empty afterwards. Any
   * other is read whole, with a warning. The default, 0, is no limit. vtkIsopointClustering and
   * vtkIsodiamondLabels do not use it.
   */
  vtkSetClampMacro(MemoryLimit, int, 0, VTK_INT_MAX);
  vtkGetMacro(MemoryLimit, int);
  ///@}

protected:
  vtkIsodiamondAlgorithm();
  ~vtkIsodiamondAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                          vtkInformationVector* outputVector) override;
  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputVector,
                           vtkInformationVector* outputVector, int port, vtkMTimeType* time) override;
  int ModifyRequest(vtkInformation* request, int when) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondAlgorithm(const vtkIsodiamondAlgorithm&) = delete;
  void operator=(const vtkIsodiamondAlgorithm&) = delete;

  vtkSmartPointer<vtkDataObject> NewOutput(vtkInformationVector** inputVector) override;

  /**
   * Gives the first output for one volume what it holds if Extract() fails or is not called.
   */
  virtual void Reset(vtkPointSet* output);

  /**
   * Fills all the outputs, by default with Extract() for each volume. A class overrides one of the two. These
   * are for this module's classes only.
   */
  virtual void ExtractAll(const vtkIsodiamond::Inputs& inputs, vtkIsodiamond::ExtractionRequest request,
                          const isodiamond::Collectives& ranks, vtkIsodiamond::Diagnostics& diagnostics);

  /**
   * Fills the outputs for one volume, or throws.
   */
  virtual void Extract(const vtkIsodiamond::ExtractionRequest&) {}

  /**
   * Whether ExtractAll() also takes the blocks that are no volumes.
   */
  virtual bool TakesAnyDataSet() { return false; }

  /**
   * What Extract() fills: VTK_POLY_DATA or VTK_UNSTRUCTURED_GRID.
   */
  virtual int GetMeshType() { return VTK_POLY_DATA; }

  /**
   * Whether Extract() heeds InterpolateAttributes.
   */
  virtual bool CanCarryArrays() { return true; }

  /**
   * The message for a volume in pieces, or null if Extract() takes pieces and slabs.
   */
  virtual const char* GetRefusalOfPieces() { return nullptr; }

  // The properties, in the forms that an update takes.
  vtkIsodiamond::ExtractionRequest GetExtractionRequest();
  vtkIsodiamond::PieceRequest GetPieceRequest();

  int Component = -1;
  bool UseFillValue = false;
  double FillValue = 0;
  int VertexPlacement = ON_SURFACE;
  int MinimumComponentSize = 0;
  bool FillCavities = false;
  int KeepLargest = 0;
  int MinimumHandleSize = 0;
  bool ComputeScalars = true;
  bool InterpolateAttributes = true;
  double AttributeTolerance = 0.05;
  int MemoryLimit = 0;

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
