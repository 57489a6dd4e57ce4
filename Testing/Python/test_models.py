"""Isodiamond RI and MI, and their file through SaveData and OpenDataFile."""

import os
import runpy
import tempfile
from pathlib import Path

import numpy
from paraview import servermanager, simple

import support
from support import points_of
from support import ball, image_of, ramp, source_of

DETAIL = {"Refinement": "Distance", "DistanceTolerance": 0.5, "DistanceUnit": "Voxels",
          "FieldTolerance": 0.01, "PreserveTopology": 0, "ComputeNeighbors": 0,
          "OutputPointsPrecision": "Automatic", "NumberOfThreads": 0, **support.FOCUS, **support.CAMERA}
FINISH = {"Decimate": 0, "Capping": 0, "ComputeNormals": 1, "ComputeMorphVectors": 0}
INPUT = {"Component": -1, "UseFillValue": 0, "FillValue": 0, **support.CLEANING, "MemoryLimit": 0}
STATISTICS = {"DistanceBound", "FieldBound", "ActiveDiamonds", "RelevantDiamonds", "CreationDiamonds",
              "Isovertices", "FrontDiamonds", "ModelBytes"}


def printed(proxy, name):
    return int(str(proxy.GetClientSideObject()).split(f"{name}: ")[1].split()[0])


