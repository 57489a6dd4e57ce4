#include "vtkPVIsodiamondBoundsInformation.h"

#include "vtkAlgorithm.h"
#include "vtkClientServerStream.h"
#include "vtkImageData.h"
#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkMultiProcessStream.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkRectilinearGrid.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <array>

using Streaming = vtkStreamingDemandDrivenPipeline;

namespace
{

using Extent = std::array<int, 6>;

vtkBoundingBox BoxOfUniformGrid(vtkInformation* information, Extent whole)
{
  const vtkNew<vtkImageData> image;
  image->CopyInformationFromPipeline(information);
  image->SetExtent(whole.data());
  return {image->GetBounds()};
}

/// The pipeline's information has no coordinates, so this reads the first and the last plane.
vtkBoundingBox BoxOfRectilinearGrid(vtkAlgorithm* source, int port, const Extent& whole)
{
  vtkBoundingBox box;
  for (const int z : {whole[4], whole[5]})
  {
    const Extent plane{whole[0], whole[1], whole[2], whole[3], z, z};
    const vtkNew<vtkInformationVector> requests;
    requests->SetNumberOfInformationObjects(port + 1);
    requests->GetInformationObject(port)->Set(Streaming::UPDATE_EXTENT(), plane.data(), 6);
    source->Update(port, requests);
    auto* grid = vtkRectilinearGrid::SafeDownCast(source->GetOutputDataObject(port));
    box.AddBounds(grid->GetBounds());
    // Otherwise ParaView would take the plane for the whole data.
    grid->ReleaseData();
  }
  return box;
}

} // namespace

vtkStandardNewMacro(vtkPVIsodiamondBoundsInformation);

vtkPVIsodiamondBoundsInformation::vtkPVIsodiamondBoundsInformation()
{
  this->RootOnly = 1;
}

vtkPVIsodiamondBoundsInformation::~vtkPVIsodiamondBoundsInformation() = default;

void vtkPVIsodiamondBoundsInformation::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Port: " << this->Port << "\n";
}

void vtkPVIsodiamondBoundsInformation::CopyFromObject(vtkObject* producer)
{
  auto* source = vtkAlgorithm::SafeDownCast(producer);
  // A filter's information may hold the origin and the spacing of its input, and not its own.
  if (!source || source->GetNumberOfInputPorts() > 0)
  {
    return;
  }
  vtkInformation* information = source->GetOutputInformation(this->Port);
  if (information->Get(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT()) == 0)
  {
    return;
  }
  Extent whole{};
  Streaming::GetWholeExtent(information, whole.data());
  vtkDataObject* data = source->GetOutputDataObject(this->Port);
  if (vtkImageData::SafeDownCast(data) && information->Has(vtkDataObject::SPACING()) != 0)
  {
    this->Box = BoxOfUniformGrid(information, whole);
  }
  else if (vtkRectilinearGrid::SafeDownCast(data))
  {
    this->Box = BoxOfRectilinearGrid(source, this->Port, whole);
  }
}

void vtkPVIsodiamondBoundsInformation::CopyToStream(vtkClientServerStream* stream)
{
  std::array<double, 6> bounds{};
  this->Box.GetBounds(bounds.data());
  stream->Reset();
  *stream << vtkClientServerStream::Reply << vtkClientServerStream::InsertArray(bounds.data(), 6)
          << vtkClientServerStream::End;
}

void vtkPVIsodiamondBoundsInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  std::array<double, 6> bounds{};
  if (!stream->GetArgument(0, 0, bounds.data(), 6))
  {
    vtkErrorMacro("The server's reply holds no bounds.");
    return;
  }
  this->Box.SetBounds(bounds.data());
}

void vtkPVIsodiamondBoundsInformation::CopyParametersToStream(vtkMultiProcessStream& stream)
{
  stream << this->Port;
}

void vtkPVIsodiamondBoundsInformation::CopyParametersFromStream(vtkMultiProcessStream& stream)
{
  stream >> this->Port;
}
