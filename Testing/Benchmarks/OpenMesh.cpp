// The peer that limits a distance: OpenMesh's decimater, with quadrics and its Hausdorff module.
#include "Meshes.h"
#include "Peers.h"

#include <vtkCellArray.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

// clang-format off
#include <OpenMesh/Core/Mesh/TriMesh_ArrayKernelT.hh>
#include <OpenMesh/Tools/Decimater/DecimaterT.hh>
#include <OpenMesh/Tools/Decimater/ModHausdorffT.hh>
#include <OpenMesh/Tools/Decimater/ModQuadricT.hh>
// clang-format on

namespace isodiamond::benchmark
{
namespace
{

using HalfEdgeMesh = OpenMesh::TriMesh_ArrayKernelT<>;

void load(vtkPolyData& surface, HalfEdgeMesh& mesh)
{
  for (vtkIdType i = 0; i < surface.GetNumberOfPoints(); ++i)
    mesh.add_vertex(HalfEdgeMesh::Point(OpenMesh::Vec3d(surface.GetPoint(i))));
  const vtkSmartPointer<Indices> indices = indicesOf(surface);
  const auto corner = [&](vtkIdType i) { return HalfEdgeMesh::VertexHandle(indices->GetValue(i)); };
  for (vtkIdType i = 0; i < indices->GetNumberOfValues(); i += 3)
    mesh.add_face(corner(i), corner(i + 1), corner(i + 2));
}

Mesh polyDataOf(const HalfEdgeMesh& mesh)
{
  const vtkNew<vtkPoints> points;
  for (const auto vertex : mesh.vertices())
    points->InsertNextPoint(mesh.point(vertex).data());
  const vtkNew<vtkCellArray> triangles;
  for (const auto face : mesh.faces())
  {
    const auto corners = face.vertices().to_array<3>();
    triangles->InsertNextCell({corners[0].idx(), corners[1].idx(), corners[2].idx()});
  }
  const auto surface = vtkSmartPointer<vtkPolyData>::New();
  surface->SetPoints(points);
  surface->SetPolys(triangles);
  return surface;
}

Query contourAndDecimateWithin(const Task& task)
{
  const double tolerance = task.options.distanceTolerance * voxelOf(*task.image);
  return [first = flyingEdges.prepare(task), tolerance]
  {
    HalfEdgeMesh mesh;
    load(*vtkPolyData::SafeDownCast(first()), mesh);
    OpenMesh::Decimater::DecimaterT<HalfEdgeMesh> decimater(mesh);
    OpenMesh::Decimater::ModQuadricT<HalfEdgeMesh>::Handle quadrics;
    OpenMesh::Decimater::ModHausdorffT<HalfEdgeMesh>::Handle hausdorff;
    decimater.add(quadrics);
    decimater.add(hausdorff);
    decimater.module(quadrics).unset_max_err();
    decimater.module(hausdorff).set_tolerance(static_cast<float>(tolerance));
    decimater.initialize();
    decimater.decimate();
    mesh.garbage_collection();
    return polyDataOf(mesh);
  };
}

} // namespace

const Contender openMesh{"Flying Edges + OpenMesh", contourAndDecimateWithin, &flyingEdges, 1};

} // namespace isodiamond::benchmark
