#include "vtkSMIsodiamondRepresentationProxy.h"

#include "vtkIsodiamondCameras.h"
#include "vtkIsodiamondRepresentation.h"

#include "vtkClientServerStream.h"
#include "vtkCommand.h"
#include "vtkObjectFactory.h"
#include "vtkPVLODActor.h"
#include "vtkRenderWindowInteractor.h"
#include "vtkSMProperty.h"
#include "vtkSMRenderViewProxy.h"
#include "vtkSMSession.h"
#include "vtkSMUncheckedPropertyHelper.h"
#include "vtkWeakPointer.h"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>
#include <vector>

using namespace vtkIsodiamond;
using Stream = vtkClientServerStream;

namespace
{

constexpr double DraftMilliseconds = 30;
/// Each step pays for meshing and drawing, so they double in length.
constexpr double FirstStepMilliseconds = 100;
constexpr double LongestStepMilliseconds = 800;
/// Between steps, for the user's input.
constexpr unsigned long PauseMilliseconds = 10;

/// What a mesh depends on, and no update of a property reports.
struct Sight
{
  isodiamond::Camera Camera;
  std::array<double, 16> ToWorld{};
  double Isovalue = 0;
  bool Draft = false;

  friend bool operator==(const Sight&, const Sight&) = default;
};

} // namespace

class vtkSMIsodiamondRepresentationProxy::vtkInternals
{
public:
  vtkInternals(vtkSMIsodiamondRepresentationProxy* proxy, vtkSMRenderViewProxy* view)
      : View(view), Proxy(proxy)
  {
    this->Watch(view, vtkCommand::StartEvent, &vtkInternals::BeforeRender);
    this->Watch(view, vtkCommand::EndEvent, &vtkInternals::AfterRender);
    this->Watch(proxy->GetProperty("Isovalue"), vtkCommand::UncheckedPropertyModifiedEvent,
                &vtkInternals::OnSlider);
  }

  vtkInternals(const vtkInternals&) = delete;
  void operator=(const vtkInternals&) = delete;

  ~vtkInternals()
  {
    this->StopTimer();
    for (const auto& [subject, tag] : this->Observers)
    {
      if (subject)
      {
        subject->RemoveObserver(tag);
      }
    }
  }

  [[nodiscard]] bool IsFor(vtkSMProxy* view) const { return this->View.GetPointer() == view; }

private:
  template <class Method>
  void Watch(vtkObject* subject, unsigned long event, Method method, float priority = 0)
  {
    this->Observers.emplace_back(subject, subject->AddObserver(event, this, method, priority));
  }

  /// A view gets its interactor late.
  void WatchUser()
  {
    if (!this->Interactor && IsInWindow(this->View))
    {
      this->Interactor = this->View->GetInteractor();
      this->Watch(this->Interactor, vtkCommand::TimerEvent, &vtkInternals::OnTimer);
      // ParaView renders between each of these pairs.
      for (const unsigned long event : {vtkCommand::EndInteractionEvent, vtkCommand::RenderEvent})
      {
        this->Watch(this->Interactor, event, &vtkInternals::AllowSteps, 1);
        this->Watch(this->Interactor, event, &vtkInternals::ForbidSteps, -1);
      }
    }
  }

  void AllowSteps() { this->StepsAllowed = true; }
  void ForbidSteps() { this->StepsAllowed = false; }

  /// Null unless it is on show.
  [[nodiscard]] vtkIsodiamondRepresentation* Shown() const
  {
    auto* shown = vtkIsodiamondRepresentation::SafeDownCast(this->Proxy->GetClientSideObject());
    return this->View && shown && shown->GetVisibility() ? shown : nullptr;
  }

  [[nodiscard]] bool IsBusy() const { return this->Proxy->GetSession()->GetPendingProgress(); }

  void BeforeRender(vtkObject*, unsigned long, void* interactive)
  {
    this->StopTimer();
    vtkIsodiamondRepresentation* shown = this->Shown();
    if (!shown)
    {
      return;
    }
    this->WatchUser();
    const double applied = vtkSMPropertyHelper(this->Proxy, "Isovalue").GetAsDouble();
    Sight sight{CameraOf(this->View), {}, applied, *static_cast<int*>(interactive) != 0};
    shown->GetActor()->GetMatrix(sight.ToWorld.data());
    if (sight.Draft)
    {
      sight.Isovalue = vtkSMUncheckedPropertyHelper(this->Proxy, "Isovalue").GetAsDouble();
    }
    const bool released =
        std::exchange(this->Sliding, sight.Isovalue != applied) && this->Sent->Isovalue == applied;
    const bool changed = this->Sent != sight;
    this->StepMilliseconds =
        changed ? FirstStepMilliseconds : std::min(2 * this->StepMilliseconds, LongestStepMilliseconds);
    this->Stepping = !sight.Draft && this->Interactor && (this->StepsAllowed || released);
    const double milliseconds = sight.Draft      ? DraftMilliseconds
                                : this->Stepping ? this->StepMilliseconds
                                                 : std::numeric_limits<double>::infinity();
    this->Send(sight, milliseconds, changed || !this->Settled);
  }

