/**
 * @class vtkSMIsopointClusteringProxy
 * @brief Turns the shape that a widget has placed into an entry of Edits.
 *
 * EditShape chooses a widget, which edits internal properties. When an EditOperation is applied, this proxy
 * appends the entry and resets the operation. That happens before the properties are pushed, so ParaView's
 * Undo, traces and states see only a longer list.
 */

#ifndef vtkSMIsopointClusteringProxy_h
#define vtkSMIsopointClusteringProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMIsodiamondSourceProxy.h"

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsopointClusteringProxy : public vtkSMIsodiamondSourceProxy
{
public:
  static vtkSMIsopointClusteringProxy* New();
  vtkTypeMacro(vtkSMIsopointClusteringProxy, vtkSMIsodiamondSourceProxy);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void UpdateVTKObjects() override;

  /**
   * Overridden to run an input that has not run, if the default isovalue is still to be set. The other
   * filters leave the list empty until then, but here an empty list has a meaning.
   */
  void UpdatePipelineInformation() override;

protected:
  vtkSMIsopointClusteringProxy();
  ~vtkSMIsopointClusteringProxy() override;

  int ReadXMLAttributes(vtkSMSessionProxyManager* manager, vtkPVXMLElement* element) override;

private:
  vtkSMIsopointClusteringProxy(const vtkSMIsopointClusteringProxy&) = delete;
  void operator=(const vtkSMIsopointClusteringProxy&) = delete;

  /**
   * Puts the shapes in the middle of the input, the first time that a shape is chosen.
   */
  void PlaceShapes();

  bool ShapesPlaced = false;
  bool InformationUpdated = false;
};

#endif
