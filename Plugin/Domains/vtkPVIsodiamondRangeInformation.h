/**
 * @class vtkPVIsodiamondRangeInformation
 * @brief Fetches from the server the range of an array without its fill value.
 *
 * Gather this information from the proxy that produces the data.
 */

#ifndef vtkPVIsodiamondRangeInformation_h
#define vtkPVIsodiamondRangeInformation_h

#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkPVInformation.h"

#include <string> // For std::string

class VTKISODIAMONDDOMAINS_EXPORT vtkPVIsodiamondRangeInformation : public vtkPVInformation
{
public:
  static vtkPVIsodiamondRangeInformation* New();
  vtkTypeMacro(vtkPVIsodiamondRangeInformation, vtkPVInformation);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void SetQuery(int port, int association, const char* arrayName, int component, double fillValue);

  ///@{
  /**
   * NaN if every sample is missing.
   */
  vtkGetMacro(Low, double);
  vtkGetMacro(High, double);
  ///@}

  void CopyFromObject(vtkObject* producer) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

protected:
  vtkPVIsodiamondRangeInformation();
  ~vtkPVIsodiamondRangeInformation() override;

private:
  vtkPVIsodiamondRangeInformation(const vtkPVIsodiamondRangeInformation&) = delete;
  void operator=(const vtkPVIsodiamondRangeInformation&) = delete;

  int Port = 0;
  int Association = 0;
  std::string ArrayName;
  int Component = -1;
  double FillValue = 0;
  double Low;
  double High;
};

#endif
