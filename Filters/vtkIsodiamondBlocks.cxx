#include "vtkIsodiamondBlocks.h"

#include "vtkAlgorithm.h"
#include "vtkCompositeDataIterator.h"
#include "vtkDataObjectTree.h"
#include "vtkDataObjectTypes.h"
#include "vtkFieldData.h"
#include "vtkInformationVector.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkPointSet.h"

namespace vtkIsodiamond
{
namespace
{

/// AMR data sets take only volumes as blocks, whether or not this version of VTK makes them trees.
bool CanHoldMeshes(vtkDataObject* composite)
{
  return composite->IsA("vtkDataObjectTree") && !composite->IsA("vtkUniformGridAMR") &&
         !composite->IsA("vtkAMRDataObject");
}

vtkSmartPointer<vtkPointSet> NewMesh(int meshType)
{
  return vtk::TakeSmartPointer(vtkPointSet::SafeDownCast(vtkDataObjectTypes::NewDataObject(meshType)));
}

/// Gives the tree an empty mesh for each leaf of the input, and adds it to that leaf's block.
void AddLeaves(vtkCompositeDataSet* input, vtkDataObjectTree* tree, int meshType, std::vector<Block>& blocks)
{
  const bool sameStructure = CanHoldMeshes(input);
  if (sameStructure)
  {
    tree->CopyStructure(input);
  }
  unsigned int index = 0;
  const auto leaf = vtk::TakeSmartPointer(input->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem(), ++index)
  {
    const vtkSmartPointer<vtkPointSet> mesh = NewMesh(meshType);
    mesh->GetFieldData()->PassData(leaf->GetCurrentDataObject()->GetFieldData());
    if (sameStructure)
    {
      tree->SetDataSet(leaf, mesh);
    }
    else
    {
      vtkMultiBlockDataSet::SafeDownCast(tree)->SetBlock(index, mesh);
    }
    blocks[index].Outputs.push_back(mesh);
  }
}

} // namespace

vtkDataObject* OriginalInput(vtkAlgorithm* filter)
{
  vtkAlgorithm* producer = filter->GetInputAlgorithm();
  return (producer->IsA("vtkPVPostFilter") ? producer : filter)->GetInputDataObject(0, 0);
}

vtkSmartPointer<vtkDataObject> NewOutputFor(vtkDataObject* input, int meshType)
{
  if (!vtkCompositeDataSet::SafeDownCast(input))
  {
    return NewMesh(meshType);
  }
  if (CanHoldMeshes(input))
  {
    return vtk::TakeSmartPointer(input->NewInstance());
  }
  return vtkSmartPointer<vtkMultiBlockDataSet>::New();
}

std::vector<Block> BlocksOf(vtkDataObject* input)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    return {{input, {}}};
  }
  std::vector<Block> blocks;
  const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    blocks.push_back({leaf->GetCurrentDataObject(), {}});
  }
  return blocks;
}

std::vector<Block> PairBlocks(vtkDataObject* input, vtkInformationVector* outputs, int meshType)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  std::vector<Block> blocks = BlocksOf(input);
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    if (composite)
    {
      AddLeaves(composite, vtkDataObjectTree::GetData(outputs, port), meshType, blocks);
    }
    else
    {
      blocks.front().Outputs.push_back(vtkPointSet::GetData(outputs, port));
    }
  }
  return blocks;
}

void ReportFailures(vtkAlgorithm* filter, const std::vector<std::string>& failures)
{
  if (!failures.empty())
  {
    const std::size_t more = failures.size() - 1;
    vtkErrorWithObjectMacro(
        filter, << failures.front()
                << (more > 0 ? " Other blocks that failed: " + std::to_string(more) + "." : ""));
  }
}

} // namespace vtkIsodiamond
