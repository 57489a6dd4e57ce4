/**
 * @class vtkSMIsodiamondPanelIntProperty
 * @brief As vtkSMIsodiamondPanelDoubleProperty, for integers.
 */

#ifndef vtkSMIsodiamondPanelIntProperty_h
#define vtkSMIsodiamondPanelIntProperty_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMIntVectorProperty.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondPanelIntProperty : public vtkSMIntVectorProperty
{
public:
  static vtkSMIsodiamondPanelIntProperty* New();
  vtkTypeMacro(vtkSMIsodiamondPanelIntProperty, vtkSMIntVectorProperty);

  vtkMTimeType GetMTime() override { return 0; }
};

#endif
