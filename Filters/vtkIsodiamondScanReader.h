/**
 * @class vtkIsodiamondScanReader
 * @brief Reads a scan with its true values, in its true frame.
 *
 * It reads NRRD, MetaImage, NIfTI, MRC, TIFF stacks, Gaussian cube and NetCDF files, DICOM from a folder or
 * any one of its files, and folders of numbered pictures. Time steps are time steps, and channels are
 * components.
 *
 * The output is a vtkImageData, whose direction may be mirrored or sheared. Uneven slices give a
 * vtkRectilinearGrid or, if they are tilted or oblique, a vtkStructuredGrid, which vtkIsodiamondContour takes
 * as a volume. Any extent can be asked for.
 *
 * The files are read by ITK's libraries, in the program isodiamond-scan, so that a damaged one cannot harm
 * this process. What cannot be read rightly gives an empty output and an error, and GetErrorCode() is then
 * not zero.
 */

#ifndef vtkIsodiamondScanReader_h
#define vtkIsodiamondScanReader_h

#include "vtkDataSetAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

#include <memory> // For std::unique_ptr

class vtkStringArray;

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondScanReader : public vtkDataSetAlgorithm
{
public:
  static vtkIsodiamondScanReader* New();
  vtkTypeMacro(vtkIsodiamondScanReader, vtkDataSetAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum CoordinateSystems
  {
    LPS = 0,
    RAS = 1
  };

  ///@{
  /**
   * The one file or folder to read, in UTF-8. Of several, GetFileName() gives the first.
   */
  void SetFileName(VTK_FILEPATH const char* name);
  VTK_FILEPATH const char* GetFileName();
  ///@}

  ///@{
  /**
   * Several files are the time steps 0, 1, 2 and so on, and must have one size. Several DICOM files stand for
   * the series of the first.
   */
  void AddFileName(VTK_FILEPATH const char* name);
  void RemoveAllFileNames();
  ///@}

  ///@{
  /**
   * One of GetSeriesNames(), or its part before the colon. The default, "Automatic", is the series of the
   * chosen file, or the largest of a folder. The variables of a NetCDF file are series too.
   */
  void SetSeries(const char* series);
  const char* GetSeries();
  ///@}

  /**
   * After UpdateInformation(): "Automatic" and then, if there are several series, each of them, largest
   * first.
   */
  vtkStringArray* GetSeriesNames();

  ///@{
  /**
   * LPS (the default) or RAS. A format without anatomy keeps its own coordinates.
   */
  vtkSetClampMacro(CoordinateSystem, int, LPS, RAS);
  vtkGetMacro(CoordinateSystem, int);
  ///@}

  /**
   * For ParaView's choice of a reader: whether it is a scan by its ending, a DICOM file or a TIFF stack.
   */
  static int CanReadFile(VTK_FILEPATH const char* name);

protected:
  vtkIsodiamondScanReader();
  ~vtkIsodiamondScanReader() override;

  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputVector,
                        vtkInformationVector* outputVector) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
                         vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondScanReader(const vtkIsodiamondScanReader&) = delete;
  void operator=(const vtkIsodiamondScanReader&) = delete;

  int CoordinateSystem = LPS;

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
