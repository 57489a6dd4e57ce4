/**
 * @class vtkSMIsodiamondContourProxy
 * @brief Fetches the information properties after each update, so that they show that update's result.
 */

#ifndef vtkSMIsodiamondContourProxy_h
#define vtkSMIsodiamondContourProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMSourceProxy.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondContourProxy : public vtkSMSourceProxy
{
public:
  static vtkSMIsodiamondContourProxy* New();
  vtkTypeMacro(vtkSMIsodiamondContourProxy, vtkSMSourceProxy);

protected:
  vtkSMIsodiamondContourProxy();
  ~vtkSMIsodiamondContourProxy() override;

private:
  vtkSMIsodiamondContourProxy(const vtkSMIsodiamondContourProxy&) = delete;
  void operator=(const vtkSMIsodiamondContourProxy&) = delete;

  void OnDataUpdated() { this->UpdatePropertyInformation(); }
};

#endif
