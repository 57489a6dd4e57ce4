#include "CommandLine/Meshing.h"

#include "Filters/Input/SampleSummary.h"

#include <vtkAppendPolyData.h>
#include <vtkCellData.h>
#include <vtkCleanPolyData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkIsodiamondContour.h>
#include <vtkIsodiamondDecimate.h>
#include <vtkIsodiamondLabels.h>
#include <vtkIsodiamondMI.h>
#include <vtkIsodiamondReader.h>
#include <vtkIsodiamondWriter.h>
#include <vtkPointData.h>

#include <map>
#include <sstream>

namespace isodiamond::command
{
namespace
{

using Names = std::initializer_list<std::string_view>;

void refuseOptions(const Arguments& arguments, Names names, const std::string& cause)
{
  if (const auto found = std::ranges::find_first_of(arguments.given, names); found != arguments.given.end())
    throw Stop(WrongUsage, *found + " cannot apply, since " + cause + ".");
}

void refuseVolumeOptions(const Arguments& arguments, const std::string& cause)
{
  refuseOptions(arguments,
                {"--isovalue", "--array", "--component", "--fill-value", "--inside", "--keep-largest",
                 "--minimum-component-size", "--fill-cavities", "--minimum-handle-size", "--memory",
                 "--smooth", "--labels"},
                cause);
}

std::optional<double> fieldValue(vtkDataObject* data, const char* name)
{
  vtkDataArray* array = data->GetFieldData()->GetArray(name);
  return array && array->GetNumberOfTuples() > 0 ? std::optional(array->GetComponent(0, 0)) : std::nullopt;
}

/// The blocks' meshes as one, with the field arrays of the first.
vtkSmartPointer<vtkPolyData> oneMeshOf(vtkDataObject* output, bool welded = true)
{
  std::vector<vtkPolyData*> meshes = vtkCompositeDataSet::GetDataSets<vtkPolyData>(output);
  std::erase_if(meshes, [](vtkPolyData* mesh) { return mesh->GetNumberOfCells() == 0; });
  if (meshes.size() < 2)
    return meshes.empty() ? vtkSmartPointer<vtkPolyData>::New() : vtkSmartPointer(meshes[0]);
  const vtkNew<vtkAppendPolyData> appender;
  for (vtkPolyData* mesh : meshes)
    appender->AddInputData(mesh);
  const vtkNew<vtkCleanPolyData> merger;
  merger->SetInputConnection(appender->GetOutputPort());
  merger->SetPointMerging(welded);
  merger->Update();
  merger->GetOutput()->GetFieldData()->ShallowCopy(meshes[0]->GetFieldData());
  return merger->GetOutput();
}

void setLevel(vtkIsodiamondLODAlgorithm* filter, const Arguments& arguments, bool bare)
{
  if (arguments.unit == "diagonal")
    throw Stop(WrongUsage, "--unit diagonal is for a surface. Here it can be voxels or world.");
  filter->SetDistanceTolerance(
      arguments.tolerance.value_or(arguments.triangles > 0 ? 0 : filter->GetDistanceTolerance()));
  filter->SetDistanceUnit(arguments.unit == "world" ? vtkIsodiamondLODAlgorithm::WORLD
                                                    : vtkIsodiamondLODAlgorithm::VOXELS);
  filter->SetMaximumCells(arguments.triangles);
  filter->SetCapping(arguments.cap);
  filter->SetComputeNormals(!bare);
  filter->SetNumberOfThreads(arguments.threads);
}

void setField(vtkIsodiamondAlgorithm* filter, const Input& input, const Arguments& arguments)
{
  filter->SetInputConnection(input.reader->GetOutputPort());
  if (!arguments.array.empty())
    filter->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS,
                                   arguments.array.c_str());
  filter->SetComponent(input.component);
  filter->SetUseFillValue(arguments.fillValue.has_value());
  filter->SetFillValue(arguments.fillValue.value_or(0));
  filter->SetKeepLargest(arguments.keepLargest);
  filter->SetMinimumComponentSize(arguments.minimumComponentSize);
  filter->SetFillCavities(arguments.fillCavities);
  filter->SetMinimumHandleSize(arguments.minimumHandleSize);
  filter->SetMemoryLimit(arguments.memory);
}

vtkIsodiamond::SampleQuery queryOf(const Input& input, const Arguments& arguments)
{
  return {vtkDataObject::FIELD_ASSOCIATION_POINTS_THEN_CELLS, arguments.array, input.component,
          arguments.fillValue.value_or(std::nan(""))};
}

std::string whyNoSurface(const Input& input, const Arguments& arguments)
{
  std::ostringstream text;
  text << "There is no surface";
  for (const double& isovalue : arguments.isovalues)
    text << (&isovalue == arguments.isovalues.data() ? " at " : " or ") << isovalue;
  if (!input.inSlabs)
  {
    const auto [low, high] =
        vtkIsodiamond::SummaryOf(input.reader->GetOutputDataObject(0), queryOf(input, arguments)).Range;
    if (std::isnan(low))
      text << ". The array has no finite value";
    else
      text << ". The array runs from " << low << " to " << high;
  }
  return text.str() + ".";
}

Mesh contoured(const Input& input, const Arguments& arguments, bool bare, Console& console)
{
  if (arguments.isovalues.empty() && !input.inSlabs &&
      vtkIsodiamond::LooksLikeLabels(input.reader->GetOutputDataObject(0), queryOf(input, arguments)))
    console.warnings.emplace_back(
        "The input looks like a label map or a mask, and is contoured as numbers. For a surface "
        "around each label, give --labels all.");
  const vtkNew<vtkIsodiamondContour> filter;
  setField(filter, input, arguments);
  setLevel(filter, arguments, bare);
  for (int i = 0; i < std::ssize(arguments.isovalues); ++i)
    filter->SetValue(i, arguments.isovalues[i]);
  filter->SetInside(arguments.below ? vtkIsodiamondContour::BELOW : vtkIsodiamondContour::ABOVE);
  filter->SetSmooth(arguments.smooth.value_or(false));
  filter->SetInterpolateAttributes(!bare);
  filter->SetAttributeTolerance(arguments.attributeTolerance);
  filter->SetComputeDistance(arguments.distance && !bare);
  console.run("Contouring", filter, [&] { input.update(filter); });
  const auto data = oneMeshOf(filter->GetOutputDataObject(0));
  if (data->GetNumberOfCells() == 0)
    throw Stop(NoSurface, whyNoSurface(input, arguments));
  return {data,
          arguments.isovalues.empty() ? std::vector{data->GetPointData()->GetScalars()->GetComponent(0, 0)}
                                      : arguments.isovalues,
          filter->GetFullCells(),
          filter->GetWorldDistanceBound(),
          arguments.unit == "world" ? std::nullopt : fieldValue(data, "DistanceBound"),
          filter->GetConnectedComponents(),
          filter->GetLimitingArray()};
}

/// A label that is in several blocks counts as one.
std::vector<LabelFacts> labelFactsOf(vtkDataObject* output)
{
  std::map<std::int64_t, LabelFacts> labels;
  for (vtkPolyData* block : vtkCompositeDataSet::GetDataSets<vtkPolyData>(output))
  {
    auto* values = vtkIdTypeArray::SafeDownCast(block->GetFieldData()->GetArray("LabelValues"));
    for (vtkIdType i = 0; values && i < values->GetNumberOfTuples(); ++i)
    {
      const auto at = [&](const char* name)
      { return block->GetFieldData()->GetArray(name)->GetComponent(i, 0); };
      LabelFacts& sum = labels[values->GetValue(i)];
      sum = {values->GetValue(i), sum.voxels + std::llround(at("LabelVoxels")),
             sum.volume + at("LabelVolumes"), sum.area + at("LabelAreas"),
             sum.parts + std::llround(at("LabelComponents"))};
    }
  }
  std::vector<LabelFacts> facts;
  std::ranges::transform(labels, std::back_inserter(facts), [](const auto& entry) { return entry.second; });
  return facts;
}

Mesh labelled(const Input& input, const Arguments& arguments, bool bare, Console& console)
{
  refuseOptions(
      arguments,
      {"--isovalue", "--inside", "--minimum-handle-size", "--memory", "--distance", "--attribute-tolerance"},
      "the input is a label map");
  const vtkNew<vtkIsodiamondLabels> filter;
  setField(filter, input, arguments);
  setLevel(filter, arguments, bare);
  for (const std::int64_t label : arguments.labels.value_or(std::vector<std::int64_t>{}))
    filter->AddLabel(label);
  filter->SetBackgroundLabel(arguments.background);
  filter->SetSmooth(arguments.smooth.value_or(true));
  filter->SetOutputStyle(arguments.sharedWalls ? vtkIsodiamondLabels::SHARED_WALLS
                                               : vtkIsodiamondLabels::CLOSED_SURFACES);
  console.run("Meshing the labels", filter, [&] { input.update(filter); });
  vtkDataObject* output = filter->GetOutputDataObject(0);
  Mesh mesh{.data = oneMeshOf(output, false), .labels = labelFactsOf(output)};
  if (mesh.labels.empty())
    throw Stop(NoSurface,
               "There is no label to mesh: after any cleaning, no voxel has one of those asked for, other "
               "than the background.");
  for (vtkPolyData* block : vtkCompositeDataSet::GetDataSets<vtkPolyData>(output))
  {
    const auto value = [&](const char* name) { return fieldValue(block, name).value_or(0); };
    mesh.fullCells = mesh.fullCells.value_or(0) + std::llround(value("FullCells"));
    mesh.strayVoxels = mesh.strayVoxels.value_or(0) + std::llround(value("StrayVoxels"));
    const bool world = arguments.unit == "world";
    mesh.bound = std::max(mesh.bound.value_or(0), value("DistanceBound") * (world ? 1 : value("VoxelSize")));
    if (!world)
      mesh.boundInVoxels = std::max(mesh.boundInVoxels.value_or(0), value("DistanceBound"));
  }
  return mesh;
}

Mesh extracted(vtkIsodiamondReader* reader, const Input& input, const Arguments& arguments, bool bare,
               Console& console)
{
  refuseVolumeOptions(arguments, "an .isod file holds one finished isosurface");
  refuseOptions(arguments, {"--distance"}, "the input is an .isod file");
  if (reader->GetIsIntervalVolume())
    throw Stop(Failed, "'" + arguments.input + "' holds an interval volume. Open it in ParaView.");
  setLevel(reader, arguments, bare);
  reader->SetPreserveTopology(true);
  reader->SetDecimate(true);
  console.run("Reading", reader, [&] { input.update(reader); });
  Mesh mesh{oneMeshOf(reader->GetOutputDataObject(0))};
  if (mesh.data->GetNumberOfCells() == 0)
    throw Stop(NoSurface, "'" + arguments.input + "' has no surface.");
  mesh.isovalues = {fieldValue(mesh.data, "Isovalue").value_or(std::nan(""))};
  (arguments.unit == "world" ? mesh.bound : mesh.boundInVoxels) = fieldValue(mesh.data, "DistanceBound");
  return mesh;
}

Mesh decimated(vtkPolyData* surface, const Arguments& arguments, bool bare, Console& console)
{
  refuseVolumeOptions(arguments, "the input is a surface");
  refuseOptions(arguments, {"--cap"}, "the input is a surface");
  if (arguments.unit == "voxels")
    throw Stop(WrongUsage, "A surface has no voxels. Its --unit can be world or diagonal.");
  if (surface->GetNumberOfPolys() + surface->GetNumberOfStrips() == 0)
    throw Stop(NoSurface, "'" + arguments.input + "' has no polygons.");
  if (bare)
  {
    surface->GetPointData()->Initialize();
    surface->GetCellData()->Initialize();
  }
  const vtkNew<vtkIsodiamondDecimate> filter;
  filter->SetInputData(surface);
  const bool world = arguments.tolerance && arguments.unit != "diagonal";
  filter->SetDistanceUnit(world ? vtkIsodiamondDecimate::WORLD : vtkIsodiamondDecimate::DIAGONAL);
  filter->SetDistanceTolerance(
      arguments.tolerance.value_or(arguments.triangles > 0 ? 0 : filter->GetDistanceTolerance()));
  filter->SetMaximumCells(arguments.triangles);
  filter->SetAttributeTolerance(arguments.attributeTolerance);
  filter->SetComputeDistance(arguments.distance && !bare);
  filter->SetNumberOfThreads(arguments.threads);
  console.run("Reducing", filter, [&] { filter->Update(); });
  Mesh mesh{oneMeshOf(filter->GetOutputDataObject(0)), {}, surface->GetNumberOfCells()};
  if (const std::optional<double> bound = fieldValue(mesh.data, "DistanceBound"))
    mesh.bound = *bound * filter->GetUnitLength();
  return mesh;
}

} // namespace

