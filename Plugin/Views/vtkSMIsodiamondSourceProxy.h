/**
 * @class vtkSMIsodiamondSourceProxy
 * @brief What the panel of a filter or of the reader needs beyond XML: the camera's button and the box.
 *
 * The command CopyCamera, where there is one, sets the camera's properties from the active view.
 *
 * ParaView's box widget edits a position and a scale, of the unit cube or of reference bounds. They are the
 * internal properties BoxPosition, BoxLength, BoxUsesReference and BoxReference, which this proxy keeps in
 * step with RegionBounds. Scripts, traces and states know only RegionBounds. The widget shows an infinite
 * face where the data ends. If RegionBounds is still empty when UseRegion is turned on, it gets its default
 * then.
 *
 * ThresholdRange and RegionBounds are lists, so that they can be empty until the data is known. ParaView
 * would drop or overwrite the values of a list of the wrong length, so this proxy reports the mistake, and
 * sends NaNs, which the filter refuses.
 */

#ifndef vtkSMIsodiamondSourceProxy_h
#define vtkSMIsodiamondSourceProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMSourceProxy.h"

#include <map>    // For std::map
#include <string> // For std::string
#include <vector> // For std::vector

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondSourceProxy : public vtkSMSourceProxy
{
public:
  static vtkSMIsodiamondSourceProxy* New();
  vtkTypeMacro(vtkSMIsodiamondSourceProxy, vtkSMSourceProxy);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /**
   * Skips the properties that only the panel's widgets use.
   */
  vtkSMPropertyIterator* NewPropertyIterator() override;

  void UpdateVTKObjects() override;

  /**
   * Overridden so that a region that was saved in use and without bounds stays all of space.
   */
  int LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;

protected:
  vtkSMIsodiamondSourceProxy();
  ~vtkSMIsodiamondSourceProxy() override;

  int ReadXMLAttributes(vtkSMSessionProxyManager* manager, vtkPVXMLElement* element) override;

private:
  vtkSMIsodiamondSourceProxy(const vtkSMIsodiamondSourceProxy&) = delete;
  void operator=(const vtkSMIsodiamondSourceProxy&) = delete;

  void OnPropertyPushed(vtkObject* caller, unsigned long event, void* name);
  void OnPropertyModified(vtkObject* caller, unsigned long event, void* name);
  void OnDataUpdated();
  void CopyCamera();
  bool RegionLacksBounds();
  void PlaceRegion();
  void SetBoxFromBounds();
  void SetBoundsFromBox();
  void CheckLength(const char* name, unsigned int length);

  // Set while the box and RegionBounds must not update each other.
  bool Synchronizing = false;
  // The values that CheckLength() last saw, so that each mistake is reported once.
  std::map<std::string, std::vector<double>> CheckedLists;
};

#endif
