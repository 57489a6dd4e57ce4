"""Scripts/demo on every format that it names, and on files that it cannot read."""

import os
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkIOImage import vtkMetaImageWriter, vtkNIFTIImageWriter, vtkTIFFWriter
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLPolyDataReader

import support

SCRIPTS = Path(__file__).resolve().parents[2] / "Scripts"
sys.path.append(str(SCRIPTS / "Demo"))
import volumes  # noqa: E402

# A ball of radius 5.3 at 1000.
VALUES = numpy.round(1000 + 100 * support.ball()).astype(numpy.uint16)


def write_with(writer_class):
    def write(path):
        image = support.image_of(ball=VALUES)
        image.GetPointData().SetActiveScalars("ball")
        writer = support.readable(writer_class())
        writer.SetInputData(image)
        # Some writers choose their layout by the ending.
        lower = path.with_name(path.name.lower())
        writer.SetFileName(str(lower))
        writer.Write()
        lower.rename(path)
    return write


def write_nrrd(path):
    header = "NRRD0004\ntype: ushort\ndimension: 3\nsizes: 17 17 17\nendian: little\nencoding: raw\n\n"
    path.write_bytes(header.encode() + VALUES.astype("<u2").tobytes())


def write_cube(path):
    header = "ball\nball\n1 0 0 0\n17 1 0 0\n17 0 1 0\n17 0 0 1\n1 1 8 8 8\n"
    path.write_text(header + " ".join(map(str, VALUES.ravel())) + "\n")


def write_dicom(folder):
    def element(group, number, value):
        value += b" " * (len(value) % 2)
        return struct.pack("<HHI", group, number, len(value)) + value

    folder.mkdir()
    syntax = b"1.2.840.10008.1.2\0"
    start = bytes(128) + b"DICM" + struct.pack("<HH2sH", 2, 0x10, b"UI", len(syntax)) + syntax
    shorts = {0x10: 17, 0x11: 17}, {0x100: 16, 0x103: 0}
    for z, pixels in enumerate(VALUES):
        (folder / f"IM{z * 5 % 17}").write_bytes(b"".join([
            start, element(0x18, 0x50, b"1"), element(0x20, 0x0E, b"1.2.34"), element(0x20, 0x13, b"%d" % z),
            element(0x20, 0x32, b"0\\0\\%d" % z), element(0x20, 0x37, b"1\\0\\0\\0\\1\\0"),
            *(element(0x28, number, struct.pack("<H", value)) for number, value in shorts[0].items()),
            element(0x28, 0x30, b"1\\1"),
            *(element(0x28, number, struct.pack("<H", value)) for number, value in shorts[1].items()),
            element(0x7FE0, 0x10, pixels.astype("<u2").tobytes())]))


WRITERS = {
    ".nrrd": write_nrrd, ".mha": write_with(vtkMetaImageWriter), ".mhd": write_with(vtkMetaImageWriter),
    ".nii": write_with(vtkNIFTIImageWriter), ".nii.gz": write_with(vtkNIFTIImageWriter),
    ".vti": write_with(vtkXMLImageDataWriter), ".vtk": write_with(vtkDataSetWriter),
    ".tif": write_with(vtkTIFFWriter), ".cube": write_cube, " slices": write_dicom,
}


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
        self.assertIn(f"Triangles  {reader.GetOutput().GetNumberOfCells():,}\n", result.stdout)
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
        self.assertIn(name, result.stdout)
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
        self.assertIn(f"Lines      {lines.GetNumberOfLines()}\n", result.stdout)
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

    def test_every_format_in_any_letter_case(self):
        for ending, write in WRITERS.items():
            for i, cased in enumerate((ending, ending.upper(), ending.title())):
                with self.subTest(cased):
                    path = self.folder / f"tête {i}{cased}"
                    write(path)
                    surface = support.simple.DiamondHierarchy(Input=volumes.read(path), Isosurfaces=[1000])
                    bounds = self.mesh(surface, closed=True).GetBounds()
                    for axis in range(3):
                        self.assertAlmostEqual(bounds[2 * axis + 1] - bounds[2 * axis], 10.6, delta=1)

    def test_files_that_are_empty_foreign_or_cut_short(self):
        def refused(path, words="cannot read"):
            with self.subTest(path.name), self.assertRaisesRegex(volumes.DemoError, words):
                volumes.read(path)

        refused(self.folder, "no DICOM")
        (self.folder / "empty.nrrd").touch()
        refused(self.folder / "empty.nrrd", "is empty")
        (self.folder / "notes.unknown").write_text("Some words.\n")
        refused(self.folder / "notes.unknown", "no reader")
        write_dicom(self.folder / "slices")
        os.truncate(self.folder / "slices" / "IM3", 400)
        refused(self.folder / "slices", "'IM3' is compressed, cut short")
        for ending in (".nrrd", ".mha", ".nii", ".nii.gz", ".vti", ".vtk", ".tif", ".cube"):
            foreign, cut = self.folder / f"foreign{ending}", self.folder / f"cut{ending}"
            foreign.write_text("Some words.\n" * 100)
            refused(foreign)
            WRITERS[ending](cut)
            os.truncate(cut, cut.stat().st_size * 2 // 3)
            refused(cut)


support.main()
