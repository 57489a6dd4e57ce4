#include "Filters/Volumes/ReadPlan.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Volumes/ReaderTraits.h"
#include "Filters/Volumes/Slabs.h"
#include "Filters/Volumes/Upstream.h"

#include "vtkAlgorithm.h"
#include "vtkInformation.h"
#include "vtkStreamingDemandDrivenPipeline.h"

namespace vtkIsodiamond
{

void ReadPlan::Choose(vtkAlgorithm* filter, bool mayStream)
{
  this->ShortFile = failureOf([&] { vtkIsodiamond::RejectShortFile(filter); });
  this->HasCorner = !this->ShortFile && mayStream && DeliversSlabs(filter);
  if (this->HasCorner)
  {
    AskFor(CornerOf(WholeExtentOf(filter)), filter->GetInputInformation());
  }
  else if (DeliversWrongPieces(filter))
  {
    AskForOnePiece(filter->GetInputInformation());
  }
}

void ReadPlan::Withhold(vtkInformation* request, int when)
{
  // Under MPI, the reader of a short file hangs or aborts whatever the extent, so it must not run at all.
  vtkInformationRequestKey* key = vtkStreamingDemandDrivenPipeline::REQUEST_DATA();
  if (when == vtkExecutive::BeforeForward && this->ShortFile && request->Has(key))
  {
    request->Remove(key);
    this->Withheld = true;
  }
  else if (std::exchange(this->Withheld, false))
  {
    request->Set(key);
  }
}

void ReadPlan::RejectShortFile(const Collectives& ranks) const
{
  ranks.together([&] { this->ShortFile ? throw Failure(*this->ShortFile) : void(); });
}

void ReadPlan::Finish(vtkAlgorithm* filter) const
{
  if (this->HasCorner)
  {
    ReleaseSlab(filter);
  }
}

std::size_t ReadPlan::SlabLimit(vtkAlgorithm* filter, const std::vector<Block>& blocks, int component,
                                std::size_t limit, const Collectives& ranks, Diagnostics& diagnostics) const
{
  const ArrayChoice choice(filter->GetInputArrayInformation(0), blocks);
  const auto fieldIn = [&](vtkDataSet* volume)
  {
    Field field;
    // An array that cannot be contoured reports itself when its turn comes.
    failureOf([&] { field = choice.FindIn(volume).value_or(field); });
    field.DataSet = volume;
    field.Component = component;
    return field;
  };
  if (this->HasCorner)
  {
    vtkDataSet* corner = AsVolume(blocks.front().Input);
    if (corner && !FitsInMemory(fieldIn(corner), WholeExtentOf(filter), limit))
    {
      if (!IsConverted(filter, fieldIn(corner)))
      {
        return limit;
      }
      diagnostics.Warnings.emplace_back(
          "The volume does not fit in MemoryLimit, but was read whole, since ParaView makes the chosen "
          "array from another. Choose the array as its source has it, and a Component of it if need be.");
    }
    RequireWholeFile(filter);
    UpdateInput(filter, WholeExtentOf(filter));
    return 0;
  }
  const auto tooLarge = [&](const Block& block)
  {
    auto* volume = vtkDataSet::SafeDownCast(block.Input);
    return IsVolume(volume) && !FitsInMemory(fieldIn(volume), ExtentOf(volume), limit / blocks.size());
  };
  if (limit > 0 && ranks.several())
  {
    diagnostics.Warnings.emplace_back("MemoryLimit is not used under MPI: each rank holds its own piece.");
  }
  else if (limit > 0 && std::ranges::any_of(blocks, tooLarge))
  {
    diagnostics.Warnings.emplace_back(
        "The volume does not fit in MemoryLimit, but was read whole, since its source cannot deliver "
        "slabs. Apply this filter straight to the reader of an uncompressed scan, or of a raw, .vti, .pvti "
        "or .vtr file.");
  }
  return 0;
}

void WarnOfPieces(vtkAlgorithm* filter, const Collectives& ranks, Diagnostics& diagnostics)
{
  vtkDataObject* input = filter->GetInputDataObject(0, 0);
  if (DeliversWrongPieces(filter))
  {
    diagnostics.Warnings.emplace_back(
        "A compressed or text NRRD file cannot be read in pieces, so each rank has read all of it. A raw "
        "NRRD or a .vti file would be shared among them.");
  }
  else if (!ranks.several() && IsVolume(input) && AsVolume(input) &&
           ExtentOf(AsVolume(input)) != WholeExtentOf(filter))
  {
    diagnostics.Warnings.emplace_back(
        "The pieces of the volume are asked for one by one, so their meshes may part along the seams. Ask "
        "for one piece, with a MemoryLimit, or run one MPI rank for each.");
  }
}

} // namespace vtkIsodiamond
