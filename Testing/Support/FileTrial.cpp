#include "Testing/Support/FileTrial.h"

#include "Core/Model/ModelFile.h"
#include "Core/Validation/CellValidator.h"

namespace isodiamond
{
namespace
{

const Control oneThread{1, {}};

template <class Value>
bool succeeded(const Result<Value>& result, FileTrial& trial)
{
  if (result.status == Status::InternalError || result.status == Status::OutOfMemory)
    trial.fault = result.message;
  if (!result.ok() && result.message.empty())
    trial.fault = "A failure has no message.";
  return result.ok();
}

void checkMesh(const CellView& mesh, const Buffer<std::int32_t>& neighbors, FileTrial& trial)
{
  ++trial.meshes;
  if (std::ranges::any_of(mesh.cells, [&](std::size_t point) { return point >= mesh.pointCount(); }))
    trial.fault = "A cell names a point that does not exist.";
  if (std::ranges::any_of(neighbors, [&](std::int64_t cell)
                          { return cell < -1 || cell >= std::ssize(mesh.cells) / mesh.corners; }))
    trial.fault = "A cell names a neighbour that does not exist.";
}

void querySurfaces(ModelFile& file, FileTrial& trial)
{
  using enum Refinement;
  for (const SurfaceOptions& options : std::initializer_list<SurfaceOptions>{
           {.isovalues = {}, .distanceTolerance = 4, .neighbors = true, .frontDiamonds = true},
           {.isovalues = {}, .distanceTolerance = 2, .capping = true, .decimate = true},
           {.isovalues = {}, .refinement = FieldValue, .fieldTolerance = 0.1, .preserveTopology = true},
           {.isovalues = {}, .refinement = FullResolution, .capping = true, .stencils = true},
           {.isovalues = {}, .refinement = FullResolution, .offsets = true}})
    if (const Result<Surface> result = file.isosurface(options, oneThread); succeeded(result, trial))
    {
      const MeshView mesh = viewOf(result.value);
      checkMesh(result.value.lines.empty() ? CellView{mesh.points, mesh.triangles, 3} : linesOf(result.value),
                result.value.neighbors, trial);
    }
}

void querySolids(ModelFile& file, FileTrial& trial)
{
  using enum Refinement;
  for (const IntervalOptions& options : std::initializer_list<IntervalOptions>{
           {.interval = {}, .distanceTolerance = 4, .layout = {.neighbors = true, .frontDiamonds = true}},
           {.interval = {},
           .refinement = FieldValue,
           .fieldTolerance = 0.1,
           .preserveTopology = true,
           .layout = {}},
           {.interval = {}, .refinement = FullResolution, .layout = {.offsets = true, .stencils = true}}})
    if (const Result<Solid> result = file.intervalVolume(options, oneThread); succeeded(result, trial))
      checkMesh(cellsOf(result.value), result.value.neighbors, trial);
}

} // namespace

FileTrial tryFile(std::vector<std::uint8_t> bytes)
{
  FileTrial trial;
  Result<ModelFile> opened = ModelFile::fromBytes(std::move(bytes), oneThread);
  if (!succeeded(opened, trial))
    return trial;
  ModelFile& file = opened.value;
  if (file.subject().interval)
    querySolids(file, trial);
  else
    querySurfaces(file, trial);
  if (const Result<Model> model = file.model(oneThread); succeeded(model, trial))
    succeeded(encodeModel(model.value, oneThread), trial);
  return trial;
}

} // namespace isodiamond
