// ITK reads the header, but leaves out its start indices, its order of axes and its angles.
#include "Readers/ItkScan.h"
#include "Readers/Payload.h"

#include <itkMRCHeaderObject.h>
#include <itkMRCImageIO.h>
#include <itkMetaDataObject.h>

#include <numbers>

namespace isodiamond::scan
{
namespace
{

/// One sample's step along the crystal's axes a, b and c. The first lies along x, and the second in the plane
/// of x and y.
std::array<Double3, 3> stepsOf(const itk::MRCHeaderObject::Header& header)
{
  const auto cosine = [](double degrees)
  { return degrees == 0 || degrees == 90 ? 0 : std::cos(degrees * std::numbers::pi / 180); };
  const auto spacing = [](double side, int samples) { return side > 0 && samples > 0 ? side / samples : 1; };
  const Double3 b{cosine(header.gamma), std::sqrt(1 - cosine(header.gamma) * cosine(header.gamma)), 0};
  Double3 c{cosine(header.beta), (cosine(header.alpha) - cosine(header.beta) * b.x) / b.y, 0};
  c.z = std::sqrt(1 - dot(c, c));
  return {Double3{spacing(header.xlen, header.mx), 0, 0}, b * spacing(header.ylen, header.my),
          c * spacing(header.zlen, header.mz)};
}

} // namespace

Scan openMrc(const Path& path)
{
  const auto reader = itk::MRCImageIO::New();
  Scan scan = scanOf(reader, path, "ImageScalars");
  itk::MRCHeaderObject::ConstPointer object;
  itk::ExposeMetaData(reader->GetMetaDataDictionary(), itk::MRCImageIO::m_MetaDataHeaderName, object);
  const itk::MRCHeaderObject::Header& header = object->GetHeader();
  const std::array axes{header.mapc - 1, header.mapr - 1, header.maps - 1};
  if (!std::ranges::is_permutation(axes, std::array{0, 1, 2}))
    refuse("Its header names no order of the axes.");
  Double3 start{};
  for (int axis = 0; axis < 3; ++axis)
  {
    scan.frame.axes[axis] = stepsOf(header)[axes[axis]];
    start = start + scan.frame.axes[axis] * std::array{header.nxstart, header.nystart, header.nzstart}[axis];
  }
  // Programs write one of the two, or both to the same effect.
  const Double3 origin{header.xorg, header.yorg, header.zorg};
  scan.frame.origin = origin != Double3{} ? origin : start;
  // A space group from 401 on marks a stack of volumes.
  if (header.ispg >= 401 && header.mz > 0 && scan.size[2] % header.mz == 0)
    setSizes(scan, {scan.size[0], scan.size[1], header.mz}, scan.size[2] / header.mz);
  readFrom({path, std::int64_t{sizeof header} + std::max(header.next, 0), false, 0,
            object->IsOriginalHeaderBigEndian()},
           scan);
  return scan;
}

} // namespace isodiamond::scan
