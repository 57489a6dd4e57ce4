/**
 * @class vtkIsodiamondRI
 * @brief The Relevant Isodiamond hierarchy: the diamonds that the surface passes, and all their ancestors.
 *
 * It is larger than the Minimal one, and so is its front, which covers the whole volume. Both save the same
 * file.
 *
 * @sa vtkIsodiamondModelAlgorithm for its use and its output; vtkIsodiamondMI
 */

#ifndef vtkIsodiamondRI_h
#define vtkIsodiamondRI_h

#include "vtkIsodiamondFiltersModule.h" // For the export macro
#include "vtkIsodiamondModelAlgorithm.h"

class VTKISODIAMONDFILTERS_EXPORT vtkIsodiamondRI : public vtkIsodiamondModelAlgorithm
{
public:
  static vtkIsodiamondRI* New();
  vtkTypeMacro(vtkIsodiamondRI, vtkIsodiamondModelAlgorithm);

protected:
  vtkIsodiamondRI();
  ~vtkIsodiamondRI() override;

private:
  vtkIsodiamondRI(const vtkIsodiamondRI&) = delete;
  void operator=(const vtkIsodiamondRI&) = delete;
};

#endif
