#include "vtkSMIsodiamondContourProxy.h"

#include "vtkCommand.h"
#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkSMIsodiamondContourProxy);

vtkSMIsodiamondContourProxy::vtkSMIsodiamondContourProxy()
{
  this->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMIsodiamondContourProxy::OnDataUpdated);
}

vtkSMIsodiamondContourProxy::~vtkSMIsodiamondContourProxy() = default;
