/**
 * @class vtkPVIsodiamondBoundsInformation
 * @brief Fetches from the server the bounds of a volume that is still in its file, without reading it whole.
 *
 * Gather this information from the proxy that produces the data, after UpdatePipelineInformation().
 */

#ifndef vtkPVIsodiamondBoundsInformation_h
#define vtkPVIsodiamondBoundsInformation_h

#include "vtkBoundingBox.h"             // For vtkBoundingBox
#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkPVInformation.h"

class VTKISODIAMONDDOMAINS_EXPORT vtkPVIsodiamondBoundsInformation : public vtkPVInformation
{
public:
  static vtkPVIsodiamondBoundsInformation* New();
  vtkTypeMacro(vtkPVIsodiamondBoundsInformation, vtkPVInformation);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  vtkSetMacro(Port, int);

  /**
   * Not valid unless the producer is a source of a uniform or rectilinear grid, and can deliver a part of the
   * grid.
   */
  const vtkBoundingBox& GetBox() { return this->Box; }

  void CopyFromObject(vtkObject* producer) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

protected:
  vtkPVIsodiamondBoundsInformation();
  ~vtkPVIsodiamondBoundsInformation() override;

private:
  vtkPVIsodiamondBoundsInformation(const vtkPVIsodiamondBoundsInformation&) = delete;
  void operator=(const vtkPVIsodiamondBoundsInformation&) = delete;

  int Port = 0;
  vtkBoundingBox Box;
};

#endif
