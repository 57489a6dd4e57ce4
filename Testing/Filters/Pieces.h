// Cuts inputs into pieces, and joins the pieces of outputs.

#pragma once

#include "Pipeline.h"

#include "vtkPartitionedDataSet.h"

#include <array>

namespace isodiamond
{

/// Four pieces, cut along x and y at these points. They have so many layers of ghost cells.
vtkSmartPointer<vtkPartitionedDataSet> cutUp(vtkDataSet* volume, std::array<int, 2> at, int ghosts = 0);

/// One mesh with the point arrays, in which points of the same bits are one. Fails the running test if their
/// arrays differ.
vtkSmartPointer<vtkPointSet> merged(vtkDataObject* pieces);

/// Fails the running test unless the mesh is valid, has the topology of the serial one and not many more
/// cells.
void expectLikeSerial(vtkDataObject* pieces, vtkDataObject* serial, const Volume& volume);

} // namespace isodiamond
