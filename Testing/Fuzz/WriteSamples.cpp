// Writes the sample models' files into a folder: the fuzzer's seeds, and the frozen files of a new format
// version.
#include "Testing/Support/SampleModels.h"

#include "Core/Model/ModelFile.h"

#include <cstdlib>
#include <iostream>

int main(int argc, char** argv)
{
  using namespace isodiamond;
  if (argc != 2)
  {
    std::cerr << "Usage: IsodiamondWriteSamples FOLDER\n";
    return EXIT_FAILURE;
  }
  for (const SampleModel& sample : sampleModels())
  {
    Hierarchy hierarchy(sample.volume());
    const Result<Model> model = Model::build(hierarchy, ModelKind::Minimal, sample.subject);
    const Result<std::size_t> saved =
        saveModel(model.value, std::filesystem::path(argv[1]) / (sample.name + ".isod"));
    if (!saved.ok())
    {
      std::cerr << sample.name << ": " << (model.ok() ? saved.message : model.message) << '\n';
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
