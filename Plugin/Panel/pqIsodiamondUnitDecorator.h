/**
 * @class pqIsodiamondUnitDecorator
 * @brief Adds a unit to a property's label in the panel. The XML's label cannot have it, since pvpython takes
 * its names from that.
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

  void FindLabel();
  void ShowUnit();

  QLabel* Label = nullptr;
  /// Empty if the widget has no label of its own.
  QString Caption;
  QStringList Units;
  vtkWeakPointer<vtkSMProperty> Choice;
  unsigned long Observer = 0;
};

#endif
