#include "vtkIsodiamondRepresentation.h"

#include "Filters/View/Engine.h"
#include "vtkIsodiamondCameras.h"

#include "vtkBoundingBox.h"
#include "vtkInformationVector.h"
#include "vtkMatrix4x4.h"
#include "vtkObjectFactory.h"
#include "vtkPVLODActor.h"
#include "vtkPVRenderView.h"

#include <array>
#include <cmath>

using namespace vtkIsodiamond;

namespace
{

/// A draft's tolerance, as a multiple of the settled mesh's tolerance.
constexpr double DraftFactor = 4;

/// The tolerance of an update that comes before the first camera, as a fraction of the data's diagonal.
constexpr double InitialTolerance = 0.01;

} // namespace

struct vtkIsodiamondRepresentation::vtkInternals
{
  /// The subject without its fill value, which the next two members give.
  vtkIsodiamond::Subject Subject;
  bool UseFillValue = false;
  double FillValue = 0;
  double PixelTolerance = 1;
  bool PreserveTopology = true;
  bool BlendLevels = true;
  isodiamond::Camera Camera;
  bool HasCamera = false;
  vtkIsodiamond::Effort Effort{1, true};

  bool Isopoints = false;
  std::unique_ptr<vtkIsodiamond::Engine> Engine;
  /// The input's bounds. The mesh's bounds would make the camera's reset and clipping depend on the last
  /// camera.
  vtkBoundingBox Bounds;
  /// The last messages, so that each frame of a drag does not repeat them.
  std::string LastError;
  std::string LastWarning;
};

vtkStandardNewMacro(vtkIsodiamondRepresentation);

vtkIsodiamondRepresentation::vtkIsodiamondRepresentation() : Internals(std::make_unique<vtkInternals>())
{
  this->Internals->Engine = NewEngine(this);
}

vtkIsodiamondRepresentation::~vtkIsodiamondRepresentation() = default;

void vtkIsodiamondRepresentation::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ContourBy: " << this->Internals->Subject.ArrayName << "\n";
  os << indent << "Isovalue: " << this->Internals->Subject.Isovalue << "\n";
  os << indent << "PixelTolerance: " << this->Internals->PixelTolerance << "\n";
  os << indent << "AttributeTolerance: " << this->Internals->Subject.AttributeTolerance << "\n";
  os << indent << "PreserveTopology: " << this->Internals->PreserveTopology << "\n";
  os << indent << "BlendLevels: " << this->Internals->BlendLevels << "\n";
  os << indent << "Engine: " << (this->Internals->Isopoints ? "Isopoints" : "Diamonds") << "\n";
  os << indent << "Settled: " << this->Settled << "\n";
}

