// What makes the meshes that a view shows. For the plugin's representation; not installed.
#pragma once

#include "vtkIsodiamondFiltersModule.h"

#include "Core/Options/Focus.h"

#include "vtkBoundingBox.h"
#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <memory>
#include <optional>
#include <string>

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Which surface of a volume. A model has only one, and does not read this.
struct Subject
{
  /// One of vtkDataObject::FieldAssociations.
  int Association = vtkDataObject::FIELD_ASSOCIATION_POINTS;
  /// Empty for the default.
  std::string ArrayName;
  int Component = -1;
  std::optional<double> FillValue;
  double Isovalue = 0;
};

struct Detail
{
  /// In the data's coordinates.
  std::optional<isodiamond::Camera> Camera;
  /// In pixels or, without a camera, in the data's coordinates.
  double Tolerance = 1;

  friend bool operator==(const Detail&, const Detail&) = default;
};

struct Effort
{
  /// How long to refine. Infinity is until the mesh has settled.
  double Milliseconds = 0;
  /// The user is dragging something: build no tables for a surface that may be gone by the next frame.
  bool Draft = false;
};

struct Frame
{
  /// Never null.
  vtkSmartPointer<vtkDataObject> Mesh;
  /// Whether more time would change nothing, on any rank.
  bool Settled = true;
  /// For the user, if something could not be drawn.
  std::string Error;
  /// For the user, if the mesh may have cracks.
  std::string Warning;
};

/// It keeps what it has built from one frame to the next, and notices when the input changes.
class Engine
{
public:
  virtual ~Engine() = default;

  /// Call it only while the consumer executes. It throws and prints nothing. Under MPI, all ranks must call
  /// it with the same arguments.
  virtual Frame Draw(const Subject& subject, const Detail& detail, Effort effort) = 0;
};

/// Over all ranks, so that they aim at one mesh. They must all call it, while the consumer executes.
VTKISODIAMONDFILTERS_EXPORT vtkBoundingBox BoundsOfInput(vtkAlgorithm* consumer);

/// For the first input of the consumer, whatever that is in each run. The consumer gets the progress, can
/// abort a frame, and must outlive the engine.
VTKISODIAMONDFILTERS_EXPORT std::unique_ptr<Engine> NewDiamondEngine(vtkAlgorithm* consumer);

/// The same, but it draws volumes by isopoint clustering.
VTKISODIAMONDFILTERS_EXPORT std::unique_ptr<Engine> NewIsopointEngine(vtkAlgorithm* consumer);

} // namespace vtkIsodiamond
