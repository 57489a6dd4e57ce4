#include "vtkSMIsodiamondSourceProxy.h"

#include "vtkIsodiamondCameras.h"
#include "vtkSMIsodiamondBoundsDomain.h"
#include "vtkSMIsodiamondPropertyIterator.h"

#include "vtkClientServerStream.h"
#include "vtkCommand.h"
#include "vtkObjectFactory.h"
#include "vtkSMProperty.h"
#include "vtkSMProxySelectionModel.h"
#include "vtkSMRenderViewProxy.h"
#include "vtkSMSessionProxyManager.h"
#include "vtkSMTrace.h"
#include "vtkSMUncheckedPropertyHelper.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

using namespace vtkIsodiamond;

namespace
{

std::string_view NameIn(void* callData)
{
  return callData ? static_cast<const char*>(callData) : "";
}

std::array<double, 3> ArrayOf(isodiamond::Double3 vector)
{
  return {vector.x, vector.y, vector.z};
}

bool AllFinite(const std::vector<double>& values)
{
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

} // namespace

vtkStandardNewMacro(vtkSMIsodiamondSourceProxy);

vtkSMIsodiamondSourceProxy::vtkSMIsodiamondSourceProxy()
{
  this->AddObserver(vtkCommand::UpdatePropertyEvent, this, &vtkSMIsodiamondSourceProxy::OnPropertyPushed);
  this->AddObserver(vtkCommand::PropertyModifiedEvent, this, &vtkSMIsodiamondSourceProxy::OnPropertyModified);
  this->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMIsodiamondSourceProxy::OnDataUpdated);
}

vtkSMIsodiamondSourceProxy::~vtkSMIsodiamondSourceProxy() = default;

void vtkSMIsodiamondSourceProxy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

vtkSMPropertyIterator* vtkSMIsodiamondSourceProxy::NewPropertyIterator()
{
  vtkSMPropertyIterator* iterator = vtkSMIsodiamondPropertyIterator::New();
  iterator->SetProxy(this);
  return iterator;
}

void vtkSMIsodiamondSourceProxy::UpdateVTKObjects()
{
  this->Superclass::UpdateVTKObjects();
  if (!this->InUpdateVTKObjects)
  {
    this->CheckLength("ThresholdRange", 2);
    this->CheckLength("RegionBounds", 6);
  }
}

int vtkSMIsodiamondSourceProxy::LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator)
{
  const int result = this->Superclass::LoadXMLState(element, locator);
  if (this->RegionLacksBounds())
  {
    constexpr double Infinity = std::numeric_limits<double>::infinity();
    const std::array everywhere{-Infinity, Infinity, -Infinity, Infinity, -Infinity, Infinity};
    vtkSMPropertyHelper(this, "RegionBounds").Set(everywhere.data(), 6);
  }
  return result;
}

void vtkSMIsodiamondSourceProxy::CheckLength(const char* name, unsigned int length)
{
  vtkSMProperty* list = this->GetProperty(name);
  if (!list || !this->ObjectsCreated || this->Location == 0)
  {
    return;
  }
  const std::vector<double> values = vtkSMPropertyHelper(list).GetDoubleArray();
  const bool changed = std::exchange(this->CheckedLists[name], values) != values;
  if (values.size() == length || !changed)
  {
    return;
  }
  vtkErrorMacro(<< name << " takes " << length << " values, not " << values.size() << ".");
  vtkClientServerStream stream;
  stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << (std::string("Set") + name);
  for (unsigned int i = 0; i < length; ++i)
  {
    stream << std::nan("");
  }
  stream << vtkClientServerStream::End;
  this->ExecuteStream(stream);
  this->MarkModified(this);
}

int vtkSMIsodiamondSourceProxy::ReadXMLAttributes(vtkSMSessionProxyManager* manager, vtkPVXMLElement* element)
{
  // Until this returns, some of the properties are missing.
  const bool before = std::exchange(this->Synchronizing, true);
  const int result = this->Superclass::ReadXMLAttributes(manager, element);
  this->Synchronizing = before;
  if (vtkSMProperty* use = this->GetProperty("UseRegion"))
  {
    // The widget appears with the tick, before Apply.
    use->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                     &vtkSMIsodiamondSourceProxy::PlaceRegion);
  }
  return result;
}

void vtkSMIsodiamondSourceProxy::OnPropertyPushed(vtkObject*, unsigned long, void* name)
{
  // A push of all properties is no press of the button.
  if (NameIn(name) == "CopyCamera" && !this->InUpdateVTKObjects)
  {
    this->CopyCamera();
  }
}

void vtkSMIsodiamondSourceProxy::OnPropertyModified(vtkObject*, unsigned long, void* name)
{
  const bool ofBox = NameIn(name).starts_with("Box");
  if ((ofBox || NameIn(name) == "RegionBounds") && !this->Synchronizing)
  {
    this->Synchronizing = true;
    ofBox ? this->SetBoundsFromBox() : this->SetBoxFromBounds();
    this->Synchronizing = false;
  }
}

