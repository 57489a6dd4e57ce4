"""The scan reader, in ParaView and through the command: values, frames, series, time steps and slabs."""

import os
import tempfile
import unittest
from pathlib import Path

import mrcfile
import netCDF4
import numpy
import pydicom
import tifffile
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOGeometry import vtkSTLReader

import scan_files as write
import support
from scan_files import CENTERS, MIRRORED, PLAIN, Marker

DATA = Path(os.environ["ISODIAMOND_DATA_DIR"])
TILTED = PLAIN @ [[1, 0, 0], [0, 0.8, 0.6], [0, 0, 1]]


def uneven(count):
    return numpy.r_[0:8:0.5, 8:count]


def output_of(source, time=None):
    source.UpdatePipeline(time)
    return source.GetClientSideObject().GetOutputDataObject(0)


def samples_of(volume):
    return vtk_to_numpy(volume.GetPointData().GetScalars())


class Case(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="données à voir ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def check_marker(self, mesh, centers):
        """With centers that are None, the marker may be anywhere."""
        self.check(mesh, closed=True)
        faces = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
        corners = vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)[faces]
        labels = numpy.arange(mesh.GetNumberOfPoints())
        while numpy.ptp(labels[faces], axis=1).any():
            numpy.minimum.at(labels, faces, labels[faces].min(1)[:, None])
        parts = [corners[labels[faces[:, 0]] == label] for label in numpy.unique(labels)]
        parts.sort(key=lambda part: -numpy.linalg.det(part).sum())
        found = numpy.array([numpy.average(part.sum(1) / 4, 0, numpy.linalg.det(part)) for part in parts])
        self.assertEqual(len(parts), 4)
        expected = CENTERS - CENTERS[0] + found[0] if centers is None else centers
        self.assertLess(numpy.linalg.norm(found - expected, axis=1).max(), 0.3)
        self.assertAlmostEqual(numpy.linalg.det(parts[0]).sum() / 6 / 1437, 1, delta=0.05)

    def check_both_ways(self, path, centers=CENTERS):
        with support.messages():
            contour = simple.IsodiamondContour(Input=support.read(path), Isosurfaces=[0], Component=0)
            self.check_marker(output_of(contour), centers)
        result = support.command(path, "--isovalue", 0, "-o", self.folder / "marker.stl")
        self.assertEqual(result.returncode, 0, result.stderr)
        reader = vtkSTLReader()
        reader.SetFileName(str(self.folder / "marker.stl"))
        reader.Update()
        self.check_marker(reader.GetOutput(), centers)


