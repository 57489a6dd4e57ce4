#include "CommandLine/Output.h"

#include "Core/Support/Files.h"
#include "Core/Support/Rounding.h"
#include "Filters/Support/Points.h"

#include <vtkCellData.h>
#include <vtkOBJWriter.h>
#include <vtkPLYWriter.h>
#include <vtkPointData.h>
#include <vtkSTLWriter.h>
#include <vtkXMLPolyDataWriter.h>

#include <filesystem>
#include <regex>
#include <set>
#include <sys/mman.h>
#include <unistd.h>

namespace isodiamond::command
{
namespace
{

using vtkIsodiamond::PointOf;

/// Whether rounding to float32 merges no points, turns or flattens no triangle, and is small beside the
/// bound.
bool fitsFloat(const Mesh& mesh)
{
  vtkPolyData* data = mesh.data;
  if (data->GetPoints()->GetDataType() == VTK_FLOAT)
    return true;
  const double slack = mesh.bound.value_or(0) > 0 ? *mesh.bound / 10 : HUGE_VAL;
  std::vector<std::array<std::array<double, 3>, 2>> places;
  for (vtkIdType id = 0; id < data->GetNumberOfPoints(); ++id)
  {
    const Double3 point = PointOf(data, id);
    if (!(length(roundedToFloat(point) - point) < slack))
      return false;
    places.push_back(std::bit_cast<decltype(places)::value_type>(std::array{roundedToFloat(point), point}));
  }
  std::ranges::sort(places);
  if (std::ranges::adjacent_find(places, [](const auto& a, const auto& b)
                                 { return a[0] == b[0] && a[1] != b[1]; }) != places.end())
    return false;
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data->GetNumberOfPolys(); ++cell)
  {
    data->GetPolys()->GetCellAtId(cell, ids);
    const auto [a, b, c] =
        std::array{PointOf(data, ids->GetId(0)), PointOf(data, ids->GetId(1)), PointOf(data, ids->GetId(2))};
    const Double3 normal = cross(b - a, c - a);
    if (length(normal) > 0 &&
        dot(normal, cross(roundedToFloat(b) - roundedToFloat(a), roundedToFloat(c) - roundedToFloat(a))) <= 0)
      return false;
  }
  return true;
}

/// VTK writes names into the XML as they are.
void makeNamesPlain(vtkFieldData* arrays)
{
  const std::regex markup(R"([<>&"\x01-\x1f])");
  const auto plain = [&](const char* name)
  { return std::regex_replace(name ? name : "Unnamed", markup, "_"); };
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = arrays->GetAbstractArray(i);
    array->SetName(plain(array->GetName()).c_str());
    for (int component = 0; component < array->GetNumberOfComponents(); ++component)
      if (const char* name = array->GetComponentName(component))
        array->SetComponentName(component, plain(name).c_str());
  }
}

/// A file in memory, under a name with an ending. VTK's writers overwrite a file in place, remove it if they
/// fail, or overlook a full disk, and the PLY writer adds its ending to any other name.
class MemoryFile
{
public:
  explicit MemoryFile(const std::string& ending)
  {
    std::string folder = std::filesystem::temp_directory_path() / "isodiamond-XXXXXX";
    if (!file_ || !mkdtemp(folder.data()))
      throw Stop(Failed, "Cannot make a temporary file: " + std::generic_category().message(errno) + ".");
    path = folder + "/mesh" + ending;
    std::filesystem::create_symlink("/proc/self/fd/" + std::to_string(fileno(file_.get())), path);
  }
  MemoryFile(const MemoryFile&) = delete;
  void operator=(const MemoryFile&) = delete;
  ~MemoryFile()
  {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
    std::filesystem::remove(path.parent_path(), ignored);
  }

  std::filesystem::path path;

private:
  std::unique_ptr<FILE, int (*)(FILE*)> file_{fdopen(memfd_create("mesh", MFD_CLOEXEC), "w"), fclose};
};

void writeFile(const std::filesystem::path& path, vtkPolyData* mesh, Console& console)
{
  const auto writeWith = [&](const auto& writer)
  {
    writer->SetInputData(mesh);
    writer->SetFileName(path.c_str());
    console.run("Writing", writer, [&] { writer->Write(); });
  };
  if (path.extension() == ".stl")
  {
    const vtkNew<vtkSTLWriter> writer;
    writer->SetFileTypeToBinary();
    writeWith(writer);
  }
  else if (path.extension() == ".ply")
  {
    const vtkNew<vtkPLYWriter> writer;
    const bool alpha =
        mesh->GetPointData()->HasArray("RGBA") != 0 || mesh->GetCellData()->HasArray("RGBA") != 0;
    writer->SetArrayName(alpha ? "RGBA" : "RGB");
    writer->SetEnableAlpha(alpha);
    writeWith(writer);
  }
  else if (path.extension() == ".obj")
    writeWith(vtkNew<vtkOBJWriter>());
  else
  {
    std::ranges::for_each(
        std::array<vtkFieldData*, 3>{mesh->GetPointData(), mesh->GetCellData(), mesh->GetFieldData()},
        makeNamesPlain);
    const vtkNew<vtkXMLPolyDataWriter> writer;
    // With Debian 12's later expat, ParaView 5.11 cannot read appended data.
    writer->SetDataModeToBinary();
    writeWith(writer);
  }
}

} // namespace

void checkOutputName(const std::string& name, bool makesFolders)
{
  if (!std::set<std::string>{".stl", ".ply", ".obj", ".vtp", ".isod"}.contains(endingOf(name)))
    throw Stop(WrongUsage, "The output '" + name + "' must end in .stl, .ply, .obj, .vtp or .isod.");
  if (std::filesystem::is_directory(name))
    throw Stop(Failed, "Cannot write '" + name + "': it is a folder.");
  std::filesystem::path folder = std::filesystem::absolute(name).parent_path();
  while (makesFolders && !exists(folder))
    folder = folder.parent_path();
  if (access(folder.c_str(), W_OK) != 0)
    throw Stop(Failed, "Cannot write '" + name + "': " + std::generic_category().message(errno) + ".");
}

std::array<double, 3> center(vtkPolyData* mesh)
{
  std::array<double, 3> shift{};
  mesh->GetCenter(shift.data());
  std::ranges::transform(shift, shift.begin(), std::negate{});
  const auto points = vtk::TakeSmartPointer(vtkPoints::New(VTK_DOUBLE));
  for (vtkIdType id = 0; id < mesh->GetNumberOfPoints(); ++id)
  {
    const Double3 point = PointOf(mesh, id) + std::bit_cast<Double3>(shift);
    points->InsertNextPoint(point.x, point.y, point.z);
  }
  mesh->SetPoints(points);
  return shift;
}

std::vector<std::uint8_t> encoded(const Mesh& mesh, const std::string& name, Console& console)
{
  const std::string ending = endingOf(name);
  const std::string context = "Cannot write '" + name + "'. ";
  if (ending == ".stl" || ending == ".ply")
  {
    if (mesh.data->GetNumberOfPolys() != mesh.data->GetNumberOfCells())
      throw Stop(
          Failed,
          context + "The mesh has lines or single points, which this format cannot hold. Take .vtp or .obj.");
    if (!fitsFloat(mesh))
      throw Stop(
          Failed,
          context + "The mesh is so far from the origin, or so fine, that this format's 32-bit numbers would "
                    "break it. Move it there with --center, or take .obj or .vtp.");
  }
  const MemoryFile file(ending);
  console.strictContext = context;
  writeFile(file.path, mesh.data, console);
  console.strictContext.clear();
  return readFile(file.path);
}

} // namespace isodiamond::command