void vtkSMIsodiamondSourceProxy::OnDataUpdated()
{
  if (!AllFinite(vtkSMPropertyHelper(this, "RegionBounds").GetDoubleArray()))
  {
    const bool before = std::exchange(this->Synchronizing, true);
    this->SetBoxFromBounds();
    this->Synchronizing = before;
  }
}

void vtkSMIsodiamondSourceProxy::CopyCamera()
{
  vtkSMProxySelectionModel* views = this->GetSessionProxyManager()->GetSelectionModel("ActiveView");
  auto* view = vtkSMRenderViewProxy::SafeDownCast(views ? views->GetCurrentProxy() : nullptr);
  if (!view)
  {
    vtkErrorMacro("There is no camera to copy. Make a render view the active view first.");
    return;
  }
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", this);
    const isodiamond::Camera camera = CameraOf(view);
    vtkSMPropertyHelper(this, "CameraPosition").Set(ArrayOf(camera.position).data(), 3);
    vtkSMPropertyHelper(this, "CameraFocalPoint").Set(ArrayOf(camera.focalPoint).data(), 3);
    vtkSMPropertyHelper(this, "CameraViewUp").Set(ArrayOf(camera.viewUp).data(), 3);
    vtkSMPropertyHelper(this, "CameraViewAngle").Set(camera.viewAngle);
    vtkSMPropertyHelper(this, "CameraParallelProjection").Set(camera.parallelProjection ? 1 : 0);
    vtkSMPropertyHelper(this, "CameraParallelScale").Set(camera.parallelScale);
    vtkSMPropertyHelper(this, "ViewSize").Set(camera.viewSize.data(), 2);
    this->UpdateVTKObjects();
  }
  if (IsInWindow(view))
  {
    view->StillRender();
  }
}

bool vtkSMIsodiamondSourceProxy::RegionLacksBounds()
{
  return vtkSMUncheckedPropertyHelper(this, "UseRegion").GetAsInt() != 0 &&
         vtkSMPropertyHelper(this, "RegionBounds").GetNumberOfElements() == 0;
}

void vtkSMIsodiamondSourceProxy::PlaceRegion()
{
  // Until it is registered, the proxy is still being made or loaded, and may yet get its input or its bounds.
  if (this->RegionLacksBounds() && this->GetSessionProxyManager()->GetProxyName("sources", this))
  {
    this->GetProperty("RegionBounds")->ResetToDomainDefaults();
  }
}

void vtkSMIsodiamondSourceProxy::SetBoxFromBounds()
{
  vtkSMProperty* region = this->GetProperty("RegionBounds");
  std::vector<double> bounds = vtkSMPropertyHelper(region).GetDoubleArray();
  if (bounds.size() != 6)
  {
    return;
  }
  if (!AllFinite(bounds))
  {
    const vtkBoundingBox data = region->FindDomain<vtkSMIsodiamondBoundsDomain>()->GetDataBox();
    for (int axis = 0; axis < 3 && data.IsValid(); ++axis)
    {
      double& low = bounds[2 * axis];
      double& high = bounds[2 * axis + 1];
      low = std::isinf(low) ? std::min(data.GetMinPoint()[axis], high) : low;
      high = std::isinf(high) ? std::max(data.GetMaxPoint()[axis], low) : high;
    }
  }
  if (!AllFinite(bounds))
  {
    return;
  }
  const std::array position{bounds[0], bounds[2], bounds[4]};
  const std::array scale{bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4]};
  vtkSMPropertyHelper(this, "BoxUsesReference").Set(0);
  vtkSMPropertyHelper(this, "BoxPosition").Set(position.data(), 3);
  vtkSMPropertyHelper(this, "BoxLength").Set(scale.data(), 3);
}

void vtkSMIsodiamondSourceProxy::SetBoundsFromBox()
{
  const bool relative = vtkSMPropertyHelper(this, "BoxUsesReference").GetAsInt() != 0;
  const vtkSMPropertyHelper reference(this, "BoxReference");
  const vtkSMPropertyHelper position(this, "BoxPosition");
  const vtkSMPropertyHelper scale(this, "BoxLength");
  std::array<double, 6> bounds{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto face = [&](int side)
    {
      const double unscaled = relative ? reference.GetAsDouble(2 * axis + side) : side;
      return position.GetAsDouble(axis) + scale.GetAsDouble(axis) * unscaled;
    };
    bounds[2 * axis] = std::min(face(0), face(1));
    bounds[2 * axis + 1] = std::max(face(0), face(1));
  }
  vtkSMPropertyHelper(this, "RegionBounds").Set(bounds.data(), 6);
}
