#include "Filters/Volumes/Slabs.h"

#include "Filters/Input/Blocks.h"
#include "Filters/Support/Files.h"
#include "Filters/Volumes/Geometry.h"
#include "Filters/Volumes/ReaderTraits.h"
#include "Filters/Volumes/Upstream.h"

#include "vtkAlgorithm.h"
#include "vtkDataSetAttributes.h"
#include "vtkInformation.h"
#include "vtkStreamingDemandDrivenPipeline.h"

#include <algorithm>
#include <map>

namespace vtkIsodiamond
{
namespace
{

using Streaming = vtkStreamingDemandDrivenPipeline;

/// The memory of a whole volume with its tables, as a multiple of that of the samples.
constexpr double WithTables = 1.5;

/// The source reads all its arrays, and Core keeps a magnitude in doubles.
std::size_t BytesPerSample(const Field& field)
{
  const bool magnitude = field.Array && field.Array->GetNumberOfComponents() > 1 && field.Component < 0;
  std::size_t bytes = magnitude ? sizeof(double) : 0;
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL})
  {
    vtkDataSetAttributes* attributes = field.DataSet->GetAttributes(association);
    for (int i = 0; i < attributes->GetNumberOfArrays(); ++i)
    {
      vtkAbstractArray* array = attributes->GetAbstractArray(i);
      bytes +=
          static_cast<std::size_t>(std::max(array->GetDataTypeSize(), 1)) * array->GetNumberOfComponents();
    }
  }
  return bytes;
}

GridGeometry WholeGeometry(vtkAlgorithm* filter, vtkDataSet* corner)
{
  GridGeometry grid = GeometryOf(corner);
  grid.extent = WholeExtentOf(filter);
  for (int axis = 0; grid.rectilinear && axis < 3; ++axis)
  {
    Extent row = CornerOf(grid.extent);
    row[2 * axis + 1] = grid.extent[2 * axis + 1];
    grid.coordinates[axis] = GeometryOf(UpdateInput(OriginalConsumer(filter), row)).coordinates[axis];
  }
  return grid;
}

/// What a volume in slabs depends on. The data's own time stamps would change with each slab.
struct Key
{
  vtkAlgorithm* Source = nullptr;
  vtkMTimeType PipelineTime = 0;
  std::optional<double> Time;
  /// Without its pointers.
  Field Samples;
  std::string Name;
  bool Carry = false;
  std::size_t Limit = 0;

  friend bool operator==(const Key&, const Key&) = default;
};

Key KeyOf(vtkAlgorithm* filter, Field field, bool carry, std::size_t limit)
{
  vtkAlgorithm* source = OriginalConsumer(filter)->GetInputAlgorithm();
  vtkInformation* request = filter->GetInputInformation();
  const std::string name = NameOf(field.Array);
  field.DataSet = nullptr;
  field.Array = nullptr;
  const bool timed = request->Has(Streaming::UPDATE_TIME_STEP()) && request->Has(Streaming::TIME_RANGE());
  return {source,
          source->GetMTime(),
          timed ? std::optional(request->Get(Streaming::UPDATE_TIME_STEP())) : std::nullopt,
          field,
          name,
          carry,
          limit};
}

/// The array in `data` with the same name as the field's array, or null.
vtkDataArray* ArrayIn(vtkDataObject* data, const Field& field)
{
  vtkDataSetAttributes* arrays = AttributesOf(data, field.OnCells);
  return field.Array->GetName() ? arrays->GetArray(field.Array->GetName()) : arrays->GetScalars();
}

isodiamond::Piece ReadSlab(vtkAlgorithm* filter, const VolumeInPieces& volume, const SampleBox& box)
{
  const Extent whole = ExtentOf(volume.Whole);
  Extent extent{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int64_t first = whole[2 * axis] + box.first[axis];
    const std::int64_t last = first + box.size[axis] - (volume.Samples.OnCells ? 0 : 1);
    extent[2 * axis] = static_cast<int>(first);
    extent[2 * axis + 1] = static_cast<int>(std::min<std::int64_t>(last, whole[2 * axis + 1]));
  }
  vtkDataSet* delivered = UpdateInput(OriginalConsumer(filter), extent);
  // The source would write its next slab over arrays that only it holds.
  const auto slab = vtk::TakeSmartPointer(delivered->NewInstance());
  slab->ShallowCopy(delivered);

  Field field = volume.Samples;
  field.DataSet = slab;
  field.Array = ArrayIn(slab, field);
  extent = ExtentOf(slab);
  return volume.PieceOf(field, {extent[0] - whole[0], extent[2] - whole[2], extent[4] - whole[4]}, slab);
}

} // namespace

