/**
 * @class vtkIsodiamondIntervalAlgorithm
 * @brief What the filters share that give either isosurfaces or the region between two values.
 *
 * @sa vtkDiamondHierarchy vtkIsodiamondModelAlgorithm
 */

#ifndef vtkIsodiamondIntervalAlgorithm_h
#define vtkIsodiamondIntervalAlgorithm_h

#include "vtkIsodiamondAlgorithm.h"
#include "vtkIsodiamondFiltersModule.h" // For the export macro

namespace isodiamond
{
struct ValueRange;
}

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondIntervalAlgorithm : public vtkIsodiamondAlgorithm
{
public:
  vtkTypeMacro(vtkIsodiamondIntervalAlgorithm, vtkIsodiamondAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum OutputKinds
  {
    ISOSURFACE = 0,
    INTERVAL_VOLUME = 1
  };

  ///@{
  /**
   * ISOSURFACE (the default) gives a vtkPolyData. INTERVAL_VOLUME gives a vtkUnstructuredGrid, from
   * GetOutputDataObject(0).
   */
  vtkSetMacro(OutputKind, int);
  vtkGetMacro(OutputKind, int);
  void SetOutputKindToIsosurface() { this->SetOutputKind(ISOSURFACE); }
  void SetOutputKindToIntervalVolume() { this->SetOutputKind(INTERVAL_VOLUME); }
  ///@}

  ///@{
  /**
   * The ends of an INTERVAL_VOLUME, the lower one first. Both are included, and either may be infinite. Until
   * they are set they read as NaN, and the filter takes the upper half of the data's range.
   */
  void SetThresholdRange(double low, double high);
  vtkGetVector2Macro(ThresholdRange, double);
  ///@}

  ///@{
  /**
   * Keep the components, handles and boundary loops of an ISOSURFACE, or of both surfaces of an
   * INTERVAL_VOLUME. Off by default.
   */
  vtkSetMacro(PreserveTopology, bool);
  vtkGetMacro(PreserveTopology, bool);
  vtkBooleanMacro(PreserveTopology, bool);
  ///@}

protected:
  vtkIsodiamondIntervalAlgorithm();
  ~vtkIsodiamondIntervalAlgorithm() override;

  /**
   * ThresholdRange, or its default. For this module's classes only.
   */
  isodiamond::ValueRange GetInterval(const vtkIsodiamond::ExtractionRequest& request) const;

private:
  vtkIsodiamondIntervalAlgorithm(const vtkIsodiamondIntervalAlgorithm&) = delete;
  void operator=(const vtkIsodiamondIntervalAlgorithm&) = delete;

  int OutputKind = ISOSURFACE;
  double ThresholdRange[2]; // NOLINT(modernize-avoid-c-arrays): VTK's macro hands it out as a pointer.
  bool HasThresholdRange = false;
  bool PreserveTopology = false;
};

#endif
