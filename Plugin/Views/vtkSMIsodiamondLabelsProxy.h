/**
 * @class vtkSMIsodiamondLabelsProxy
 * @brief Gives each label a colour of its own, in the colour map of the output's array.
 *
 * A label that the map has already keeps its name and its colour. So does a map that the user has turned back
 * from categories.
 */

#ifndef vtkSMIsodiamondLabelsProxy_h
#define vtkSMIsodiamondLabelsProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMSourceProxy.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondLabelsProxy : public vtkSMSourceProxy
{
public:
  static vtkSMIsodiamondLabelsProxy* New();
  vtkTypeMacro(vtkSMIsodiamondLabelsProxy, vtkSMSourceProxy);

protected:
  vtkSMIsodiamondLabelsProxy();
  ~vtkSMIsodiamondLabelsProxy() override;

private:
  vtkSMIsodiamondLabelsProxy(const vtkSMIsodiamondLabelsProxy&) = delete;
  void operator=(const vtkSMIsodiamondLabelsProxy&) = delete;

  void OnDataUpdated();
};

#endif
