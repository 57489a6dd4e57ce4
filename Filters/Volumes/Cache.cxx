#include "Filters/Volumes/Cache.h"

#include "Filters/Input/ArrayView.h"
#include "Filters/Input/Blocks.h"

#include "vtkCellArray.h"
#include "vtkCompositeDataSet.h"
#include "vtkImageData.h"
#include "vtkMatrix3x3.h"
#include "vtkRectilinearGrid.h"
#include "vtkUnstructuredGrid.h"

#include <algorithm>
#include <utility>

namespace vtkIsodiamond
{
namespace
{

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
  else if (auto* mesh = vtkUnstructuredGrid::SafeDownCast(data); mesh && mesh->GetCells())
  {
    vtkCellArray* cells = mesh->GetCells();
    time = std::max({time, cells->GetMTime(), cells->GetConnectivityArray()->GetMTime()});
  }
  return time;
}

} // namespace

FieldKey KeyOf(const Field& field)
{
  FieldKey key{field, field.Array->GetMTime(), {}};
  key.Samples.DataSet = nullptr;
  for (const isodiamond::Samples& component : ComponentsInPlace(field.Array))
  {
    key.Addresses.push_back(component.data);
  }
  return key;
}

std::vector<vtkMTimeType> TimesOf(vtkDataObject* input)
{
  std::vector times{input->GetMTime(), input->GetUpdateTime()};
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(input))
  {
    times.push_back(LastChange(block));
  }
  return times;
}

void Cache::Begin(vtkAlgorithm* filter, std::size_t blocks)
{
  const std::vector<vtkMTimeType> times = TimesOf(OriginalInput(filter));
  if (std::exchange(this->InputTimes, times) != times)
  {
    this->Entries.clear();
  }
  this->Entries.resize(blocks);
}

WholeVolume& Cache::Get(std::size_t block, const Field& field, bool carry)
{
  const std::vector<CarriedArray> arrays = ArraysToCarry(field, carry);
  std::vector keys{KeyOf(field)};
  for (const CarriedArray& array : arrays)
  {
    keys.push_back(KeyOf({.Array = array.Array, .FillValue = {}}));
  }
  std::unique_ptr<Entry>& entry = this->Entries[block];
  // A query that carries nothing does not read the arrays of an entry that has some.
  if (!entry || (carry ? entry->Keys != keys : entry->Keys[0] != keys[0]))
  {
    entry.reset();
    entry = std::make_unique<Entry>(std::move(keys), field, arrays);
    ++this->HierarchiesMade;
  }
  return entry->Built;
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
      bytes += entry->Built.Hierarchy.tableBytes();
    }
  }
  os << indent << "HierarchiesMade: " << this->HierarchiesMade << "\n";
  os << indent << "HierarchiesKept: " << kept << "\n";
  os << indent << "TableBytes: " << bytes << "\n";
}

} // namespace vtkIsodiamond
