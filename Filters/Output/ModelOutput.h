// One level of a model as a VTK data set, which also carries the model to the writer and the view.
#pragma once

#include "Core/Model/ModelFile.h"

#include <memory>

class vtkDataObject;
class vtkPointSet;

namespace vtkIsodiamond
{

/// It lies in a mesh's information, which no copy of the mesh takes along: a filter's result never has it.
struct CarriedModel
{
  /// Calls `function` with the file, if there is one, or else with the model. They answer the same queries.
  template <class Function>
  auto Visit(const Function& function) const
  {
    return this->File ? function(*this->File) : function(this->Model);
  }

  /// Empty if there is a file. A query on that decodes no more than it needs.
  isodiamond::Model Model;
  std::shared_ptr<isodiamond::ModelFile> File;
  /// As on the mesh's producer.
  int Threads = 0;
  /// Which part of the model's mesh this is. Every part carries the whole model.
  isodiamond::Portion Portion{};
};

/// VTK_POLY_DATA or VTK_UNSTRUCTURED_GRID.
int MeshTypeOf(const isodiamond::ModelSubject& subject);

/// Sets the field arrays that tell of the model. `front` is the number of diamonds in the mesh's front.
void DescribeModel(const isodiamond::ModelSubject& subject, const isodiamond::ModelCounts& counts,
                   std::int64_t front, std::size_t bytes, vtkPointSet* output);

void AttachModel(CarriedModel model, vtkPointSet* output);
void DetachModel(vtkPointSet* output);

/// Gives an empty output its bounds and counts, and takes away the model of an earlier run.
void ShowNoModel(vtkPointSet* output);

/// Null if it carries none.
const CarriedModel* ModelOf(vtkDataObject* mesh);

} // namespace vtkIsodiamond
