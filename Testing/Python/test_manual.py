"""The manual's scripts and commands, run as they are printed; its links; and its property tables."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nibabel
import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkIOGeometry import vtkSTLReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLStructuredGridWriter

import support

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text(), re.S)


def distances(shape, centre):
    return numpy.linalg.norm(numpy.moveaxis(numpy.indices(shape), 0, -1) - centre, axis=-1)


def points_of(mesh):
    return vtk_to_numpy(mesh.GetPoints().GetData())


def volume_of(mesh):
    mass = vtkMassProperties()
    mass.SetInputData(mesh)
    return mass.GetVolume()


class Guides(support.Case):
    def setUp(self):
        """Makes a folder that looks like a checkout with a build."""
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "build").symlink_to(Path(os.environ["ISODIAMOND_COMMAND"]).parents[1])

    def execute(self, *command):
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                             env={**os.environ, "PYTHONPATH": os.environ["ISODIAMOND_PACKAGE"]})
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def python(self, script):
        (self.folder / "script.py").write_text(script)
        return self.execute(os.environ["ISODIAMOND_PVPYTHON"], "--no-mpi", "--disable-registry", "script.py")

    def shell(self, line):
        return self.execute("bash", "-c", line)

    def take(self, name):
        """Reads an output with a stock reader, and removes it, so that the next step must write it anew."""
        reader = vtkSTLReader() if name.endswith(".stl") else vtkXMLPolyDataReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        (self.folder / name).unlink()
        return reader.GetOutput()

    def test_readme(self):
        support.write_nrrd(self.folder / "scan.nrrd", support.ball() + 100)
        self.python(blocks("README.md", "python")[0])
        self.assertEqual(support.euler_number(self.check(self.take("scan.vtp"), closed=True)), 2)

    def test_printing(self):
        # Half a ball of bone on the scan's floor, with a cavity, and a speck beside it.
        shape, centre = (48, 48, 24), (20, 26, 0)
        bone = numpy.minimum(15 - distances(shape, centre), distances(shape, (20, 26, 7)) - 3)
        bone = numpy.maximum(bone, 2 - distances(shape, (42, 5, 12)))
        scan = nibabel.Nifti1Image((300 + 100 * bone).astype("float32"), numpy.diag([-2, 2, 2, 1]))
        nibabel.save(scan, self.folder / "head.nii.gz")
        page = "docs/guides/printing.md"
        for run, text in ((self.python, *blocks(page, "python")), (self.shell, *blocks(page, "sh"))):
            with self.subTest(text):
                run(text)
                solid = self.check(self.take("skull.stl"), closed=True)
                self.assertEqual(support.euler_number(solid), 2)
                self.assertAlmostEqual(volume_of(solid) / (2 / 3 * numpy.pi * 30 ** 3), 1, delta=0.04)
                numpy.testing.assert_allclose(solid.GetCenter(), (40, -52, 15), atol=1.5)

    def test_segmentation(self):
        labels = (distances((24, 24, 24), 11.5) < 9).astype("float32")
        labels[12:] *= 2
        support.write_nrrd(self.folder / "segmentation.nrrd", labels)
        numpy.save(self.folder / "segmentation.npy", labels.astype("uint8"))
        page = "docs/guides/segmentation.md"
        with_paraview, with_numpy = blocks(page, "python")
        self.python(with_paraview)
        self.assertEqual(set(vtk_to_numpy(self.take("organs.vtp").GetCellData().GetArray("Label"))), {1, 2})
        self.shell(*blocks(page, "sh"))
        for label in (1, 2):
            solid = self.check(self.take(f"organs/{label}.stl"), closed=True)
            self.assertAlmostEqual(volume_of(solid) / (labels == label).sum(), 1, delta=0.05)
        self.assertRegex(self.python(with_numpy), r"^1 [1-9]\d+\n2 [1-9]\d+\n$")

    def test_simulation(self):
        # A flat front with a hot spot.
        places = numpy.indices((8, 40, 40), float)[::-1].reshape(3, -1).T.copy()
        hot = numpy.exp(-((places[:, :2] - 17) ** 2).sum(axis=1) / 8)
        grid, points = vtkStructuredGrid(), vtkPoints()
        grid.SetDimensions(40, 40, 8)
        points.SetData(numpy_to_vtk(places))
        grid.SetPoints(points)
        for name, values in (("Density", places[:, 2] / 3.1), ("Momentum", numpy.outer(hot, (1, 0, 0)))):
            array = numpy_to_vtk(values, deep=True)
            array.SetName(name)
            grid.GetPointData().AddArray(array)
        writer = support.readable(vtkXMLStructuredGridWriter())
        writer.SetInputData(grid)
        writer.SetFileName(str(self.folder / "flow.vts"))
        writer.Write()
        page = "docs/guides/simulation.md"
        for run, text in ((self.python, *blocks(page, "python")), (self.shell, *blocks(page, "sh"))):
            with self.subTest(text):
                run(text)
                front = self.check(self.take("front.vtp"))
                self.assertLess(front.GetNumberOfCells(), 2 * 39 * 39 / 5)
                numpy.testing.assert_allclose(points_of(front)[:, 2], 1.5 * 3.1, atol=0.7)
                self.assertGreaterEqual(front.GetPointData().GetArray("Momentum").GetRange(-1)[1], 0.98)
        self.assertEqual((self.folder / "front.png").read_bytes()[:4], b"\x89PNG")

    def test_large_data(self):
        # The file is mostly a hole, and too large for the guide's limit.
        path, shape = self.folder / "large.nrrd", (1440, 512, 512)
        header = b"NRRD0004\ntype: uchar\ndimension: 3\nsizes: 512 512 1440\nencoding: raw\n\n"
        path.write_bytes(header)
        volume = numpy.memmap(path, "uint8", "r+", len(header), shape)
        volume[696:744, 232:280, 232:280] = numpy.clip(100.5 + 20 * (20 - distances((48,) * 3, 24)), 0, 255)
        volume.flush()

        def expect_ball(points, tolerance):
            radii = numpy.linalg.norm(points - (256, 256, 720), axis=1)
            numpy.testing.assert_allclose(radii, 20, atol=tolerance + 0.1)
            numpy.testing.assert_allclose(numpy.ptp(points, axis=0), 40, atol=2 * tolerance + 0.2)

        def take_pieces():
            pieces = [self.take(str(piece)) for piece in sorted(self.folder.glob("**/surface_*.vtp"))]
            expect_ball(numpy.concatenate([points_of(piece) for piece in pieces]), 0.5)
            return len(pieces)

        page = "docs/guides/large-data.md"
        (script,), (in_slabs, on_ranks, from_model) = blocks(page, "python"), blocks(page, "sh")
        self.shell(in_slabs)
        expect_ball(points_of(self.check(self.take("surface.vtp"), closed=True)), 0.5)
        self.python(script)
        self.assertEqual(take_pieces(), 1)
        (self.folder / "surface.isod").unlink()
        (self.folder / "script.py").write_text(script.replace(", MemoryLimit=512", ""))
        self.assertEqual(on_ranks, "mpirun -n 4 pvbatch script.py\n")
        self.execute(*support.mpirun(4), os.environ["ISODIAMOND_PVBATCH"], "--disable-registry", "script.py")
        # Only the ranks that have a part of the ball write a piece.
        self.assertGreater(take_pieces(), 1)
        self.shell(from_model)
        expect_ball(points_of(self.check(self.take("coarse.stl"), closed=True)), 2)


class Pages(support.Case):
    def test_links_lead_somewhere(self):
        for page in (*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), ROOT / "Examples/README.md"):
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
                        self.assertIn(anchor, [re.sub(r"[^\w -]", "", heading).replace(" ", "-")
                                               for heading in headings])

    def test_the_reference_has_the_help_of_the_plugin(self):
        sys.path.append(str(ROOT / "Plugin/Help"))
        from write_reference import fill, read_proxies
        text = (ROOT / "docs/reference.md").read_text()
        proxies = read_proxies(os.environ["ISODIAMOND_XML_FILES"].split(os.pathsep))
        self.assertEqual(text, fill(text, proxies), "Build the target reference.")
        self.assertEqual(text, fill(text.replace("| `Smooth` | off |", "| `Smooth` | on |"), proxies))


support.main()
