/**
 * @class vtkTopologyPreservingIso
 * @brief Light, crack-free isosurfaces of a volume, with the topology of the full surface.
 *
 * It does all that vtkDiamondHierarchy does, and keeps the components, the handles and the boundary loops of
 * the full surface at every tolerance. For that it splits each diamond whose centre is a critical point: a
 * sample that changes the surface's topology when it is added. With a SimplificationWeight, the light ones
 * may go.
 *
 * Output 0 is the surface. Output 1 has a vertex for each critical point, with these point arrays:
 * - "Kind": one of Kinds.
 * - "Isovalue": that of its surface.
 * - "Interval": it is critical for the isovalues above the first component, up to the second.
 * - "Weight": in the unit of SimplificationWeight.
 * - "Kept": 1 if its diamond is split, for its weight or for the tolerance, else 0.
 *
 * For composite input both outputs are composites, from GetOutputDataObject().
 *
 * @warning In ambiguous cells the full surface is joined differently from that of marching cubes.
 *
 * @sa vtkIsodiamondAlgorithm for the input and the other properties.
 */

#ifndef vtkTopologyPreservingIso_h
#define vtkTopologyPreservingIso_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

class VTKISODIAMONDFILTERS_EXPORT vtkTopologyPreservingIso : public vtkIsodiamondAlgorithm
{
public:
  static vtkTopologyPreservingIso* New();
  vtkTypeMacro(vtkTopologyPreservingIso, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Saturations
  {
    OPTIMAL = 0,
    ENCLOSING_INTERVAL = 1
  };

  enum SimplificationWeights
  {
    NO_WEIGHT = 0,
    INTERVAL_SIZE = 1,
    INTERVAL_TIMES_GRADIENT = 2,
    SURFACE_SIZE = 3,
    FEATURE_SIZE = 4
  };

  enum Kinds
  {
    MINIMUM = 0,
    SADDLE = 1,
    MAXIMUM = 2
  };

  ///@{
  /**
   * Which diamonds are split to keep the topology. OPTIMAL (the default) takes those that are critical at the
   * isovalue, and their ancestors. ENCLOSING_INTERVAL takes more: each for which one interval around the
   * critical intervals of all below it holds the isovalue.
   */
  vtkSetMacro(Saturation, int);
  vtkGetMacro(Saturation, int);
  ///@}

  ///@{
  /**
   * How a critical point is weighed.
   * - NO_WEIGHT (the default): every one is kept. "Weight" is then as for INTERVAL_SIZE.
   * - INTERVAL_SIZE: the width of its critical interval, as a fraction of the samples' range.
   * - INTERVAL_TIMES_GRADIENT: that times the steepest gradient in its diamond, in ranges a voxel.
   * - SURFACE_SIZE: the area of the surface in its diamond, in square voxels.
   * - FEATURE_SIZE: the width of its speck, cavity, neck or gap along the diamond's spine, in voxels.
   */
  vtkSetMacro(SimplificationWeight, int);
  vtkGetMacro(SimplificationWeight, int);
  ///@}

  ///@{
  /**
   * A critical point that weighs less than this forces no split; the tolerance still may. The default is 0.
   */
  vtkSetMacro(SimplificationThreshold, double);
  vtkGetMacro(SimplificationThreshold, double);
  ///@}

protected:
  vtkTopologyPreservingIso();
  ~vtkTopologyPreservingIso() override;

private:
  vtkTopologyPreservingIso(const vtkTopologyPreservingIso&) = delete;
  void operator=(const vtkTopologyPreservingIso&) = delete;

  void Extract(const vtkIsodiamond::ExtractionRequest& request) override;

  int Saturation = OPTIMAL;
  int SimplificationWeight = NO_WEIGHT;
  double SimplificationThreshold = 0;
};

#endif