class Models(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="données à voir ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def save(self, source, name="model.isod", **properties):
        """Expects no message, and gives the file's name."""
        path = str(self.folder / name)
        with support.messages() as text:
            simple.SaveData(path, source, **properties)
            self.assertEqual(text(), "")
        return path

    def check_properties(self, proxy, others, defaults):
        self.assertEqual(support.names_of(proxy), {"RegionBounds", "CopyCamera", *others, *defaults})
        for name, value in defaults.items():
            self.assertEqual(getattr(proxy, name), value, name)

    def test_a_reader_written_from_the_specification_agrees(self):
        root = Path(__file__).parents[2]
        reader = runpy.run_path(str(root / "Examples/read_isod.py"))["Reader"]
        files = sorted((root / "Testing/Data/Version1").iterdir())
        self.assertEqual(len(files), 5)
        self.assertEqual(len(newer := sorted((root / "Testing/Data/Version2").iterdir())), 5)
        for path in files + newer:
            model = reader(path.read_bytes())
            self.assertFalse(model.cut_short)
            if model.header.surfaces == 1:
                mesh = servermanager.Fetch(simple.OpenDataFile(str(path), Refinement="Full Resolution"))
                self.assertEqual(model.surface_cells(), mesh.GetNumberOfCells(), path.name)

    def test_that_reader_finds_the_same_vertices_in_the_bulk(self):
        reader = runpy.run_path(str(Path(__file__).parents[2] / "Examples/read_isod.py"))["Reader"]
        z, y, x = numpy.mgrid[0:12, 0:19, 0:21]
        depth = 6.3 - numpy.sqrt((x - 14.2)**2 + (y - 13.1)**2 + 2 * (z - 6)**2)
        for values in (depth + numpy.sin(x) * numpy.cos(y + z), (depth > 0) - 0.5):
            path = self.save(simple.IsodiamondMI(Input=source_of(image_of(v=values)), Isosurfaces=[0]))
            model = reader(Path(path).read_bytes())
            theirs = []
            for (_, a, b), mark in model.marks.items():
                step = numpy.subtract(b, a)
                if abs(step).max() == 1:
                    theirs.append((a + step * numpy.clip(mark / 128, 1 / 512, 511 / 512))[::-1])
            ours = points_of(self.mesh(simple.OpenDataFile(path, Refinement="Full Resolution")))
            self.assertEqual(len(ours), len(theirs))
            self.assertLess(max(abs(ours - point).max(axis=1).min() for point in theirs), 1e-5)

    def test_names_and_defaults_of_the_filters(self):
        source = source_of(image_of(x=ramp()))
        for make in (simple.IsodiamondRI, simple.IsodiamondMI):
            surface = make(Input=source)
            self.check_properties(surface, ["Input", "ContourBy", "Isosurfaces"], DETAIL | FINISH | INPUT)
            self.assertEqual(list(surface.Isosurfaces), [3.5])
            numpy.testing.assert_allclose(points_of(self.mesh(surface))[:, 0], 3.5, atol=1 / 256)
            self.assertEqual(surface.PointData.keys(), ["Normals"])
            self.assertLessEqual(STATISTICS, set(surface.FieldData.keys()))
            self.assertEqual(surface.GetClientSideObject().GetClassName(), f"vtk{make.__name__}")
        for make in (simple.IsodiamondRIVolume, simple.IsodiamondMIVolume):
            band = make(Input=source)
            self.check_properties(band, ["Input", "ContourBy", "ThresholdRange"], DETAIL | INPUT)
            self.assertEqual(list(band.ThresholdRange), [3.5, 7])
            self.assertAlmostEqual(self.cells(band)[1].sum(), 49 * 3.5, delta=0.4)
            self.assertEqual(band.PointData.keys(), ["Boundary"])
            self.assertLessEqual(STATISTICS, set(band.FieldData.keys()))
            self.assertEqual(band.GetClientSideObject().GetClassName() + "Volume", f"vtk{make.__name__}")

    def test_names_and_defaults_of_the_reader(self):
        reader = simple.IsodiamondReader(FileName=self.save(simple.IsodiamondMI(Input=simple.Wavelet())))
        self.check_properties(reader, ["FileName", "TimestepValues", "IsIntervalVolume", "VolumeBounds"],
                              DETAIL | FINISH)
        self.mesh(reader)
        self.assertLessEqual(STATISTICS, set(reader.FieldData.keys()))

    def test_a_file_gives_every_level_of_its_filter_and_neither_starts_again(self):
        model = simple.IsodiamondMI(Input=simple.Wavelet(), Isosurfaces=[150], DistanceTolerance=4)
        reader = simple.OpenDataFile(self.save(model))
        meshes = set()
        for name, value in (("DistanceTolerance", 1), ("PreserveTopology", 1), ("Capping", 1),
                            ("Decimate", 1), ("Refinement", "Field Value"), ("FieldTolerance", 0.1)):
            for proxy in (model, reader):
                setattr(proxy, name, value)
            mesh = self.mesh(reader, closed=reader.Capping)
            numpy.testing.assert_array_equal(points_of(mesh), points_of(self.mesh(model)), name)
            meshes.add((mesh.GetNumberOfCells(), points_of(mesh).tobytes()))
        self.assertEqual(len(meshes), 6)
        self.assertEqual((printed(model, "ModelsMade"), printed(reader, "FilesOpened")), (1, 1))

    def test_ri_mi_and_the_reader_save_the_same_bytes(self):
        source = source_of(image_of(ball=ball()))
        relevant = self.save(simple.IsodiamondRI(Input=source, Refinement="Full Resolution"), "ri.isod")
        minimal = self.save(simple.IsodiamondMI(Input=source), "mi.isod")
        again = self.save(simple.OpenDataFile(minimal), "again.isod")
        self.assertEqual(len({Path(path).read_bytes() for path in (relevant, minimal, again)}), 1)

    def test_intervals_and_images_come_back(self):
        solid, flat = source_of(image_of(ball=ball())), source_of(image_of(ball=ball()[:, 8:9]))
        for model in (simple.IsodiamondMIVolume(Input=solid, ThresholdRange=[0, 2]),
                      simple.IsodiamondRIVolume(Input=flat, ThresholdRange=[0, 2]),
                      simple.IsodiamondMI(Input=flat, Isosurfaces=[0])):
            reader = simple.OpenDataFile(self.save(model))
            numpy.testing.assert_array_equal(self.cells(reader)[1], self.cells(model)[1])

    def test_a_model_without_a_surface_comes_back_empty(self):
        model = simple.IsodiamondMI(Input=simple.Wavelet(), Isosurfaces=[-5])
        reader = simple.OpenDataFile(self.save(model))
        with support.messages() as text:
            reader.UpdatePipeline()
            self.assertEqual(text(), "")
        self.assertEqual(reader.GetDataInformation().GetNumberOfCells(), 0)

    def test_time_steps_are_saved_as_a_series_and_play(self):
        volumes = [self.save(source_of(image_of(ball=ball() - i)), f"ball{i}.vti",
                             DataMode=support.xml_mode())
                   for i in range(3)]
        model = simple.IsodiamondMI(Input=simple.OpenDataFile(volumes), Isosurfaces=[0])
        self.save(model, WriteTimeSteps=1)
        series = simple.OpenDataFile(sorted(map(str, self.folder.glob("model_?.isod"))))
        self.assertEqual(list(series.TimestepValues), [0, 1, 2])
        for time, step in ((2, 2), (0, 0), (1, 1), (9, 2), (-1, 0)):
            self.assertAlmostEqual(self.mesh(series, True, time).GetBounds()[1], 13.3 - step, delta=0.45)

        # As the GUI saves the time step on show.
        one = self.folder / "one.isod"
        writer = simple.CreateWriter(str(one), model)
        for step in (1, 0):
            writer.UpdatePipeline(step)
            self.assertEqual(one.read_bytes(), (self.folder / f"model_{step}.isod").read_bytes())

    def test_reload_files_sees_a_new_model(self):
        model = simple.IsodiamondMI(Input=source_of(image_of(ball=ball())), Isosurfaces=[0])
        reader = simple.OpenDataFile(self.save(model))
        self.mesh(reader)
        model.Isosurfaces = [2]
        self.save(model)
        simple.ReloadFiles(reader)
        numpy.testing.assert_array_equal(points_of(self.mesh(reader)), points_of(self.mesh(model)))

    def test_other_data_is_not_saved_and_gets_advice(self):
        wavelet = simple.Wavelet()
        moved = simple.Transform(Input=simple.IsodiamondMI(Input=wavelet))
        for source in (wavelet, simple.DiamondHierarchy(Input=wavelet), moved):
            with support.messages() as text:
                simple.SaveData(str(self.folder / "model.isod"), source)
                self.assertIn("Apply Isodiamond MI", text())
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_two_isovalues_are_named_and_can_be_mended(self):
        model = simple.IsodiamondMI(Input=simple.Wavelet(), Isosurfaces=[100, 200])
        self.error(model, "exactly one")
        model.Isosurfaces = [100]
        self.mesh(model)

    def test_files_that_are_cut_short_damaged_or_foreign(self):
        path = Path(self.save(simple.IsodiamondMI(Input=simple.Wavelet())))
        whole = path.read_bytes()
        os.truncate(path, len(whole) - 1)
        reader = simple.OpenDataFile(str(path), Refinement="Full Resolution")
        with support.messages() as text:
            reader.UpdatePipeline()
            self.assertRegex(text(), "^Warning(.|\n)*cut short")
        self.check(reader.GetClientSideObject().GetOutput())

        flipped = bytearray(whole)
        flipped[len(whole) // 2] ^= 1
        for content, words in ((flipped, "damaged"), (b"Some words.\n" * 100, ".isod file"), (b"", "")):
            path.write_bytes(content)
            self.error(simple.IsodiamondReader(FileName=str(path)), "Cannot read", words)

    def test_a_saved_state_gives_the_same_meshes(self):
        model = simple.IsodiamondMI(registrationName="model", Input=simple.Wavelet(), Isosurfaces=[120])
        band = simple.IsodiamondRIVolume(registrationName="band", Input=model.Input, ThresholdRange=[90, 200])
        reader = simple.IsodiamondReader(registrationName="file", FileName=self.save(band),
                                         DistanceTolerance=2)
        proxies = {"file": reader, "band": band, "model": model}
        before = {name: points_of(servermanager.Fetch(proxy)) for name, proxy in proxies.items()}
        state = str(self.folder / "state.pvsm")
        simple.SaveState(state)
        for proxy in proxies.values():
            simple.Delete(proxy)
        with support.messages():
            servermanager.LoadState(state)
        for name, points in before.items():
            self.assertGreater(len(points), 0)
            numpy.testing.assert_array_equal(points_of(servermanager.Fetch(simple.FindSource(name))), points)


support.main()
