// A filter's input as a list of blocks, each with its outputs.

#ifndef vtkIsodiamondBlocks_h
#define vtkIsodiamondBlocks_h

#include "vtkDataObject.h"
#include "vtkSmartPointer.h"

#include <string>
#include <vector>

class vtkAlgorithm;
class vtkInformationVector;
class vtkPointSet;

namespace vtkIsodiamond
{

struct Block
{
  vtkDataObject* Input;
  /// One for each output port.
  std::vector<vtkPointSet*> Outputs;
};

/// ParaView puts a filter of its own before ours, which makes a new shallow copy whenever ours runs. Only the
/// original tells whether anything has changed, and has its producer's information.
vtkDataObject* OriginalInput(vtkAlgorithm* filter);

/// The kind of output that goes with the input: a mesh of `meshType`, such as VTK_POLY_DATA, or a composite.
vtkSmartPointer<vtkDataObject> NewOutputFor(vtkDataObject* input, int meshType);

/// The blocks of the input, without outputs.
std::vector<Block> BlocksOf(vtkDataObject* input);

/// Gives each output an empty mesh for each block of the input, with that block's field data.
std::vector<Block> PairBlocks(vtkDataObject* input, vtkInformationVector* outputs, int meshType);

/// One error message for the blocks that failed, if any did.
void ReportFailures(vtkAlgorithm* filter, const std::vector<std::string>& failures);

} // namespace vtkIsodiamond

#endif
