/**
 * @class vtkSMIsodiamondBoundsDomain
 * @brief Gives a property the bounds of the data as its default, if they are known.
 *
 * Its required property has the function Input, or else Bounds, for a reader's information property.
 */

#ifndef vtkSMIsodiamondBoundsDomain_h
#define vtkSMIsodiamondBoundsDomain_h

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

protected:
  vtkSMIsodiamondBoundsDomain();
  ~vtkSMIsodiamondBoundsDomain() override;

private:
  vtkSMIsodiamondBoundsDomain(const vtkSMIsodiamondBoundsDomain&) = delete;
  void operator=(const vtkSMIsodiamondBoundsDomain&) = delete;
};

#endif
