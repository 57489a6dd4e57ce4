/**
 * @class pqIsodiamondUnitDecorator
 * @brief Shows a unit beside a property's widget. A label cannot, since pvpython takes its names from the
 * labels.
 *
 * The XML attribute "unit" has the text. With "property", it has a text for each value of that enumeration,
 * parted by semicolons.
 */

#ifndef pqIsodiamondUnitDecorator_h
#define pqIsodiamondUnitDecorator_h

#include "pqPropertyWidgetDecorator.h"

#include "vtkWeakPointer.h" // For vtkWeakPointer

#include <QStringList> // For QStringList

class QLabel;
class vtkSMProperty;

class pqIsodiamondUnitDecorator : public pqPropertyWidgetDecorator
{
public:
  pqIsodiamondUnitDecorator(vtkPVXMLElement* config, pqPropertyWidget* parent);
  ~pqIsodiamondUnitDecorator() override;

private:
  Q_DISABLE_COPY(pqIsodiamondUnitDecorator)

  void ShowChoice();

  QLabel* Label;
  QStringList Units;
  vtkWeakPointer<vtkSMProperty> Choice;
  unsigned long Observer = 0;
};

#endif
