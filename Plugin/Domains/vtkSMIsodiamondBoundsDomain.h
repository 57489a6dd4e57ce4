/**
 * @class vtkSMIsodiamondBoundsDomain
 * @brief Gives the region a small box in the middle of the data as its default.
 *
 * One required property has the function Input, or else Bounds, for a reader's information property. Another
 * has the function UseRegion. An input that has not run gives no default while UseRegion is off. While it is
 * on, the input is run, unless its bounds can be had without reading it whole.
 */

#ifndef vtkSMIsodiamondBoundsDomain_h
#define vtkSMIsodiamondBoundsDomain_h

#include "vtkBoundingBox.h"             // For vtkBoundingBox
#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkSMDomain.h"

class VTKISODIAMONDDOMAINS_EXPORT vtkSMIsodiamondBoundsDomain : public vtkSMDomain
{
public:
  static vtkSMIsodiamondBoundsDomain* New();
  vtkTypeMacro(vtkSMIsodiamondBoundsDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  int IsInDomain(vtkSMProperty*) override { return 1; }
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

  /**
   * Not valid if the input has not run, or is empty.
   */
  vtkBoundingBox GetDataBox();

protected:
  vtkSMIsodiamondBoundsDomain();
  ~vtkSMIsodiamondBoundsDomain() override;

private:
  vtkSMIsodiamondBoundsDomain(const vtkSMIsodiamondBoundsDomain&) = delete;
  void operator=(const vtkSMIsodiamondBoundsDomain&) = delete;

  vtkBoundingBox FetchInputBox();
};

#endif
