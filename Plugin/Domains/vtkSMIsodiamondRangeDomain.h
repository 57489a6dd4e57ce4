/**
 * @class vtkSMIsodiamondRangeDomain
 * @brief The range of the samples that an Isodiamond filter would contour.
 *
 * Unlike vtkSMArrayRangeDomain, it leaves out infinities and the fill value, and takes component -1 as the
 * magnitude. Its required properties have the functions Input, ArraySelection, Component, UseFillValue and
 * FillValue.
 */

#ifndef vtkSMIsodiamondRangeDomain_h
#define vtkSMIsodiamondRangeDomain_h

#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkSMDoubleRangeDomain.h"

class VTKISODIAMONDDOMAINS_EXPORT vtkSMIsodiamondRangeDomain : public vtkSMDoubleRangeDomain
{
public:
  static vtkSMIsodiamondRangeDomain* New();
  vtkTypeMacro(vtkSMIsodiamondRangeDomain, vtkSMDoubleRangeDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void Update(vtkSMProperty* property) override;

protected:
  vtkSMIsodiamondRangeDomain();
  ~vtkSMIsodiamondRangeDomain() override;

private:
  vtkSMIsodiamondRangeDomain(const vtkSMIsodiamondRangeDomain&) = delete;
  void operator=(const vtkSMIsodiamondRangeDomain&) = delete;
};

#endif
