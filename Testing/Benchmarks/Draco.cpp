#include "Testing/Benchmarks/Draco.h"

#include "Testing/Benchmarks/Meshes.h"

#include <draco/compression/decode.h>
#include <draco/compression/encode.h>
#include <draco/core/draco_version.h>

#include <stdexcept>

namespace isodiamond::benchmark
{

std::vector<char> encodeWithDraco(vtkPolyData& mesh)
{
  const auto points = static_cast<std::uint32_t>(mesh.GetNumberOfPoints());
  draco::Mesh copy;
  copy.set_num_points(points);
  draco::GeometryAttribute layout;
  layout.Init(draco::GeometryAttribute::POSITION, nullptr, 3, draco::DT_FLOAT32, false, 3 * sizeof(float), 0);
  draco::PointAttribute& positions = *copy.attribute(copy.AddAttribute(layout, true, points));
  for (std::uint32_t i = 0; i < points; ++i)
  {
    const double* p = mesh.GetPoint(i);
    const Vector<float> point = Double3{p[0], p[1], p[2]}.as<float>();
    positions.SetAttributeValue(draco::AttributeValueIndex(i), &point);
  }
  const vtkSmartPointer<Indices> indices = indicesOf(mesh);
  const auto corner = [&](vtkIdType i) { return draco::PointIndex(indices->GetValue(i)); };
  for (vtkIdType i = 0; i < indices->GetNumberOfValues(); i += 3)
    copy.AddFace({corner(i), corner(i + 1), corner(i + 2)});

  // Compression level 7.
  constexpr int speed = 3;
  draco::Encoder encoder;
  encoder.SetSpeedOptions(speed, speed);
  encoder.SetAttributeQuantization(draco::GeometryAttribute::POSITION, dracoBits);
  draco::EncoderBuffer buffer;
  if (const draco::Status status = encoder.EncodeMeshToBuffer(copy, &buffer); !status.ok())
    throw std::runtime_error("Draco could not encode: " + status.error_msg_string());
  return {buffer.data(), buffer.data() + buffer.size()};
}

std::shared_ptr<draco::Mesh> decodeWithDraco(const std::vector<char>& bytes)
{
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  auto mesh = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!mesh.ok())
    throw std::runtime_error("Draco could not decode: " + mesh.status().error_msg_string());
  return std::move(mesh).value();
}

std::string dracoVersion()
{
  return draco::kDracoVersion;
}

} // namespace isodiamond::benchmark