  void Send(const Sight& sight, double milliseconds, bool update)
  {
    const isodiamond::Camera& camera = sight.Camera;
    Stream stream;
    const auto call = [&](const char* method) -> Stream&
    { return stream << Stream::Invoke << VTKOBJECT(this->Proxy) << method; };
    // A stream cannot give back a bool as one.
    call("SetEffort") << milliseconds << int{sight.Draft} << Stream::End;
    if (update)
    {
      const auto set = [&](const char* method, isodiamond::Double3 vector)
      { call(method) << vector.x << vector.y << vector.z << Stream::End; };
      set("SetCameraPosition", camera.position);
      set("SetCameraFocalPoint", camera.focalPoint);
      set("SetCameraViewUp", camera.viewUp);
      call("SetProjection") << camera.viewAngle << int{camera.parallelProjection} << camera.parallelScale
                            << camera.viewSize[0] << camera.viewSize[1] << Stream::End;
      // This also marks the representation as modified.
      call("SetIsovalue") << sight.Isovalue << Stream::End;
      this->Proxy->MarkDirty(this->Proxy);
    }
    this->Proxy->ExecuteStream(stream);
    this->Sent = sight;
  }

  void AfterRender()
  {
    if (!this->Shown() || !this->Sent)
    {
      return;
    }
    this->Settled = !this->Sent->Draft && (!this->Stepping || this->AskIfSettled());
    if (this->Stepping && !this->Settled)
    {
      this->StartTimer();
    }
  }

  bool AskIfSettled()
  {
    Stream stream;
    stream << Stream::Invoke << VTKOBJECT(this->Proxy) << "GetSettled" << Stream::End;
    this->Proxy->ExecuteStream(stream, false, vtkPVSession::DATA_SERVER_ROOT);
    int settled = 1;
    this->Proxy->GetSession()->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, &settled);
    return settled != 0;
  }

  void OnSlider()
  {
    if (this->Shown() && IsInWindow(this->View) && !this->IsBusy() &&
        vtkSMUncheckedPropertyHelper(this->Proxy, "Isovalue").GetAsDouble() !=
            vtkSMPropertyHelper(this->Proxy, "Isovalue").GetAsDouble())
    {
      this->View->InteractiveRender();
    }
  }

  void OnTimer(vtkObject*, unsigned long, void* timer)
  {
    if (this->Timer == 0 || !timer || *static_cast<int*>(timer) != this->Timer)
    {
      return;
    }
    this->Timer = 0;
    if (this->IsBusy())
    {
      this->StartTimer();
    }
    else if (this->Shown())
    {
      this->AllowSteps();
      this->View->StillRender();
      this->ForbidSteps();
    }
  }

  void StartTimer()
  {
    this->StopTimer();
    this->Timer = this->Interactor ? this->Interactor->CreateOneShotTimer(PauseMilliseconds) : 0;
  }

  void StopTimer()
  {
    if (const int timer = std::exchange(this->Timer, 0); timer != 0 && this->Interactor)
    {
      this->Interactor->DestroyTimer(timer);
    }
  }

  vtkWeakPointer<vtkSMRenderViewProxy> View;
  vtkSMIsodiamondRepresentationProxy* Proxy;
  /// Only that of ParaView's window.
  vtkWeakPointer<vtkRenderWindowInteractor> Interactor;
  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> Observers;
  int Timer = 0;
  bool StepsAllowed = false;

  // Of the last render.
  std::optional<Sight> Sent;
  /// Its isovalue was the slider's, and not yet applied.
  bool Sliding = false;
  bool Stepping = false;
  double StepMilliseconds = FirstStepMilliseconds;
  bool Settled = false;
};

vtkStandardNewMacro(vtkSMIsodiamondRepresentationProxy);

vtkSMIsodiamondRepresentationProxy::vtkSMIsodiamondRepresentationProxy() = default;

vtkSMIsodiamondRepresentationProxy::~vtkSMIsodiamondRepresentationProxy() = default;

void vtkSMIsodiamondRepresentationProxy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

void vtkSMIsodiamondRepresentationProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  this->Superclass::AddConsumer(property, proxy);
  auto* view = vtkSMRenderViewProxy::SafeDownCast(proxy);
  if (view && !(this->Internals && this->Internals->IsFor(view)))
  {
    this->Internals = std::make_unique<vtkInternals>(this, view);
  }
}

void vtkSMIsodiamondRepresentationProxy::RemoveConsumer(vtkSMProperty* property, vtkSMProxy* proxy)
{
  if (this->Internals && this->Internals->IsFor(proxy))
  {
    this->Internals.reset();
  }
  this->Superclass::RemoveConsumer(property, proxy);
}
