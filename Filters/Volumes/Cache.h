// What a filter keeps between runs, for each block of its input.
#pragma once

#include "Filters/Volumes/WholeVolume.h"

#include <memory>
#include <vector>

class vtkAlgorithm;

namespace vtkIsodiamond
{

/// They differ after the input has changed or was produced anew.
std::vector<vtkMTimeType> TimesOf(vtkDataObject* input);

/// Which samples a hierarchy was built from. Its pointers are compared, never followed.
struct FieldKey
{
  /// Without its data set, which may be a new shallow copy in each run.
  Field Samples;
  vtkMTimeType ArrayTime = 0;
  /// An array can move its values without a new modification time.
  std::vector<const void*> Addresses;

  friend bool operator==(const FieldKey&, const FieldKey&) = default;
};

FieldKey KeyOf(const Field& field);

/// It holds no reference to the input, so the pipeline frees old time steps as usual. A hierarchy whose input
/// is gone is never used again, because no later object has the same modification time.
class Cache
{
public:
  /// Starts a run. Drops every hierarchy if the filter's input has changed or was produced anew.
  void Begin(vtkAlgorithm* filter, std::size_t blocks);

  /// The block's hierarchy: the kept one if nothing that it depends on has changed. Throws as ViewVolume
  /// does.
  WholeVolume& Get(std::size_t block, const Field& field);

  void Drop(std::size_t block) { this->Entries[block].reset(); }

  void Print(ostream& os, vtkIndent indent) const;

private:
  struct Entry
  {
    Entry(FieldKey key, const Field& field) : Key(std::move(key)), Built(field) {}

    FieldKey Key;
    WholeVolume Built;
  };

  std::vector<std::unique_ptr<Entry>> Entries;
  std::vector<vtkMTimeType> InputTimes;
  std::size_t HierarchiesMade = 0;
};

} // namespace vtkIsodiamond
