"""The camera's button, the region and the Isodiamond representation. It needs a display."""

import tempfile

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

import support
from support import image_of, source_of


def big_ball():
    z, y, x = numpy.mgrid[0:33, 0:33, 0:33] - 16
    return (12.3 - numpy.sqrt(x * x + y * y + z * z)).astype(numpy.float32)


def drawn(display):
    return display.GetRepresentedDataInformation().GetNumberOfCells()


class View(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.view = simple.CreateRenderView(ViewSize=[200, 200], OrientationAxesVisibility=0,
                                            UseColorPaletteForBackground=0, Background=[0, 0, 0])
        simple.Render(self.view)
        self.look(80)
        x = numpy.mgrid[0:33, 0:33, 0:33][2].astype(numpy.float32)
        self.ball = source_of(image_of(ball=big_ball(), x=x))

    def tearDown(self):
        # ParaView 5.11 crashes if a view that has rendered is still there at sys.exit().
        del self.view
        for view in simple.GetViews():
            simple.Delete(view)
        for source in reversed(list(simple.GetSources().values())):
            simple.Delete(source)

    def look(self, distance):
        self.view.CameraFocalPoint = [16, 16, 16]
        self.view.CameraPosition = [16, 16, 16 + distance]

    def show(self, source):
        display = simple.Show(source, self.view)
        display.SetRepresentationType("Isodiamond")
        display.Isovalue = 0
        return display

    def render(self, display):
        """Expects no message, and gives the number of cells."""
        with support.messages() as text:
            simple.Render(self.view)
            self.assertEqual(text(), "")
        return drawn(display)

    def picture(self, magnification=1):
        image = self.view.SMProxy.CaptureWindow(magnification)
        side = 200 * magnification
        return vtk_to_numpy(image.GetPointData().GetScalars())[:, :3].reshape(side, side, 3).astype(int)

    def assert_settled(self, display, **changes):
        """It has about the cells of a filter with the view's camera."""
        fresh = simple.DiamondHierarchy(Input=self.ball, Isosurfaces=[0], Refinement="View")
        fresh.CopyCamera()
        simple.SetProperties(fresh, **changes)
        cells = self.mesh(fresh).GetNumberOfCells()
        self.assertTrue(0.98 * cells <= drawn(display) <= 1.15 * cells, (drawn(display), cells))

    def test_follows_the_array_that_colours_it(self):
        z, y, x = numpy.mgrid[0:33, 0:33, 0:33].astype(numpy.float32)
        heat = 300 + 700 * numpy.exp(-((x - 11) ** 2 + (y - 21) ** 2) / 8)
        display = self.show(source_of(image_of(front=z - 7.3, heat=heat)))
        display.ContourBy = ["POINTS", "front"]
        plain = self.render(display)

        def peak():
            self.render(display)
            arrays = display.GetRepresentedDataInformation().GetPointDataInformation()
            return arrays.GetArrayInformation("heat").GetComponentRange(0)[1]

        self.assertLess(peak(), 400)
        simple.ColorBy(display, ("POINTS", "heat"))
        self.assertGreater(peak(), 965)
        display.AttributeTolerance = 1
        self.assertEqual(self.render(display), plain)

    def test_a_rectilinear_grid_is_drawn_as_the_same_image_is(self):
        display = self.show(source_of(support.grid_of(image_of(ball=big_ball()))))
        self.render(display)
        self.assert_settled(display)

    def saved(self, make, **properties):
        path = f"{self.folder}/{make.__name__}{len(simple.GetSources())}.isod"
        simple.SaveData(path, make(Input=self.ball, **properties))
        return simple.OpenDataFile(path)

    def test_the_button_copies_the_active_view(self):
        simple.SetProperties(self.view, CameraViewUp=[1, 0, 0], CameraViewAngle=20, CameraParallelScale=7,
                             CameraParallelProjection=1, ViewSize=[150, 120])
        names = [name for name in support.CAMERA if name.startswith("Camera")] + ["ViewSize"]
        for source in (simple.DiamondIsoVolume(Input=self.ball), self.saved(simple.IsodiamondMI)):
            source.UpdatePipeline()
            self.assertEqual(source.CameraViewAngle, 30)
            source.CopyCamera()
            for name in names:
                self.assertEqual(getattr(source, name), getattr(self.view, name), name)
            self.assertIn("ViewSize: 150 120\n", str(source.GetClientSideObject()))
        simple.SetActiveView(None)
        with support.messages() as text:
            source.CopyCamera()
            self.assertIn("Make a render view the active view", text())

    def test_the_region_starts_in_the_middle_and_can_be_everything(self):
        reader = self.saved(simple.IsodiamondMI, Isosurfaces=[0])
        for source in (reader, simple.DiamondMesh(Input=self.ball)):
            self.assertEqual(list(source.RegionBounds), [12, 20] * 3)
        wavelet = simple.Wavelet()
        everywhere = [-numpy.inf, numpy.inf] * 3
        early = self.mesh(simple.DiamondHierarchy(Input=wavelet, UseRegion=1, RegionBounds=everywhere))
        full = self.mesh(simple.DiamondHierarchy(Input=wavelet, Refinement="Full Resolution"))
        self.assertEqual(early.GetNumberOfCells(), full.GetNumberOfCells())

    def test_the_reader_morphs_and_warns(self):
        reader = self.saved(simple.IsodiamondMI, Isosurfaces=[0])
        simple.SetProperties(reader, ComputeMorphVectors=1, DistanceTolerance=3)
        self.assertEqual(self.mesh(reader).GetPointData().GetArray("MorphVector").GetMaxNorm(), 0)
        reader.DistanceTolerance = 0.1
        self.assertGreater(self.mesh(reader).GetPointData().GetArray("MorphVector").GetMaxNorm(), 0.5)
        simple.SetProperties(reader, PreserveTopology=1, MaximumCells=2)
        with support.messages() as text:
            reader.UpdatePipeline()
            self.assertIn("the kept topology", text())

    def test_the_surface_follows_the_camera_and_is_coarse_in_a_drag(self):
        self.assertEqual(simple.Show(self.ball, self.view).ContourBy, ["POINTS", "ball"])
        display = self.show(self.ball)
        near = self.render(display)
        self.assert_settled(display)
        for threshold in (20, 0):
            self.view.LODThreshold = threshold
            self.view.SMProxy.InteractiveRender()
            self.assertTrue(0 < drawn(display) < near / 2)
            centre = vtkUnsignedCharArray()
            self.view.SMProxy.GetRenderWindow().GetPixelData(100, 100, 100, 100, 1, centre, 0)
            self.assertGreater(vtk_to_numpy(centre).max(), 100)
            self.render(display)
            self.assert_settled(display)
        self.look(800)
        self.assertLess(self.render(display), near / 2)
        display.PixelTolerance = 0.1
        self.render(display)
        self.assert_settled(display, PixelTolerance=0.1)

    def test_the_isopoint_engine_draws_the_mesh_of_its_filter(self):
        display = self.show(self.ball)
        diamonds = self.render(display)
        display.Engine = "Isopoints"
        fresh = simple.IsopointClustering(Input=self.ball, Refinement="View", InterpolateAttributes=0)
        for distance, isovalue in ((300, 2), (80, 2), (80, 0)):
            self.look(distance)
            display.Isovalue, fresh.Isosurfaces = isovalue, [isovalue]
            self.view.SMProxy.InteractiveRender()
            draft = drawn(display)
            cells = self.render(display)
            fresh.CopyCamera()
            self.assertEqual(cells, self.mesh(fresh, closed=True).GetNumberOfCells())
            self.assertTrue(0 < draft != cells)
        self.assertNotEqual(cells, diamonds)
        display.Engine = "Diamonds"
        self.assertEqual(self.render(display), diamonds)

    def test_the_mesh_of_isopoint_clustering_follows_the_camera_with_its_edits(self):
        edited = simple.IsopointClustering(Input=self.ball, Isosurfaces=[0], DistanceTolerance=5)
        fresh = simple.IsopointClustering(Input=self.ball, Isosurfaces=[0], Refinement="View",
                                          InterpolateAttributes=0)
        display = self.show(edited)
        self.assertGreater(self.picture()[100, 100].sum(), 0)
        edited.Edits = fresh.Edits = ["subtract cylinder from=(16, 16, -5) to=(16, 16, 40) radius=4"]
        for distance in (400, 80):
            self.look(distance)
            cells = self.render(display)
            fresh.CopyCamera()
            self.assertEqual(cells, self.mesh(fresh, closed=True).GetNumberOfCells())
        self.assertEqual(self.picture()[100, 100].sum(), 0)

    def test_a_speck_is_drawn_from_afar_unless_the_topology_may_go(self):
        values = big_ball()
        values[3, 5, 29] = 1
        display = self.show(source_of(image_of(ball=values)))
        self.look(4000)

        def reach():
            self.render(display)
            return display.GetRepresentedDataInformation().GetBounds()[1]

        self.assertGreater(reach(), 29)
        display.PreserveTopology = 0
        self.assertLess(reach(), 28.5)

    def test_a_screenshot_is_settled_for_its_own_size(self):
        display = self.show(self.ball)
        self.view.SMProxy.InteractiveRender()
        lit = numpy.count_nonzero(self.picture().max(axis=2))
        self.assertAlmostEqual(numpy.sqrt(lit / numpy.pi), 58.1, delta=1)
        self.assert_settled(display)
        self.picture(2)
        self.assert_settled(display, ViewSize=[400, 400])

    def test_a_moved_or_stretched_display_keeps_its_detail(self):
        display = self.show(self.ball)
        position = "Translation" if support.PARAVIEW_6 else "Position"
        simple.SetProperties(display, **{position: [1000, 0, 0]}, Scale=[2, 2, 2])
        simple.SetProperties(self.view, CameraFocalPoint=[1032, 32, 32], CameraPosition=[1032, 32, 192])
        self.render(display)
        self.look(80)
        self.assert_settled(display)
        simple.SetProperties(display, **{position: [0, 0, 0]}, Scale=[1, 0.5, 1])
        self.render(display)
        pixel_at_nearest_wall = 2 * 64 * numpy.tan(numpy.radians(15)) / 200
        self.assert_settled(display, Refinement="Distance", DistanceTolerance=pixel_at_nearest_wall)

    def test_colours_and_opacity(self):
        cells = simple.PointDatatoCellData(Input=self.ball)
        for source, kind in ((self.ball, "POINTS"), (cells, "CELLS")):
            simple.HideAll(self.view)
            display = self.show(source)
            display.ContourBy = [kind, "ball"]
            simple.ColorBy(display, (kind, "x"))
            simple.GetColorTransferFunction("x").RGBPoints = [10, 0, 0, 1, 22, 1, 0, 0]
            solid = self.picture()
            self.assertEqual((solid[100, 60].argmax(), solid[100, 140].argmax()), (2, 0))
            display.Opacity = 0.2
            self.assertTrue(0 < self.picture().sum() < solid.sum() / 2)

    def test_new_samples_and_blocks_are_drawn(self):
        wavelet = simple.Wavelet()
        display = self.show(simple.GroupDatasets(Input=[wavelet, self.ball]))
        simple.SetProperties(display, ContourBy=["POINTS", "RTData"], Isovalue=400)
        self.assertEqual(self.render(display), 0)
        wavelet.Maximum = 600
        self.assertGreater(self.render(display), 0)

    def test_a_model_follows_the_camera_whatever_its_own_tolerance(self):
        for source in (self.saved(simple.IsodiamondMI, Isosurfaces=[0]),
                       self.saved(simple.IsodiamondMIVolume, ThresholdRange=[0, 4]),
                       simple.IsodiamondRI(Input=self.ball, Isosurfaces=[0])):
            source.DistanceTolerance = 5
            simple.HideAll(self.view)
            display = self.show(source)
            self.look(80)
            near = self.render(display)
            self.assertGreater(near, 2 * source.GetDataInformation().GetNumberOfCells())
            self.look(800)
            self.assertTrue(0 < self.render(display) < near / 2)

    def test_a_mistake_is_reported_once(self):
        for source, changes, words in ((simple.Sphere(), {}, "Choose another representation"),
                                       (self.ball, {"PixelTolerance": -1}, "pixel tolerance")):
            with support.messages() as text:
                simple.HideAll(self.view)
                display = self.show(source)
                simple.SetProperties(display, **changes)
                for distance in (80, 90):
                    self.look(distance)
                    simple.Render(self.view)
                self.assertEqual(text().count(words), 1)
            self.assertEqual(drawn(display), 0)
        display.PixelTolerance = 1
        self.assertGreater(self.render(display), 0)

    def test_a_state_reloads(self):
        wavelet = simple.Wavelet(registrationName="volume")
        surface = simple.DiamondHierarchy(registrationName="surface", Input=wavelet, Refinement="View",
                                          UseRegion=1, RegionBounds=[0.1, 0.3, -5, 5, -7, 9])
        surface.CopyCamera()
        cells = self.mesh(surface).GetNumberOfCells()
        display = self.show(wavelet)
        simple.SetProperties(display, Isovalue=170, PixelTolerance=2, MeshStyle="Wireframe")
        shown, picture = self.render(display), self.picture()
        simple.SaveState(f"{self.folder}/state.pvsm")
        del wavelet, surface, display
        self.tearDown()

        servermanager.LoadState(f"{self.folder}/state.pvsm")
        self.view = simple.GetRenderViews()[0]
        surface = simple.FindSource("surface")
        self.assertEqual(list(surface.RegionBounds), [0.1, 0.3, -5, 5, -7, 9])
        self.assertEqual(list(surface.GetProperty("BoxPosition")), [0.1, -5, -7])
        self.assertEqual(self.mesh(surface).GetNumberOfCells(), cells)
        self.assertEqual(self.render(simple.GetRepresentation(simple.FindSource("volume"), self.view)), shown)
        self.assertLess(numpy.abs(self.picture() - picture).mean(), 0.5)


support.main()
