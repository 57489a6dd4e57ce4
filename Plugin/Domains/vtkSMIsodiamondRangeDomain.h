/**
 * @class vtkSMIsodiamondRangeDomain
 * @brief The range of the samples that an Isodiamond filter would contour.
 *
 * Unlike vtkSMArrayRangeDomain, it leaves out infinities and the fill value, and takes component -1 as the
 * magnitude. Its required properties have the functions Input, ArraySelection, Component, UseFillValue and
 * FillValue.
 *
 * The property's default is the middle of the range. The XML attribute default_part changes that:
 * "upper_half" gives the middle and the top, "threshold" the value that best parts the histogram, and "none"
 * leaves the property as it is.
 */

#ifndef vtkSMIsodiamondRangeDomain_h
#define vtkSMIsodiamondRangeDomain_h

#include "vtkIsodiamondDomainsModule.h" // For the export macro
#include "vtkSMDoubleRangeDomain.h"

#include <array>  // For std::array
#include <string> // For std::string

class vtkPVIsodiamondRangeInformation;

class VTKISODIAMONDDOMAINS_EXPORT vtkSMIsodiamondRangeDomain : public vtkSMDoubleRangeDomain
{
public:
  static vtkSMIsodiamondRangeDomain* New();
  vtkTypeMacro(vtkSMIsodiamondRangeDomain, vtkSMDoubleRangeDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void Update(vtkSMProperty* property) override;
  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

protected:
  vtkSMIsodiamondRangeDomain();
  ~vtkSMIsodiamondRangeDomain() override;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  vtkSMIsodiamondRangeDomain(const vtkSMIsodiamondRangeDomain&) = delete;
  void operator=(const vtkSMIsodiamondRangeDomain&) = delete;

  /**
   * Finds the range, which is empty if there is no such array or component. `samples` may be null, or else is
   * gathered too. Returns false if the input or the array has not been chosen.
   */
  bool Query(std::array<double, 2>& range, vtkPVIsodiamondRangeInformation* samples);

  std::string DefaultPart;
};

#endif
