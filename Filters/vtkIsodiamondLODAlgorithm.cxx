#include "vtkIsodiamondLODAlgorithm.h"

#include "vtkDemandDrivenPipeline.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"

vtkIsodiamondLODAlgorithm::vtkIsodiamondLODAlgorithm() = default;

vtkIsodiamondLODAlgorithm::~vtkIsodiamondLODAlgorithm() = default;

void vtkIsodiamondLODAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Refinement: " << this->Refinement << "\n";
  os << indent << "DistanceTolerance: " << this->DistanceTolerance << "\n";
  os << indent << "DistanceUnit: " << this->DistanceUnit << "\n";
  os << indent << "FieldTolerance: " << this->FieldTolerance << "\n";
  os << indent << "Capping: " << this->Capping << "\n";
  os << indent << "Decimate: " << this->Decimate << "\n";
  os << indent << "ComputeNormals: " << this->ComputeNormals << "\n";
  os << indent << "ComputeNeighbors: " << this->ComputeNeighbors << "\n";
  os << indent << "OutputPointsPrecision: " << this->OutputPointsPrecision << "\n";
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

int vtkIsodiamondLODAlgorithm::FillOutputPortInformation(int, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

vtkTypeBool vtkIsodiamondLODAlgorithm::ProcessRequest(vtkInformation* request,
                                                      vtkInformationVector** inputVector,
                                                      vtkInformationVector* outputVector)
{
  if (!request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    const auto wanted = this->NewOutput(inputVector);
    vtkDataObject* output = vtkDataObject::GetData(outputVector, port);
    if (!output || output->GetDataObjectType() != wanted->GetDataObjectType())
    {
      outputVector->GetInformationObject(port)->Set(vtkDataObject::DATA_OBJECT(), wanted);
    }
  }
  return 1;
}
