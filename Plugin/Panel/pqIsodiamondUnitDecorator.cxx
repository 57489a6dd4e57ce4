#include "pqIsodiamondUnitDecorator.h"

#include "pqPropertyWidget.h"

#include "vtkCommand.h"
#include "vtkPVXMLElement.h"
#include "vtkSMProperty.h"
#include "vtkSMProxy.h"
#include "vtkSMUncheckedPropertyHelper.h"

#include <QLabel>
#include <QLayout>
#include <QLineEdit>

pqIsodiamondUnitDecorator::pqIsodiamondUnitDecorator(vtkPVXMLElement* config, pqPropertyWidget* parent)
    : pqPropertyWidgetDecorator(config, parent),
      Label(new QLabel(config->GetAttributeOrEmpty("unit"), parent)), Units(Label->text().split(';')),
      Choice(parent->proxy()->GetProperty(config->GetAttributeOrEmpty("property")))
{
  this->Label->setObjectName("Unit");
  this->Label->setIndent(2);
  this->Label->setWordWrap(true);
  // The unit takes its room from the fields, or else the panel would outgrow its dock.
  constexpr int narrowest = 40;
  for (QLineEdit* field : parent->findChildren<QLineEdit*>())
  {
    field->setMinimumWidth(narrowest);
  }
  if (parent->layout())
  {
    parent->layout()->addWidget(this->Label);
  }
  if (this->Choice)
  {
    this->Observer = this->Choice->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                                               &pqIsodiamondUnitDecorator::ShowChoice);
    this->ShowChoice();
  }
}

pqIsodiamondUnitDecorator::~pqIsodiamondUnitDecorator()
{
  if (this->Choice)
  {
    this->Choice->RemoveObserver(this->Observer);
  }
}

void pqIsodiamondUnitDecorator::ShowChoice()
{
  this->Label->setText(this->Units.value(vtkSMUncheckedPropertyHelper(this->Choice).GetAsInt()));
}