Mesh meshOf(const Input& input, const Arguments& arguments, bool bare, Console& console)
{
  if (auto* reader = vtkIsodiamondReader::SafeDownCast(input.reader))
    return extracted(reader, input, arguments, bare, console);
  if (arguments.labels && !input.isSurface())
    return labelled(input, arguments, bare, console);
  // With an array named, a surface is contoured into lines.
  return input.isSurface() && (arguments.array.empty() || arguments.labels)
             ? decimated(oneMeshOf(input.reader->GetOutputDataObject(0)), arguments, bare, console)
             : contoured(input, arguments, bare, console);
}

std::vector<Mesh> splitByLabel(const Mesh& mesh)
{
  std::map<std::int64_t, vtkNew<vtkIdList>> cells;
  vtkDataArray* labels = mesh.data->GetCellData()->GetScalars();
  for (vtkIdType cell = 0; cell < mesh.data->GetNumberOfCells(); ++cell)
    cells[labels->GetVariantValue(cell).ToTypeInt64()]->InsertNextId(cell);
  std::vector<Mesh> parts;
  for (const auto& [label, ids] : cells)
  {
    const auto part = vtkSmartPointer<vtkPolyData>::New();
    part->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(mesh.data->GetPoints()->GetDataType())));
    part->AllocateEstimate(ids->GetNumberOfIds(), 3);
    part->GetPointData()->CopyAllocate(mesh.data->GetPointData(), ids->GetNumberOfIds());
    part->GetCellData()->CopyAllocate(mesh.data->GetCellData(), ids->GetNumberOfIds());
    part->CopyCells(mesh.data, ids);
    parts.push_back({.data = part, .bound = mesh.bound});
  }
  return parts;
}

void saveModel(const Input& input, const Arguments& arguments, double isovalue, const std::string& name,
               Console& console)
{
  const vtkNew<vtkIsodiamondMI> model;
  setField(model, input, arguments);
  model->SetValue(0, isovalue);
  model->SetCapping(arguments.cap);
  model->SetNumberOfThreads(arguments.threads);
  model->SetInterpolateAttributes(false);
  console.run("Building the model", model, [&] { input.update(model); });
  if (model->GetOutputDataObject(0)->GetNumberOfElements(vtkDataObject::CELL) == 0)
    throw Stop(NoSurface, whyNoSurface(input, arguments));
  const vtkNew<vtkIsodiamondWriter> writer;
  writer->SetInputConnection(model->GetOutputPort());
  writer->SetFileName(name.c_str());
  console.run("Writing", writer, [&] { writer->Write(); });
}

} // namespace isodiamond::command
