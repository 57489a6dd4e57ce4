// The frames in which a view's mesh turns into the next one.
#pragma once

#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <chrono>
#include <vector>

class vtkDataArray;
class vtkPolyData;

namespace vtkIsodiamond
{

/// Each point starts at the point of the earlier mesh that its morph vector leads to, with that point's
/// normal and colour. So the first frame looks like the earlier mesh.
class Geomorph
{
public:
  /// Takes the morph vectors out of `after`. `before` may be null.
  Geomorph(vtkDataObject* before, vtkDataObject* after);

  [[nodiscard]] bool Done() const { return this->Fraction >= 1; }

  /// The next frame, by the time since the last. The last frame is `after`.
  vtkSmartPointer<vtkDataObject> Next();

private:
  /// The first values of a block's points, and of each of its point arrays or null.
  struct Start
  {
    vtkSmartPointer<vtkDataArray> Points;
    std::vector<vtkSmartPointer<vtkDataArray>> Arrays;
  };

  static Start StartOf(vtkPolyData* before, vtkPolyData* after);

  vtkSmartPointer<vtkDataObject> End;
  std::vector<Start> Starts;
  double Fraction = 1;
  std::chrono::steady_clock::time_point LastFrame = std::chrono::steady_clock::now();
};

} // namespace vtkIsodiamond
