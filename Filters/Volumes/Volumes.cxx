#include "Filters/Volumes/Volumes.h"

#include "Filters/Input/ArrayChoice.h"
#include "Filters/Input/SliceStack.h"
#include "Filters/Support/Ranks.h"
#include "Filters/Volumes/ReaderTraits.h"

#include <algorithm>

#include "vtkBoundingBox.h"

namespace vtkIsodiamond
{
namespace
{

/// Null if the data is empty. Throws Failure if it is no data set.
vtkDataSet* AsVolumeOrGrid(vtkDataObject* data)
{
  auto* dataSet = vtkDataSet::SafeDownCast(data);
  if (!dataSet)
  {
    throw Failure(Status::InvalidVolume,
                  std::string("The input is a ") + data->GetClassName() +
                      ", which is no data set. Convert it to an unstructured grid first.");
  }
  return IsGrid(data) ? dataSet : IsVolume(data) ? AsVolume(data) : nullptr;
}

/// The field of each block. Sets `absent` if a block lacks the array.
std::vector<std::optional<Field>> FindFields(const std::vector<Block>& blocks, const ArrayChoice& choice,
                                             const Field& like, bool takesGrids, bool& absent,
                                             Diagnostics& diagnostics)
{
  std::vector<std::optional<Field>> fields(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i)
  {
    diagnostics.Attempt(
        [&]
        {
          vtkDataSet* volume = (takesGrids ? AsVolumeOrGrid : AsVolume)(blocks[i].Input);
          std::optional<Field> field = volume ? choice.FindIn(volume) : std::nullopt;
          absent = absent || (volume && !field);
          if (field)
          {
            field->Component = like.Component;
            field->FillValue = like.FillValue;
            field->DropsDuplicates = like.DropsDuplicates;
          }
          fields[i] = field;
        });
  }
  return fields;
}

/// Whether, on any rank, a grid has points on the walls of a volume's bounds, and none within them.
bool GridsMeetVolumes(std::span<const std::optional<Field>> fields, const Collectives& ranks)
{
  std::vector<vtkDataSet*> grids;
  std::vector<std::array<double, 6>> own;
  for (const std::optional<Field>& field : fields)
  {
    if (field && IsGrid(field->DataSet))
    {
      grids.push_back(field->DataSet);
    }
    else if (field)
    {
      field->DataSet->GetBounds(own.emplace_back().data());
    }
  }
  const auto meets = [](vtkDataSet* grid, const std::array<double, 6>& bounds)
  {
    vtkBoundingBox outer(bounds.data());
    const double slack = 1e-6 * outer.GetDiagonalLength();
    vtkBoundingBox inner = outer;
    outer.Inflate(slack);
    inner.Inflate(-slack);
    bool touches = false;
    std::array<double, 3> point{};
    for (vtkIdType i = outer.Intersects(vtkBoundingBox(grid->GetBounds())) ? grid->GetNumberOfPoints() : 0;
         i-- > 0;)
    {
      grid->GetPoint(i, point.data());
      if (inner.ContainsPoint(point.data()))
      {
        return false;
      }
      touches = touches || outer.ContainsPoint(point.data());
    }
    return touches;
  };
  isodiamond::Bytes message;
  isodiamond::sendList(message, own);
  bool found = false;
  for (const isodiamond::Bytes& bytes : ranks.toAll(message))
  {
    for (const auto& bounds : isodiamond::Received(bytes).list<std::array<double, 6>>())
    {
      found = found || std::ranges::any_of(grids, [&](vtkDataSet* grid) { return meets(grid, bounds); });
    }
  }
  return ranks.any(found);
}

/// This rank's portion among the ranks that have an output.
isodiamond::Portion PortionOf(bool hasOutput, const Collectives& ranks)
{
  isodiamond::Portion portion{0, 0};
  int rank = 0;
  for (const isodiamond::Bytes& other : ranks.toAll(isodiamond::Bytes(hasOutput ? 1 : 0)))
  {
    portion.index += rank++ < ranks.rank() && !other.empty() ? 1 : 0;
    portion.count += other.empty() ? 0 : 1;
  }
  return portion;
}

} // namespace

Inputs Volumes::Find(vtkAlgorithm* filter, const std::vector<Block>& blocks, const Request& request,
                     const Collectives& ranks, const Control& control, Diagnostics& diagnostics)
{
  std::vector<InputVolume> volumes;
  if (!diagnostics.Attempt([&] { ranks.together([&] { RejectWrongPieces(filter); }); }))
  {
    return {};
  }
  const ArrayChoice choice(request.Array, blocks, request.TakesGrids ? IsVolumeOrGrid : IsVolume);
  bool absent = false;
  Field like = request.Pieces.FieldOptions;
  like.DropsDuplicates = IsOnePieceOfSeveral(filter, ranks);
  auto fields = FindFields(blocks, choice, like, request.TakesGrids, absent, diagnostics);
  const bool anyField = std::ranges::any_of(fields, [](const auto& field) { return field.has_value(); });
  std::vector<InputGrid> grids;
  std::vector<std::optional<Field>> stacks(blocks.size());
  // A surface is reduced in one piece, so volumes count as grids where it may run from one into the other.
  const bool allGrids = request.TakesGrids && GridsMeetVolumes(fields, ranks);
  for (std::size_t i = 0; request.TakesGrids && i < blocks.size(); ++i)
  {
    if (std::optional<Field>& field = fields[i]; field && (allGrids || IsGrid(field->DataSet)))
    {
      if (!allGrids && !field->OnCells && FrameOfSliceStack(field->DataSet))
      {
        stacks[i] = field;
      }
      else
      {
        grids.push_back({*field, blocks[i].Outputs.front(), blocks[i].Set});
      }
      field.reset();
    }
  }
  this->Hierarchies.Begin(filter, request.SlabLimit > 0 ? 0 : blocks.size());
  if (request.SlabLimit > 0)
  {
    this->Joined.Drop();
    if (const std::optional<Field>& corner = fields.front())
    {
      diagnostics.Attempt(
          [&]
          {
            VolumeInPieces& volume =
                this->Streamed.Get(filter, *corner, request.Pieces.Carry, request.SlabLimit, diagnostics);
            volumes.push_back({volume.Samples, &volume, {blocks[0].Outputs}, {}});
          });
    }
  }
  else
  {
    this->Streamed.Drop();
    PieceCache::Found& found = this->Joined.Get(filter, blocks, fields, request.Pieces, ranks, control);
    std::ranges::for_each(found.Failures, [&](const auto& failure) { diagnostics.Add(failure); });
    if (found.Cracked)
    {
      diagnostics.Warnings.emplace_back(
          "Some partitions or blocks touch but cannot be joined: they are not on one lattice, start at the "
          "same point, have arrays of different types, or fill too little of the box around them. Their "
          "meshes may part along the seams. For one mesh, apply Resample To Image first.");
    }
    for (VolumeInPieces& volume : found.Volumes)
    {
      auto outputs = OutputsOf(volume, blocks, request.Outputs, request.MeshType);
      const isodiamond::Portion portion = PortionOf(!outputs.empty(), ranks);
      volumes.push_back({volume.Samples, &volume, std::move(outputs), portion});
    }
    for (std::size_t i = 0; i < blocks.size(); ++i)
    {
      const std::optional<Field>& field = stacks[i] ? stacks[i] : found.WholeFields[i];
      const auto add = [&]
      {
        volumes.push_back(
            {*field, &this->Hierarchies.Get(i, *field, request.Pieces.Carry), {blocks[i].Outputs}, {}});
      };
      if (!field || !diagnostics.Attempt(add))
      {
        this->Hierarchies.Drop(i);
      }
    }
  }
  if (!ranks.any(anyField || !diagnostics.Failures.empty()) && absent)
  {
    diagnostics.Failures.push_back(choice.DescribeAbsence());
  }
  return {std::move(volumes), std::move(grids)};
}

void Volumes::Print(ostream& os, vtkIndent indent) const
{
  this->Hierarchies.Print(os, indent);
  this->Joined.Print(os, indent);
  this->Streamed.Print(os, indent);
}

} // namespace vtkIsodiamond
