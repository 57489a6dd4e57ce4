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

/// The set of an input that is no composite: its pieces are on the other ranks.
constexpr std::string_view PlainSet = "plain";

struct Block
{
  vtkDataObject* Input;
  /// One for each output port.
  std::vector<vtkPointSet*> Outputs;
  /// Alike on all ranks: the path to the partitioned data set that it is in, or else to itself.
  std::string Set;
};

/// Whether the set is a partitioned data set. Any other has at most one block on each rank.
inline bool HasPartitions(std::string_view set)
{
  return set.ends_with('/');
}

/// ParaView puts a filter of its own before ours, which makes a new shallow copy whenever ours runs. Only the
/// original tells whether anything has changed, and has its producer's information.
vtkDataObject* OriginalInput(vtkAlgorithm* filter);

/// The filter, or the one of ParaView's before it: the one whose input is the original.
vtkAlgorithm* OriginalConsumer(vtkAlgorithm* filter);

/// The kind of output that goes with the input: a mesh of `meshType`, such as VTK_POLY_DATA, or a composite.
vtkSmartPointer<vtkDataObject> NewOutputFor(vtkDataObject* input, int meshType);

/// The blocks of the input, without outputs.
std::vector<Block> BlocksOf(vtkDataObject* input);

/// Gives each output an empty mesh for each block of the input, with that block's field data.
std::vector<Block> PairBlocks(vtkDataObject* input, vtkInformationVector* outputs, int meshType);

/// Adds an empty mesh to that set in each output, and gives those. None if the outputs lack such partitions.
std::vector<vtkPointSet*> AddPartition(vtkInformationVector* outputs, const std::string& set, int meshType);

} // namespace vtkIsodiamond
