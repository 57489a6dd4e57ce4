#include "vtkIsodiamondCache.h"

#include "vtkIsodiamondArrayView.h"

#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkRectilinearGrid.h"

#include <algorithm>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

/// All that a hierarchy depends on. Its pointers are compared, never followed.
struct Key
{
  Field Samples;
  vtkMTimeType Time = 0;
  /// An array can move its values without a new modification time.
  std::vector<const void*> Addresses;

  friend bool operator==(const Key&, const Key&) = default;
};

/// A data set's own time covers its point and cell arrays, but not always its geometry.
vtkMTimeType LastChange(vtkDataSet* data)
{
  vtkMTimeType time = data->GetMTime();
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    time = std::max(time, image->GetDirectionMatrix()->GetMTime());
  }
  else if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    for (vtkDataArray* axis : {grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()})
    {
      time = std::max(time, axis ? axis->GetMTime() : 0);
    }
  }
  return time;
}

Key KeyOf(const Field& field)
{
  Key key{field, LastChange(field.DataSet), {}};
  for (const isodiamond::Samples& component : ComponentsInPlace(field.Array))
  {
    key.Addresses.push_back(component.data);
  }
  return key;
}

} // namespace

struct Cache::Entry
{
  explicit Entry(Key key) : Source(std::move(key)), View(ViewVolume(Source.Samples)), Hierarchy(View.Volume)
  {
  }

  Key Source;
  VolumeView View;
  isodiamond::Hierarchy Hierarchy;
};

Cache::Cache() = default;

Cache::~Cache() = default;

void Cache::Begin(vtkDataObject* input, std::size_t blocks)
{
  const vtkMTimeType time = std::max(input->GetMTime(), input->GetUpdateTime());
  if (std::exchange(this->InputTime, time) != time)
  {
    this->Entries.clear();
  }
  this->Entries.resize(blocks);
}

isodiamond::Hierarchy& Cache::Get(std::size_t block, const Field& field)
{
  Key key = KeyOf(field);
  std::unique_ptr<Entry>& entry = this->Entries[block];
  if (!entry || entry->Source != key)
  {
    entry.reset();
    entry = std::make_unique<Entry>(std::move(key));
    ++this->HierarchiesMade;
  }
  return entry->Hierarchy;
}

void Cache::Drop(std::size_t block)
{
  this->Entries[block].reset();
}

void Cache::Print(ostream& os, vtkIndent indent) const
{
  std::size_t kept = 0;
  std::size_t bytes = 0;
  for (const auto& entry : this->Entries)
  {
    if (entry)
    {
      ++kept;
      bytes += entry->Hierarchy.tableBytes();
    }
  }
  os << indent << "HierarchiesMade: " << this->HierarchiesMade << "\n";
  os << indent << "HierarchiesKept: " << kept << "\n";
  os << indent << "TableBytes: " << bytes << "\n";
}

} // namespace vtkIsodiamond
