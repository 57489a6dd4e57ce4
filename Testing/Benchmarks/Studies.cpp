#include "Testing/Benchmarks/Studies.h"

#include "Testing/Support/Scan.h"

#include <iostream>

namespace isodiamond::benchmark
{

const std::vector<Study>& allStudies()
{
  static const std::vector<Study> studies{{"model-engine", studyEngineModel},
                                          {"budget-bonsai", studyBudgets},
                                          {"camera-bonsai", studyCamera},
                                          {"isopoints-engine", studyIsopoints},
                                          {"isopoints-edit", studyEdits},
                                          {"tessellation-peer", studyTessellationPeer},
                                          {"tessellation-growth", studyTessellationGrowth},
                                          {"tessellation-regular", studyTessellationOfVolume},
                                          {"large-ball", studyLargeBall},
                                          {"large-growth", studyLargeGrowth},
                                          {"large-ranks", studyRanks},
                                          {"fronts-surface", studySurfaceFronts},
                                          {"fronts-interval", studyIntervalFronts}};
  return studies;
}

vtkSmartPointer<vtkImageData> loadFor(const Study& study, const Input& input)
{
  vtkSmartPointer<vtkImageData> image = loadImage(input);
  std::cout << '\n' << study.name << ": ";
  if (image == nullptr)
    std::cout << "skipped, " << dataDirectory() << " has no " << input.scan << ".nrrd\n";
  else
    std::cout << input.scan << ", " << image->GetDimensions()[0] << " x " << image->GetDimensions()[1]
              << " x " << image->GetDimensions()[2] << ", at " << input.isovalue << '\n';
  return image;
}

} // namespace isodiamond::benchmark