class Generated(Case):
    def test_the_marker_is_in_its_place(self):
        plain, mirrored = Marker(), Marker(MIRRORED)
        for name, writer, marker, options in (
                ("raw.nrrd", write.nrrd, mirrored, {}),
                ("ras.nrrd", write.nrrd, mirrored, {"ras": True, "encoding": "gzip"}),
                ("text.nrrd", write.nrrd, plain, {"encoding": "ascii"}),
                ("tête 1.NRRD", write.nrrd, mirrored, {"end": "\r\n"}),
                ("tête 2.nhdr", write.nrrd, mirrored, {"end": "\r\n"}),
                ("raw.mha", write.metaimage, mirrored, {}),
                ("zipped.MHA", write.metaimage, mirrored, {"compressed": True, "end": "\r\n"}),
                ("tête 3.mhd", write.metaimage, mirrored, {"end": "\r\n"}),
                ("sheared.nii", write.nifti, Marker(TILTED), {}),
                ("tête 4.NII.GZ", write.nifti, mirrored, {"form": "qform", "steps": 3}),
                ("density.MRC", write.mrc, plain, {}),
                ("skew.cube", write.cube, Marker(TILTED), {"end": "\r\n"}),
                ("old.CUBE", write.cube, plain, {"end": "\r"}),
                ("classic.nc", write.netcdf, plain, {}),
                ("hdf.nc", write.netcdf, plain, {"kind": "NETCDF4"}),
                ("oblique", write.dicom, mirrored, {"compressed": True}),
                ("tilted", write.dicom, Marker(TILTED), {}),
                ("uneven", write.dicom, Marker(layers=uneven), {}),
                ("uneven and tilted", write.dicom, Marker(TILTED, layers=uneven), {}),
                ("frames.dcm", write.dicom_frames, mirrored, {})):
            with self.subTest(name):
                writer(self.folder / name, marker, **options)
                self.check_both_ways(self.folder / name)
        self.check_both_ways(self.folder / "tilted" / "IM1007")

    def test_formats_without_an_origin_keep_their_proportions(self):
        write.tiff(self.folder / "stack.TIF", Marker())
        write.tiff(self.folder / "channels.tif", Marker(), channels=2)
        write.slices(self.folder / "slices", Marker(numpy.eye(3)))
        for name in ("stack.TIF", "channels.tif", "slices"):
            with self.subTest(name):
                self.check_both_ways(self.folder / name, None)
        self.assertTrue((samples_of(output_of(support.read(self.folder / "channels.tif")))[:, 1] == 9).all())

    def test_the_arrays_have_the_names_of_paraviews_readers(self):
        marker = Marker(coarse=3)
        for name, writer, stock, key in (
                ("a.nrrd", write.nrrd, "NrrdReader", "FileName"),
                ("b.nrrd", lambda *given: write.nrrd(*given, "gzip"), "NrrdReader", "FileName"),
                ("a.mrc", write.mrc, "MRCSeriesReader", "FileNames"),
                ("a.tif", write.tiff, "TIFFReader", "FileName"),
                ("a.mha", write.metaimage, "MetaFileSeriesReader", "FileNames")):
            with self.subTest(name):
                writer(self.folder / name, marker)
                ours = support.read(self.folder / name)
                self.assertEqual(ours.GetXMLLabel(), "Isodiamond Scan Reader")
                theirs = getattr(simple, stock)(**{key: str(self.folder / name)})
                theirs.UpdatePipeline()
                self.assertEqual(ours.PointData.keys(), theirs.PointData.keys())

    def test_a_name_like_that_of_a_slice_leaves_other_formats_to_their_readers(self):
        path = str(self.folder / "IM10.vtk")
        simple.SaveData(path, simple.Wavelet())
        self.assertEqual(simple.OpenDataFile(path).GetXMLLabel(), "Legacy VTK Reader")

    def test_ras_turns_only_an_anatomical_frame(self):
        write.nifti(self.folder / "a.nii", Marker(MIRRORED))
        write.cube(self.folder / "a.cube", Marker())
        for name, turn in (("a.nii", [-1, -1, 1]), ("a.cube", 1)):
            reader = simple.OpenDataFile(str(self.folder / name), CoordinateSystem="RAS")
            self.check_marker(output_of(simple.IsodiamondContour(Input=reader, Isosurfaces=[0])),
                              CENTERS * turn)

    def test_time_steps_within_a_file_and_from_several(self):
        marker = Marker(coarse=3)
        write.nifti(self.folder / "steps.nii", marker, steps=3)
        names = [str(self.folder / f"step{step}.nrrd") for step in range(3)]
        first = marker.values.copy()
        for step, name in enumerate(names):
            marker.values = first - 100 * step
            write.nrrd(Path(name), marker)
        for reader in (support.read(self.folder / "steps.nii"), simple.OpenDataFile(names)):
            self.assertEqual(len(reader.TimestepValues), 3)
            for step, time in enumerate(reader.TimestepValues):
                numpy.testing.assert_array_equal(samples_of(output_of(reader, time)),
                                                 first.ravel() - 100 * step)
        result = support.command(self.folder / "steps.nii", "--time-step", 2, "--isovalue", 5000, "-o",
                                 self.folder / "a.stl")
        self.assertIn("runs from -1200", result.stderr)

    def test_the_largest_series_is_read_and_the_others_can_be_chosen(self):
        write.dicom(self.folder, Marker(coarse=3), series=1)
        write.dicom(self.folder, Marker(), series=2)
        with support.messages() as text:
            reader = support.read(self.folder)
            self.assertIn("Of 2 series", text())
        self.assertEqual(output_of(reader).GetDimensions(), tuple(Marker().size))
        automatic, large, small = reader.GetProperty("Series").Available
        self.assertEqual([automatic, large[:2], small[:2]], ["Automatic", "2:", "1:"])
        reader.Series = small
        self.assertEqual(output_of(reader).GetDimensions(), tuple(Marker(coarse=3).size))
        reader.Series = "7"
        self.error(reader, "'7'", small)

    def test_slabs_give_the_whole_surface(self):
        marker = Marker(MIRRORED, coarse=0.2)
        for name, writer in (("a.nrrd", write.nrrd), ("a.mha", write.metaimage), ("a.nii", write.nifti),
                             ("series", write.dicom)):
            with self.subTest(name):
                writer(self.folder / name, marker)
                reader = simple.IsodiamondScanReader(FileName=[str(self.folder / name)])
                contour = simple.IsodiamondContour(Input=reader, Isosurfaces=[0], MemoryLimit=6)
                with support.messages():
                    self.check_marker(output_of(contour), CENTERS)
                held = reader.GetClientSideObject().GetOutputDataObject(0).GetNumberOfPoints()
                self.assertLess(held, marker.values.size / 2)


