// A filter's input as a list of blocks, each with its outputs.
#pragma once

#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <string>
#include <string_view>
#include <vector>

class vtkAlgorithm;
class vtkInformationVector;
class vtkPointSet;

namespace vtkIsodiamond
{

/// The Block::Set of an input that is not a composite. Any other pieces of that input are on other ranks.
constexpr std::string_view PlainSet = "plain";

struct Block
{
  vtkDataObject* Input;
  /// The block's mesh on each output port.
  std::vector<vtkPointSet*> Outputs;
  /// The path to the partitioned data set that holds the block, or else to the block. The same on all ranks.
  std::string Set;
};

/// Whether the set is a partitioned data set. Any other set has at most one block on each rank.
inline bool HasPartitions(std::string_view set)
{
  return set.ends_with('/');
}

/// The input before ParaView's vtkPVPostFilter, which makes a new shallow copy whenever our filter runs. Only
/// the original tells whether anything has changed, and has its producer's information.
vtkDataObject* OriginalInput(vtkAlgorithm* filter);

/// The algorithm that takes the original input: the vtkPVPostFilter if there is one, and otherwise `filter`.
vtkAlgorithm* OriginalConsumer(vtkAlgorithm* filter);

/// The kind of output that goes with the input: a mesh of `meshType`, such as VTK_POLY_DATA, or a composite.
vtkSmartPointer<vtkDataObject> NewOutputFor(vtkDataObject* input, int meshType);

/// The blocks of the input, without outputs.
std::vector<Block> BlocksOf(vtkDataObject* input);

/// Gives each output an empty mesh for each block of the input, with that block's field data.
std::vector<Block> PairBlocks(vtkDataObject* input, vtkInformationVector* outputs, int meshType);

/// Holds one output of the kind that goes with the input, for a mesh that is made outside a pipeline.
vtkSmartPointer<vtkInformationVector> NewOutputsFor(vtkDataObject* input, int meshType);

/// Adds an empty partition to that set in each output, and returns the new meshes. Returns none if the
/// outputs have no such partitioned data set.
std::vector<vtkPointSet*> AddPartition(vtkInformationVector* outputs, const std::string& set, int meshType);

} // namespace vtkIsodiamond
