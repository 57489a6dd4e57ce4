// The field arrays of a model's mesh, and the attachments that carry a model or edits to the writer and the
// view.
#pragma once

#include "Core/Isopoint/Edit.h"
#include "Core/Model/ModelFile.h"

#include "vtkType.h"

#include <memory>
#include <variant>

class vtkAlgorithm;
class vtkDataObject;
class vtkPointSet;

namespace vtkIsodiamond
{

/// Stored in a mesh's vtkInformation. Copies do not take that along, so a downstream filter's output has no
/// model.
struct CarriedModel
{
  /// Calls `function` with the file if there is one, and otherwise with the model. Both answer the same
  /// queries.
  template <class Function>
  auto Visit(const Function& function) const
  {
    return this->File ? function(*this->File) : function(this->Model);
  }

  /// Empty if there is a file, since a query on a file decodes no more than it needs.
  isodiamond::Model Model;
  std::shared_ptr<isodiamond::ModelFile> File;
  /// The number of threads that the mesh's producer used.
  int Threads = 0;
  /// The portion of the model's mesh that this mesh is. Every portion carries the whole model.
  isodiamond::Portion Portion{};
};

/// Stored like a model: what Isopoint Clustering has made a mesh from, besides its input.
struct CarriedEdits
{
  /// It may be gone, so this is only compared.
  const vtkAlgorithm* Filter = nullptr;
  /// Which input that was, as TimesOf() gives them.
  std::vector<vtkMTimeType> InputTimes;
  int Threads = 0;
  int Component = -1;
  std::optional<double> FillValue;
  bool InterpolateAttributes = true;
  std::vector<double> Isovalues;
  std::vector<isodiamond::Edit> Edits;
};

/// VTK_POLY_DATA or VTK_UNSTRUCTURED_GRID.
int MeshTypeOf(const isodiamond::ModelSubject& subject);

/// Sets the field arrays that describe the model. `front` is the number of diamonds in the mesh's front.
void DescribeModel(const isodiamond::ModelSubject& subject, const isodiamond::ModelCounts& counts,
                   std::int64_t front, std::size_t bytes, vtkPointSet* output);

using Attachment = std::variant<CarriedModel, CarriedEdits>;
void Attach(Attachment attachment, vtkPointSet* output);
void Detach(vtkPointSet* output);

/// Gives an empty output unknown bounds and zero counts, and detaches the model of an earlier update.
void ResetModelOutput(vtkPointSet* output);

/// Null if the mesh carries none.
const CarriedModel* ModelOf(vtkDataObject* mesh);
const CarriedEdits* EditsOf(vtkDataObject* mesh);

} // namespace vtkIsodiamond
