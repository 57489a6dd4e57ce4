#include "vtkIsodiamondBlocks.h"

#include "vtkCompositeDataIterator.h"
#include "vtkDataObjectTree.h"
#include "vtkFieldData.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkNew.h"
#include "vtkPolyData.h"

namespace vtkIsodiamond
{
namespace
{

/// AMR data sets take only volumes as blocks, whether or not this version of VTK makes them trees.
bool CanHoldSurfaces(vtkDataObject* composite)
{
  return composite->IsA("vtkDataObjectTree") && !composite->IsA("vtkUniformGridAMR") &&
         !composite->IsA("vtkAMRDataObject");
}

} // namespace

vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input)
{
  if (!vtkCompositeDataSet::SafeDownCast(input))
  {
    return vtkSmartPointer<vtkPolyData>::New();
  }
  if (CanHoldSurfaces(input))
  {
    return vtk::TakeSmartPointer(input->NewInstance());
  }
  return vtkSmartPointer<vtkMultiBlockDataSet>::New();
}

std::vector<Block> PairBlocks(vtkDataObject* input, vtkDataObject* output)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    return {{input, vtkPolyData::SafeDownCast(output)}};
  }
  auto* tree = vtkDataObjectTree::SafeDownCast(output);
  const bool sameStructure = CanHoldSurfaces(input);
  if (sameStructure)
  {
    tree->CopyStructure(composite);
  }
  std::vector<Block> blocks;
  const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    const vtkNew<vtkPolyData> surface;
    surface->GetFieldData()->PassData(leaf->GetCurrentDataObject()->GetFieldData());
    if (sameStructure)
    {
      tree->SetDataSet(leaf, surface);
    }
    else
    {
      vtkMultiBlockDataSet::SafeDownCast(tree)->SetBlock(static_cast<unsigned int>(blocks.size()), surface);
    }
    blocks.push_back({leaf->GetCurrentDataObject(), surface});
  }
  return blocks;
}

} // namespace vtkIsodiamond