void vtkIsodiamondRepresentation::SetContourBy(int, int, int, int association, const char* name)
{
  this->Internals->Subject.Association = association;
  this->Internals->Subject.ArrayName = name ? name : "";
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetComponent(int component)
{
  this->Internals->Subject.Component = component;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetUseFillValue(bool use)
{
  this->Internals->UseFillValue = use;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetFillValue(double value)
{
  this->Internals->FillValue = value;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetIsovalue(double value)
{
  this->Internals->Subject.Isovalue = value;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetPixelTolerance(double pixels)
{
  this->Internals->PixelTolerance = pixels;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetAttributeTolerance(double fraction)
{
  this->Internals->Subject.AttributeTolerance = fraction;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetPreserveTopology(bool preserve)
{
  this->Internals->PreserveTopology = preserve;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetBlendLevels(bool blend)
{
  this->Internals->BlendLevels = blend;
  this->MarkModified();
}

void vtkIsodiamondRepresentation::SetEngine(int engine)
{
  if (const bool isopoints = engine == ISOPOINTS; isopoints != this->Internals->Isopoints)
  {
    this->Internals->Isopoints = isopoints;
    this->Internals->Engine = NewEngine(this, isopoints);
    this->MarkModified();
  }
}

void vtkIsodiamondRepresentation::SetCameraPosition(double x, double y, double z)
{
  this->Internals->Camera.position = {x, y, z};
}

void vtkIsodiamondRepresentation::SetCameraFocalPoint(double x, double y, double z)
{
  this->Internals->Camera.focalPoint = {x, y, z};
}

void vtkIsodiamondRepresentation::SetCameraViewUp(double x, double y, double z)
{
  this->Internals->Camera.viewUp = {x, y, z};
}

void vtkIsodiamondRepresentation::SetProjection(double viewAngle, bool parallel, double parallelScale,
                                                int width, int height)
{
  isodiamond::Camera& camera = this->Internals->Camera;
  camera.viewAngle = viewAngle;
  camera.parallelProjection = parallel;
  camera.parallelScale = parallelScale;
  camera.viewSize = {width, height};
  this->Internals->HasCamera = true;
}

void vtkIsodiamondRepresentation::SetEffort(double milliseconds, bool draft)
{
  this->Internals->Effort = {milliseconds, draft};
}

void vtkIsodiamondRepresentation::SetInputArrayToProcess(int index, int port, int connection, int association,
                                                         const char* name)
{
  const bool ofCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->Superclass::SetInputArrayToProcess(
      index, port, connection, ofCells ? vtkDataObject::FIELD_ASSOCIATION_POINTS : association, name);
  if (const std::string shown = name ? name : "";
      index == 0 && shown != this->Internals->Subject.ColorArrayName)
  {
    this->Internals->Subject.ColorArrayName = shown;
    this->MarkModified();
  }
}

int vtkIsodiamondRepresentation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                                    vtkInformation* outInfo)
{
  if (request == vtkPVView::REQUEST_UPDATE_LOD() && this->GetVisibility())
  {
    // The draft serves as the level of detail. Decimating a frame would take longer than drawing it.
    vtkPVView::SetPieceLOD(inInfo, this, vtkPVView::GetPiece(inInfo, this));
    return 1;
  }
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE() && this->Internals->Bounds.IsValid())
  {
    std::array<double, 6> bounds{};
    this->Internals->Bounds.GetBounds(bounds.data());
    vtkPVRenderView::SetGeometryBounds(inInfo, this, bounds.data(), this->Actor->GetMatrix());
  }
  return 1;
}

int vtkIsodiamondRepresentation::RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                                             vtkInformationVector* outputVector)
{
  if (inputVector[0]->GetNumberOfInformationObjects() == 0)
  {
    // The data is on a server.
    return this->Superclass::RequestData(request, inputVector, outputVector);
  }
  vtkInternals& state = *this->Internals;
  state.Bounds = BoundsOfInput(this);
  Subject subject = state.Subject;
  // NaN is missing anyway, and would never equal the kept fill value.
  if (state.UseFillValue && !std::isnan(state.FillValue))
  {
    subject.FillValue = state.FillValue;
  }
  Detail detail{std::nullopt,
                state.Bounds.IsValid() ? InitialTolerance * state.Bounds.GetDiagonalLength() : 1};
  if (state.HasCamera && state.Bounds.IsValid())
  {
    // A wrong tolerance is passed on as it is, for the message.
    const double factor = state.Effort.Draft && state.PixelTolerance > 0 ? DraftFactor : 1;
    detail = DetailFor(state.Camera, factor * state.PixelTolerance, this->Actor->GetMatrix(), state.Bounds);
  }
  detail.PreserveTopology = state.PreserveTopology;
  detail.BlendLevels = state.BlendLevels;

  const Frame frame = state.Engine->Draw(subject, detail, state.Effort);
  if (!frame.Error.empty() && frame.Error != state.LastError)
  {
    vtkErrorMacro(<< frame.Error);
  }
  if (!frame.Warning.empty() && frame.Warning != state.LastWarning)
  {
    vtkWarningMacro(<< frame.Warning);
  }
  state.LastError = frame.Error;
  state.LastWarning = frame.Warning;
  this->Settled = frame.Settled;
  this->Blending = frame.Blending;
  this->GeometryFilter->SetInputDataObject(0, frame.Mesh);
  this->MultiBlockMaker->Update();
  // NOLINTNEXTLINE(bugprone-parent-virtual-call): the classes in between would draw the input.
  return this->vtkPVDataRepresentation::RequestData(request, inputVector, outputVector);
}
