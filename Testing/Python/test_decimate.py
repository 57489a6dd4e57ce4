"""Isodiamond Decimate, on ParaView's own sources and files."""

import tempfile

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance, vtkTriangleFilter

import support


def output_of(source):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(0)


def furthest(mesh, other):
    """Of dense samples of a mesh from another, by VTK's own measure."""
    splitter = vtkTriangleFilter()
    splitter.SetInputData(mesh)
    splitter.Update()
    triangles = vtk_to_numpy(splitter.GetOutput().GetPolys().GetConnectivityArray()).reshape(-1, 3)
    corners = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)[triangles]
    steps = max(2, int(numpy.sqrt(30000 / len(triangles))))
    weights = numpy.array([(i, j, steps - i - j)
                           for i in range(steps + 1) for j in range(steps + 1 - i)]) / steps
    measure = vtkImplicitPolyDataDistance()
    measure.SetInput(other)
    return max(abs(measure.EvaluateFunction(point)) for point in (weights @ corners).reshape(-1, 3))


class Decimate(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.sphere = simple.Sphere(ThetaResolution=60, PhiResolution=60)

    def test_names_and_defaults(self):
        light = simple.IsodiamondDecimate(Input=self.sphere)
        defaults = {"DistanceTolerance": 0.001, "DistanceUnit": "Diagonal", "MaximumCells": 0,
                    "AttributeTolerance": 0.05, "ComputeDistance": 0, "NumberOfThreads": 0}
        self.assertEqual(support.names_of(light), {"Input", *defaults})
        for name, value in defaults.items():
            self.assertEqual(getattr(light, name), value, name)

    def test_stock_sources_and_an_stl_file_are_within_the_bound(self):
        simple.SaveData(f"{self.folder}/sphere.stl", self.sphere)
        contour = simple.Contour(Input=simple.Wavelet(), ContourBy=["POINTS", "RTData"], Isosurfaces=[150.3])
        sources = {"sphere": self.sphere, "contour": contour, "text": simple.a3DText(Text="Isodiamond"),
                   "stl": simple.OpenDataFile(f"{self.folder}/sphere.stl")}
        for name, source in sources.items():
            with self.subTest(name):
                fine = output_of(source)
                light = self.mesh(simple.IsodiamondDecimate(Input=source, DistanceTolerance=0.004))
                self.assertLess(light.GetNumberOfCells(), 0.8 * fine.GetNumberOfCells())
                self.assertLessEqual(max(furthest(light, fine), furthest(fine, light)),
                                     0.004 * fine.GetLength())

    def test_floats_far_from_the_origin_are_reduced(self):
        self.sphere.Center = [1e5, 0, 0]
        light = self.mesh(simple.IsodiamondDecimate(Input=self.sphere, DistanceTolerance=0.05))
        self.assertLess(light.GetNumberOfCells(), 200)
        self.assertLessEqual(furthest(output_of(self.sphere), light), 0.05 * numpy.sqrt(3))

    def test_seams_are_counted(self):
        light = simple.IsodiamondDecimate(Input=simple.Superquadric(), DistanceTolerance=0.002)
        light.UpdatePipeline()
        self.assertGreater(light.FieldData["SeamPoints"].GetRange()[0], 0)

    def test_a_state_keeps_its_settings(self):
        settings = {"DistanceUnit": "World", "DistanceTolerance": 0, "MaximumCells": 300,
                    "ComputeDistance": 1}
        simple.IsodiamondDecimate(registrationName="light", Input=self.sphere, **settings)
        simple.SaveState(f"{self.folder}/state.pvsm")
        simple.Delete(simple.FindSource("light"))
        with support.messages() as text:
            simple.LoadState(f"{self.folder}/state.pvsm")
            self.assertEqual(text(), "")
        light = simple.FindSource("light")
        self.assertEqual({name: getattr(light, name) for name in settings}, settings)
        self.assertEqual(self.mesh(light, closed=True).GetNumberOfCells(), 300)
        self.assertLessEqual(light.CellData["Distance"].GetRange()[1],
                             light.FieldData["DistanceBound"].GetRange()[0])


support.main()
