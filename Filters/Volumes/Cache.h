// The whole volumes that a filter keeps between updates, one for each block of its input.
#pragma once

#include "Filters/Volumes/WholeVolume.h"

#include <memory>
#include <vector>

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// Time stamps that change when the input is modified or produced anew.
std::vector<vtkMTimeType> TimesOf(vtkDataObject* input);

/// Identifies the samples that a hierarchy was built from. The pointers are compared, never dereferenced.
struct FieldKey
{
  /// The field without its data set, which may be a new shallow copy in each update.
  Field Samples;
  vtkMTimeType ArrayTime = 0;
  /// An array can move its values without a new modification time.
  std::vector<const void*> Addresses;

  friend bool operator==(const FieldKey&, const FieldKey&) = default;
};

FieldKey KeyOf(const Field& field);

/// Holds no reference to the input, so the pipeline frees old time steps as usual. A hierarchy whose input is
/// gone is never used again, because no later object has the same modification time.
class Cache
{
public:
  /// Starts an update. Drops every hierarchy if the filter's input has changed or was produced anew.
  void Begin(vtkAlgorithm* filter, std::size_t blocks);

  /// The block's volume, made anew only if its samples or, with `carry`, its other arrays have changed.
  /// Throws as ViewVolume() does.
  WholeVolume& Get(std::size_t block, const Field& field, bool carry);

  void Drop(std::size_t block) { this->Entries[block].reset(); }

  void Print(ostream& os, vtkIndent indent) const;

private:
  struct Entry
  {
    Entry(std::vector<FieldKey> keys, const Field& field, CachedVolume::Arrays arrays)
        : Keys(std::move(keys)), Built(field, arrays)
    {
    }

    /// Of the field, and of each carried array.
    std::vector<FieldKey> Keys;
    WholeVolume Built;
  };

  std::vector<std::unique_ptr<Entry>> Entries;
  std::vector<vtkMTimeType> InputTimes;
  std::size_t HierarchiesMade = 0;
};

} // namespace vtkIsodiamond
