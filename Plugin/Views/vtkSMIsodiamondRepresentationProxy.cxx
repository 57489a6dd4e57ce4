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

/// The time to refine a draft: about one frame of a smooth drag.
constexpr double DraftMilliseconds = 30;
/// Each step also pays for meshing and drawing, so steps double in length up to a limit.
constexpr double FirstStepMilliseconds = 100;
constexpr double LongestStepMilliseconds = 800;
/// The pause between steps, in which the user's input is handled.
constexpr unsigned long PauseMilliseconds = 10;
/// A render that comes within this time after an edit is taken to be that edit's.
constexpr unsigned long EditMilliseconds = 50;

/// A one-shot timer of an interactor.
class Timer
{
public:
  Timer() = default;
  Timer(const Timer&) = delete;
  void operator=(const Timer&) = delete;
  ~Timer() { this->Stop(); }

  void Start(vtkRenderWindowInteractor* interactor, unsigned long milliseconds)
  {
    this->Stop();
    this->Interactor = interactor;
    this->Id = interactor ? interactor->CreateOneShotTimer(milliseconds) : 0;
  }

  void Stop()
  {
    if (const int id = std::exchange(this->Id, 0); id != 0 && this->Interactor)
    {
      this->Interactor->DestroyTimer(id);
    }
  }

  /// Whether a TimerEvent with this data comes from this timer.
  bool Fired(void* callData)
  {
    const bool own = this->Id != 0 && callData && *static_cast<int*>(callData) == this->Id;
    this->Id = own ? 0 : this->Id;
    return own;
  }

  [[nodiscard]] bool IsRunning() const { return this->Id != 0; }

private:
  vtkWeakPointer<vtkRenderWindowInteractor> Interactor;
  int Id = 0;
};

/// The state that a mesh depends on, and that no update of a property reports.
struct ViewState
{
  isodiamond::Camera Camera;
  std::array<double, 16> ToWorld{};
  double Isovalue = 0;
  bool Draft = false;

