"""The representation and the camera's button through pvserver, with streaming on, and two ranks of it.

pvserver listens on every interface, so in_private_network starts this.
"""

import os
import subprocess
import tempfile
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCleanPolyData

import support

ONE_BLOCK = """
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource
from vtkmodules.vtkParallelCore import vtkMultiProcessController
wavelet = vtkRTAnalyticSource()
wavelet.Update()
first = vtkMultiProcessController.GetGlobalController().GetLocalProcessId() == 0
self.GetOutputDataObject(0).SetBlock(0, wavelet.GetOutput() if first else None)
"""


class Server(support.Case):
    def connect(self, ranks=1):
        self.assertEqual(os.environ.get("ISODIAMOND_PRIVATE_NETWORK"), "1")
        program = os.environ["ISODIAMOND_PVSERVER"]
        start = [program, "--no-mpi"] if ranks == 1 else [*support.mpirun(ranks), program]
        server = subprocess.Popen([*start, "--disable-registry", "--hostname=127.0.0.1"],
                                  stdout=subprocess.PIPE, text=True)
        self.addCleanup(server.communicate)
        self.addCleanup(server.terminate)
        self.assertTrue(any("Accepting" in line for line in server.stdout))
        self.assertTrue(simple.Connect("127.0.0.1"))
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
        fresh = simple.TopologyPreservingIso(Input=wavelet, Refinement="View")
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

    def test_an_empty_output_can_be_fetched(self):
        self.connect()
        for make in (simple.DiamondHierarchy, simple.IsodiamondMI, simple.IsopointClustering):
            with support.messages() as text:
                mesh = servermanager.Fetch(make(Input=simple.Wavelet(), Isosurfaces=[9999]))
                self.assertEqual(text(), "")
            self.assertEqual(mesh.GetNumberOfCells(), 0)
            self.assertEqual(mesh.GetFieldData().GetArray("FieldBound").GetNumberOfTuples(), 0)

    def test_two_ranks_mesh_save_and_draw_one_surface(self):
        self.connect(2)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        wavelet = simple.Wavelet(WholeExtent=[-35, 35] * 3)
        wavelet.UpdatePipeline()
        view = simple.CreateRenderView(ViewSize=[200, 200], OrientationAxesVisibility=0,
                                       UseColorPaletteForBackground=0, Background=[0, 0, 0])
        with support.messages() as text:
            surface = simple.TopologyPreservingIso(Input=wavelet, Capping=1)
            model = simple.IsodiamondMI(Input=wavelet, Capping=1, PreserveTopology=1)
            simple.SaveData(f"{folder.name}/one.isod", model)
            self.assertEqual([file.name for file in Path(folder.name).iterdir()], ["one.isod"])
            reader = simple.IsodiamondReader(FileName=[f"{folder.name}/one.isod"], Capping=1,
                                             PreserveTopology=1)
            eulers = set()
            for source in (surface, model, reader):
                source.UpdatePipeline()
                for rank in (0, 1):
                    self.assertGreater(source.SMProxy.GetRankDataInformation(rank).GetNumberOfCells(), 0)
                clean = vtkCleanPolyData()
                clean.SetInputData(servermanager.Fetch(source))
                clean.Update()
                eulers.add(support.euler_number(self.check(clean.GetOutput(), closed=True)))
            self.assertEqual(len(eulers), 1)

            areas = []
            for source in (wavelet, model, reader):
                display = simple.Show(source, view)
                display.SetRepresentationType("Isodiamond")
                simple.Render(view)
                counts = []
                for distance, threshold in ((2000, 100), (220, 100), (230, 0)):
                    simple.SetProperties(view, CameraPosition=[0, 0, distance], CameraFocalPoint=[0, 0, 0],
                                         RemoteRenderThreshold=threshold)
                    view.SMProxy.InteractiveRender()
                    simple.Render(view)
                    counts.append(display.GetRepresentedDataInformation().GetNumberOfCells())
                self.assertLess(counts[0], counts[1] / 2)
                picture = vtk_to_numpy(view.SMProxy.CaptureWindow(1).GetPointData().GetScalars())
                areas.append(numpy.count_nonzero(picture[:, :3].max(axis=1)))
                simple.Hide(source, view)
            self.assertTrue(5000 < max(areas) < 1.05 * min(areas), areas)
            self.assertEqual(text(), "")

            # One rank has no block.
            block = simple.ProgrammableSource(OutputDataSetType="vtkMultiblockDataSet", Script=ONE_BLOCK)
            display = simple.Show(simple.IsopointClustering(Input=block, Isosurfaces=[150]), view)
            display.SetRepresentationType("Isodiamond")
            simple.Render(view)
            self.assertGreater(display.GetRepresentedDataInformation().GetNumberOfCells(), 0)
            self.assertEqual(text(), "")
        simple.Delete(view)


support.main()
