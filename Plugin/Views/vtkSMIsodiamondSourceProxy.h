/**
 * @class vtkSMIsodiamondSourceProxy
 * @brief What the panel of a filter or of the reader needs beyond XML: the camera's button and the box.
 *
 * The command CopyCamera, where there is one, sets the camera's properties from the active view.
 *
 * ParaView's box widget edits a position and a scale, of the unit cube or of reference bounds. They are the
 * internal properties BoxPosition, BoxScale, BoxUsesReference and BoxReference, which this keeps in step with
 * RegionBounds. Scripts, traces and states know only that.
 */

#ifndef vtkSMIsodiamondSourceProxy_h
#define vtkSMIsodiamondSourceProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMSourceProxy.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondSourceProxy : public vtkSMSourceProxy
{
public:
  static vtkSMIsodiamondSourceProxy* New();
  vtkTypeMacro(vtkSMIsodiamondSourceProxy, vtkSMSourceProxy);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  vtkSMIsodiamondSourceProxy();
  ~vtkSMIsodiamondSourceProxy() override;

  int ReadXMLAttributes(vtkSMSessionProxyManager* manager, vtkPVXMLElement* element) override;

private:
  vtkSMIsodiamondSourceProxy(const vtkSMIsodiamondSourceProxy&) = delete;
  void operator=(const vtkSMIsodiamondSourceProxy&) = delete;

  void OnPropertyPushed(vtkObject* caller, unsigned long event, void* name);
  void OnPropertyModified(vtkObject* caller, unsigned long event, void* name);
  void CopyCamera();
  void SetBoxFromBounds();
  void SetBoundsFromBox();

  bool Synchronizing = false;
};

#endif
