"""What the pvpython tests share. Importing it loads the plugin."""

import functools
import os
import subprocess
import sys
import tempfile
import unittest
from contextlib import contextmanager
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkRectilinearGrid
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLImageDataWriter

simple.LoadPlugin(os.environ["ISODIAMOND_PLUGIN"], ns=vars(simple))

PARAVIEW_6 = servermanager.vtkSMProxyManager.GetVersionMajor() >= 6

# Those that take a volume.
FILTERS = ["DiamondHierarchy", "DiamondIsoVolume", "DiamondMesh", "IsodiamondMI", "IsodiamondMIVolume",
           "IsodiamondRI", "IsodiamondRIVolume", "IsopointClustering", "MultiTessellation",
           "TopologyPreservingIso"]

# The defaults of properties that many filters share.
CLEANING = {"MinimumComponentSize": 0, "KeepLargest": 0, "FillCavities": 0, "MinimumHandleSize": 0}
FOCUS = {"UseRegion": 0, "RegionFactor": 0, "MaximumCells": 0, "TimeBudget": 0}
CAMERA = {"PixelTolerance": 1, "CameraPosition": [0.0, 0.0, 1.0], "CameraFocalPoint": [0.0, 0.0, 0.0],
          "CameraViewUp": [0.0, 1.0, 0.0], "CameraViewAngle": 30, "CameraParallelProjection": 0,
          "CameraParallelScale": 1, "ViewSize": [1024, 768]}


def ball():
    z, y, x = numpy.mgrid[0:17, 0:17, 0:17] - 8
    return (5.3 - numpy.sqrt(x * x + y * y + z * z)).astype(numpy.float32)


def ramp():
    """x, from 0 to 7."""
    return numpy.mgrid[0:8, 0:8, 0:8][2].astype(numpy.float32)


def waves(shape, frequency=0.25):
    """Random rolling values around 0, indexed by z, y, x."""
    random = numpy.random.default_rng(1)
    places = numpy.moveaxis(numpy.indices(shape), 0, -1)
    terms = (numpy.sin(places @ random.normal(0, frequency, 3) + random.uniform(0, 6)) for _ in range(8))
    return sum(terms).astype(numpy.float32)


def write_nrrd(path, floats, encoding="raw", data=None):
    sizes = " ".join(map(str, floats.shape[::-1]))
    header = f"NRRD0004\ntype: float\ndimension: 3\nsizes: {sizes}\nendian: little\nencoding: {encoding}\n\n"
    path.write_bytes(header.encode() + (floats.tobytes() if data is None else data))


def mpirun(ranks):
    """The start of a command. It stops ranks that wait for each other."""
    if not os.environ["ISODIAMOND_MPIRUN"]:
        raise unittest.SkipTest("This ParaView is built without MPI.")
    if os.environ.get("ISODIAMOND_PRIVATE_NETWORK") != "1":
        raise RuntimeError("mpirun listens on every interface. Start this test with in_private_network.")
    return [os.environ["ISODIAMOND_MPIRUN"], "--allow-run-as-root", "--oversubscribe", "--timeout", "200",
            "--bind-to", "none", "--mca", "mpi_yield_when_idle", "1", "-n", str(ranks)]


def image_of(**arrays):
    """Each array is indexed by z, y, x and maybe a component. None is made active."""
    image = vtkImageData()
    for name, values in arrays.items():
        image.SetDimensions(values.shape[2::-1])
        array = numpy_to_vtk(values.reshape(image.GetNumberOfPoints(), -1), deep=True)
        array.SetName(name)
        image.GetPointData().AddArray(array)
    return image


def grid_of(image, place=lambda indices: indices):
    """The image's points and their arrays as a rectilinear grid. `place` gives an axis its coordinates."""
    grid = vtkRectilinearGrid()
    grid.SetExtent(image.GetExtent())
    for axis, count in zip("XYZ", image.GetDimensions()):
        getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(place(numpy.arange(float(count))), deep=True))
    grid.GetPointData().ShallowCopy(image.GetPointData())
    return grid


def source_of(data):
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def opened(*paths):
    """A reader that has not run. Skips the test if this ParaView itself cannot read such files."""
    for path in paths:
        if ".vt" in path.suffix and xml_mode() != "Appended" and b"<AppendedData" in path.read_bytes():
            raise unittest.SkipTest(f"This ParaView cannot read the appended data of {path.name}.")
    return simple.OpenDataFile([str(path) for path in paths])


def read(path):
    """As File > Open does. Several readers claim NetCDF's ending, so there one is chosen."""
    source = (simple.IsodiamondScanReader(FileName=[str(path)]) if path.suffix == ".nc" or path.is_dir()
              else opened(path))
    source.UpdatePipeline()
    return source


def command(*arguments, **options):
    """Runs the command isodiamond."""
    return subprocess.run([os.environ["ISODIAMOND_COMMAND"], *map(str, arguments)], capture_output=True,
                          text=True, errors="replace", timeout=100, **options)


def names_of(proxy):
    return set(proxy.ListProperties())


