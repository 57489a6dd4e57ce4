#include "Testing/Benchmarks/Images.h"

#include "Testing/Support/Scan.h"

#include <vtkImageReslice.h>
#include <vtkNew.h>
#include <vtkTypeTraits.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

vtkSmartPointer<vtkImageData> imageOf(const Scan& scan)
{
  const int type =
      withType({.type = scan.type}, []<class T>(const T*) { return vtkTypeTraits<T>::VTKTypeID(); });
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(static_cast<int>(scan.size[0]), static_cast<int>(scan.size[1]),
                       static_cast<int>(scan.size[2]));
  image->SetSpacing(scan.spacing.x, scan.spacing.y, scan.spacing.z);
  image->AllocateScalars(type, 1);
  std::memcpy(image->GetScalarPointer(), scan.bytes.data(), scan.bytes.size());
  return image;
}

vtkSmartPointer<vtkImageData> resampled(vtkImageData& image, int size)
{
  const int last = size - 1;
  std::array<double, 3> spacing{};
  for (int axis = 0; axis < 3; ++axis)
    spacing[axis] = image.GetSpacing()[axis] * (image.GetDimensions()[axis] - 1) / last;

  const vtkNew<vtkImageReslice> reslice;
  reslice->SetInputData(&image);
  reslice->SetInterpolationModeToLinear();
  reslice->SetOutputOrigin(image.GetOrigin());
  reslice->SetOutputSpacing(spacing.data());
  reslice->SetOutputExtent(0, last, 0, last, 0, last);
  reslice->Update();
  auto result = vtkSmartPointer<vtkImageData>::New();
  result->ShallowCopy(reslice->GetOutput());
  return result;
}

Samples samplesOf(vtkImageData& image)
{
  switch (image.GetScalarType())
  {
    vtkTemplateMacro(return Samples::of(static_cast<const VTK_TT*>(image.GetScalarPointer())));
  default:
    throw std::runtime_error("The image's samples are not numbers.");
  }
}

} // namespace

vtkSmartPointer<vtkImageData> loadImage(const Input& input)
{
  const std::optional<Scan> scan = findScan(input.scan);
  if (!scan)
    return nullptr;
  const vtkSmartPointer<vtkImageData> image = imageOf(*scan);
  return input.resampledSize > 0 ? resampled(*image, input.resampledSize) : image;
}

Volume volumeOf(vtkImageData& image)
{
  Volume volume;
  volume.components = {samplesOf(image)};
  for (int axis = 0; axis < 3; ++axis)
  {
    volume.size[axis] = image.GetDimensions()[axis];
    volume.frame.axes[axis][axis] = image.GetSpacing()[axis];
  }
  return volume;
}

double voxelOf(vtkImageData& image)
{
  return *std::min_element(image.GetSpacing(), image.GetSpacing() + 3);
}

} // namespace isodiamond::benchmark
