"""What Show() puts in a view. It needs a display."""

from paraview import simple

import support


class Display(support.Case):
    def test_show_gives_the_surface_and_no_new_array_colours_it(self):
        view = simple.CreateRenderView()
        for scalars, colouring in ((1, "RTData"), (0, "")):
            surface = simple.TopologyPreservingIso(Input=simple.Wavelet(), Capping=1, ComputeScalars=scalars)
            triangles = self.mesh(surface, closed=True).GetNumberOfCells()
            display = simple.Show(surface, view)
            self.assertEqual(display.Input.GetDataInformation().GetNumberOfCells(), triangles)
            self.assertEqual(display.ColorArrayName[1], colouring)
            self.assertIsNone(view.SMProxy.FindRepresentation(surface.SMProxy, 1))

            points = simple.Show(simple.OutputPort(surface, 1), view)
            self.assertEqual((points.Visibility, points.ColorArrayName[1]), (1, ""))


support.main()
