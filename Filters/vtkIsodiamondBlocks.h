// A filter's input as a list of blocks, each with its output.

#ifndef vtkIsodiamondBlocks_h
#define vtkIsodiamondBlocks_h

#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <vector>

class vtkPolyData;

namespace vtkIsodiamond
{

struct Block
{
  vtkDataObject* Input;
  vtkPolyData* Output;
};

/// The kind of output that goes with the input: a vtkPolyData, or a composite.
vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input);

/// Gives the output an empty vtkPolyData for each block of the input, with that block's field data.
std::vector<Block> PairBlocks(vtkDataObject* input, vtkDataObject* output);

} // namespace vtkIsodiamond

#endif
