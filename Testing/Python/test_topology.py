"""TopologyPreservingIso, and the properties that clean, close and decimate a surface."""

import tempfile
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkIOGeometry import vtkSTLReader

import support
from support import ball, euler_number, image_of, source_of

COARSEST = {"Refinement": "Field Value", "FieldTolerance": 1}


def specked_ball():
    values = ball()
    values[1, 3, 1] = 0.25
    return values


def contour(data, **properties):
    return simple.TopologyPreservingIso(Input=source_of(data), Isosurfaces=[0], **properties)


def critical_points(surface):
    return surface.GetClientSideObject().GetOutputDataObject(1)


class Topology(support.Case):
    def test_names_and_defaults(self):
        wavelet = simple.Wavelet()
        wavelet.UpdatePipeline()
        plain, surface = simple.DiamondHierarchy(Input=wavelet), simple.TopologyPreservingIso(Input=wavelet)
        own = {"Saturation": "Optimal", "SimplificationWeight": "None", "SimplificationThreshold": 0}
        self.assertEqual(set(surface.ListProperties()), {*plain.ListProperties(), *own})
        self.assertEqual(list(surface.Isosurfaces), list(plain.Isosurfaces))
        for name, value in own.items():
            self.assertEqual(getattr(surface, name), value, name)
            self.assertTrue(surface.GetProperty(name).SMProperty.GetDocumentation().GetDescription(), name)
        self.mesh(surface)
        points = simple.OutputPort(surface, "Critical Points")
        points.UpdatePipeline()
        self.assertEqual(set(points.PointData.keys()), {"Kind", "Isovalue", "Interval", "Weight", "Kept"})
        self.assertGreater(points.GetDataInformation().GetNumberOfCells(), 0)

    def test_every_choice_reaches_the_filter(self):
        surface = contour(image_of(ball=specked_ball()), **COARSEST)
        weights = ("None", "Interval Size", "Interval Times Gradient", "Surface Size", "Feature Size")
        for number, weight in enumerate(weights):
            surface.SimplificationWeight = weight
            self.assertEqual(euler_number(self.mesh(surface, closed=True)), 4)
            self.assertIn(f"SimplificationWeight: {number}\n", str(surface.GetClientSideObject()))
        surface.SimplificationThreshold = 1
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 2)
        self.assertEqual(critical_points(surface).GetPointData().GetArray("Kept").GetRange(), (0, 1))
        surface.SimplificationThreshold = -1
        self.error(surface, "simplification threshold")
        surface.SimplificationWeight = "None"
        surface.Saturation = "Enclosing Interval"
        surface.MinimumComponentSize = 2
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 2)
        self.assertEqual(surface.FieldData["RemovedComponents"].GetRange(), (1, 1))
        self.assertIn("Saturation: 1\n", str(surface.GetClientSideObject()))

    def test_composite_input_gives_composite_critical_points(self):
        blocks = vtkMultiBlockDataSet()
        for i, values in enumerate((ball(), specked_ball())):
            blocks.SetBlock(i, image_of(ball=values))
        surface = contour(blocks, **COARSEST)
        surface.UpdatePipeline()
        meshes, points = surface.GetClientSideObject().GetOutputDataObject(0), critical_points(surface)
        self.assertEqual([euler_number(self.check(meshes.GetBlock(i), True)) for i in range(2)], [2, 4])
        self.assertGreater(points.GetBlock(1).GetNumberOfVerts(), points.GetBlock(0).GetNumberOfVerts())

    def test_arrays_are_carried_through_decimate(self):
        x = numpy.mgrid[0:17, 0:17, 0:17][2].astype(numpy.float32)
        surface = contour(image_of(ball=ball(), x=x))
        before = self.mesh(surface, closed=True).GetNumberOfCells()
        surface.Decimate = 1
        mesh = self.mesh(surface, closed=True)
        self.assertLess(mesh.GetNumberOfCells(), before)
        numpy.testing.assert_allclose(vtk_to_numpy(mesh.GetPointData().GetArray("x")),
                                      vtk_to_numpy(mesh.GetPoints().GetData())[:, 0],
                                      atol=surface.DistanceTolerance)

    def test_a_capped_surface_is_still_a_solid_as_stl(self):
        surface = contour(image_of(ball=ball()[8:]), Capping=1, Decimate=1, DistanceTolerance=0.05)
        triangles = self.mesh(surface, closed=True).GetNumberOfCells()
        reader = vtkSTLReader()
        with tempfile.TemporaryDirectory() as folder:
            reader.SetFileName(str(Path(folder) / "half.stl"))
            simple.SaveData(reader.GetFileName(), surface)
            reader.Update()
        mesh = self.check(reader.GetOutput(), closed=True)
        self.assertEqual((mesh.GetNumberOfCells(), euler_number(mesh)), (triangles, 2))
        points = vtk_to_numpy(mesh.GetPoints().GetData())
        corners = points[vtk_to_numpy(mesh.GetPolys().GetConnectivityArray())]
        volume = numpy.linalg.det(corners.reshape(-1, 3, 3)).sum() / 6
        self.assertAlmostEqual(volume / (2 / 3 * numpy.pi * 5.3**3), 1, delta=0.05)

    def test_a_saved_state_gives_the_same_outputs(self):
        chosen = {"Saturation": "Enclosing Interval", "SimplificationWeight": "Feature Size",
                  "SimplificationThreshold": 0.75, "MinimumComponentSize": 3, "Capping": 1, "Decimate": 1}
        surface = simple.TopologyPreservingIso(registrationName="saved", Input=simple.Wavelet(),
                                               Isosurfaces=[120], **chosen)
        cells = self.mesh(surface, closed=True).GetNumberOfCells()
        points = critical_points(surface).GetNumberOfPoints()
        with tempfile.NamedTemporaryFile(suffix=".pvsm") as state:
            simple.SaveState(state.name)
            simple.Delete(surface)
            simple.servermanager.LoadState(state.name)
        loaded = simple.FindSource("saved")
        self.assertEqual({name: getattr(loaded, name) for name in chosen}, chosen)
        self.assertEqual(self.mesh(loaded, closed=True).GetNumberOfCells(), cells)
        self.assertEqual(critical_points(loaded).GetNumberOfPoints(), points)


support.main()
