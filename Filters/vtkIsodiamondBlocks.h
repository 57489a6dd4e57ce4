// A filter's input as a list of blocks, each with its outputs.

#ifndef vtkIsodiamondBlocks_h
#define vtkIsodiamondBlocks_h

#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <vector>

class vtkInformationVector;
class vtkPolyData;

namespace vtkIsodiamond
{

struct Block
{
  vtkDataObject* Input;
  /// One for each output port.
  std::vector<vtkPolyData*> Outputs;
};

/// The kind of output that goes with the input: a vtkPolyData, or a composite.
vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input);

/// The blocks of the input, without outputs.
std::vector<Block> BlocksOf(vtkDataObject* input);

/// Gives each output an empty vtkPolyData for each block of the input, with that block's field data.
std::vector<Block> PairBlocks(vtkDataObject* input, vtkInformationVector* outputs);

} // namespace vtkIsodiamond

#endif
