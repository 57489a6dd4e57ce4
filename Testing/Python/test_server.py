"""The representation and the camera's button through pvserver, with streaming on.

pvserver listens on every interface, so in_private_network starts this.
"""

import os
import subprocess

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support


class Server(support.Case):
    def connect(self):
        self.assertEqual(os.environ.get("ISODIAMOND_PRIVATE_NETWORK"), "1")
        server = subprocess.Popen([os.environ["ISODIAMOND_PVSERVER"], "--no-mpi", "--disable-registry",
                                   "--hostname=localhost"], stdout=subprocess.PIPE, text=True)
        self.addCleanup(server.communicate)
        self.addCleanup(server.kill)
        self.assertTrue(any("Accepting" in line for line in server.stdout))
        self.assertTrue(simple.Connect("localhost"))
        self.addCleanup(simple.Disconnect)
        simple.LoadPlugin(os.environ["ISODIAMOND_PLUGIN"], remote=True, ns=vars(simple))
        simple.GetSettingsProxy("GeneralSettings").EnableStreaming = 1
        self.assertTrue(servermanager.vtkPVView.GetEnableStreaming())

    def test_the_surface_follows_the_camera(self):
        self.connect()
        view = simple.CreateRenderView(ViewSize=[200, 200], OrientationAxesVisibility=0,
                                       UseColorPaletteForBackground=0, Background=[0, 0, 0])
        wavelet = simple.Wavelet()
        display = simple.Show(wavelet, view)
        display.SetRepresentationType("Isodiamond")
        fresh = simple.DiamondHierarchy(Input=wavelet, Refinement="View")
        simple.Render(view)
        counts = []
        # The client draws the first two, and the server the last.
        for distance, threshold in ((60, 100), (600, 100), (70, 0)):
            simple.SetProperties(view, CameraPosition=[0, 0, distance], RemoteRenderThreshold=threshold)
            view.SMProxy.InteractiveRender()
            draft = display.GetRepresentedDataInformation().GetNumberOfCells()
            simple.Render(view)
            self.assertFalse(view.SMProxy.StreamingUpdate(True))
            counts.append(display.GetRepresentedDataInformation().GetNumberOfCells())
            self.assertLess(draft, counts[-1])
            fresh.CopyCamera()
            fresh.UpdatePipeline()
            self.assertTrue(0.98 <= counts[-1] / fresh.GetDataInformation().GetNumberOfCells() <= 1.15)
            lit = vtk_to_numpy(view.SMProxy.CaptureWindow(1).GetPointData().GetScalars())[:, :3].max(axis=1)
            self.assertTrue(0.7 < numpy.count_nonzero(lit) * (distance / 7500) ** 2 < 1.5)
        self.assertLess(counts[1], counts[0] / 2)
        simple.Delete(view)


support.main()
