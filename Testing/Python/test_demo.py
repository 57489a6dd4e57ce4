"""Scripts/demo and its options."""

import os
import subprocess
import tempfile
from pathlib import Path

import numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLPolyDataReader

import support

SCRIPTS = Path(__file__).resolve().parents[2] / "Scripts"

# A ball of radius 5.3 at 1000.
VALUES = numpy.round(1000 + 100 * support.ball()).astype(numpy.uint16)


def write_nrrd(path):
    header = "NRRD0004\ntype: ushort\ndimension: 3\nsizes: 17 17 17\nendian: little\nencoding: raw\n\n"
    path.write_bytes(header.encode() + VALUES.astype("<u2").tobytes())


class Demo(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="données à voir ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def demo(self, *arguments):
        return subprocess.run([SCRIPTS / "demo", *arguments], capture_output=True, text=True, cwd=self.folder,
                              env={**os.environ, "ISODIAMOND_DEMO_DIR": str(self.folder), "LC_ALL": "C"})

    def written(self, result, stem):
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertGreater((self.folder / f"{stem}-surface.png").stat().st_size, 20_000)
        reader = vtkXMLPolyDataReader()
        reader.SetFileName(str(self.folder / f"{stem}-surface.vtp"))
        reader.Update()
        self.assertIn(f"Triangles  {reader.GetOutput().GetNumberOfCells():,}", result.stdout.splitlines()[1])
        return self.check(reader.GetOutput(), closed=True)

    def test_the_generated_volume(self):
        mesh = self.written(self.demo(), "generated")
        # A block with three bores, of genus 5, and a ring.
        self.assertEqual(support.euler_number(mesh), -8)

    def test_each_option_reaches_the_mesh(self):
        # The ball reaches all six walls, and holds a cavity of one sample.
        values = VALUES.copy()
        values[9, 7, 9] = 599
        writer = support.readable(vtkXMLImageDataWriter())
        writer.SetInputData(support.image_of(ball=values))
        writer.SetFileName(str(self.folder / "cut.vti"))
        writer.Write()
        result = self.demo("--cap", "--keep-topology", "cut.vti", "600", "--tolerance", "20", "--decimate")
        mesh = self.written(result, "cut")
        self.assertIn("within 20 voxels", result.stdout)
        self.assertEqual(support.euler_number(mesh), 4)
        plain = support.simple.TopologyPreservingIso(Input=support.source_of(writer.GetInput()), Capping=1,
                                                     Isosurfaces=[600], DistanceTolerance=20)
        self.assertLess(mesh.GetNumberOfCells(), self.mesh(plain).GetNumberOfCells())

    def test_a_model_is_saved_and_opened_at_another_level(self):
        write_nrrd(self.folder / "ball.nrrd")
        coarse = self.written(self.demo("--model", "ball.nrrd", "1000"), "ball")
        fine = self.written(self.demo("--tolerance", "0.1", "ball.isod"), "ball")
        self.assertGreater(fine.GetNumberOfCells(), 2 * coarse.GetNumberOfCells())

    def test_a_volume_is_streamed_into_a_mesh_and_a_model(self):
        field = support.waves((401, 43, 67), 0.1)
        support.write_nrrd(self.folder / "long.nrrd", field)
        writer = support.readable(vtkXMLImageDataWriter())
        writer.SetInputData(support.image_of(field=field))
        writer.SetFileName(str(self.folder / "long.vti"))
        writer.Write()
        for arguments in (["long.nrrd"], ["--model", "long.vti", "1"]):
            result = self.demo("--memory", "5", "--cap", *arguments)
            self.written(result, "long")
            self.assertNotIn("MemoryLimit", result.stderr)
        self.assertTrue((self.folder / "long.isod").exists())

    def test_a_name_stays_text(self):
        stem = "-crâne $(touch x) 'a' \"b\" %s;"
        write_nrrd(self.folder / f"{stem}.NRRD")
        mesh = self.written(self.demo(f"{stem}.NRRD", "1000"), stem)
        self.assertAlmostEqual(mesh.GetBounds()[1], 13.3, delta=0.5)
        self.assertFalse((self.folder / "x").exists())

    def test_an_array_name_stays_text(self):
        name = 'a<b & "c"'
        writer = vtkDataSetWriter()
        writer.SetInputData(support.image_of(**{name: VALUES}))
        writer.SetFileName(str(self.folder / "named.vtk"))
        writer.Write()
        result = self.demo("named.vtk", "1000")
        self.assertTrue(self.written(result, "named").GetPointData().HasArray("a_b _ _c_"))

    def test_blocks_are_saved_as_one_mesh(self):
        blocks = vtkMultiBlockDataSet()
        for i in range(2):
            blocks.SetBlock(i, support.image_of(ball=VALUES))
            blocks.GetBlock(i).SetOrigin(20 * i, 0, 0)
        support.simple.SaveData(str(self.folder / "two.vtm"), support.source_of(blocks),
                                DataMode=support.xml_mode())
        mesh = self.written(self.demo("two.vtm", "1000"), "two")
        self.assertAlmostEqual(mesh.GetBounds()[1] - mesh.GetBounds()[0], 30.6, delta=1)

    def test_a_2d_image_gives_lines(self):
        disc = support.source_of(support.image_of(ball=VALUES[:, 8:9]))
        support.simple.SaveData(str(self.folder / "disc.vti"), disc, DataMode=support.xml_mode())
        result = self.demo("disc.vti", "1000")
        self.assertEqual(result.returncode, 0, result.stderr)
        lines, lengths = self.cells(support.simple.OpenDataFile(str(self.folder / "disc-surface.vtp")))
        self.assertIn(f"Lines      {lines.GetNumberOfLines()} of ", result.stdout)
        self.assertAlmostEqual(lengths.sum(), 2 * numpy.pi * 5.3, delta=1.5)

    def test_failures_say_why(self):
        write_nrrd(self.folder / "ball.nrrd")
        write_nrrd(self.folder / "ball.isod")
        for arguments, words in ((["none.vti"], "no such file"), (["ball.nrrd", "high"], "'high'"),
                                 (["ball.nrrd", "-5"], "runs from 144 to 1530"), (["--caps"], "no option"),
                                 (["--tolerance"], "needs a number"), (["ball.isod"], "Cannot read"),
                                 (["--tolerance", "-1", "ball.nrrd"], "zero or more")):
            result = self.demo(*arguments)
            self.assertEqual(result.returncode, 1)
            self.assertIn(words, result.stderr)
            self.assertNotIn("Traceback", result.stderr)


support.main()
