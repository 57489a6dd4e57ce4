// What the engines share: the input's blocks and their arrays, models, and failures.

#ifndef vtkIsodiamondBlockEngine_h
#define vtkIsodiamondBlockEngine_h

#include "vtkIsodiamondCache.h"
#include "vtkIsodiamondEngine.h"

class vtkPolyData;

namespace vtkIsodiamond
{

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

  void DrawVolumes(vtkDataObject* input, const Subject& subject, isodiamond::SurfaceOptions options,
                   Effort effort, const isodiamond::Control& control, Frame& frame);
  void DrawVolume(const Field& field, Kept& kept, isodiamond::SurfaceOptions options, Effort effort,
                  const isodiamond::Control& control, vtkPolyData* output, bool& settled);

  class FollowedModel;

  vtkAlgorithm* Consumer;
  Cache Hierarchies;
  std::unique_ptr<FollowedModel> Model;
  vtkMTimeType InputTime = 0;
};

} // namespace vtkIsodiamond

#endif
