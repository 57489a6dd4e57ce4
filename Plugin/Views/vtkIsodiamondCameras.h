// Conversions from a ParaView view's camera to Core's camera and tolerance.

#ifndef vtkIsodiamondCameras_h
#define vtkIsodiamondCameras_h

#include "Filters/View/Engine.h"

class vtkBoundingBox;
class vtkMatrix4x4;
class vtkSMRenderViewProxy;

namespace vtkIsodiamond
{

/// The camera of the whole picture, also while a large screenshot is made tile by tile.
isodiamond::Camera CameraOf(vtkSMRenderViewProxy* view);

/// Whether ParaView's window shows the view. Then there is a user, and a loop that runs timers.
bool IsInWindow(vtkSMRenderViewProxy* view);

/// The detail that keeps the error within `pixels` for data drawn with this matrix. `bounds` are
/// untransformed.
Detail DetailFor(const isodiamond::Camera& camera, double pixels, vtkMatrix4x4* toWorld,
                 const vtkBoundingBox& bounds);

} // namespace vtkIsodiamond

#endif
