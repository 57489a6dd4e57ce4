/**
 * @class vtkDiamondHierarchy
 * @brief Light, crack-free isosurfaces, interval volumes and meshes of a volume, within a stated error.
 *
 * The volume is bisected into tetrahedra, finely only where the surface needs it, and these are contoured.
 * The reference for every error is the full surface: marching tetrahedra, six to a cell. With the defaults
 * the output and the full surface are within half a voxel of each other.
 *
 * An ISOSURFACE is a manifold of triangles, open only where the volume or its valid data ends. Winding and
 * normals point to the lower values. A sample equal to the isovalue is inside. The field arrays
 * "DistanceBound" and "FieldBound" give what the whole mesh is known to meet, in the unit of the tolerance of
 * that name. A bound that is not known has no tuple.
 *
 * An INTERVAL_VOLUME is the region between two values, as positive tetrahedra that meet face to face.
 * DISTANCE bounds its two surfaces, and FIELD_VALUE the field in every cell. Its point array "Boundary" is 0
 * inside, 1 on the lower surface, 2 on the upper one, and 3 at a sample where the volume or its valid data
 * ends. Its points are doubles unless SINGLE_PRECISION is asked for.
 *
 * A FIELD_MESH is the whole field, as such tetrahedra, within FieldTolerance. It has no surface, so DISTANCE
 * and VIEW count as FIELD_VALUE. It has no isovalue by default; with some, only the cells that hold one need
 * meet the tolerance. Its cell array "Level" is each cell's depth in the hierarchy. It ignores
 * MinimumComponentSize and the other cleaning.
 *
 * Both ignore VertexPlacement, Capping, Decimate, ComputeNormals and ComputeMorphVectors. A FIELD_MESH also
 * ignores PreserveTopology.
 *
 * @warning Without PreserveTopology, parts and holes smaller than the tolerance may vanish. In ambiguous
 * cells even the full surface is joined differently from that of marching cubes.
 *
 * @sa vtkIsodiamondAlgorithm for the input and the properties; vtkTopologyPreservingIso to keep every part
 * and hole; vtkIsodiamondLabels for label maps.
 */

#ifndef vtkDiamondHierarchy_h
#define vtkDiamondHierarchy_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondIntervalAlgorithm.h"

class VTKISODIAMONDFILTERS_EXPORT vtkDiamondHierarchy : public vtkIsodiamondIntervalAlgorithm
{
public:
  static vtkDiamondHierarchy* New();
  vtkTypeMacro(vtkDiamondHierarchy, vtkIsodiamondIntervalAlgorithm);

  enum FurtherOutputKinds
  {
    FIELD_MESH = 2
  };

  /**
   * A vtkUnstructuredGrid of the whole field. All three kinds share the tables that the filter keeps.
   */
  void SetOutputKindToFieldMesh() { this->SetOutputKind(FIELD_MESH); }

protected:
  vtkDiamondHierarchy();
  ~vtkDiamondHierarchy() override;

private:
  vtkDiamondHierarchy(const vtkDiamondHierarchy&) = delete;
  void operator=(const vtkDiamondHierarchy&) = delete;

  void Extract(const vtkIsodiamond::ExtractionRequest& request) override;
  int GetMeshType() override;
};

#endif
