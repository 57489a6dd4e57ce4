/**
 * @class vtkIsodiamondModelAlgorithm
 * @brief One isosurface or interval volume as a small model, and any level of detail from it.
 *
 * The first run builds the model, which holds no samples. Later runs only query it, until the input, the
 * array, the fill value, the isovalue, the interval or the cleaning changes. vtkIsodiamondWriter
 * saves it with all its levels, whichever is in the output.
 *
 * An ISOSURFACE takes exactly one isovalue. The meshes are as vtkDiamondHierarchy's, with vertices rounded by
 * at most 1/256 of a finest edge; the bounds count that. Their only point arrays are "Normals" and
 * "MorphVector" on a surface and "Boundary" on a volume, so ComputeScalars, InterpolateAttributes and
 * VertexPlacement are ignored.
 *
 * These field arrays come beside the bounds:
 * - "ArrayName", and "Isovalue" or "ThresholdRange": what the model is of.
 * - "ActiveDiamonds", "RelevantDiamonds", "CreationDiamonds", "Isovertices": counted over all levels. The
 *   creation diamonds are among the relevant ones.
 * - "FrontDiamonds": the unsplit diamonds that this mesh was made from.
 * - "ModelBytes": the model's size in memory.
 *
 * @sa vtkIsodiamondRI vtkIsodiamondMI vtkIsodiamondWriter
 */

#ifndef vtkIsodiamondModelAlgorithm_h
#define vtkIsodiamondModelAlgorithm_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondIntervalAlgorithm.h"

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondModelAlgorithm : public vtkIsodiamondIntervalAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondModelAlgorithm, vtkIsodiamondIntervalAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  explicit vtkIsodiamondModelAlgorithm(bool minimal);
  ~vtkIsodiamondModelAlgorithm() override;

private:
  vtkIsodiamondModelAlgorithm(const vtkIsodiamondModelAlgorithm&) = delete;
  void operator=(const vtkIsodiamondModelAlgorithm&) = delete;

  void Reset(vtkPointSet* output) override;
  void Extract(const vtkIsodiamond::ExtractionRequest& request) override;
  int GetMeshType() override;
  bool CanCarryArrays() override { return false; }

  const bool Minimal;
  vtkIdType ModelsMade = 0;
};

#endif
