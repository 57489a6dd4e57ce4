// The engines that make a mesh for each frame of a view. For the plugin's representation; not installed.
#pragma once

#include "vtkIsodiamondFiltersModule.h"

#include "Core/Options/SurfaceOptions.h"

#include "vtkBoundingBox.h"
#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <memory>
#include <optional>
#include <string>

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Chooses the isosurface of a volume. Ignored for a model, which has only one surface, and for the mesh of
/// Isopoint Clustering, whose filter chooses it.
struct Subject
{
  /// One of vtkDataObject::FieldAssociations.
  int Association = vtkDataObject::FIELD_ASSOCIATION_POINTS;
  /// Empty for the default.
  std::string ArrayName;
  int Component = -1;
  std::optional<double> FillValue;
  double Isovalue = 0;
  /// The array that colours the surface, or empty. It is the only one that must meet AttributeTolerance.
  std::string ColorArrayName;
  double AttributeTolerance = isodiamond::SurfaceOptions().attributeTolerance;

  friend bool operator==(const Subject&, const Subject&) = default;
};

/// How accurate the mesh must be.
struct Detail
{
  /// In the data's coordinates.
  std::optional<isodiamond::Camera> Camera;
  /// In pixels or, without a camera, in the data's coordinates.
  double Tolerance = 1;
  /// A draft does without, until a frame that is no draft has found the surface's critical points.
  bool PreserveTopology = true;
  /// Whether a step with a limited time turns the last mesh into its own over several frames.
  bool BlendLevels = true;

  friend bool operator==(const Detail&, const Detail&) = default;
};

/// How much work one frame may take.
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
  /// Whether the next frame only goes on with a geomorph, unless something changes.
  bool Blending = false;
  /// For the user, if something could not be drawn.
  std::string Error;
  /// For the user, if the mesh may have cracks.
  std::string Warning;
};

/// An engine keeps what it has built from one frame to the next, and notices when the input changes.
class Engine
{
public:
  virtual ~Engine() = default;

  /// Call only while the consumer executes. Throws and prints nothing. Under MPI, all ranks must call it with
  /// the same arguments.
  virtual Frame Draw(const Subject& subject, const Detail& detail, Effort effort) = 0;
};

/// The bounds over all ranks, so that all aim at one mesh. All ranks must call it, while the consumer
/// executes.
VTKISODIAMONDFILTERS_EXPORT vtkBoundingBox BoundsOfInput(vtkAlgorithm* consumer);

/// An engine that draws the consumer's first input by refining diamonds, or its volumes by clustering
/// isopoints. The consumer gets the progress, can abort a frame, and must outlive the engine.
VTKISODIAMONDFILTERS_EXPORT std::unique_ptr<Engine> NewEngine(vtkAlgorithm* consumer, bool isopoints = false);

} // namespace vtkIsodiamond
