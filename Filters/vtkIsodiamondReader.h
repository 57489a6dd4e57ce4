/**
 * @class vtkIsodiamondReader
 * @brief Any level of detail from an .isod file, or from a series of them.
 *
 * The output is what the file holds: a vtkPolyData for an isosurface, and for an interval volume a
 * vtkUnstructuredGrid, from GetOutputDataObject(0). Its arrays are those of vtkIsodiamondMI. An interval
 * volume ignores Capping, Decimate, ComputeNormals and ComputeMorphVectors. Each piece that is asked for
 * has a part of the mesh, and the parts agree where they meet.
 *
 * The file is kept in memory, and decoded as far as the queries need. A run reads it again if its size or its
 * time on the disk has changed; call Modified() to force a run.
 *
 * A file that was cut short gives a valid mesh, true bounds and a warning. One that is missing, damaged,
 * foreign or newer gives an empty output and an error message, and GetErrorCode() is then not zero.
 *
 * @sa vtkIsodiamondLODAlgorithm for the level of detail; vtkIsodiamondWriter
 */

#ifndef vtkIsodiamondReader_h
#define vtkIsodiamondReader_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondLODAlgorithm.h"

#include <memory> // For std::unique_ptr
#include <string> // For std::string
#include <vector> // For std::vector

class vtkPointSet;

namespace vtkIsodiamond
{
class OpenFile;
}

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondReader : public vtkIsodiamondLODAlgorithm
{
public:
  static vtkIsodiamondReader* New();
  vtkTypeMacro(vtkIsodiamondReader, vtkIsodiamondLODAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * The one file to read, in UTF-8. Of a series, GetFileName() gives the first.
   */
  void SetFileName(VTK_FILEPATH const char* name);
  VTK_FILEPATH const char* GetFileName();
  ///@}

  ///@{
  /**
   * Several files are the time steps 0, 1, 2 and so on. They must be all isosurfaces or all interval volumes.
   */
  void AddFileName(VTK_FILEPATH const char* name);
  void RemoveAllFileNames();
  ///@}

  /**
   * After UpdateInformation(): whether the output is an interval volume, and no isosurface.
   */
  bool GetIsIntervalVolume() { return this->MeshType == VTK_UNSTRUCTURED_GRID; }

  /**
   * After UpdateInformation(): the bounds of the volume that the first file was made from.
   */
  vtkGetVector6Macro(VolumeBounds, double);

  ///@{
  /**
   * Keep the components, handles and boundary loops of the full surface. Off by default.
   */
  vtkSetMacro(PreserveTopology, bool);
  vtkGetMacro(PreserveTopology, bool);
  vtkBooleanMacro(PreserveTopology, bool);
  ///@}

protected:
  vtkIsodiamondReader();
  ~vtkIsodiamondReader() override;

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
                         vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondReader(const vtkIsodiamondReader&) = delete;
  void operator=(const vtkIsodiamondReader&) = delete;

  vtkSmartPointer<vtkDataObject> NewOutput(vtkInformationVector** inputVector) override;

  /**
   * Fills the output, or throws and leaves it untouched.
   */
  void Read(const std::string& name, int piece, int pieces, int threads, vtkPointSet* output);

  std::vector<std::string> FileNames;
  bool PreserveTopology = false;
  int MeshType = VTK_POLY_DATA;
  double VolumeBounds[6] = {1, -1, 1, -1, 1, -1};
  /// None, or one of FileNames that is of MeshType.
  std::unique_ptr<vtkIsodiamond::OpenFile> File;
};

#endif
