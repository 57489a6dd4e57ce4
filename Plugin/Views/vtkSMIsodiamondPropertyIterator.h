/**
 * @class vtkSMIsodiamondPropertyIterator
 * @brief Visits a proxy's properties, but for those that are internal or have the hint PanelOnly.
 *
 * Python and states list the properties with it. The panel has an iterator of its own. A trace looks every
 * property up by its label, so a skipped one's label must be its name, but for spaces.
 */

#ifndef vtkSMIsodiamondPropertyIterator_h
#define vtkSMIsodiamondPropertyIterator_h

#include "vtkSMPropertyIterator.h"

// Without a type macro, so that Python takes it for its superclass.
class vtkSMIsodiamondPropertyIterator : public vtkSMPropertyIterator
{
public:
  static vtkSMIsodiamondPropertyIterator* New();

  void Begin() override;
  void Next() override;

private:
  void SkipHidden();
};

#endif
