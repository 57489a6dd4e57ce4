/**
 * @class vtkPVIsodiamondRangeInformation
 * @brief Fetches from the server the range and the histogram of an array, without its fill value.
 *
 * Gather this information from the proxy that produces the data.
 */

#ifndef vtkPVIsodiamondRangeInformation_h
#define vtkPVIsodiamondRangeInformation_h

#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkPVInformation.h"

#include <string> // For std::string
#include <vector> // For std::vector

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

  /**
   * The value that best parts the histogram in two, or else the middle of the range.
   */
  double GetThreshold();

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
  std::vector<double> Draws;
};

#endif
