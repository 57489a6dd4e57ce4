/**
 * @class vtkDiamondHierarchy
 * @brief Light, crack-free isosurfaces of a volume, within a stated error of the full surface.
 *
 * The volume is bisected into tetrahedra, finely only where the surface needs it, and these are contoured.
 * The reference for every error is the full surface: marching tetrahedra, six to a cell. With the defaults
 * the output and the full surface are within half a voxel of each other.
 *
 * The output is a manifold of triangles, open only where the volume or its valid data ends. Winding and
 * normals point to the lower values. A sample equal to the isovalue is inside. The field arrays
 * "DistanceBound" and "FieldBound" give what the whole mesh is known to meet, in the unit of the tolerance of
 * that name, or NaN.
 *
 * @warning Parts and holes smaller than the tolerance may vanish. In ambiguous cells even the full surface is
 * joined differently from that of marching cubes.
 *
 * @sa vtkIsodiamondAlgorithm for the input and the properties; vtkTopologyPreservingIso to keep every part
 * and hole; vtkSurfaceNets3D for label maps.
 */

#ifndef vtkDiamondHierarchy_h
#define vtkDiamondHierarchy_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

class VTKISODIAMONDFILTERS_EXPORT vtkDiamondHierarchy : public vtkIsodiamondAlgorithm
{
public:
  static vtkDiamondHierarchy* New();
  vtkTypeMacro(vtkDiamondHierarchy, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  vtkDiamondHierarchy();
  ~vtkDiamondHierarchy() override;

private:
  vtkDiamondHierarchy(const vtkDiamondHierarchy&) = delete;
  void operator=(const vtkDiamondHierarchy&) = delete;

  void Extract(const vtkIsodiamondJob& job) override;
};

#endif
