/**
 * @class vtkSMIsodiamondDoubleProperty
 * @brief Numbers that come back from states and traces as they were, even infinite ones and NaN.
 *
 * ParaView writes such a number into a .pvsm file, but reads it as 0. Into a Python state or a trace it
 * writes the bare name inf or nan, which the script does not define. This class reads the number from
 * the file, and adds an import to the script. Its XML needs si_class="vtkSIDoubleVectorProperty".
 */

#ifndef vtkSMIsodiamondDoubleProperty_h
#define vtkSMIsodiamondDoubleProperty_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMDoubleVectorProperty.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondDoubleProperty : public vtkSMDoubleVectorProperty
{
public:
  static vtkSMIsodiamondDoubleProperty* New();
  vtkTypeMacro(vtkSMIsodiamondDoubleProperty, vtkSMDoubleVectorProperty);

  /**
   * Overridden to add the import. ParaView sends no event when it traces a property, but calls this first.
   */
  unsigned int GetNumberOfElements() override;

protected:
  int LoadState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;
};

#endif
