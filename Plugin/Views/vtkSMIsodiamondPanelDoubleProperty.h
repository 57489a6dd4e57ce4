/**
 * @class vtkSMIsodiamondPanelDoubleProperty
 * @brief Numbers that only a widget of the panel uses, and that no trace records.
 *
 * A trace records each property whose time stamp has risen, even an internal one, which Python then cannot
 * set. So this property has no time stamp. Its XML needs is_internal, and
 * si_class="vtkSIDoubleVectorProperty".
 */

#ifndef vtkSMIsodiamondPanelDoubleProperty_h
#define vtkSMIsodiamondPanelDoubleProperty_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMDoubleVectorProperty.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondPanelDoubleProperty : public vtkSMDoubleVectorProperty
{
public:
  static vtkSMIsodiamondPanelDoubleProperty* New();
  vtkTypeMacro(vtkSMIsodiamondPanelDoubleProperty, vtkSMDoubleVectorProperty);

  vtkMTimeType GetMTime() override { return 0; }
};

#endif
