/**
 * @class vtkSMIsodiamondRepresentationProxy
 * @brief Tells vtkIsodiamondRepresentation, before each render, what the view is about to show.
 *
 * A new camera then makes an ordinary update, so the representation needs no streaming, and works alike in
 * the builtin session and on a server. How much is done depends on the render:
 *
 * - An interactive render gets a draft. So does each move of the isovalue's slider, which ParaView itself
 *   applies only on release.
 * - In ParaView's window, the still render that ends a drag gets a refinement step, and a render that
 *   follows an edit in the panel gets a draft. A timer then asks for steps, and for the frames of their
 * geomorphs, until the mesh has settled, and the user can act in between.
 * - Any other render, such as a script's or a screenshot's, waits for the settled mesh.
 */

#ifndef vtkSMIsodiamondRepresentationProxy_h
#define vtkSMIsodiamondRepresentationProxy_h

#include "vtkIsodiamondViewsModule.h" // For the export macro
#include "vtkSMRepresentationProxy.h"

#include <memory> // For std::unique_ptr

class VTKISODIAMONDVIEWS_EXPORT vtkSMIsodiamondRepresentationProxy : public vtkSMRepresentationProxy
{
public:
  static vtkSMIsodiamondRepresentationProxy* New();
  vtkTypeMacro(vtkSMIsodiamondRepresentationProxy, vtkSMRepresentationProxy);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  vtkSMIsodiamondRepresentationProxy();
  ~vtkSMIsodiamondRepresentationProxy() override;

  ///@{
  /**
   * Overridden to learn of the view.
   */
  void AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  void RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy) override;
  ///@}

private:
  vtkSMIsodiamondRepresentationProxy(const vtkSMIsodiamondRepresentationProxy&) = delete;
  void operator=(const vtkSMIsodiamondRepresentationProxy&) = delete;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
