// What the engines share: the input's blocks and their arrays, models, and failures.
#pragma once

#include "Filters/View/Engine.h"
#include "Filters/Volumes/Volumes.h"

class vtkPolyData;

namespace vtkIsodiamond
{

struct CarriedModel;

class BlockEngine : public Engine
{
public:
  explicit BlockEngine(vtkAlgorithm* consumer);
  ~BlockEngine() override;

  Frame Draw(const Subject& subject, const Detail& detail, Effort effort) final;

private:
  /// Of one volume. Clears `settled` if more time would change it. Throws isodiamond::Failure.
  virtual isodiamond::Surface SurfaceOf(Kept& kept, const isodiamond::SurfaceOptions& options, Effort effort,
                                        const isodiamond::Control& control, bool& settled) = 0;

  /// The message for a volume in pieces, or nothing if diamonds are to draw it.
  virtual std::string RefusalOfPieces() { return {}; }

  void DrawModel(const CarriedModel& carried, isodiamond::SurfaceOptions options, Effort effort,
                 const Ranks& ranks, Frame& frame);
  void DrawVolumes(vtkDataObject* input, const Subject& subject, isodiamond::SurfaceOptions options,
                   Effort effort, const Ranks& ranks, Frame& frame);
  void DrawVolume(const Field& field, Kept& kept, isodiamond::SurfaceOptions options, Effort effort,
                  const isodiamond::Control& control, vtkPolyData* output, bool& settled);

  class FollowedModel;

  vtkAlgorithm* Consumer;
  Volumes Inputs;
  std::unique_ptr<FollowedModel> Model;
  vtkMTimeType InputTime = 0;
};

} // namespace vtkIsodiamond
