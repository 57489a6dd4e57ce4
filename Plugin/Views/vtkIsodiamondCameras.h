// A view's camera, as Core's.

#ifndef vtkIsodiamondCameras_h
#define vtkIsodiamondCameras_h

#include "Filters/View/Engine.h"

class vtkBoundingBox;
class vtkMatrix4x4;
class vtkSMRenderViewProxy;

namespace vtkIsodiamond
{

/// Of the whole picture, also while a large screenshot is made tile by tile.
isodiamond::Camera CameraOf(vtkSMRenderViewProxy* view);

/// Whether ParaView's window shows the view. Then there is a user, and a loop that runs timers.
bool IsInWindow(vtkSMRenderViewProxy* view);

/// What keeps data within so many pixels when it is drawn with this matrix. `bounds` are the data's own.
Detail DetailFor(const isodiamond::Camera& camera, double pixels, vtkMatrix4x4* toWorld,
                 const vtkBoundingBox& bounds);

} // namespace vtkIsodiamond

#endif