  friend bool operator==(const ViewState&, const ViewState&) = default;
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
    this->Watch(proxy, vtkCommand::PropertyModifiedEvent, &vtkInternals::OnEdit);
    if (auto* representation = vtkIsodiamondRepresentation::SafeDownCast(proxy->GetClientSideObject()))
    {
      // Choosing the representation changes no property of this proxy, but shows its actor.
      this->Watch(representation->GetActor(), vtkCommand::ModifiedEvent, &vtkInternals::OnEdit);
    }
  }

  vtkInternals(const vtkInternals&) = delete;
  void operator=(const vtkInternals&) = delete;

  ~vtkInternals()
  {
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

  /// Starts to observe the view's interactor, which the view gets late.
  void WatchUser()
  {
    if (!this->Interactor && this->View && IsInWindow(this->View))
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

  /// The representation, or null unless it is visible in a view.
  [[nodiscard]] vtkIsodiamondRepresentation* Shown() const
  {
    auto* shown = vtkIsodiamondRepresentation::SafeDownCast(this->Proxy->GetClientSideObject());
    return this->View && shown && shown->GetVisibility() ? shown : nullptr;
  }

  [[nodiscard]] bool IsBusy() const { return this->Proxy->GetSession()->GetPendingProgress(); }

  void BeforeRender(vtkObject*, unsigned long, void* interactive)
  {
    this->NextStep.Stop();
    this->LoopRuns.Stop();
    vtkIsodiamondRepresentation* shown = this->Shown();
    if (!shown)
    {
      return;
    }
    this->WatchUser();
    const double applied = vtkSMPropertyHelper(this->Proxy, "Isovalue").GetAsDouble();
    ViewState state{CameraOf(this->View), {}, applied, *static_cast<int*>(interactive) != 0};
    shown->GetActor()->GetMatrix(state.ToWorld.data());
    if (state.Draft)
    {
      state.Isovalue = vtkSMUncheckedPropertyHelper(this->Proxy, "Isovalue").GetAsDouble();
    }
    const bool edited = this->AfterEdit.IsRunning();
    this->AfterEdit.Stop();
    this->Stepping = !state.Draft && (this->StepsAllowed || edited);
    if (this->Stepping && edited && (this->Sent != state || shown->GetNeedsUpdate()))
    {
      // A picture at once, unless the slider has just given it.
      state.Draft = true;
      state.Draft = this->Sent != state;
    }
    const bool changed = this->Sent != state;
    const double longer = (this->Blending ? 1 : 2) * this->StepMilliseconds;
    this->StepMilliseconds = changed ? FirstStepMilliseconds : std::min(longer, LongestStepMilliseconds);
    const double milliseconds = state.Draft      ? DraftMilliseconds
                                : this->Stepping ? this->StepMilliseconds
                                                 : std::numeric_limits<double>::infinity();
    this->Send(state, milliseconds, changed || !this->Settled);
  }

  void Send(const ViewState& state, double milliseconds, bool update)
  {
    const isodiamond::Camera& camera = state.Camera;
    Stream stream;
    const auto call = [&](const char* method) -> Stream&
    { return stream << Stream::Invoke << VTKOBJECT(this->Proxy) << method; };
    // A stream cannot give back a bool as one.
    call("SetEffort") << milliseconds << int{state.Draft} << Stream::End;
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
      call("SetIsovalue") << state.Isovalue << Stream::End;
      this->Proxy->MarkDirty(this->Proxy);
    }
    this->Proxy->ExecuteStream(stream);
    this->Sent = state;
  }

  void AfterRender()
  {
    if (!this->Shown() || !this->Sent)
    {
      return;
    }
    this->Settled = !this->Sent->Draft && (!this->Stepping || this->Ask("GetSettled", true));
    this->Blending = this->Stepping && !this->Settled && this->Ask("GetBlending", false);
    if (this->Stepping && !this->Settled)
    {
      this->NextStep.Start(this->Interactor, PauseMilliseconds);
    }
  }

  /// Asks the representation that has the data.
  bool Ask(const char* method, bool fallback)
  {
    Stream stream;
    stream << Stream::Invoke << VTKOBJECT(this->Proxy) << method << Stream::End;
    this->Proxy->ExecuteStream(stream, false, vtkPVSession::DATA_SERVER_ROOT);
    int answer = int{fallback};
    this->Proxy->GetSession()->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, &answer);
    return answer != 0;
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

  /// A script's edit looks like the user's, but the script holds the event loop: no timer fires before its
  /// render.
  void OnEdit()
  {
    this->WatchUser();
    if (!this->IsBusy())
    {
      this->LoopRuns.Start(this->Interactor, 0);
    }
  }

  void OnTimer(vtkObject*, unsigned long, void* timer)
  {
    this->AfterEdit.Fired(timer);
    if (this->LoopRuns.Fired(timer) && !this->IsBusy())
    {
      this->AfterEdit.Start(this->Interactor, EditMilliseconds);
    }
    if (!this->NextStep.Fired(timer))
    {
      return;
    }
    if (this->IsBusy())
    {
      this->NextStep.Start(this->Interactor, PauseMilliseconds);
    }
    else if (this->Shown())
    {
      this->AllowSteps();
      this->View->StillRender();
      this->ForbidSteps();
    }
  }

  vtkWeakPointer<vtkSMRenderViewProxy> View;
  vtkSMIsodiamondRepresentationProxy* Proxy;
  /// Set only for a view in ParaView's window.
  vtkWeakPointer<vtkRenderWindowInteractor> Interactor;
  std::vector<std::pair<vtkWeakPointer<vtkObject>, unsigned long>> Observers;
  Timer NextStep;
  Timer LoopRuns;
  Timer AfterEdit;
  bool StepsAllowed = false;

  // The state of the last render.
  std::optional<ViewState> Sent;
  bool Stepping = false;
  double StepMilliseconds = FirstStepMilliseconds;
  bool Settled = false;
  bool Blending = false;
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
