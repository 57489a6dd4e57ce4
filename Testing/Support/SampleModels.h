#pragma once

#include "Core/Model/Model.h"
#include "Testing/Support/Grid.h"

namespace isodiamond
{

/// Generated data whose file takes a few kilobytes. Those in Testing/Data were made from these, so they must
/// not change.
struct SampleModel
{
  std::string name;
  Grid<float> grid;
  Frame frame;
  ModelSubject subject;

  [[nodiscard]] Volume volume() const { return grid.volume(frame); }
};

/// A surface, an interval volume, an image's lines and its band, and a surface with missing samples on uneven
/// axes.
std::vector<SampleModel> sampleModels();

} // namespace isodiamond
