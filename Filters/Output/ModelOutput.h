// One level of a model as a VTK data set, which also carries the model to the writer and the view.
#pragma once

#include "Core/Model/ModelFile.h"

#include <functional>
#include <memory>

class vtkDataObject;
class vtkPointSet;

namespace vtkIsodiamond
{

/// It lies in a mesh's information, which no copy of the mesh takes along: a filter's result never has it.
struct CarriedModel
{
  /// Throws isodiamond::Failure.
  std::function<isodiamond::Model(const isodiamond::Control&)> Get;
  /// As on the mesh's producer.
  int Threads = 0;
  /// If it comes from one. A query on this decodes no more than it needs.
  std::shared_ptr<isodiamond::ModelFile> File;
  /// Which part of the model's mesh this is. Every part carries the whole model.
  isodiamond::Portion Portion;
};

/// VTK_POLY_DATA or VTK_UNSTRUCTURED_GRID.
int MeshTypeOf(const isodiamond::ModelSubject& subject);

/// Fills an output of the subject's mesh type, or throws and leaves it untouched. Morph vectors lead to the
/// snapshot, which the new mesh's then replaces.
void ShowModel(const isodiamond::Model& model, const isodiamond::SurfaceOptions& options,
               std::shared_ptr<const isodiamond::Snapshot>& snapshot, const isodiamond::Control& control,
               vtkPointSet* output);
void ShowModel(const std::shared_ptr<isodiamond::ModelFile>& file, const isodiamond::SurfaceOptions& options,
               std::shared_ptr<const isodiamond::Snapshot>& snapshot, const isodiamond::Control& control,
               vtkPointSet* output);

/// Gives an empty output its bounds and counts, and takes away the model of an earlier run.
void ShowNoModel(vtkPointSet* output);

/// Null if it carries none.
const CarriedModel* ModelOf(vtkDataObject* mesh);

} // namespace vtkIsodiamond
