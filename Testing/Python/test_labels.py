"""Isodiamond Labels in pvpython, from the command and with NumPy, and Isodiamond Contour's Smooth."""

import json
import os
import sys
import tempfile
import unittest
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid
from vtkmodules.vtkFiltersCore import vtkMassProperties

import support
from label_checks import Walls

sys.path.insert(0, os.environ["ISODIAMOND_PACKAGE"])
import isodiamond  # noqa: E402

REAL = Path(os.environ["ISODIAMOND_DATA_DIR"], "labels")


def organs():
    """Two halves of a ball, a core, and a speck."""
    z, y, x = numpy.indices((22, 24, 26))
    radius = numpy.sqrt((x - 12.3)**2 + (y - 11.6)**2 + (z - 10.2)**2)
    values = numpy.select([radius < 4, (radius < 9) & (x < 12), radius < 9], [7, 1, 2]).astype(numpy.int16)
    values[1, 1, 1] = 300
    return values


def image_of(values):
    image = support.image_of(tissue=values)
    image.GetPointData().SetActiveScalars("tissue")
    return image


def output_of(source):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(0)


def field(mesh, name):
    return vtk_to_numpy(mesh.GetFieldData().GetArray(name)).tolist()


def mass_of(mesh):
    mass = vtkMassProperties()
    mass.SetInputData(mesh)
    mass.Update()
    return mass


