"""Memory stays level over time, and running out of it is an error like any other."""

import resource
import tempfile

import numpy
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import support
from support import image_of, memory, source_of

MIB = 1 << 20


class Memory(support.Case):
    def test_running_out_gives_an_error_and_paraview_lives(self):
        noise = numpy.random.default_rng(1).integers(0, 256, (256, 256, 256), numpy.uint8)
        surface = simple.DiamondHierarchy(Input=source_of(image_of(noise=noise)), Isosurfaces=[127.5])
        usual = resource.getrlimit(resource.RLIMIT_AS)
        try:
            for refinement in ("Distance", "Field Value", "Full Resolution"):
                surface.Refinement = refinement
                resource.setrlimit(resource.RLIMIT_AS, (memory("VmSize") + 256 * MIB, usual[1]))
                self.error(surface, "memory")
        finally:
            resource.setrlimit(resource.RLIMIT_AS, usual)
        surface.Isosurfaces = [254.5]
        self.mesh(surface)

    def test_a_time_series_shows_each_step_and_does_not_grow(self):
        z, y, x = numpy.mgrid[0:96, 0:96, 0:96] - 48
        distance = numpy.sqrt(x * x + y * y + z * z).astype(numpy.float32)
        radii = [20.3, 40.3, 30.3]
        with tempfile.TemporaryDirectory() as folder:
            names = [f"{folder}/step{i}.vti" for i in range(len(radii))]
            for name, radius in zip(names, radii):
                writer = support.readable(vtkXMLImageDataWriter())
                writer.SetInputData(image_of(depth=radius - distance))
                writer.SetCompressorTypeToNone()
                writer.EncodeAppendedDataOff()
                writer.SetFileName(name)
                writer.Write()
            surface = simple.DiamondHierarchy(Input=simple.OpenDataFile(names), Isosurfaces=[0])
            resident = []
            for step in list(range(len(radii))) * 20:
                mesh = self.mesh(surface, closed=True, time=step)
                self.assertAlmostEqual(mesh.GetBounds()[1], 48 + radii[step], delta=0.5)
                resident.append(memory("VmRSS"))
        # One step's samples take 3.4 MiB.
        self.assertLess(max(resident[45:]) - max(resident[:15]), 12 * MIB)


support.main()