def points_of(mesh):
    return vtk_to_numpy(mesh.GetPoints().GetData()).copy()


def euler_number(mesh):
    """Of a closed mesh."""
    return mesh.GetNumberOfPoints() - mesh.GetNumberOfCells() // 2


def memory(kind):
    """VmSize or VmRSS of this process, in bytes."""
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(1024 * int(line.split()[1]) for line in lines if line.startswith(kind))


@contextmanager
def messages():
    """Gives a function that returns what VTK has reported so far."""
    usual, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    try:
        yield window.GetOutput
    finally:
        vtkOutputWindow.SetInstance(usual)


class Case(unittest.TestCase):
    def check(self, mesh, closed=False):
        """Core's validator is out of Python's reach. This checks the orientation, edges and points."""
        self.assertGreater(mesh.GetNumberOfCells(), 0)
        self.assertTrue(numpy.isfinite(vtk_to_numpy(mesh.GetPoints().GetData())).all())
        start = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3).astype(numpy.int64)
        end = numpy.roll(start, 1, axis=1)
        edges = numpy.unique(start << 32 | end)
        self.assertEqual(edges.size, start.size, "two triangles run along an edge in the same direction")
        if closed:
            self.assertTrue(numpy.array_equal(edges, numpy.unique(end << 32 | start)), "the mesh is open")
        return mesh

    def mesh(self, surface, closed=False, time=None):
        """Updates, and expects a sound mesh and no message."""
        with messages() as text:
            surface.UpdatePipeline(time)
            self.assertEqual(text(), "")
        return self.check(surface.GetClientSideObject().GetOutputDataObject(0), closed)

    def cells(self, source):
        """Updates, and expects no message and cells that have a size and meet face to face.

        Gives the mesh, and the volume, area or length of each cell.
        """
        with messages() as text:
            source.UpdatePipeline()
            self.assertEqual(text(), "")
        mesh = source.GetClientSideObject().GetOutputDataObject(0)
        self.assertGreater(mesh.GetNumberOfCells(), 0)
        array = mesh.GetCells() if mesh.IsA("vtkUnstructuredGrid") else mesh.GetLines()
        cells = vtk_to_numpy(array.GetConnectivityArray()).reshape(mesh.GetNumberOfCells(), -1)
        corners = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)[cells]
        edges = corners[:, 1:] - corners[:, :1]
        if cells.shape[1] == 4:
            sizes = numpy.linalg.det(edges) / 6
        elif cells.shape[1] == 3:
            sizes = numpy.linalg.norm(numpy.cross(edges[:, 0], edges[:, 1]), axis=1) / 2
        else:
            sizes = numpy.linalg.norm(edges[:, 0], axis=1)
        self.assertGreater(sizes.min(), 0)
        faces = numpy.concatenate([numpy.delete(numpy.sort(cells), i, axis=1) for i in range(cells.shape[1])])
        self.assertLessEqual(numpy.unique(faces, axis=0, return_counts=True)[1].max(), 2)
        return mesh, sizes

    def error(self, surface, *words):
        """Updates, and expects an empty output and a message with these words."""
        with messages() as text:
            surface.UpdatePipeline()
            for word in words:
                self.assertIn(word, text())
        self.assertEqual(surface.GetDataInformation().GetNumberOfCells(), 0)


def menu_offers_filter(source):
    """Asks the domains, as the Filters menu does."""
    prototype = servermanager.ProxyManager().GetPrototypeProxy("filters", "DiamondHierarchy")
    port = prototype.GetProperty("Input")
    port.RemoveAllUncheckedProxies()
    port.AddUncheckedInputConnection(source.SMProxy, 0)
    offered = port.IsInDomains() > 0
    port.RemoveAllUncheckedProxies()
    return offered


@functools.cache
def xml_mode():
    """The usual one, unless ParaView cannot read that back, as 5.11 cannot with Debian 12's later expat."""
    # Whether that fails depends on the size of the file.
    for side in (2, 8, 16, 32, 64):
        writer, reader = vtkXMLImageDataWriter(), vtkXMLImageDataReader()
        writer.SetInputData(image_of(noise=numpy.random.default_rng(0).random((side, side, side))))
        with tempfile.TemporaryDirectory() as folder, messages():
            writer.SetFileName(f"{folder}/trial.vti")
            writer.Write()
            reader.SetFileName(writer.GetFileName())
            reader.Update()
        if reader.GetOutput().GetNumberOfPoints() == 0:
            return "Binary"
    return "Appended"


def readable(writer):
    """Puts an XML writer in that mode."""
    if writer.IsA("vtkXMLWriter"):
        getattr(writer, f"SetDataModeTo{xml_mode()}")()
    return writer


def main():
    result = unittest.main(argv=["test"], exit=False, verbosity=2).result
    if not result.wasSuccessful() or result.testsRun == 0:
        sys.exit(1)
    # A skipped subtest is listed too, but is no case.
    skipped = sum(not hasattr(test, "test_case") for test, _ in result.skipped)
    sys.exit(77 if skipped >= result.testsRun else 0)
