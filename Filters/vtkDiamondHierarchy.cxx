#include "vtkDiamondHierarchy.h"

#include "vtkIsodiamondJob.h"
#include "vtkIsodiamondPolyData.h"

#include "vtkObjectFactory.h"

vtkStandardNewMacro(vtkDiamondHierarchy);

vtkDiamondHierarchy::vtkDiamondHierarchy() = default;

vtkDiamondHierarchy::~vtkDiamondHierarchy() = default;

void vtkDiamondHierarchy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

void vtkDiamondHierarchy::Extract(const vtkIsodiamondJob& job)
{
  vtkIsodiamond::Contour(job, job.Options);
}
