/**
 * @class vtkIsodiamondWriter
 * @brief Saves a model, with all its levels of detail, as an .isod file.
 *
 * The input is the output of vtkIsodiamondRI, vtkIsodiamondMI or vtkIsodiamondReader itself: that carries the
 * model in its information, and no copy of it does. A composite must hold exactly one model, which may be in
 * pieces. The level of detail of the input makes no difference to the file.
 *
 * Whatever happens, the file is afterwards the old one or the new one, whole. After a failure,
 * GetErrorCode() is not zero.
 *
 * @sa vtkIsodiamondModelAlgorithm vtkIsodiamondReader
 */

#ifndef vtkIsodiamondWriter_h
#define vtkIsodiamondWriter_h

#include "vtkDataObjectAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondWriter : public vtkDataObjectAlgorithm
{
public:
  static vtkIsodiamondWriter* New();
  vtkTypeMacro(vtkIsodiamondWriter, vtkDataObjectAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * In UTF-8.
   */
  vtkSetFilePathMacro(FileName);
  vtkGetFilePathMacro(FileName);
  ///@}

  ///@{
  /**
   * If the input has several time steps, write each: x.isod becomes x_0.isod, x_1.isod and so on. It stops at
   * the first that fails. Off by default.
   */
  vtkSetMacro(WriteTimeSteps, bool);
  vtkGetMacro(WriteTimeSteps, bool);
  vtkBooleanMacro(WriteTimeSteps, bool);
  ///@}

  ///@{
  /**
   * Under MPI: this rank, and how many there are. All must then write at once, and one of them makes the
   * file. ParaView sets them. The defaults are 0 and 1.
   */
  vtkSetMacro(Piece, int);
  vtkGetMacro(Piece, int);
  vtkSetMacro(NumberOfPieces, int);
  vtkGetMacro(NumberOfPieces, int);
  ///@}

  /**
   * Updates the input and writes, also if nothing has changed. Returns 1, or 0 after a failure or an abort.
   */
  int Write();

protected:
  vtkIsodiamondWriter();
  ~vtkIsodiamondWriter() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                          vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondWriter(const vtkIsodiamondWriter&) = delete;
  void operator=(const vtkIsodiamondWriter&) = delete;

  /**
   * 1 unless it writes a series.
   */
  int GetNumberOfFiles();

  char* FileName = nullptr;
  bool WriteTimeSteps = false;
  int Piece = 0;
  int NumberOfPieces = 1;
  /// The time step that is being written.
  int Step = 0;
};

#endif
