"""What Show() puts in a view. It needs a display."""

import tempfile

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support


class Display(support.Case):
    def setUp(self):
        self.view = simple.CreateRenderView(ViewSize=[101, 101], OrientationAxesVisibility=0,
                                            UseColorPaletteForBackground=0, Background=[0, 0, 0])

    def tearDown(self):
        # ParaView 5.11 crashes if a view that has rendered is still there at sys.exit().
        simple.Delete(self.view)
        del self.view

    def test_show_gives_the_surface_and_no_new_array_colours_it(self):
        view = self.view
        for scalars, colouring in ((1, "RTData"), (0, "")):
            surface = simple.TopologyPreservingIso(Input=simple.Wavelet(), Capping=1, ComputeScalars=scalars)
            triangles = self.mesh(surface, closed=True).GetNumberOfCells()
            display = simple.Show(surface, view)
            self.assertEqual(display.Input.GetDataInformation().GetNumberOfCells(), triangles)
            self.assertEqual(display.ColorArrayName[1], colouring)
            self.assertIsNone(view.SMProxy.FindRepresentation(surface.SMProxy, 1))

            points = simple.Show(simple.OutputPort(surface, 1), view)
            self.assertEqual((points.Visibility, points.ColorArrayName[1]), (1, ""))

    def test_no_new_array_colours_a_solid(self):
        view = self.view
        for make in (simple.DiamondIsoVolume, simple.DiamondMesh):
            for scalars, colouring in ((1, "RTData"), (0, "")):
                solid = make(Input=simple.Wavelet(), ComputeScalars=scalars, ComputeNeighbors=1)
                self.cells(solid)
                self.assertEqual(simple.Show(solid, view).ColorArrayName[1], colouring)

    def test_a_model_and_its_file_are_shown_plain_and_as_their_kind(self):
        for make, solid in ((simple.IsodiamondMI, False), (simple.IsodiamondMIVolume, True)):
            model = make(Input=simple.Wavelet())
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/model.isod", model)
                for source in (model, simple.OpenDataFile(f"{folder}/model.isod")):
                    display = simple.Show(source, self.view)
                    self.assertEqual(display.ColorArrayName[1], "")
                    self.assertEqual(display.GetXMLName() == "UnstructuredGridRepresentation", solid)

    def test_volume_rendering_shows_the_ball(self):
        view = self.view
        ball = support.source_of(support.image_of(ball=support.ball()))
        for solid in (simple.DiamondIsoVolume(Input=ball, ThresholdRange=[0, 10]),
                      simple.DiamondMesh(Input=ball)):
            self.cells(solid)
            simple.HideAll(view)
            with support.messages() as text:
                simple.Show(solid, view).SetRepresentationType("Volume")
                simple.GetOpacityTransferFunction("ball").Points = [0, 0, 0.5, 0, 5.3, 1, 0.5, 0]
                simple.ResetCamera(view)
                picture = view.SMProxy.CaptureWindow(1)
                self.assertNotIn("ERROR", text())
            light = vtk_to_numpy(picture.GetPointData().GetScalars())[:, :3].max(axis=1).reshape(101, 101)
            self.assertGreater(light[50, 50], 50)
            self.assertEqual(numpy.count_nonzero(light[:5]), 0)


support.main()
