"""The manual's scripts and commands, run as they are printed; its links; and its property tables."""

import os
import re
import sys

import nibabel
import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid
from vtkmodules.vtkFiltersCore import vtkMassProperties
from vtkmodules.vtkIOXML import vtkXMLStructuredGridWriter

import support
from guides import LARGE_DATA, ROOT, InCheckout, blocks, distances, expect_large_ball
from support import points_of


def volume_of(mesh):
    mass = vtkMassProperties()
    mass.SetInputData(mesh)
    return mass.GetVolume()


class Guides(InCheckout):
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
        """test_parallel has the step on several ranks."""
        self.write_large_ball()
        (script,), (in_slabs, _, from_model) = blocks(LARGE_DATA, "python"), blocks(LARGE_DATA, "sh")
        self.shell(in_slabs)
        expect_large_ball(points_of(self.check(self.take("surface.vtp"), closed=True)), 0.5)
        self.python(script)
        self.assertEqual(self.take_large_ball_in_pieces(), 1)
        self.shell(from_model)
        expect_large_ball(points_of(self.check(self.take("coarse.stl"), closed=True)), 2)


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
