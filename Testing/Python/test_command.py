"""The command isodiamond: its options, its files, and how it fails."""

import json
import os
import pty
import signal
import subprocess
import tempfile
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellArray
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersSources import vtkSphereSource
from vtkmodules.vtkIOGeometry import vtkOBJReader, vtkSTLReader
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOPLY import vtkPLYReader, vtkPLYWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLPolyDataReader, vtkXMLPolyDataWriter

import support

READERS = {".stl": vtkSTLReader, ".ply": vtkPLYReader, ".obj": vtkOBJReader, ".vtp": vtkXMLPolyDataReader}
BALL_VOLUME = 4 / 3 * numpy.pi * 5.3**3


def volume_of(mesh):
    mass = vtkMassProperties()
    mass.SetInputData(mesh)
    return mass.GetVolume()


class Command(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="données à voir ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        support.write_nrrd(self.folder / "ball.nrrd", support.ball())

    def save(self, name, data, writer):
        writer.SetInputData(data)
        writer.SetFileName(str(self.folder / name))
        support.readable(writer).Write()

    def succeed(self, *arguments):
        result = support.command(*arguments, "--json", cwd=self.folder)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return json.loads(result.stdout)

    def refuse(self, code, words, *arguments):
        result = support.command(*arguments, cwd=self.folder)
        self.assertEqual((result.returncode, result.stdout), (code, ""), result.stderr)
        self.assertIn(words, result.stderr)

    def written(self, name, closed=True):
        reader = READERS[Path(name).suffix.lower()]()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        return self.check(reader.GetOutput(), closed)

    def test_help_and_version(self):
        self.assertIn("--keep-largest", support.command("--help").stdout)
        self.assertRegex(support.command("--version").stdout, r"^isodiamond \d+\.\d+\.\d+\n$")

    def test_each_format_holds_the_mesh(self):
        for name in ("a.stl", "tête.PLY", "a.obj", "a.vtp"):
            with self.subTest(name):
                result = self.succeed("ball.nrrd", "--isovalue", 0, "-o", name)
                self.assertEqual(self.written(name).GetNumberOfPolys(), result["triangles"])
                self.assertAlmostEqual(volume_of(self.written(name)) / BALL_VOLUME, 1, delta=0.04)
                self.assertEqual((result["parts"], result["distance_bound"]), (1, 0.5))

    def test_each_option_gives_the_mesh_of_the_filter(self):
        field = support.waves((30, 31, 32), 0.9).round(1)
        # A block with a cavity.
        field[10:17, 10:17, 10:17] = 2
        field[12:15, 12:15, 12:15] = -2
        image = support.image_of(other=support.waves(field.shape), field=field)
        image.SetSpacing(2, 2, 3)
        self.save("waves.vti", image, vtkXMLImageDataWriter())
        counts = set()
        for arguments, properties in (
                ([], {}), (["--isovalue", -1.05], {"Isosurfaces": [0.05, -1.05]}),
                (["--cap"], {"Capping": 1}),
                (["--cap", "--inside", "Below"], {"Capping": 1, "Inside": "Below"}),
                (["--keep-largest", 1], {"KeepLargest": 1}), (["--fill-cavities"], {"FillCavities": 1}),
                (["--minimum-component-size", 4], {"MinimumComponentSize": 4}),
                (["--minimum-handle-size", 4], {"MinimumHandleSize": 4}),
                (["--fill-value", 0], {"UseFillValue": 1, "FillValue": 0}),
                (["--tolerance", 0.3], {"DistanceTolerance": 0.3}),
                (["--tolerance", 0.3, "--unit", "world"],
                 {"DistanceTolerance": 0.3, "DistanceUnit": "World"}),
                (["--attribute-tolerance", 0.01], {"AttributeTolerance": 0.01}),
                (["--triangles", 30000], {"MaximumCells": 30000, "DistanceTolerance": 0})):
            with self.subTest(arguments):
                result = self.succeed("waves.vti", "--array", "field", "--isovalue", 0.05, *arguments, "-o",
                                      "a.vtp")
                contour = simple.IsodiamondContour(Input=support.source_of(image),
                                                   ContourBy=["POINTS", "field"],
                                                   **{"Isosurfaces": [0.05], **properties})
                numpy.testing.assert_array_equal(vtk_to_numpy(self.written("a.vtp",
                                                                           False).GetPoints().GetData()),
                                                 vtk_to_numpy(self.mesh(contour).GetPoints().GetData()))
                self.assertNotIn(result["triangles"], counts)
                counts.add(result["triangles"])

    def test_a_surface_is_reduced_and_keeps_its_colours(self):
        sphere = vtkSphereSource()
        sphere.SetThetaResolution(80)
        sphere.SetPhiResolution(80)
        sphere.Update()
        heavy = sphere.GetOutput()
        colours = numpy_to_vtk((128 + 200 * vtk_to_numpy(heavy.GetPoints().GetData())).astype(numpy.uint8),
                               True)
        colours.SetName("RGB")
        heavy.GetPointData().AddArray(colours)
        writer = vtkPLYWriter()
        writer.SetArrayName("RGB")
        self.save("heavy.ply", heavy, writer)
        self.succeed("heavy.ply", "--triangles", 5000, "-o", "a.stl", "-o", "a.ply", "-o", "a.obj", "-o",
                     "a.vtp")
        light = self.written("a.ply")
        self.assertAlmostEqual(light.GetNumberOfPolys(), 4990, delta=10)
        numpy.testing.assert_allclose(vtk_to_numpy(light.GetPointData().GetArray("RGB")),
                                      128 + 200 * vtk_to_numpy(light.GetPoints().GetData()), atol=4)
        for name in ("a.stl", "a.obj", "a.vtp"):
            self.assertAlmostEqual(self.succeed(name, "-o", "b.stl")["distance_bound"], 0.00173, places=4)
            result = self.succeed(name, "--tolerance", 0.02, "--distance", "-o", "b.vtp")
            self.assertLess(result["triangles"], 300)
            self.assertLessEqual(self.written("b.vtp").GetCellData().GetArray("Distance").GetRange()[1], 0.02)

    def test_the_bound_of_a_surface_leaves_out_its_lines(self):
        self.succeed("ball.nrrd", "--isovalue", 0, "--tolerance", 0, "-o", "a.vtp")
        plain = self.succeed("a.vtp", "-o", "b.stl")["distance_bound"]
        mesh = self.written("a.vtp")
        mesh.GetPointData().Initialize()
        mesh.SetLines(vtkCellArray())
        mesh.GetLines().InsertNextCell(2, [mesh.GetPoints().InsertNextPoint(x, 0, 0) for x in (90, 100)])
        self.save("lines.vtp", mesh, vtkXMLPolyDataWriter())
        self.assertAlmostEqual(self.succeed("lines.vtp", "-o", "b.vtp")["distance_bound"], plain)

    def test_a_missing_surface_is_explained_by_the_contoured_array(self):
        image = support.image_of(first=100 + 0 * support.ball(), ball=support.ball())
        image.GetPointData().SetActiveScalars("ball")
        tetrahedra = vtkDataSetTriangleFilter()
        tetrahedra.SetInputData(image)
        tetrahedra.Update()
        self.save("grid.vtk", tetrahedra.GetOutput(), vtkDataSetWriter())
        self.refuse(3, "runs from -8.55641 to 5.3.", "grid.vtk", "--isovalue", 100, "-o", "a.stl")

    def test_a_model_alone_reports_no_mesh(self):
        result = self.succeed("ball.nrrd", "-o", "a.isod")
        self.assertEqual(result["isovalues"], self.succeed("ball.nrrd", "-o", "a.stl")["isovalues"])
        self.assertNotIn("triangles", result)

    def test_a_model_gives_other_levels(self):
        self.succeed("ball.nrrd", "--isovalue", 0, "-o", "a.isod")
        coarse = self.succeed("a.isod", "-o", "a.stl")["triangles"]
        self.assertGreater(self.succeed("a.isod", "--tolerance", 0.05, "-o", "a.stl")["triangles"],
                           3 * coarse)
        self.assertAlmostEqual(volume_of(self.written("a.stl")) / BALL_VOLUME, 1, delta=0.04)

    def test_a_mesh_that_float32_would_break_is_refused_or_moved(self):
        image = support.image_of(ball=support.ball())
        image.SetOrigin(4e7, 0, 0)
        self.save("far.vti", image, vtkXMLImageDataWriter())
        for name in ("a.stl", "a.ply"):
            self.refuse(1, "--center", "far.vti", "--isovalue", 0, "-o", name)
            self.assertFalse((self.folder / name).exists())
        shift = self.succeed("far.vti", "--isovalue", 0, "--center", "-o", "a.stl")["shift"]
        numpy.testing.assert_allclose(shift, [-4e7 - 8, -8, -8], atol=0.5, rtol=0)
        self.assertAlmostEqual(volume_of(self.written("a.stl")) / BALL_VOLUME, 1, delta=0.04)
        self.succeed("far.vti", "--isovalue", 0, "-o", "a.obj")
        lines = (self.folder / "a.obj").read_text().splitlines()
        self.assertAlmostEqual(max(float(line.split()[1]) for line in lines if line[:2] == "v "), 4e7 + 13.3,
                               delta=0.5)

    def test_a_far_surface_that_its_reader_would_round_is_refused(self):
        (self.folder / "far.stl").write_text(
            "solid\nfacet normal 0 0 1\nouter loop\nvertex 5400000.1 0 0\nvertex 5400003.3 0 0\n"
            "vertex 5400000.1 3 0\nendloop\nendfacet\nendsolid\n")
        self.refuse(1, "so far from the origin", "far.stl", "-o", "a.obj")

    def test_blocks_of_surfaces_are_reduced(self):
        spheres = [simple.Sphere(Center=[x, 0, 0], ThetaResolution=40, PhiResolution=40) for x in (0, 2)]
        simple.SaveData(str(self.folder / "two.vtm"), simple.GroupDatasets(Input=spheres), DataMode="Binary")
        self.succeed("two.vtm", "--triangles", 200, "-o", "a.stl")
        mesh = self.written("a.stl")
        self.assertEqual((mesh.GetNumberOfCells(), support.euler_number(mesh)), (200, 4))

    def test_a_failure_names_its_cause_and_leaves_the_output(self):
        (self.folder / "old.stl").write_text("old")
        support.write_nrrd(self.folder / "disc.nrrd", support.ball()[8:9])
        self.succeed("ball.nrrd", "-o", "ball.stl")
        (self.folder / "folder.stl").mkdir()
        self.refuse(1, "is a folder", "ball.nrrd", "-o", "old.stl", "-o", "folder.stl")
        for code, words, arguments in (
                (1, "no such file", ["none.nrrd"]), (1, "No such file", ["none.vti"]),
                (1, "named 'depth'", ["ball.nrrd", "--array", "depth"]), (1, "has lines", ["disc.nrrd"]),
                (1, "No such file", ["ball.nrrd", "-o", "none/a.stl"]),
                (2, "must end in", ["ball.nrrd", "-o", "a.3mf"]),
                (2, "'nan' must be", ["ball.nrrd", "--isovalue", "nan"]),
                (2, "--caps", ["ball.nrrd", "--caps"]),
                (2, "no time step 1", ["ball.nrrd", "--time-step", 1]),
                (2, "the input is a surface", ["ball.stl", "--cap"]),
                (2, "made from a volume", ["ball.stl", "-o", "a.isod"]),
                (3, "at 9. The array runs from -8.55641 to 5.3.", ["ball.nrrd", "--isovalue", 9])):
            with self.subTest(arguments):
                self.refuse(code, words, *arguments, "-o", "old.stl")
                self.assertEqual((self.folder / "old.stl").read_text(), "old")
        result = support.command("none.nrrd", "-o", "old.stl", "--json", cwd=self.folder)
        self.assertIn("no such file", json.loads(result.stdout)["error"])

    def test_cut_files_of_vtks_formats(self):
        self.succeed("ball.nrrd", "-o", "a.stl", "-o", "a.ply", "-o", "a.vtp")
        self.save("a.vti", support.image_of(ball=support.ball()), vtkXMLImageDataWriter())
        self.save("a.vtk", support.image_of(ball=support.ball()), vtkDataSetWriter())
        text = vtkPLYWriter()
        text.SetFileTypeToASCII()
        self.save("text.ply", self.written("a.ply"), text)
        for name in ("a.stl", "a.ply", "text.ply", "a.vtp", "a.vti", "a.vtk"):
            self.succeed(name, "-o", "b.stl")
            whole = (self.folder / name).read_bytes()
            for end in (0, 30, 90, len(whole) // 4, len(whole) // 2, len(whole) - 40):
                with self.subTest(name=name, end=end):
                    (self.folder / name).write_bytes(whole[:end])
                    self.refuse(1, "isodiamond: ", name, "-o", "b.stl")

    def test_a_terminal_shows_progress_and_an_interrupt_leaves_the_output(self):
        support.write_nrrd(self.folder / "waves.nrrd", support.waves((120, 120, 120), 0.5))
        (self.folder / "old.stl").write_text("old")
        screen, terminal = pty.openpty()
        with subprocess.Popen([os.environ["ISODIAMOND_COMMAND"], "waves.nrrd", "-o", "old.stl"],
                              cwd=self.folder, stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            while b"Contouring: " not in shown:
                shown += os.read(screen, 100)
            process.send_signal(signal.SIGINT)
        os.close(screen)
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual((self.folder / "old.stl").read_text(), "old")


support.main()
