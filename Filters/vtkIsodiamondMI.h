/**
 * @class vtkIsodiamondMI
 * @brief The Minimal Isodiamond hierarchy: only the diamonds that the surface passes or first appears in.
 *
 * It is the smaller of the two models, and its front holds only diamonds with a part of the mesh. Both save
 * the same file.
 *
 * @sa vtkIsodiamondModelAlgorithm for its use and its output; vtkIsodiamondRI
 */

#ifndef vtkIsodiamondMI_h
#define vtkIsodiamondMI_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondModelAlgorithm.h"

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondMI : public vtkIsodiamondModelAlgorithm
{
public:
  static vtkIsodiamondMI* New();
  vtkTypeMacro(vtkIsodiamondMI, vtkIsodiamondModelAlgorithm);

protected:
  vtkIsodiamondMI();
  ~vtkIsodiamondMI() override;

private:
  vtkIsodiamondMI(const vtkIsodiamondMI&) = delete;
  void operator=(const vtkIsodiamondMI&) = delete;
};

#endif
