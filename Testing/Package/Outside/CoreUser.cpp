// Calls Core as an outside project does, with no header but the public one.

#include <Isodiamond/Core.h>

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <vector>

int main() // NOLINT(*-exception-escape): that fails the test
{
  constexpr int side = 33;
  std::vector<double> samples;
  for (int z = 0; z < side; ++z)
    for (int y = 0; y < side; ++y)
      for (int x = 0; x < side; ++x)
        samples.push_back(12.3 - std::hypot(x - 16, y - 16, z - 16));

  isodiamond::Volume volume;
  volume.size = {side, side, side};
  volume.components = {isodiamond::Samples::of(samples.data())};
  isodiamond::Hierarchy hierarchy(volume);

  const auto model = isodiamond::Model::build(hierarchy, isodiamond::ModelKind::Minimal, {});
  auto file = isodiamond::ModelFile::fromBytes(isodiamond::encodeModel(model.value).value);
  const auto surface = file.value.isosurface({});
  const isodiamond::MeshReport report = isodiamond::validate(isodiamond::viewOf(surface.value), volume);

  std::cout << "Isodiamond " ISODIAMOND_VERSION ": " << report.triangles << " triangles\n";
  return surface.ok() && report.valid() && report.eulerNumber == 2 ? EXIT_SUCCESS : EXIT_FAILURE;
}
