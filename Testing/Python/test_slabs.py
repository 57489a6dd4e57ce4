"""MemoryLimit behind ParaView's readers: nothing in a script's usual steps reads the whole volume."""

import gzip
import tempfile
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkIOImage import vtkMetaImageWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLImageDataWriter, vtkXMLRectilinearGridWriter
from vtkmodules.vtkIOParallelXML import vtkXMLPImageDataWriter

import support

FIELD = support.waves((401, 43, 67), 0.1)
LIMIT = 5


class Slabs(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.planes = []

    def write(self, name, writer_class, values=FIELD):
        data = support.image_of(field=values)
        data.GetPointData().SetActiveScalars("field")
        if name.endswith(".vtr"):
            data = support.grid_of(data)
        writer = support.readable(writer_class())
        writer.SetInputData(data)
        writer.SetFileName(str(self.folder / name))
        writer.Write()

    def open(self, *names):
        return self.watch(simple.OpenDataFile([str(self.folder / name) for name in names]))

    def watch(self, reader):
        """Notes how much the reader reads at a time, in planes."""
        reader.GetClientSideObject().AddObserver("EndEvent", lambda source, _: self.planes.append(
            source.GetOutputDataObject(0).GetNumberOfPoints() / FIELD[0].size))
        return reader

    def check_like_serial(self, mesh, values=FIELD):
        whole = support.source_of(support.image_of(field=values))
        serial = self.mesh(simple.TopologyPreservingIso(Input=whole, Capping=1))
        self.assertEqual(support.euler_number(self.check(mesh, closed=True)), support.euler_number(serial))
        self.assertLessEqual(mesh.GetNumberOfCells(), 1.15 * serial.GetNumberOfCells())
        self.assertEqual(mesh.GetPointData().GetScalars().GetRange(),
                         serial.GetPointData().GetScalars().GetRange())

    def test_a_file_that_is_overwritten_is_read_anew(self):
        def write_pieces(values):
            writer = support.readable(vtkXMLPImageDataWriter())
            writer.SetInputData(support.image_of(field=values))
            writer.SetFileName(str(self.folder / "pieces.pvti"))
            # The list of pieces stays as it is.
            writer.SetWriteSummaryFile(values is FIELD)
            writer.Write()

        later = 3 * FIELD[::-1] + 1
        for name, write, values in (
                ("raw.nrrd", lambda values: support.write_nrrd(self.folder / "raw.nrrd", values),
                 later[:350]),
                ("field.vti", lambda values: self.write("field.vti", vtkXMLImageDataWriter, values),
                 later[:350]),
                ("pieces.pvti", write_pieces, later)):
            for kind in ("TopologyPreservingIso", "IsodiamondMI")[:2 if name == "raw.nrrd" else 1]:
                make = getattr(simple, kind)
                with self.subTest(name=name, filter=kind):
                    write(FIELD)
                    options = {"MemoryLimit": LIMIT, "Capping": 1, "Refinement": "Field Value",
                               "Isosurfaces": [0]}
                    surface = make(Input=self.open(name), **options)
                    self.mesh(surface)
                    write(values)
                    surface.FieldTolerance = 0.02
                    fresh = make(Input=self.open(name), FieldTolerance=0.02, **options)
                    numpy.testing.assert_array_equal(
                        *(vtk_to_numpy(self.mesh(each, closed=True).GetPoints().GetData())
                          for each in (surface, fresh)))

    def test_a_file_that_changes_during_a_run_gets_an_error(self):
        support.write_nrrd(self.folder / "raw.nrrd", FIELD)
        reader = self.open("raw.nrrd")
        reader.GetClientSideObject().AddObserver(
            "EndEvent",
            lambda *_: len(self.planes) == 3 and support.write_nrrd(self.folder / "raw.nrrd", -FIELD))
        surface = simple.DiamondHierarchy(Input=reader, MemoryLimit=LIMIT, Isosurfaces=[0])
        self.error(surface, "raw.nrrd", "changed while")

    def test_making_showing_and_saving_read_only_slabs(self):
        support.write_nrrd(self.folder / "raw.nrrd", FIELD)
        self.write("field.vti", vtkXMLImageDataWriter)
        self.write("field.vtr", vtkXMLRectilinearGridWriter)
        view = simple.CreateRenderView(ViewSize=[100, 100])
        for name in ("raw.nrrd", "field.vti", "field.vtr"):
            with self.subTest(name), support.messages() as text:
                reader = self.open(name)
                surface = simple.TopologyPreservingIso(Input=reader, MemoryLimit=LIMIT, Capping=1)
                simple.Show(surface, view)
                simple.Render(view)
                simple.SaveData(str(self.folder / "surface.vtp"), surface)
                self.check_like_serial(self.mesh(surface))
                model = simple.IsodiamondMI(Input=reader, MemoryLimit=LIMIT)
                simple.SaveData(str(self.folder / "model.isod"), model)
                self.mesh(simple.OpenDataFile(str(self.folder / "model.isod")))
                self.assertEqual(text(), "")
                self.assertTrue(2 < max(self.planes) < len(FIELD), self.planes)
                # The reader still serves a filter that wants the whole.
                self.check_like_serial(self.mesh(simple.TopologyPreservingIso(Input=reader, Capping=1)))
                self.planes.clear()
        simple.Delete(view)

    def test_slabs_are_of_the_time_step(self):
        steps = [FIELD, FIELD * FIELD]
        for step, values in enumerate(steps):
            self.write(f"step{step}.vti", vtkXMLImageDataWriter, values)
        series = self.open("step0.vti", "step1.vti")
        surface = simple.TopologyPreservingIso(Input=series, MemoryLimit=LIMIT, Capping=1)
        for step in (1, 0):
            self.check_like_serial(self.mesh(surface, time=step), steps[step])
        self.assertLess(max(self.planes), len(FIELD))

    def test_other_readers_get_a_warning_and_are_read_whole(self):
        support.write_nrrd(self.folder / "gzip.nrrd", FIELD, "gzip", gzip.compress(FIELD.tobytes(), 1))
        self.write("field.mha", vtkMetaImageWriter)
        for name in ("gzip.nrrd", "field.mha"):
            surface = simple.TopologyPreservingIso(Input=self.open(name), MemoryLimit=LIMIT, Capping=1)
            with support.messages() as text:
                surface.UpdatePipeline()
                self.assertIn("read whole", text())
            self.check_like_serial(self.mesh(surface))

    def test_pvti_and_headerless_files_give_slabs(self):
        self.write("field.vti", vtkXMLImageDataWriter)
        whole = vtkXMLImageDataReader()
        whole.SetFileName(str(self.folder / "field.vti"))
        writer = support.readable(vtkXMLPImageDataWriter())
        writer.SetInputConnection(whole.GetOutputPort())
        writer.SetFileName(str(self.folder / "parts.pvti"))
        writer.SetNumberOfPieces(3)
        writer.SetEndPiece(2)
        writer.Write()
        FIELD.astype("<f4").tofile(self.folder / "field.raw")
        raw = simple.ImageReader(FileNames=[str(self.folder / "field.raw")], DataScalarType="float",
                                 DataByteOrder="LittleEndian", DataExtent=[0, 66, 0, 42, 0, 400])
        for reader in (self.open("parts.pvti"), self.watch(raw)):
            with self.subTest(reader.GetXMLName()), support.messages() as text:
                self.planes.clear()
                surface = simple.TopologyPreservingIso(Input=reader, MemoryLimit=LIMIT, Capping=1)
                self.check_like_serial(self.mesh(surface))
                self.assertEqual(text(), "")
                self.assertTrue(2 < max(self.planes) < len(FIELD), self.planes)

    def test_arrays_that_paraview_converts_get_a_warning_and_are_read_whole(self):
        data = support.image_of(field=FIELD)
        vectors = numpy_to_vtk(numpy.repeat(FIELD.reshape(-1, 1), 3, axis=1), deep=True)
        vectors.SetName("v")
        data.GetPointData().AddArray(vectors)
        cells = numpy_to_vtk(FIELD[1:, 1:, 1:].ravel(), deep=True)
        cells.SetName("c")
        data.GetCellData().AddArray(cells)
        writer = support.readable(vtkXMLImageDataWriter())
        writer.SetInputData(data)
        writer.SetCompressorTypeToNone()
        writer.SetFileName(str(self.folder / "arrays.vti"))
        writer.Write()
        for name in ("c", "v_X"):
            with self.subTest(name):
                limited, free = (simple.DiamondHierarchy(Input=self.open("arrays.vti"), MemoryLimit=limit,
                                                         ContourBy=["POINTS", name], Isosurfaces=[0])
                                 for limit in (LIMIT, 0))
                with support.messages() as text:
                    limited.UpdatePipeline()
                    self.assertEqual(text().count("read whole"), 1, text())
                self.assertEqual(self.mesh(limited).GetNumberOfCells(), self.mesh(free).GetNumberOfCells())
                self.assertGreater(self.mesh(free).GetNumberOfCells(), 0)

    def test_a_file_that_is_cut_short_is_an_error(self):
        support.write_nrrd(self.folder / "raw.nrrd", FIELD)
        self.write("field.vti", vtkXMLImageDataWriter)
        # Unless the data are appended, the reader would refuse the cut file as it opens it.
        in_slabs = simple.DiamondHierarchy(Input=self.open("field.vti"), MemoryLimit=LIMIT)
        for name in ("raw.nrrd", "field.vti"):
            whole = (self.folder / name).read_bytes()
            (self.folder / name).write_bytes(whole[:len(whole) // 2])
        self.error(in_slabs, "could not deliver")
        for limit in (LIMIT, 0):
            shown = simple.NrrdReader(FileName=str(self.folder / "raw.nrrd"))
            self.error(simple.DiamondHierarchy(Input=shown, MemoryLimit=limit), "bytes")
        with support.messages():
            shown.UpdatePipeline()
        self.error(simple.DiamondHierarchy(Input=shown), "bytes")

    def test_a_file_that_is_in_memory_may_be_deleted(self):
        support.write_nrrd(self.folder / "raw.nrrd", FIELD)
        surface = simple.DiamondHierarchy(Input=self.open("raw.nrrd"))
        cells = self.mesh(surface).GetNumberOfCells()
        (self.folder / "raw.nrrd").unlink()
        surface.DistanceTolerance = 0.1
        self.assertGreater(self.mesh(surface).GetNumberOfCells(), cells)


support.main()
