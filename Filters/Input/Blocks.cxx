#include "Filters/Input/Blocks.h"

#include "vtkAlgorithm.h"
#include "vtkCompositeDataIterator.h"
#include "vtkDataObjectTree.h"
#include "vtkDataObjectTypes.h"
#include "vtkFieldData.h"
#include "vtkInformationVector.h"
#include "vtkMultiBlockDataSet.h"
#include "vtkPartitionedDataSet.h"
#include "vtkPartitionedDataSetCollection.h"
#include "vtkPointSet.h"

#include <algorithm>
#include <functional>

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

/// Visits in order the partitioned data sets in a tree and the leaves outside them, each with its path.
void ForEachSet(vtkDataObject* node, const std::string& path,
                const std::function<void(vtkDataObject*, const std::string&)>& visit)
{
  if (vtkPartitionedDataSet::SafeDownCast(node))
  {
    visit(node, path + "/");
  }
  else if (auto* sets = vtkPartitionedDataSetCollection::SafeDownCast(node); sets && CanHoldMeshes(sets))
  {
    for (unsigned int i = 0; i < sets->GetNumberOfPartitionedDataSets(); ++i)
    {
      ForEachSet(sets->GetPartitionedDataSet(i), path + "/" + std::to_string(i), visit);
    }
  }
  else if (auto* blocks = vtkMultiBlockDataSet::SafeDownCast(node))
  {
    for (unsigned int i = 0; i < blocks->GetNumberOfBlocks(); ++i)
    {
      ForEachSet(blocks->GetBlock(i), path + "/" + std::to_string(i), visit);
    }
  }
  else if (vtkDataSet::SafeDownCast(node))
  {
    visit(node, path);
  }
}

void NameSets(vtkDataObject* input, std::vector<Block>& blocks)
{
  auto next = blocks.begin();
  ForEachSet(input, "",
             [&](vtkDataObject* set, const std::string& path)
             {
               for (vtkDataObject* member : vtkCompositeDataSet::GetDataSets<vtkDataObject>(set))
               {
                 const auto block = std::ranges::find(next, blocks.end(), member, &Block::Input);
                 if (block != blocks.end())
                 {
                   block->Set = path;
                   next = block + 1;
                 }
               }
             });
}

} // namespace

vtkDataObject* OriginalInput(vtkAlgorithm* filter)
{
  return OriginalConsumer(filter)->GetInputDataObject(0, 0);
}

vtkAlgorithm* OriginalConsumer(vtkAlgorithm* filter)
{
  vtkAlgorithm* producer = filter->GetInputAlgorithm();
  return producer->IsA("vtkPVPostFilter") ? producer : filter;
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

vtkSmartPointer<vtkInformationVector> NewOutputsFor(vtkDataObject* input, int meshType)
{
  auto outputs = vtkSmartPointer<vtkInformationVector>::New();
  outputs->SetNumberOfInformationObjects(1);
  outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), NewOutputFor(input, meshType));
  return outputs;
}

std::vector<Block> BlocksOf(vtkDataObject* input)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    return {{input, {}, std::string(PlainSet)}};
  }
  std::vector<Block> blocks;
  const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
  {
    // AMR has no paths.
    blocks.push_back({leaf->GetCurrentDataObject(), {}, "#" + std::to_string(leaf->GetCurrentFlatIndex())});
  }
  NameSets(input, blocks);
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

std::vector<vtkPointSet*> AddPartition(vtkInformationVector* outputs, const std::string& set, int meshType)
{
  std::vector<vtkPointSet*> meshes;
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
  {
    ForEachSet(vtkDataObject::GetData(outputs, port), "",
               [&](vtkDataObject* node, const std::string& path)
               {
                 if (auto* partitions = vtkPartitionedDataSet::SafeDownCast(node); partitions && path == set)
                 {
                   const vtkSmartPointer<vtkPointSet> mesh = NewMesh(meshType);
                   partitions->SetPartition(partitions->GetNumberOfPartitions(), mesh);
                   meshes.push_back(mesh);
                 }
               });
  }
  return meshes;
}

} // namespace vtkIsodiamond
