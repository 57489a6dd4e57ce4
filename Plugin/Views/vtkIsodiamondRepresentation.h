/**
 * @class vtkIsodiamondRepresentation
 * @brief Shows an isosurface of a volume, a model or the mesh of Isopoint Clustering, as finely as a camera
 * needs it.
 *
 * Each update asks an engine for one mesh, and hands it to vtkGeometryRepresentation's delivery and
 * rendering. The camera is not read here, since the data may be on another machine than the view:
 * vtkSMIsodiamondRepresentationProxy sends the camera, and asks for the updates.
 */

#ifndef vtkIsodiamondRepresentation_h
#define vtkIsodiamondRepresentation_h

#include "vtkGeometryRepresentationWithFaces.h"
#include "vtkIsodiamondViewsModule.h" // For the export macro

#include <memory> // For std::unique_ptr

class VTKISODIAMONDVIEWS_EXPORT vtkIsodiamondRepresentation : public vtkGeometryRepresentationWithFaces
{
public:
  static vtkIsodiamondRepresentation* New();
  vtkTypeMacro(vtkIsodiamondRepresentation, vtkGeometryRepresentationWithFaces);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * As on the filters. SetContourBy() takes the arguments of SetInputArrayToProcess(), which in a
   * representation chooses the colours. A model reads only the tolerance.
   */
  void SetContourBy(int index, int port, int connection, int association, const char* name);
  void SetComponent(int component);
  void SetUseFillValue(bool use);
  void SetFillValue(double value);
  void SetIsovalue(double value);
  void SetPixelTolerance(double pixels);
  void SetAttributeTolerance(double fraction);
  ///@}

  ///@{
  /**
   * Whether the mesh keeps the full surface's topology, and whether a step of refinement is shown as a
   * geomorph. Both are on by default.
   */
  void SetPreserveTopology(bool preserve);
  void SetBlendLevels(bool blend);
  ///@}

  enum Engines
  {
    DIAMONDS = 0,
    ISOPOINTS = 1
  };

  /**
   * The method that meshes a volume. The default is DIAMONDS. A change frees all that the old engine built.
   */
  void SetEngine(int engine);

  ///@{
  /**
   * For the next updates: the camera in the world, how long to refine, and whether a coarser draft will do.
   * None of these setters triggers an update.
   */
  void SetCameraPosition(double x, double y, double z);
  void SetCameraFocalPoint(double x, double y, double z);
  void SetCameraViewUp(double x, double y, double z);
  void SetProjection(double viewAngle, bool parallel, double parallelScale, int width, int height);
  void SetEffort(double milliseconds, bool draft);
  ///@}

  /**
   * Whether more time would not have changed the last mesh, on any rank.
   */
  vtkGetMacro(Settled, bool);

  /**
   * Whether the last mesh was a frame of a geomorph that has more to come.
   */
  vtkGetMacro(Blending, bool);

  /**
   * Overridden because a volume's cell arrays are point arrays on its surface, and because the mesh follows
   * the array that colours it.
   */
  void SetInputArrayToProcess(int index, int port, int connection, int association,
                              const char* name) override;
  using Superclass::SetInputArrayToProcess;

  /**
   * Overridden to keep the surface's own normals: the choices are the arrays of the volume.
   */
  void SetNormalArray(const char*) override {}

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;

protected:
  vtkIsodiamondRepresentation();
  ~vtkIsodiamondRepresentation() override;

  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  vtkIsodiamondRepresentation(const vtkIsodiamondRepresentation&) = delete;
  void operator=(const vtkIsodiamondRepresentation&) = delete;

  bool Settled = true;
  bool Blending = false;

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};

#endif