class Dialects(Case):
    """Of a volume whose every sample differs."""

    VALUES = numpy.arange(5 * 20 * 19).reshape(5, 20, 19)

    def check_volume(self, name, values, last=None):
        """`last` is the place of the last sample."""
        volume = output_of(support.read(self.folder / name))
        numpy.testing.assert_array_equal(samples_of(volume).ravel(), numpy.ravel(values))
        if last:
            numpy.testing.assert_allclose(volume.GetPoint(volume.GetNumberOfPoints() - 1), last, rtol=1e-6)

    def check_refused(self, name, words):
        result = support.command(self.folder / name, "-o", self.folder / "a.stl")
        self.assertEqual(result.returncode, 1)
        self.assertIn(words, result.stderr)

    def test_nrrd(self):
        def save(lines, sizes="19 20 5"):
            header = f"NRRD0005\ntype: double\ndimension: {len(sizes.split())}\nsizes: {sizes}\n{lines}\n"
            data = self.VALUES.astype("<f8").tobytes()
            (self.folder / "a.nrrd").write_bytes(f"{header}endian: little\nencoding: raw\n\n".encode() + data)

        frame = "space directions: (1,0,0) (0,2,0) (0,0,3)\nspace origin: (10,20,30)"
        timed = "space directions: (1,0,0,0) (0,2,0,0) (0,0,3,0) (0,0,0,1)\nspace origin: (10,20,30,0)"
        for last, *header in (
                ((28, -58, 42), f"space: LAS\n{frame}"),
                ((280, 580, 420), f'space: LPS\nspace units: "cm" "cm" "cm"\n{frame}'),
                ((-28, -58, 42), f"space: right-anterior-superior-time\n{timed}", "19 20 5 1"),
                ((28, 58, 40.5), "axis mins: 10 20 27\naxis maxs: 28 58 42\ncenters: node node cell")):
            with self.subTest(header):
                save(*header)
                self.check_volume("a.nrrd", self.VALUES, last)
        save("kinds: time space space space", "2 19 10 5")
        self.check_refused("a.nrrd", "axis of time")

    def test_tiff(self):
        path, grey = self.folder / "a.tif", {"photometric": "minisblack"}
        for dtype in "u1 i2 u2 i4 u4 f4 f8 ?".split():
            for options in ({"rowsperstrip": 7}, {"tile": (16, 16), "compression": "zlib", "byteorder": ">"}):
                with self.subTest(dtype=dtype, options=options):
                    values = (self.VALUES % 251).astype(dtype)
                    tifffile.imwrite(path, values, **grey, **({} if dtype == "?" else options))
                    self.check_volume("a.tif", values)
        values = self.VALUES.astype("u2")
        tifffile.imwrite(path, values, **grey, extratags=[(274, "H", 1, 3, False)])
        self.check_volume("a.tif", values[:, ::-1, ::-1])
        colours = numpy.stack([values, values + 1, values + 2], 1)
        tifffile.imwrite(path, colours, photometric="rgb", planarconfig="separate")
        self.check_volume("a.tif", numpy.moveaxis(colours, 1, -1))
        tifffile.imwrite(path, values, ome=True, metadata={
            "axes": "ZYX", "PhysicalSizeX": 500, "PhysicalSizeXUnit": "nm", "PhysicalSizeZ": 2})
        self.check_volume("a.tif", values, (9000, 9500, 8000))
        tifffile.imwrite(path, values, imagej=True,
                         metadata={"axes": "ZYX", "unit": "um", "spacing": 500, "zunit": "nm"})
        self.check_volume("a.tif", values, (18, 19, 2))
        tifffile.imwrite(path, values.astype("f2"), **grey)
        self.check_refused("a.tif", "of 16 bits")
        tifffile.imwrite(path, numpy.stack([values, values]), **grey)
        self.check_refused("a.tif", "more than three axes")
        with tifffile.TiffWriter(path, ome=True) as file:
            for _ in range(2):
                file.write(values, metadata={"axes": "ZYX"})
        self.check_refused("a.tif", "holds several")

    def test_netcdf(self):
        def save(dtype, values, names="zyx", layers=5, **attributes):
            with netCDF4.Dataset(self.folder / "a.nc", "w", format="NETCDF3_CLASSIC") as file:
                for name, count in zip(names, values.shape):
                    file.createDimension(name, count)
                variable = file.createVariable("v", dtype, tuple(names))
                variable.set_auto_maskandscale(False)
                variable[:layers] = values[:layers]
                variable.setncatts(attributes)

        values = self.VALUES
        save("i2", values, "xyz")
        self.check_volume("a.nc", values, (4, 19, 18))
        save("i1", values.astype("i1"), _Unsigned="true")
        self.check_volume("a.nc", values % 256)
        for kept, options in ((values < 4 * 380, {"layers": 4}),
                              (values >= 7, {"valid_range": numpy.int16([7, 9999])})):
            save("i2", values, **options)
            self.check_volume("a.nc", numpy.where(kept, values, numpy.nan))
        save("f4", numpy.where(values > 7, values, 1e20), missing_value=1e20)
        self.check_volume("a.nc", numpy.where(values > 7, values, numpy.nan))
        save("i2", values, ["y", "x", "time"])
        self.check_refused("a.nc", "has time after")

    def test_a_metaimage_in_several_files(self):
        for k, layer in enumerate(self.VALUES):
            layer.astype("<i2").tofile(self.folder / f"s{k}.raw")
        (self.folder / "a.mhd").write_text("NDims = 3\nDimSize = 19 20 5\nElementType = MET_SHORT\n"
                                           "ElementDataFile = s%d.raw 0 4 1\n")
        self.check_volume("a.mhd", self.VALUES)
        os.truncate(self.folder / "s2.raw", 100)
        self.check_refused("a.mhd", "cut short")

    def test_stacks_of_volumes_are_time_steps(self):
        mrcfile.new(self.folder / "a.mrc", numpy.stack([self.VALUES, -self.VALUES]).astype("i2")).close()
        self.check_volume("a.mrc", self.VALUES)
        marker = Marker(coarse=3)
        first = marker.values.copy()
        # Each phase counts its files anew, and the names are in no order of time.
        for phase in (2, 1):
            marker.values = first + phase - 1
            write.dicom(self.folder / "phases", marker)
            for i, path in enumerate(sorted((self.folder / "phases").glob("IM*"))):
                image = pydicom.dcmread(path)
                image.TemporalPositionIdentifier = phase
                image.save_as(path.with_name(f"{(i + phase) % 2} {i}"))
                path.unlink()
        self.check_volume("phases", first)