bool FitsInMemory(const Field& field, const Extent& extent, std::size_t limit)
{
  double bytes = WithTables * static_cast<double>(BytesPerSample(field));
  for (const std::int64_t samples : SizeOf(extent))
  {
    bytes *= static_cast<double>(samples);
  }
  return bytes <= static_cast<double>(limit);
}

bool IsConverted(vtkAlgorithm* filter, const Field& field)
{
  return field.Array && field.Array->GetName() && !ArrayIn(OriginalInput(filter), field);
}

struct Slabs::Entry
{
  Key BuiltFrom;
  VolumeInPieces Built;
  std::size_t LeastMemory = 0;
  /// The stamp of each file when it was first read. The reader of a .pvti file opens its pieces only on
  /// demand.
  std::map<std::string, FileStamp> Files;

  /// The name of a file that has changed since, or null.
  [[nodiscard]] const std::string* ChangedFile() const
  {
    const auto changed = std::ranges::find_if(this->Files, [](const auto& file)
                                              { return StampOf(PathOf(file.first)) != file.second; });
    return changed != this->Files.end() ? &changed->first : nullptr;
  }

  void WatchFiles(vtkAlgorithm* filter)
  {
    for (const std::string& name : FilesOfSource(filter))
    {
      this->Files.try_emplace(name, StampOf(PathOf(name)));
    }
  }

  /// Gives Core the function that reads a slab. That function refers to this entry and to `slabsRead`.
  void Open(vtkAlgorithm* filter, std::size_t bytesPerSample, std::size_t limit, std::size_t& slabsRead)
  {
    this->WatchFiles(filter);
    const auto read = [this, filter, &slabsRead](const SampleBox& box)
    {
      ++slabsRead;
      isodiamond::Piece slab = ReadSlab(filter, this->Built, box);
      this->WatchFiles(filter);
      if (const std::string* name = this->ChangedFile())
      {
        throw Failure(Status::FileError,
                      "'" + *name + "' changed while it was being read. Run the filter again.");
      }
      return slab;
    };
    const isodiamond::Outline& outline = this->Built.Outline;
    this->Built.Volume = valueOf(isodiamond::PiecedVolume::ofSlabs(outline, {read, bytesPerSample}, limit));
    this->LeastMemory = isodiamond::PiecedVolume::leastMemory(outline, bytesPerSample);
  }
};

Slabs::Slabs() = default;

Slabs::~Slabs() = default;

VolumeInPieces& Slabs::Get(vtkAlgorithm* filter, const Field& corner, bool carry, std::size_t limit,
                           Diagnostics& diagnostics)
{
  RequireWholeFile(filter);
  Key key = KeyOf(filter, corner, carry, limit);
  if (!this->Last || this->Last->BuiltFrom != key)
  {
    this->Last.reset();
    // These two read the corner, which the next request replaces.
    const std::vector<ArrayForm> arrays = FormsOf(corner, carry);
    const std::size_t bytesPerSample = BytesPerSample(corner);
    VolumeInPieces volume(corner, NewVolume(WholeGeometry(filter, corner.DataSet)), arrays);
    auto entry = std::make_unique<Entry>(Entry{std::move(key), std::move(volume), 0, {}});
    entry->Open(filter, bytesPerSample, limit, this->SlabsRead);
    this->Last = std::move(entry);
  }
  if (const std::size_t least = this->Last->LeastMemory; least > limit)
  {
    diagnostics.Warnings.push_back("MemoryLimit is too low: the thinnest slabs of this volume take " +
                                   std::to_string((least + Mebibyte - 1) / Mebibyte) +
                                   " MiB, and those are used.");
  }
  return this->Last->Built;
}

void Slabs::NoticeChangedFiles(vtkAlgorithm* filter)
{
  if (this->Last && this->Last->ChangedFile() && filter->GetNumberOfInputConnections(0) > 0)
  {
    this->Drop();
    ReloadSource(filter);
  }
}

void Slabs::Drop()
{
  this->Last.reset();
}

void Slabs::Print(ostream& os, vtkIndent indent) const
{
  os << indent << "SlabsRead: " << this->SlabsRead << "\n";
}

} // namespace vtkIsodiamond
