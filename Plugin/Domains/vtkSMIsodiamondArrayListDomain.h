/**
 * @class vtkSMIsodiamondArrayListDomain
 * @brief The arrays that an Isodiamond filter offers: all but the ghost arrays.
 */

#ifndef vtkSMIsodiamondArrayListDomain_h
#define vtkSMIsodiamondArrayListDomain_h

#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkSMArrayListDomain.h"

class VTKISODIAMONDDOMAINS_EXPORT vtkSMIsodiamondArrayListDomain : public vtkSMArrayListDomain
{
public:
  static vtkSMIsodiamondArrayListDomain* New();
  vtkTypeMacro(vtkSMIsodiamondArrayListDomain, vtkSMArrayListDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  vtkSMIsodiamondArrayListDomain();
  ~vtkSMIsodiamondArrayListDomain() override;

  bool IsFilteredArray(vtkPVDataInformation* info, int association, const char* arrayName) override;

private:
  vtkSMIsodiamondArrayListDomain(const vtkSMIsodiamondArrayListDomain&) = delete;
  void operator=(const vtkSMIsodiamondArrayListDomain&) = delete;
};

#endif
