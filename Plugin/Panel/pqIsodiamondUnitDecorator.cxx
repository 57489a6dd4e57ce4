#include "pqIsodiamondUnitDecorator.h"

#include "pqPropertyWidget.h"

#include "vtkCommand.h"
#include "vtkPVXMLElement.h"
#include "vtkSMProperty.h"
#include "vtkSMProxy.h"
#include "vtkSMUncheckedPropertyHelper.h"

#include <QGridLayout>
#include <QLabel>
#include <QTimer>

pqIsodiamondUnitDecorator::pqIsodiamondUnitDecorator(vtkPVXMLElement* config, pqPropertyWidget* parent)
    : pqPropertyWidgetDecorator(config, parent),
      Units(QString(config->GetAttributeOrEmpty("unit")).split(';')),
      Choice(parent->proxy()->GetProperty(config->GetAttributeOrEmpty("property")))
{
  // The panel makes the label after the widget.
  QTimer::singleShot(0, this, &pqIsodiamondUnitDecorator::FindLabel);
  if (this->Choice)
  {
    this->Observer = this->Choice->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                                               &pqIsodiamondUnitDecorator::ShowUnit);
  }
}

pqIsodiamondUnitDecorator::~pqIsodiamondUnitDecorator()
{
  if (this->Choice)
  {
    this->Choice->RemoveObserver(this->Observer);
  }
}

void pqIsodiamondUnitDecorator::FindLabel()
{
  QWidget* widget = this->parentWidget();
  auto* grid =
      widget->parentWidget() ? qobject_cast<QGridLayout*>(widget->parentWidget()->layout()) : nullptr;
  for (int row = 0; grid && row < grid->rowCount(); ++row)
  {
    const auto at = [&](int column)
    { return grid->itemAtPosition(row, column) ? grid->itemAtPosition(row, column)->widget() : nullptr; };
    if (at(1) == widget)
    {
      this->Label = qobject_cast<QLabel*>(at(0));
    }
  }
  if (!this->Label && widget->layout())
  {
    this->Label = new QLabel(widget);
    widget->layout()->addWidget(this->Label);
  }
  if (this->Label)
  {
    this->Caption = this->Label->text().remove("<p>").remove("</p>");
    this->Label->setObjectName(widget->objectName() + "Label");
    this->Label->setWordWrap(true);
    this->ShowUnit();
  }
}

void pqIsodiamondUnitDecorator::ShowUnit()
{
  const QString unit =
      this->Units.value(this->Choice ? vtkSMUncheckedPropertyHelper(this->Choice).GetAsInt() : 0);
  if (this->Label)
  {
    this->Label->setText(this->Caption.isEmpty() || unit.isEmpty() ? this->Caption + unit
                                                                   : this->Caption + " (" + unit + ")");
  }
}
