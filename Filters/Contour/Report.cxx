#include "Filters/Contour/Report.h"

#include "Filters/Output/MeshParts.h"

#include "Core/Mesh/Rims.h"
#include "Core/Support/DisjointSets.h"

#include "vtkCompositeDataSet.h"
#include "vtkIdTypeArray.h"
#include "vtkPolyData.h"
#include "vtkStringArray.h"

namespace vtkIsodiamond
{
namespace
{

/// A point at which another mesh may go on.
struct RimPoint
{
  std::array<double, 3> Place;
  /// The number of its mesh's first component, and of its own.
  std::int64_t Mesh;
  std::int64_t Component;

  friend auto operator<=>(const RimPoint&, const RimPoint&) = default;
};

/// Returns the mesh's connected components, which get the numbers from `first` on. `rims` may be null.
std::int64_t LabelComponents(vtkPolyData* mesh, std::int64_t first, std::vector<RimPoint>* rims)
{
  const vtkIdType points = mesh->GetNumberOfPoints();
  isodiamond::DisjointSets<vtkIdType> sets(points);
  std::vector<std::uint64_t> balances(points);
  const vtkNew<vtkIdList> ids;
  for (vtkCellArray* cells : {mesh->GetLines(), mesh->GetPolys()})
  {
    for (vtkIdType cell = 0; cell < cells->GetNumberOfCells(); ++cell)
    {
      cells->GetCellAtId(cell, ids);
      const vtkIdType count = ids->GetNumberOfIds();
      for (vtkIdType i = 0; i < count; ++i)
      {
        const vtkIdType next = ids->GetId((i + 1) % count);
        sets.unite(ids->GetId(i), next);
        std::uint64_t& balance = balances[ids->GetId(i)];
        // A line goes on where an even number of segments end.
        balance = count == 2 ? balance ^ 1
                             : balance + isodiamond::balanceOf(ids->GetId((i + count - 1) % count), next);
      }
    }
  }
  const auto [labels, count] = std::move(sets).labels();
  for (vtkIdType point = 0; rims && point < points; ++point)
  {
    if (balances[point] != 0)
    {
      RimPoint& rim = rims->emplace_back(RimPoint{{}, first, first + labels[point]});
      mesh->GetPoint(point, rim.Place.data());
    }
  }
  return count;
}

std::int64_t CountComponents(vtkDataObject* output, const Collectives& ranks)
{
  const std::vector<vtkPolyData*> meshes = vtkCompositeDataSet::GetDataSets<vtkPolyData>(output);
  std::vector<RimPoint> rims;
  std::int64_t count = 0;
  for (vtkPolyData* mesh : meshes)
  {
    count += LabelComponents(mesh, count, meshes.size() > 1 || ranks.several() ? &rims : nullptr);
  }
  isodiamond::Bytes own;
  isodiamond::send(own, std::exchange(count, 0));
  isodiamond::sendList(own, std::exchange(rims, {}));
  for (const isodiamond::Bytes& bytes : ranks.toFirst(std::move(own)))
  {
    if (isodiamond::Received message(bytes); !message.done())
    {
      const std::int64_t first = std::exchange(count, count + message.value<std::int64_t>());
      for (const RimPoint& rim : message.list<RimPoint>())
      {
        rims.push_back({rim.Place, first + rim.Mesh, first + rim.Component});
      }
    }
  }
  std::ranges::sort(rims);
  isodiamond::DisjointSets sets(count);
  for (auto first = rims.begin(), end = first; first != rims.end(); first = end)
  {
    end = std::find_if(first, rims.end(), [&](const RimPoint& rim) { return rim.Place != first->Place; });
    // A mesh with two points in one place has a seam there, which stays apart.
    const bool seam = std::ranges::adjacent_find(first, end, {}, &RimPoint::Mesh) != end;
    for (auto rim = first + 1; !seam && rim != end; ++rim)
    {
      count -= int{sets.unite(first->Component, rim->Component)};
    }
  }
  return ranks.sum(count);
}

} // namespace

ContourReport ContourReport::Of(vtkDataObject* output, std::span<const SurfaceReport> shared,
                                std::span<const SurfaceReport> own, const Collectives& ranks)
{
  SurfaceReport total;
  std::vector<std::string> arrays;
  for (const std::span reports : {ranks.rank() == 0 ? shared : shared.first(0), own})
  {
    for (const SurfaceReport& report : reports)
    {
      total.FullCells += report.FullCells;
      total.WorldBound = std::max(total.WorldBound, report.WorldBound);
      arrays.push_back(report.LimitingArray);
    }
  }
  std::erase(arrays, "");
  arrays = ranks.merge(arrays);
  return {ranks.sum(output->GetNumberOfElements(vtkDataObject::CELL)),
          CountComponents(output, ranks),
          {ranks.sum(total.FullCells), ranks.span({0, total.WorldBound}).high,
           arrays.empty() ? "" : arrays.front()}};
}

void ContourReport::AddTo(vtkDataObject* output) const
{
  for (vtkDataSet* mesh : vtkCompositeDataSet::GetDataSets(output))
  {
    SetFieldArray<vtkIdTypeArray>("FullCells", {this->Surface.FullCells}, mesh);
    SetFieldArray<vtkIdTypeArray>("ConnectedComponents", {this->Components}, mesh);
    SetFieldArray<vtkStringArray>("LimitingArray", {this->Surface.LimitingArray}, mesh);
  }
}

} // namespace vtkIsodiamond
