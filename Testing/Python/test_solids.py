"""Diamond Iso Volume and Diamond Mesh: their names and defaults, and ParaView's filters on their outputs."""

import math
import tempfile
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import support
from support import ball, image_of, ramp, source_of

SHARED = {"Component": -1, "UseFillValue": 0, "FillValue": 0, "FieldTolerance": 0.01, "ComputeScalars": 1,
          "InterpolateAttributes": 1, "ComputeNeighbors": 0, "OutputPointsPrecision": "Automatic",
          "NumberOfThreads": 0, "MemoryLimit": 0, **support.FOCUS}


def integral(source, name):
    integrals = servermanager.Fetch(simple.IntegrateVariables(Input=source))
    return (integrals.GetCellData().GetArray(name) or integrals.GetPointData().GetArray(name)).GetValue(0)


class Solids(support.Case):
    def setUp(self):
        self.ramp = source_of(image_of(x=ramp()))

    def check_properties(self, solid, others, defaults):
        self.assertEqual(support.names_of(solid), {"Input", "ContourBy", "RegionBounds", *others, *defaults})
        for name, value in defaults.items():
            self.assertEqual(getattr(solid, name), value, name)

    def test_names_and_defaults_of_iso_volume(self):
        band = simple.DiamondIsoVolume(Input=self.ramp)
        self.check_properties(band, ["ThresholdRange", "CopyCamera"], {
            **SHARED, "Refinement": "Distance", "DistanceTolerance": 0.5, "DistanceUnit": "Voxels",
            "PreserveTopology": 0, **support.CLEANING, "AttributeTolerance": 0.05, **support.CAMERA})
        self.assertEqual(list(band.ThresholdRange), [3.5, 7])
        self.assertEqual(self.cells(band)[0].GetBounds(), (3.5, 7, 0, 7, 0, 7))
        self.assertEqual((sorted(band.PointData.keys()), band.CellData.keys()), (["Boundary", "x"], []))
        band.PreserveTopology = 1
        self.assertIn("PreserveTopology: 1\n", str(band.GetClientSideObject()))

    def test_names_and_defaults_of_mesh(self):
        mesh = simple.DiamondMesh(Input=self.ramp)
        self.check_properties(mesh, ["Isosurfaces"], {**SHARED, "Refinement": "Field Value"})
        self.assertEqual(list(mesh.Isosurfaces), [])
        self.assertEqual(mesh.Refinement.Available, ["Field Value", "Full Resolution"])
        self.assertAlmostEqual(self.cells(mesh)[1].sum(), 7 ** 3)
        self.assertEqual((mesh.PointData.keys(), mesh.CellData.keys()), (["x"], ["Level"]))

    def test_the_default_range_works_on_an_input_that_has_not_run_yet(self):
        wavelet = simple.Wavelet()
        found = self.cells(simple.DiamondIsoVolume(Input=wavelet))[0].GetPointData().GetScalars().GetRange()
        low, high = wavelet.PointData["RTData"].GetRange()
        self.assertAlmostEqual(found[0], (low + high) / 2, places=3)
        self.assertGreater(found[1], low + 0.8 * (high - low))

    def test_reversed_ends_are_named_and_can_be_mended(self):
        band = simple.DiamondIsoVolume(Input=self.ramp, ThresholdRange=[5, 2])
        self.error(band, "from 5 to 2")
        band.ThresholdRange = [2, 5]
        self.cells(band)

    def test_a_list_of_the_wrong_length_is_named_and_can_be_mended(self):
        band = simple.DiamondIsoVolume(Input=self.ramp, UseRegion=1)
        for name, right in (("ThresholdRange", [2, 5]), ("RegionBounds", [0, 3] * 3)):
            for wrong in (right[:1], right + [6], right * 2, []):
                with self.subTest(name, values=wrong):
                    with support.messages() as text:
                        setattr(band, name, wrong)
                        self.assertIn(f"{name} takes {len(right)} values, not {len(wrong)}.", text())
                    self.error(band)
                    setattr(band, name, right)
                    self.cells(band)
        with support.messages() as text:
            band = simple.IsodiamondMIVolume(Input=self.ramp, ThresholdRange=3)
            self.assertEqual(text().count("ThresholdRange takes 2 values, not 1."), 1)
        self.error(band)

    def test_integrate_variables_slice_and_save_data(self):
        band = simple.DiamondIsoVolume(Input=self.ramp, ThresholdRange=[1.25, 4.5])
        for solid, low, high in ((band, 1.25, 4.5), (simple.DiamondMesh(Input=self.ramp), 0, 7)):
            solid.ComputeNeighbors = 1
            mesh, sizes = self.cells(solid)
            self.assertAlmostEqual(integral(solid, "Volume"), 49 * (high - low), places=3)
            self.assertAlmostEqual(integral(solid, "x"), 49 * (high ** 2 - low ** 2) / 2, places=3)

            cut = simple.Slice(Input=solid)
            cut.SliceType.Origin, cut.SliceType.Normal = [0, 0, 2.3], [0, 0, 1]
            self.assertAlmostEqual(integral(cut, "Area"), 7 * (high - low), places=3)

            for ending in ("vtu", "vtk"):
                with tempfile.TemporaryDirectory() as folder:
                    path = str(Path(folder) / f"solid.{ending}")
                    options = {"DataMode": support.xml_mode()} if ending == "vtu" else {}
                    simple.SaveData(path, solid, **options)
                    saved, saved_sizes = self.cells(simple.OpenDataFile(path))
                numpy.testing.assert_allclose(saved_sizes, sizes, rtol=1e-4)
                numpy.testing.assert_array_equal(*(vtk_to_numpy(grid.GetCellData().GetArray("Neighbors"))
                                                   for grid in (saved, mesh)))

    def test_composite_input(self):
        blocks = vtkMultiBlockDataSet()
        for i in range(2):
            blocks.SetBlock(i, image_of(ball=ball() - i))
        solid = simple.DiamondIsoVolume(Input=source_of(blocks), ThresholdRange=[0, 10])
        solid.DistanceTolerance = 0.05
        balls = 4 / 3 * math.pi * (5.3 ** 3 + 4.3 ** 3)
        self.assertAlmostEqual(integral(solid, "Volume") / balls, 1, delta=0.04)

    def test_a_saved_state_gives_the_same_meshes(self):
        source = simple.Wavelet()
        solids = {"band": simple.DiamondIsoVolume(registrationName="band", Input=source,
                                                  ThresholdRange=[90, 200]),
                  "half": simple.DiamondIsoVolume(registrationName="half", Input=source),
                  "mesh": simple.DiamondMesh(registrationName="mesh", Input=source, FieldTolerance=0.1)}
        sizes = {name: self.cells(solid)[1] for name, solid in solids.items()}
        with tempfile.NamedTemporaryFile(suffix=".pvsm") as state:
            simple.SaveState(state.name)
            for solid in solids.values():
                simple.Delete(solid)
            servermanager.LoadState(state.name)
        for name in sizes:
            numpy.testing.assert_array_equal(self.cells(simple.FindSource(name))[1], sizes[name])


support.main()
