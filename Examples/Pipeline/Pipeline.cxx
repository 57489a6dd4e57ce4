// Contours a generated volume, and writes surface.vtp.

#include "vtkTopologyPreservingIso.h"

#include "vtkNew.h"
#include "vtkPolyData.h"
#include "vtkRTAnalyticSource.h"
#include "vtkXMLPolyDataWriter.h"

#include <Isodiamond/Version.h>

#include <cstdlib>
#include <iostream>

int main()
{
  vtkNew<vtkRTAnalyticSource> volume;
  volume->SetWholeExtent(-32, 32, -32, 32, -32, 32);

  vtkNew<vtkTopologyPreservingIso> contour;
  contour->SetInputConnection(volume->GetOutputPort());
  contour->SetValue(0, 150);
  contour->SetDistanceTolerance(0.5);
  contour->SetDecimate(true);

  vtkNew<vtkXMLPolyDataWriter> writer;
  writer->SetInputConnection(contour->GetOutputPort());
  writer->SetFileName("surface.vtp");
  writer->SetDataModeToBinary();
  if (writer->Write() == 0 || contour->GetErrorCode() != 0)
  {
    return EXIT_FAILURE;
  }
  std::cout << "Isodiamond " ISODIAMOND_VERSION ": " << contour->GetOutput()->GetNumberOfCells()
            << " triangles\n";
  return EXIT_SUCCESS;
}
