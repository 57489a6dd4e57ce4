/**
 * @class vtkIsopointClustering
 * @brief A light isosurface that keeps sharp edges, and can be edited with solid shapes.
 *
 * The finest mesh has one vertex for each piece of surface in a cell, and FULL_RESOLUTION gives it. Coarser
 * meshes merge these vertices in an octree. Each is a manifold with the components and handles of the finest,
 * open only where the volume or its valid data ends. Winding and normals point to the lower values.
 *
 * It takes a 3D volume and one isovalue. After SetNumberOfContours(0), the edits start from an empty volume
 * on the input's grid.
 *
 * The edits act on the inside of the surface, in their order, and never change the input. After a new edit,
 * tolerance or camera, only the affected cells are meshed again. An edit is an implicit function, or a line
 * of text with an operation (add, subtract or intersect), a shape, and its parameters in the world:
 *
 * @verbatim
 * add box center=(0, 0, 0) size=(8, 8, 4) rotation=(0, 0, 30)
 * subtract cylinder from=(0, 0, -5) to=(0, 0, 5) radius=2
 * intersect sphere center=(0, 0, 0) radius=5
 * @endverbatim
 *
 * The rotation is optional, and in degrees as vtkProp3D's orientation is. Case, the order of the parameters
 * and the punctuation are free. A bad entry is reported when the filter runs.
 *
 * FIELD_VALUE, Capping, Decimate and all cleaning are mistakes here. TimeBudget, VertexPlacement and
 * ComputeMorphVectors are ignored.
 *
 * @warning The tolerances are estimates: they limit each vertex's distance from the planes that it stands
 * for. So "DistanceBound" and "FieldBound" have no tuple. Triangles may cross. What passes between two
 * samples is lost.
 *
 * @sa vtkIsodiamondAlgorithm for the input and the properties; vtkDiamondHierarchy for a guaranteed distance.
 */

#ifndef vtkIsopointClustering_h
#define vtkIsopointClustering_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

#include <memory> // For std::unique_ptr

class vtkImplicitFunction;

class VTKISODIAMONDFILTERS_EXPORT vtkIsopointClustering : public vtkIsodiamondAlgorithm
{
public:
  static vtkIsopointClustering* New();
  vtkTypeMacro(vtkIsopointClustering, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Operations
  {
    ADD = 0,
    SUBTRACT = 1,
    INTERSECT = 2
  };

  /**
   * Appends an edit in the text form above.
   */
  void AddEdit(const char* text);

  /**
   * Appends an edit whose shape is where the function is 0 or less. The filter keeps the function, and runs
   * again when that is modified. It evaluates it at every sample, from any thread but from one at a time, so
   * the shapes of the text form are much faster.
   */
  void AddEdit(int operation, vtkImplicitFunction* function);

  ///@{
  /**
   * The list of edits, numbered from 0. Messages count from 1.
   */
  void RemoveEdit(int i);
  void RemoveAllEdits();
  int GetNumberOfEdits();
  ///@}

  /**
   * Overridden to cover the functions.
   */
  vtkMTimeType GetMTime() override;

protected:
  vtkIsopointClustering();
  ~vtkIsopointClustering() override;

private:
  vtkIsopointClustering(const vtkIsopointClustering&) = delete;
  void operator=(const vtkIsopointClustering&) = delete;

  void Extract(const vtkIsodiamond::ExtractionRequest& request) override;
  const char* GetCausesOfExcess() override;
  const char* GetRefusalOfPieces() override;

  struct vtkEdits;
  std::unique_ptr<vtkEdits> Edits;
};

#endif
