/**
 * @class vtkSMIsodiamondPropertyIterator
 * @brief Visits a proxy's properties, except those that are internal or have the hint PanelOnly.
 *
 * Python and states list the properties with this iterator. The panel has an iterator of its own. A trace
 * looks every property up by its label, so the label of a skipped property must be its name, apart from
 * spaces.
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
