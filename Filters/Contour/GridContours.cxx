#include "Filters/Contour/GridContours.h"

#include "Filters/Output/MeshParts.h"
#include "Filters/Surfaces/DecimatedSurface.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Mesh/Winding.h"
#include "Core/Query/Plan.h"

#include "vtkCellData.h"
#include "vtkFloatArray.h"
#include "vtkPointData.h"

#include <map>
#include <set>

namespace vtkIsodiamond
{
namespace
{

/// The grids whose arrays have the same forms. Cell arrays are averaged across all the grids.
std::vector<std::vector<const InputGrid*>> AlikeGrids(std::span<const InputGrid> grids, bool carry,
                                                      Diagnostics& diagnostics)
{
  std::vector<std::vector<const InputGrid*>> groups;
  std::map<std::string, std::size_t> numbers;
  for (const InputGrid& grid : grids)
  {
    diagnostics.Attempt(
        [&]
        {
          isodiamond::Bytes key{grid.Samples.OnCells};
          SendForms(key, FormsOf(grid.Samples, carry && !grid.Samples.OnCells));
          const std::size_t number =
              numbers.try_emplace({key.begin(), key.end()}, groups.size()).first->second;
          groups.resize(numbers.size());
          groups[number].push_back(&grid);
        });
  }
  return groups;
}

/// Over all ranks, by bisecting the bits of a positive number. It is 0 without any lengths.
double MedianOf(std::span<const double> lengths, const Collectives& ranks)
{
  const std::int64_t count = ranks.sum(std::ssize(lengths));
  std::uint64_t bits = 0;
  // These are a millionth of the median at least.
  for (int bit = 62; bit >= 32 && count > 0; --bit)
  {
    const auto tried = std::bit_cast<double>(bits | std::uint64_t{1} << bit);
    const std::int64_t longer =
        std::ranges::count_if(lengths, [&](double length) { return length >= tried; });
    bits |= std::uint64_t{2 * ranks.sum(longer) >= count} << bit;
  }
  return std::bit_cast<double>(bits);
}

void AddNormals(const isodiamond::DecimatedMesh& mesh, vtkPolyData* output)
{
  const vtkNew<vtkFloatArray> normals;
  normals->SetName("Normals");
  normals->SetNumberOfComponents(3);
  normals->SetNumberOfTuples(output->GetNumberOfPoints());
  normals->Fill(0);
  vtkIdType point = 0;
  for (const isodiamond::Double3 normal : normalsOfCoarseMesh(viewOf(mesh), {}))
  {
    normals->SetTuple3(point++, normal.x, normal.y, normal.z);
  }
  output->GetPointData()->SetNormals(normals);
}

std::string NameOfPointArray(vtkPolyData* mesh, std::optional<std::size_t> index)
{
  return index ? NameOf(mesh->GetPointData()->GetArray(static_cast<int>(*index))) : "";
}

/// `owners` has the index of an output for each of the mesh's cells.
void ShareOut(vtkPolyData* mesh, std::span<const std::int32_t> owners,
              std::span<const InputGrid* const> grids, int pointType)
{
  std::vector<vtkNew<vtkIdList>> cells(grids.size());
  for (vtkIdType cell = 0; cell < std::ssize(owners); ++cell)
  {
    cells[owners[cell]]->InsertNextId(cell);
  }
  for (std::size_t i = 0; i < grids.size(); ++i)
  {
    auto* output = vtkPolyData::SafeDownCast(grids[i]->Output);
    output->SetPoints(vtk::TakeSmartPointer(vtkPoints::New(pointType)));
    output->AllocateEstimate(cells[i]->GetNumberOfIds(), 1);
    output->GetPointData()->CopyAllocate(mesh->GetPointData());
    output->GetCellData()->CopyAllocate(mesh->GetCellData());
    output->CopyCells(mesh, cells[i]);
    output->Squeeze();
  }
}

} // namespace

GridContours::GridContours(std::span<const InputGrid> grids, const ExtractionRequest& request,
                           const Collectives& ranks, Diagnostics& diagnostics)
    : Request(request)
{
  for (const std::vector<const InputGrid*>& alike :
       AlikeGrids(grids, request.InterpolateAttributes, diagnostics))
  {
    const auto add = [&](isodiamond::Job& job)
    {
      this->Add(alike, job);
      return true;
    };
    diagnostics.Attempt([&] { valueOf(isodiamond::Job::run<bool>(quiet(request.Control), add)); });
  }
  this->Results.resize(this->Groups.size());
  LockSharedRims(this->Surfaces, ranks);
  if (std::ranges::any_of(this->Surfaces,
                          [](const InputSurface& surface) {
                            return surface.SeamPoints >
                                   std::max<vtkIdType>(surface.Input->GetNumberOfPoints() * 9 / 10, 1000);
                          }))
  {
    diagnostics.Warnings.emplace_back(
        "Most cells share no points with their neighbours, so the surface is in loose "
        "pieces, whose rims stay as they are. To reduce it, apply Clean to Grid first.");
  }

  std::vector<double> lengths;
  for (std::size_t i = 0; i < this->Groups.size(); ++i)
  {
    const isodiamond::MeshView view = this->Surfaces[i].View();
    for (std::size_t triangle = 0; triangle < view.triangleCount(); ++triangle)
    {
      const auto [a, b, c] = view.corners(triangle);
      lengths.insert(lengths.end(), {length(b - a), length(c - b), length(a - c)});
    }
    const std::vector<std::int32_t>& ends = this->Groups[i].LineEnds;
    for (std::size_t end = 0; end < ends.size(); end += 2)
    {
      lengths.push_back(length(view.point(ends[end + 1]) - view.point(ends[end])));
    }
  }
  this->VoxelSize = MedianOf(lengths, ranks);
}

void GridContours::Add(std::vector<const InputGrid*> grids, isodiamond::Job& job)
{
  const isodiamond::SurfaceOptions& options = this->Request.Options;
  isodiamond::checkNotNegative("distance tolerance", options.distanceTolerance);
  isodiamond::checkNotNegative("attribute tolerance", options.attributeTolerance);
  isodiamond::checkNotNegative("maximum number of cells", static_cast<double>(options.budget.maximumCells));
  std::vector<Field> fields;
  // The partitions of one data set have no borders to keep.
  std::map<std::string, std::int32_t> sets;
  for (const InputGrid* grid : grids)
  {
    fields.push_back(grid->Samples);
    sets.try_emplace(grid->Set, sets.size());
  }
  Joined joined{std::move(grids), std::make_unique<CellContour>(fields, this->Request, job)};
  const CellContour& contour = *joined.Contour;
  InputSurface surface(contour.Mesh, contour.Sheets);
  std::vector<std::int32_t> votes;
  for (const vtkIdType cell : surface.Cells)
  {
    const std::size_t polygon = cell - contour.Fields[0].size() - contour.Fields[1].size();
    votes.push_back(options.inside == isodiamond::Inside::Above ? contour.Votes[polygon]
                                                                : -contour.Votes[polygon]);
    const std::int32_t grid = joined.GridsOfTriangles.emplace_back(contour.Fields[2][polygon]);
    if (sets.size() > 1)
    {
      surface.Groups.push_back(sets[joined.Grids[grid]->Set]);
    }
  }
  isodiamond::windByVotes(surface.Triangles, votes);

  const vtkNew<vtkIdList> ids;
  for (vtkIdType line = 0; line < contour.Mesh->GetNumberOfLines(); ++line)
  {
    contour.Mesh->GetLines()->GetCellAtId(line, ids);
    for (vtkIdType i = 1; i < ids->GetNumberOfIds(); ++i)
    {
      if (const std::array ends{surface.Merged[ids->GetId(i - 1)], surface.Merged[ids->GetId(i)]};
          ends[0] != ends[1])
      {
        joined.LineEnds.insert(joined.LineEnds.end(), ends.begin(), ends.end());
        joined.GridsOfLines.push_back(contour.Fields[1][line]);
      }
    }
  }
  this->Groups.push_back(std::move(joined));
  this->Surfaces.push_back(std::move(surface));
}

/// Of the tolerance, in the world.
double GridContours::Unit() const
{
  return this->Request.Options.distanceUnit == isodiamond::DistanceUnit::Voxels && this->VoxelSize > 0
             ? this->VoxelSize
             : 1;
}

GridContours::Reduced GridContours::Reduce(std::size_t which, isodiamond::Budget budget,
                                           const Control& control) const
{
  const Joined& joined = this->Groups[which];
  const InputSurface& surface = this->Surfaces[which];
  Reduced reduced{{}, {}, surface.Input->GetNumberOfVerts()};
  const auto rest = [&]
  { return budget.maximumCells > 0 ? std::max<std::int64_t>(budget.maximumCells - reduced.Cells, 1) : 0; };
  // The lines leave half of the budget to the triangles, if these could use it.
  isodiamond::DecimationOptions options{.tolerance = this->Request.Options.distanceTolerance * this->Unit(),
                                        .maximumTriangles =
                                            rest() - std::min(rest() / 2, std::ssize(surface.Cells)),
                                        .attributeTolerance = this->Request.Options.attributeTolerance,
                                        .carriedRanges = joined.Contour->Ranges};
  reduced.Lines = DecimateLines(surface, joined.LineEnds, options, quiet(control));
  reduced.Cells += std::ssize(reduced.Lines.lines);
  options.maximumTriangles = rest();
  reduced.Triangles = DecimateSurface(surface, options, control);
  reduced.Cells += std::ssize(reduced.Triangles.sources);
  return reduced;
}

void GridContours::Fill(std::size_t which, const Reduced& reduced, const Control& control)
{
  const Joined& joined = this->Groups[which];
  const InputSurface& surface = this->Surfaces[which];
  const isodiamond::SurfaceOptions& options = this->Request.Options;
  std::vector<std::int32_t> owners = joined.Contour->Fields[0];
  const vtkNew<vtkCellArray> lines;
  for (const auto& [ends, source, distance] : reduced.Lines.lines)
  {
    lines->InsertNextCell({ends[0], ends[1]});
    owners.push_back(joined.GridsOfLines[source]);
  }
  for (const std::int32_t source : reduced.Triangles.sources)
  {
    owners.push_back(joined.GridsOfTriangles[source]);
  }
  surface.Input->SetLines(lines);
  const vtkNew<vtkPolyData> mesh;
  FillDecimated(surface, reduced.Triangles, mesh);
  if (!this->Request.ComputeScalars)
  {
    mesh->GetPointData()->RemoveArray(mesh->GetPointData()->GetScalars()->GetName());
  }
  if (options.normals && !surface.Triangles.empty())
  {
    AddNormals(reduced.Triangles, mesh);
  }
  if (options.distances)
  {
    AddDistances(surface, reduced.Triangles, this->Unit(), quiet(control), mesh);
    vtkDataArray* distances = mesh->GetCellData()->GetArray("Distance");
    for (vtkIdType i = 0; i < std::ssize(reduced.Lines.lines); ++i)
    {
      distances->SetTuple1(mesh->GetNumberOfVerts() + i, reduced.Lines.lines[i].distance / this->Unit());
    }
  }
  ShareOut(mesh, owners, joined.Grids,
           options.precision == isodiamond::Precision::Single ? VTK_FLOAT : surface.Points->GetDataType());

  std::vector<std::int64_t> refusals = reduced.Lines.refusals;
  isodiamond::addRefusals(refusals, reduced.Triangles.refusals);
  const double bound = std::max(reduced.Lines.distanceBound, reduced.Triangles.distanceBound);
  this->Results[which] = {
      surface.Input->GetNumberOfVerts() + std::ssize(joined.GridsOfLines) + std::ssize(surface.Cells), bound,
      NameOfPointArray(surface.Input, isodiamond::limitingArrayOf(refusals, reduced.Cells))};
  for (const InputGrid* grid : joined.Grids)
  {
    SetBound("DistanceBound", isodiamond::boundInUnit(bound, options.distanceTolerance, this->Unit()),
             grid->Output);
    SetFieldArray<vtkDoubleArray>("VoxelSize", {this->VoxelSize}, grid->Output);
  }
}

void GridContours::ShareNormals(const Collectives& ranks) const
{
  using Triple = std::array<double, 3>;
  std::vector<std::array<Triple, 2>> placesAndNormals;
  std::vector<std::pair<vtkDataArray*, vtkIdType>> entries;
  for (std::size_t which = 0; which < this->Groups.size(); ++which)
  {
    const InputSurface& surface = this->Surfaces[which];
    std::set<Triple> seam;
    for (const std::int32_t point : std::span(surface.Locked).last(surface.SeamPoints))
    {
      seam.insert(std::bit_cast<Triple>(surface.View().point(point)));
    }
    for (const InputGrid* grid : this->Groups[which].Grids)
    {
      vtkDataArray* normals = grid->Output->GetPointData()->GetNormals();
      for (vtkIdType point = 0; normals && !seam.empty() && point < normals->GetNumberOfTuples(); ++point)
      {
        Triple place{};
        grid->Output->GetPoint(point, place.data());
        if (seam.contains(place))
        {
          normals->GetTuple(point, placesAndNormals.emplace_back(std::array{place, Triple{}})[1].data());
          entries.emplace_back(normals, point);
        }
      }
    }
  }
  isodiamond::Bytes message;
  isodiamond::sendList(message, placesAndNormals);
  std::map<Triple, isodiamond::Double3> sums;
  for (const isodiamond::Bytes& bytes : ranks.toAll(message))
  {
    for (const auto& [place, normal] : isodiamond::Received(bytes).list<std::array<Triple, 2>>())
    {
      sums[place] = sums[place] + std::bit_cast<isodiamond::Double3>(normal);
    }
  }
  for (std::size_t i = 0; i < entries.size(); ++i)
  {
    // The two sides of a thin wall have none in common.
    if (const isodiamond::Double3 sum = sums[placesAndNormals[i][0]]; length(sum) > 0.5)
    {
      entries[i].first->SetTuple(entries[i].second, std::bit_cast<Triple>(sum / length(sum)).data());
    }
  }
}

std::vector<MeshTask> GridContours::Tasks()
{
  std::vector<MeshTask> tasks(this->Groups.size());
  for (std::size_t which = 0; which < tasks.size(); ++which)
  {
    for (const InputGrid* grid : this->Groups[which].Grids)
    {
      tasks[which].Outputs.push_back({grid->Output});
    }
    tasks[which].Mesh = [this, which](isodiamond::Budget budget, const Control& control)
    { this->Fill(which, this->Reduce(which, budget, control), control); };
    tasks[which].CountCells = [this, which](isodiamond::Budget budget, const Control& control)
    {
      std::int64_t cells = 0;
      Diagnostics().Attempt([&] { cells = this->Reduce(which, budget, control).Cells; });
      return cells;
    };
  }
  return tasks;
}

} // namespace vtkIsodiamond