class InFolder(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.image = image_of(organs())
        self.source = support.source_of(self.image)


class Filter(InFolder):
    def test_names_and_defaults(self):
        surfaces = simple.IsodiamondLabels(Input=self.source)
        defaults = {"Labels": [], "BackgroundLabel": 0, "OutputStyle": "Closed Surfaces", "Smooth": 1,
                    "DistanceTolerance": 0.5, "DistanceUnit": "Voxels", "MaximumCells": 0,
                    "MinimumComponentSize": 0, "KeepLargest": 0, "FillCavities": 0}
        for name, value in defaults.items():
            self.assertEqual(getattr(surfaces, name), value, name)

    def test_a_slice_is_as_thick_as_its_spacing(self):
        for axis, spacing in ((0, 5), (1, 0.1), (2, 5)):
            values = numpy.expand_dims(numpy.pad(numpy.ones((20, 20), numpy.uint8), 3), 2 - axis)
            image = image_of(values)
            image.SetSpacing(*(spacing if i == axis else 1 for i in range(3)))
            mesh = output_of(simple.IsodiamondLabels(Input=support.source_of(image)))
            numpy.testing.assert_allclose(mesh.GetBounds()[2 * axis:][:2], [-spacing / 2, spacing / 2], 1e-4)
            self.assertAlmostEqual(mass_of(mesh).GetVolume() / (400 * spacing), 1, delta=0.03)

    def test_the_cells_of_an_uneven_grid_keep_their_own_sizes(self):
        for x, z in (([0, 1, 2, 3, 3.1, 4.1, 5.1], range(13)), ([24, 14, 13, 3, 2, 1, -4], range(13)),
                     ([0, 1, 2, 3, 5, 6, 7], [2, 7])):
            grid = vtkRectilinearGrid()
            grid.SetDimensions(7, 13, len(z))
            for put, values in ((grid.SetXCoordinates, x), (grid.SetYCoordinates, range(13)),
                                (grid.SetZCoordinates, z)):
                put(numpy_to_vtk(numpy.array(values, float), deep=True))
            labels = numpy.tile([1, 1, 1, 2, 3, 3], 12 * (len(z) - 1))
            grid.GetCellData().SetScalars(numpy_to_vtk(labels, deep=True))
            grid.GetCellData().GetScalars().SetName("tissue")
            true = abs(x[4] - x[3]) * 12 * (z[-1] - z[0])
            for smooth in (0, 1):
                mesh = output_of(simple.IsodiamondLabels(Input=support.source_of(grid), Smooth=smooth))
                numpy.testing.assert_allclose(mesh.GetBounds(), grid.GetBounds(), atol=0.25)
                self.assertAlmostEqual(field(mesh, "LabelVolumes")[1] / true, 1, delta=0.1)

    def test_a_thin_label_does_not_pay_for_its_neighbours(self):
        # The outer two lose volume at the edges of the box, and can gain only from the middle one.
        labels = numpy.tile(numpy.uint8([1, 1, 1, 2, 3, 3]), (1, 12, 1))
        mesh = output_of(simple.IsodiamondLabels(Input=support.source_of(image_of(labels))))
        self.assertAlmostEqual(field(mesh, "LabelVolumes")[1] / 12, 1, delta=0.1)

    def test_both_styles_hold_each_voxel(self):
        self.image.SetDirectionMatrix(0, 1, 0, 1, 0, 0, 0, 0, 1)
        self.image.SetSpacing(0.5, 1, 2)
        for style in ("Closed Surfaces", "Shared Walls"):
            with self.subTest(style), support.messages() as text:
                mesh = output_of(simple.IsodiamondLabels(Input=self.source, OutputStyle=style))
                walls = Walls(mesh, self.image)
                self.assertEqual((walls.wrong_voxels(), len(walls.broken_labels()), text()), (0, 0, ""))
                voxels, errors = walls.volume_errors()
                self.assertEqual(field(mesh, "LabelValues"), [1, 2, 7, 300])
                self.assertEqual(field(mesh, "LabelVoxels"), voxels.tolist())
                self.assertEqual(field(mesh, "LabelComponents"), [1, 1, 1, 1])
                numpy.testing.assert_allclose(field(mesh, "LabelVolumes"), voxels * (1 + errors), 1e-5)
        self.assertEqual(set(map(tuple, walls.sides)), {(1, 0), (2, 0), (300, 0), (1, 2), (1, 7), (2, 7)})

    def test_the_checks_see_faults(self):
        walls = Walls(output_of(simple.IsodiamondLabels(Input=self.source, OutputStyle="Shared Walls")),
                      self.image)
        walls.points += 0.4
        self.assertGreater(walls.wrong_voxels(), 50)
        walls.faces, walls.sides = walls.faces[1:], walls.sides[1:]
        self.assertGreater(len(walls.broken_labels()), 0)

    def test_stock_filters_and_writers_take_a_label(self):
        surfaces = simple.IsodiamondLabels(Input=self.source)
        core = simple.ExtractSurface(Input=simple.Threshold(Input=surfaces, Scalars=["CELLS", "Label"],
                                                            LowerThreshold=7, UpperThreshold=7))
        simple.SaveData(str(self.folder / "core.stl"), core)
        mesh = self.mesh(simple.OpenDataFile(str(self.folder / "core.stl")), closed=True)
        self.assertAlmostEqual(mass_of(mesh).GetSurfaceArea(), field(output_of(surfaces), "LabelAreas")[2], 2)
        simple.SaveData(str(self.folder / "all.vtk"), surfaces, FileType="Ascii")
        again = output_of(simple.OpenDataFile(str(self.folder / "all.vtk")))
        self.assertEqual(again.GetCellData().GetArray("Label").GetRange(), (1, 300))

    def test_cell_data_fills_the_cells(self):
        image = vtkImageData()
        image.SetDimensions(6, 5, 4)
        array = numpy_to_vtk(numpy.arange(60) // 20 + 1, deep=True)
        array.SetName("layer")
        image.GetCellData().AddArray(array)
        mesh = output_of(simple.IsodiamondLabels(Input=support.source_of(image)))
        self.assertEqual((mesh.GetBounds(), field(mesh, "LabelVoxels")), (image.GetBounds(), [20, 20, 20]))

    def test_choices_and_their_messages(self):
        surfaces = simple.IsodiamondLabels(Input=self.source, Labels=[7, 8, 300], MinimumComponentSize=2)
        with support.messages() as text:
            self.assertEqual(field(output_of(surfaces), "LabelValues"), [7])
            self.assertIn("These labels have no voxels: 8, 300.", text())
        surfaces.Labels, surfaces.BackgroundLabel = [], 2
        self.assertEqual(field(output_of(surfaces), "LabelValues"), [0, 1, 7])
        tight = simple.IsodiamondLabels(Input=self.source, MaximumCells=200)
        with support.messages() as text:
            mesh = output_of(tight)
            self.assertIn(f"{Walls(mesh, self.image).wrong_voxels()} voxels have changed side", text())
        self.assertLessEqual(mesh.GetNumberOfCells(), 200)
        self.error(simple.IsodiamondLabels(Input=simple.Wavelet()), "no label map")
        self.error(simple.IsodiamondLabels(Input=simple.Tetrahedralize(Input=self.source)), "without voxels")

    def test_each_label_has_a_colour_and_keeps_it(self):
        values = numpy.arange(27 * 27).reshape(9, 9, 9) // 27 * 1000
        surfaces = simple.IsodiamondLabels(Input=self.source)
        surfaces.UpdatePipeline()
        colours = simple.GetColorTransferFunction("Label")

        def colour_of(label):
            rgb = [0.0] * 3
            colours.GetClientSideObject().Build()
            colours.GetClientSideObject().GetColor(label, rgb)
            return tuple(round(16 * part) for part in rgb)

        before = [colour_of(label) for label in (1, 2, 7, 300)]
        surfaces.Input = support.source_of(image_of(values))
        surfaces.UpdatePipeline()
        self.assertEqual([colour_of(label) for label in (1, 2, 7, 300)], before)
        self.assertEqual(len({*before, *map(colour_of, range(1000, 27000, 1000))}), 30)

    @unittest.skipUnless(REAL.is_dir(), "it needs the real label maps")
    def test_real_label_maps(self):
        for name, labels, most in (("hncma-atlas.nrrd", 312, 430_000), ("example_seg.nii.gz", 41, 21_000),
                                   ("example_seg_dicom.nii.gz", 31, 39_000)):
            with self.subTest(name):
                scan = support.read(REAL / name)
                mesh = output_of(simple.IsodiamondLabels(Input=scan, OutputStyle="Shared Walls"))
                walls = Walls(mesh, output_of(scan))
                voxels, errors = walls.volume_errors()
                self.assertEqual((len(voxels), len(walls.broken_labels()), walls.wrong_voxels()),
                                 (labels, 0, 0))
                self.assertLessEqual(mesh.GetNumberOfCells(), most)
                self.assertLess(numpy.median(abs(errors)), 0.02)
                self.assertLess(abs(errors[voxels >= 100]).max(), 0.1)

    def test_contour_smooths_a_mask_also_in_slabs(self):
        z, y, x = numpy.indices((140, 60, 60))
        mask = (x - 29.3)**2 + (y - 29.6)**2 + (z - 66.1)**2 < 25**2
        support.write_nrrd(self.folder / "mask.nrrd", mask.astype(numpy.float32))
        for limit in (0, 1):
            with self.subTest(limit=limit):
                scan = simple.OpenDataFile(str(self.folder / "mask.nrrd"))
                mesh = self.mesh(simple.IsodiamondContour(Input=scan, Isosurfaces=[0.5], Smooth=1,
                                                          MemoryLimit=limit), closed=True)
                self.assertAlmostEqual(mass_of(mesh).GetSurfaceArea() / (4 * numpy.pi * 25**2), 1, delta=0.02)
                self.assertLess(mesh.GetNumberOfCells(), 1500)


class Command(InFolder):
    def run_on_organs(self, *options):
        support.write_nrrd(self.folder / "organs.nrrd", organs().astype(numpy.float32))
        return support.command("organs.nrrd", *options, cwd=self.folder)

    def test_a_file_for_each_label_and_one_for_all(self):
        run = self.run_on_organs("--labels", "all", "-o", "new/{label}.stl", "-o", "all.ply", "--json")
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        result = json.loads(run.stdout)
        self.assertEqual(result["outputs"], ["new/1.stl", "new/2.stl", "new/7.stl", "new/300.stl", "all.ply"])
        for label, name in zip(result["labels"], result["outputs"]):
            mesh = self.mesh(simple.OpenDataFile(str(self.folder / name)), closed=True)
            self.assertEqual(label["voxels"], (organs() == label["label"]).sum())
            self.assertAlmostEqual(mass_of(mesh).GetVolume() / label["volume"], 1, 4)
        whole = output_of(simple.OpenDataFile(str(self.folder / "all.ply")))
        self.assertEqual(whole.GetNumberOfCells(), result["triangles"])

    def test_options(self):
        def result_of(*options):
            return json.loads(self.run_on_organs(*options, "-o", "a.obj", "--json").stdout)

        self.assertEqual([entry["label"] for entry in result_of("--labels", "7,2")["labels"]], [2, 7])
        closed = result_of("--labels", "all")
        self.assertLess(result_of("--labels", "all", "--shared-walls")["triangles"], closed["triangles"])
        # Decimation would take most of the staircase too.
        rough, smooth = (result_of("--labels", "all", "--tolerance", 0, flag)["labels"][0]["area"]
                         for flag in ("--no-smooth", "--smooth"))
        self.assertGreater(rough, 1.02 * smooth)
        self.assertGreater(result_of("--labels", "all", "--triangles", 200)["stray_voxels"], 0)
        self.assertIn("--labels all", result_of()["warnings"][0])
        plain = result_of("--isovalue", 0.5, "--tolerance", 0.2)
        self.assertEqual(plain["warnings"], [])
        self.assertLess(result_of("--isovalue", 0.5, "--tolerance", 0.2, "--smooth")["triangles"],
                        plain["triangles"])

    def test_mistakes(self):
        for code, words, options in ((2, "no integer", ["--labels", "liver", "-o", "a.stl"]),
                                     (2, "needs --labels", ["-o", "{label}.stl"]),
                                     (2, "--isovalue", ["--labels", "1", "--isovalue", 1, "-o", "a.stl"]),
                                     (2, ".isod", ["--labels", "1", "-o", "a.isod"]),
                                     (3, "no label", ["--labels", "5", "-o", "new/{label}.stl"])):
            with self.subTest(words):
                run = self.run_on_organs(*options)
                self.assertEqual(run.returncode, code)
                self.assertIn(words, run.stderr)
                self.assertEqual(os.listdir(self.folder), ["organs.nrrd"])


class NumPy(unittest.TestCase):
    def test_each_label_is_where_its_voxels_are(self):
        for values in (organs(), numpy.asfortranarray(organs()), organs().astype(float)):
            meshes = isodiamond.labels(values, spacing=(2, 1, 0.5))
            self.assertEqual(list(meshes), [1, 2, 7, 300])
            for label in (1, 2, 7):
                corners = meshes[label][0].astype(float)[meshes[label][1]]
                volumes = numpy.linalg.det(corners) / 6
                self.assertAlmostEqual(volumes.sum() / (values == label).sum(), 1, delta=0.03)
                numpy.testing.assert_allclose(volumes @ corners.sum(1) / 4 / volumes.sum() / (2, 1, 0.5),
                                              numpy.argwhere(values == label).mean(0), atol=0.15)

    def test_choices_and_mistakes(self):
        self.assertEqual(list(isodiamond.labels(organs() > 0)), [1])
        self.assertEqual(isodiamond.labels(0 * organs()), {})
        with self.assertWarnsRegex(UserWarning, "no voxels: 9"):
            self.assertEqual(list(isodiamond.labels(organs(), [2, 9])), [2])
        with self.assertWarnsRegex(UserWarning, "changed side"):
            isodiamond.labels(organs(), triangles=200)
        self.assertEqual(list(isodiamond.labels(organs().astype(float), [2.0], background=0.0)), [2])
        with self.assertRaisesRegex(TypeError, "background must hold integers"):
            isodiamond.labels(organs(), background=0.5)
        with self.assertRaisesRegex(ValueError, "no label map"):
            isodiamond.labels(organs() / 3)
        self.assertLess(len(isodiamond.contour(organs() > 0, 0.5, tolerance=0.2, smooth=True)[1]),
                        len(isodiamond.contour(organs() > 0, 0.5, tolerance=0.2)[1]))


support.main()