@unittest.skipUnless((DATA / "formats").is_dir(), f"there is no folder {DATA / 'formats'}")
class RealFiles(Case):
    def test_markers(self):
        for line in (DATA / "markers" / "EXPECTED.tsv").read_text().splitlines()[1:]:
            name, _, place = line.split("\t")
            with self.subTest(name):
                self.check_both_ways(DATA / "markers" / name, None if place == "anywhere" else CENTERS)

    def test_public_files(self):
        one_slice = {"size": (64, 64, 1), "range": (127, 2145)}
        ball = {"size": (30, 30, 30), "range": (0, 257)}
        for name, expected in {
                "anatomical.nii": {"size": (33, 41, 25), "range": (-610, 30393), "peak": (2, -6, -16)},
                "functional.nii": {"size": (17, 21, 3), "steps": 20, "range": (762.54, 5538.07),
                                   "peak": (-4, -8, 8)},
                "example4d.nii.gz": {"size": (128, 96, 24), "steps": 2, "range": (0, 1162),
                                     "peak": (10.14, -60.99, 8.59)},
                **{path.name: one_slice for path in (DATA / "formats").glob("MR_small*.dcm")},
                "CT5N": {"size": (16, 16, 5), "range": (-888, 85), "origin": (-72.2, -143, -1.2375),
                         "gap": 2.5},
                "rtdose.dcm": {"size": (10, 10, 15), "range": (0.795, 1.254), "gap": 5},
                "ct_phantom": {"size": (512, 512, 28), "range": (-1024, 782),
                               "origin": (-115.5, -1.85, 696.21),
                               "gap": 5},
                **{f"pynrrd/{path.name}": ball for path in (DATA / "formats" / "pynrrd").glob("*.n*")},
                "EMD-3197.map": {"size": (20, 20, 20), "origin": (-22.8, 0, 0), "gap": 11.4},
                "EMD-3001.map": {"angle": 94.326},
                "../awkward/packed_fill.nc": {"range": (280, 291)}}.items():
            with self.subTest(name), support.messages():
                path = DATA / "formats" / name
                reader = support.read(path)
                volume = output_of(reader)
                values = samples_of(volume)
                axes = numpy.reshape(volume.GetDirectionMatrix().GetData(), (3, 3))
                found = {"size": volume.GetDimensions(),
                         "range": (numpy.nanmin(values), numpy.nanmax(values)),
                         "peak": volume.GetPoint(numpy.nanargmax(values)), "origin": volume.GetPoint(0),
                         "steps": numpy.size(reader.TimestepValues), "gap": volume.GetSpacing()[2],
                         "angle": numpy.degrees(numpy.arccos((axes.T @ axes).min()))}
                for key, value in expected.items():
                    numpy.testing.assert_allclose(found[key], value, atol=0.01, err_msg=key)
                result = support.command(path, "--isovalue", 1e9, "-o", self.folder / "none.vtp")
                self.assertIn("runs from {:g} to {:g}.".format(*found["range"]), result.stderr)
        self.assertTrue(numpy.isnan(values).any())


support.main()
