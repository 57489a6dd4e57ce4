"""The names, defaults and behaviour that people's scripts rely on."""

import tempfile

import numpy
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

import support
from support import ball, image_of, ramp, source_of


def contour(image, **properties):
    return simple.DiamondHierarchy(Input=source_of(image), **properties)


class Plugin(support.Case):
    def test_names_and_defaults(self):
        wavelet = simple.Wavelet()
        wavelet.UpdatePipeline()
        surface = simple.DiamondHierarchy(Input=wavelet)
        defaults = {
            "Component": -1, "UseFillValue": 0, "FillValue": 0, "Refinement": "Distance",
            "DistanceTolerance": 0.5, "DistanceUnit": "Voxels", "FieldTolerance": 0.01,
            "VertexPlacement": "On Surface", "ComputeNormals": 1, "ComputeScalars": 1,
            "InterpolateAttributes": 1, "ComputeNeighbors": 0, "OutputPointsPrecision": "Automatic",
            "NumberOfThreads": 0, **support.CLEANING, "Capping": 0, "Decimate": 0,
            "ComputeMorphVectors": 0, "MemoryLimit": 0, "AttributeTolerance": 0.05,
            **support.FOCUS, **support.CAMERA,
        }
        self.assertEqual(support.names_of(surface),
                         {"Input", "ContourBy", "Isosurfaces", "RegionBounds", "CopyCamera", *defaults})
        for name, value in defaults.items():
            self.assertEqual(getattr(surface, name), value, name)
        self.assertEqual(list(surface.ContourBy), ["POINTS", "RTData"])
        self.assertAlmostEqual(surface.Isosurfaces[0], 157.091, places=3)
        self.mesh(surface)
        self.assertLessEqual(surface.FieldData["DistanceBound"].GetRange()[0], 0.5)

    def test_every_choice_reaches_the_filter(self):
        surface = contour(image_of(ball=ball(), x=ball() * 2), Isosurfaces=[0])
        light = self.mesh(surface, closed=True).GetNumberOfCells()
        surface.Refinement = "Full Resolution"
        full = self.mesh(surface, closed=True).GetNumberOfCells()
        self.assertLess(light, full / 2)
        surface.Refinement = "Field Value"
        surface.FieldTolerance = 0.1
        bounds = self.mesh(surface, closed=True).GetBounds()
        self.assertTrue(0.01 < surface.FieldData["FieldBound"].GetRange()[0] <= 0.1)
        surface.VertexPlacement = "Interpolated"
        self.assertLessEqual(self.mesh(surface, closed=True).GetBounds()[1], bounds[1])
        surface.OutputPointsPrecision = "Double"
        surface.ComputeNeighbors = 1
        surface.ComputeNormals = surface.ComputeScalars = 0
        self.assertEqual(self.mesh(surface).GetPoints().GetData().GetDataTypeAsString(), "double")
        self.assertEqual((surface.PointData.keys(), surface.CellData.keys()), (["x"], ["Neighbors"]))
        surface.DistanceUnit = "World"
        surface.NumberOfThreads = 1
        surface.InterpolateAttributes = 0
        self.assertEqual(self.mesh(surface).GetPointData().GetNumberOfArrays(), 0)
        printed = str(surface.GetClientSideObject())
        for line in ("VertexPlacement: 1", "DistanceUnit: 1", "NumberOfThreads: 1", "HierarchiesMade: 1"):
            self.assertIn(f"{line}\n", printed)

    def test_defaults_work_on_an_input_that_has_not_run_yet(self):
        mesh = self.mesh(simple.DiamondHierarchy(Input=simple.Wavelet()))
        self.assertAlmostEqual(mesh.GetPointData().GetArray("RTData").GetValue(0), 157.091, places=3)

    def test_tables_are_kept_until_the_input_changes(self):
        def made():
            return int(str(surface.GetClientSideObject()).split("HierarchiesMade: ")[1].split()[0])

        wavelets = [simple.Wavelet(), simple.Wavelet()]
        surface = simple.DiamondHierarchy(Input=simple.GroupDatasets(Input=wavelets),
                                          ContourBy=["POINTS", "RTData"])
        for isovalue in (150, 160, 170):
            surface.Isosurfaces = [isovalue]
            surface.UpdatePipeline()
        self.assertEqual(made(), 2)
        wavelets[0].Maximum = 300
        surface.UpdatePipeline()
        self.assertEqual(made(), 4)

    def test_an_emptied_list_gives_nothing(self):
        surface = contour(image_of(ball=ball()))
        self.mesh(surface)
        surface.Isosurfaces = []
        surface.UpdatePipeline()
        self.assertEqual(surface.GetDataInformation().GetNumberOfCells(), 0)

    def test_a_mistake_is_named_and_can_be_mended(self):
        surface = contour(image_of(ball=ball()))
        self.mesh(surface)
        surface.DistanceTolerance = -1
        self.error(surface, "olerance")
        surface.DistanceTolerance = 1
        self.mesh(surface)
        surface.ContourBy = ["POINTS", "density"]
        self.error(surface, "'density'")

    def test_default_isovalue_leaves_out_missing_samples(self):
        values = ramp()
        values[0, 0, :3] = numpy.nan, numpy.inf, -numpy.inf
        self.assertEqual(list(contour(image_of(x=values)).Isosurfaces), [3.5])
        values[7, 7, 7] = 1e20
        surface = contour(image_of(x=values), UseFillValue=1, FillValue=1e20)
        self.assertEqual(list(surface.Isosurfaces), [3.5])
        self.assertEqual(self.mesh(surface).GetBounds()[:2], (3.5, 3.5))

    def test_default_isovalue_follows_the_component(self):
        image = image_of(v=numpy.stack([-3 * ramp(), 4 * ramp()], axis=-1))
        for component, middle in ((-1, 17.5), (0, -10.5), (1, 14)):
            surface = contour(image, Component=component)
            self.assertEqual(list(surface.Isosurfaces), [middle])
            self.assertEqual(self.mesh(surface).GetBounds()[:2], (3.5, 3.5))

    def test_default_array_is_of_the_input_and_not_of_the_active_source(self):
        source = source_of(image_of(x=ramp()))
        simple.SetActiveSource(source_of(image_of(ball=ball())))
        surface = simple.DiamondHierarchy(Input=source)
        self.assertEqual((list(surface.ContourBy), list(surface.Isosurfaces)), (["POINTS", "x"], [3.5]))

    def test_default_array_is_never_the_ghost_array(self):
        image = image_of(vtkGhostType=numpy.zeros((8, 8, 8), numpy.uint8), **{"x é [m]": ramp()})
        surface = contour(image)
        self.assertEqual(list(surface.ContourBy), ["POINTS", "x é [m]"])
        self.mesh(surface)

    def test_cell_data_is_not_turned_into_point_data(self):
        cells = simple.PointDatatoCellData(source_of(image_of(x=ramp())))
        cells.UpdatePipeline()
        surface = simple.DiamondHierarchy(Input=cells)
        self.assertEqual(list(surface.ContourBy), ["CELLS", "x"])
        self.assertEqual(self.mesh(surface).GetBounds()[2:4], (0.5, 6.5))

    def test_composite_input(self):
        blocks = vtkMultiBlockDataSet()
        for i in range(2):
            blocks.SetBlock(i, image_of(ball=ball() - i))
        source = source_of(blocks)
        self.assertTrue(support.menu_offers_filter(source))
        surface = simple.DiamondHierarchy(Input=source, Isosurfaces=[0])
        surface.UpdatePipeline()
        output = surface.GetClientSideObject().GetOutputDataObject(0)
        for i in range(2):
            self.assertAlmostEqual(self.check(output.GetBlock(i), True).GetBounds()[1], 13.3 - i, delta=0.5)

    def test_other_grids_are_not_offered_and_get_advice(self):
        wavelet = simple.Wavelet()
        wavelet.UpdatePipeline()
        self.assertTrue(support.menu_offers_filter(wavelet))
        for grid in (simple.ImageDatatoPointSet(wavelet), simple.Tetrahedralize(wavelet)):
            grid.UpdatePipeline()
            self.assertFalse(support.menu_offers_filter(grid))
            self.error(simple.DiamondHierarchy(Input=grid), "Resample To Image", "Multi Tessellation")
            image = simple.ResampleToImage(grid, SamplingDimensions=[20] * 3)
            self.mesh(simple.DiamondHierarchy(Input=image))

    def test_a_saved_state_gives_the_same_mesh(self):
        surface = simple.DiamondHierarchy(registrationName="saved", Input=simple.Wavelet(),
                                          Isosurfaces=[120, 200], Refinement="Field Value")
        cells = self.mesh(surface).GetNumberOfCells()
        with tempfile.NamedTemporaryFile(suffix=".pvsm") as state:
            simple.SaveState(state.name)
            simple.Delete(surface)
            simple.servermanager.LoadState(state.name)
        self.assertEqual(self.mesh(simple.FindSource("saved")).GetNumberOfCells(), cells)


support.main()
