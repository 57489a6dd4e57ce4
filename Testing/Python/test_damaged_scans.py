"""Files that are cut short, foreign, or claim a huge size give a message, under a cap on memory."""

import os
import resource
import struct
import tempfile
from pathlib import Path

import numpy
from paraview import simple

import scan_files as write
import support

# With the variable set to 1, every length is tried, which takes minutes.
STRIDE = int(os.environ.get("ISODIAMOND_CUT_STRIDE", 0))
SMALL = write.Marker(coarse=12)
FILES = {"raw.nrrd": write.nrrd, "zipped.nrrd": lambda *given: write.nrrd(*given, "gzip"),
         "text.nrrd": lambda *given: write.nrrd(*given, "ascii"), "raw.mha": write.metaimage,
         "zipped.mha": lambda *given: write.metaimage(*given, True), "a.nii": write.nifti,
         "a.nii.gz": write.nifti, "a.mrc": write.mrc, "a.cube": write.cube, "a.nc": write.netcdf,
         "a.tif": write.tiff, "a.dcm": write.dicom_frames}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))


class Damage(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def read(self, path):
        """Gives the messages, and the values with the frame."""
        with support.messages() as text:
            reader = simple.IsodiamondScanReader(FileName=[str(path)])
            reader.UpdatePipeline()
            volume = reader.GetClientSideObject().GetOutputDataObject(0)
            scalars = volume.GetPointData().GetScalars()
            result = text(), scalars and (support.vtk_to_numpy(scalars).tobytes(), volume.GetBounds())
            simple.Delete(reader)
            return result

    def check_cuts(self, file, path):
        """Where a cut cannot be told for certain, the message is a warning. Lost padding needs none."""
        whole, (text, expected) = file.read_bytes(), self.read(path)
        self.assertEqual(text, "")
        ends = {*range(0, len(whole), STRIDE or len(whole) // 20), *range(len(whole) - 3, len(whole))}
        for end in sorted(ends):
            file.write_bytes(whole[:end])
            text, found = self.read(path)
            if found is None:
                self.assertIn(f"Cannot read '{path}'", text)
            elif found != expected:
                self.assertIn("cut short", text, f"{end} of {len(whole)} bytes")

    def test_a_cut_file(self):
        for name, writer in FILES.items():
            with self.subTest(name):
                writer(self.folder / name, SMALL)
                self.check_cuts(self.folder / name, self.folder / name)

    def test_a_cut_slice_or_data_file(self):
        write.dicom(self.folder / "plain", SMALL)
        # GDCM 3.2 refuses run-length coded slices of a few dozen pixels.
        write.dicom(self.folder / "compressed", write.Marker(coarse=4), compressed=True)
        write.slices(self.folder / "slices", SMALL)
        write.nrrd(self.folder / "a.nhdr", SMALL)
        write.metaimage(self.folder / "b.mhd", SMALL)
        for name, part in (("plain", "plain/IM1001"), ("compressed", "compressed/IM1001"),
                           ("slices", "slices/cut 1.tif"), ("a.nhdr", "a.raw"), ("b.mhd", "b.raw")):
            with self.subTest(name):
                self.check_cuts(self.folder / part, self.folder / name)

    def test_a_file_that_is_replaced_between_the_header_and_the_samples(self):
        path = self.folder / "a.nrrd"
        write.nrrd(path, SMALL)
        expected = self.read(path)[1][0]
        reader = simple.IsodiamondScanReader(FileName=[str(path)])
        reader.UpdatePipelineInformation()
        path.write_bytes(path.read_bytes().replace(b"\n", b"\n# The samples start later now.\n", 1))
        reader.UpdatePipeline()
        scalars = reader.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetScalars()
        self.assertEqual(support.vtk_to_numpy(scalars).tobytes(), expected)

    def test_a_foreign_file(self):
        for name in (*FILES, "notes.unknown"):
            for content in (b"Some words.\n" * 100, numpy.random.default_rng(1).bytes(3000)):
                with self.subTest(name):
                    (self.folder / name).write_bytes(content)
                    text, found = self.read(self.folder / name)
                    self.assertIsNone(found)
                    self.assertIn("Cannot read", text)

    def test_a_header_that_claims_a_huge_size(self):
        x, y, z = SMALL.size
        text = (f"{x} {y} {z}".encode(), b"30000 30000 30000")
        changes = {"raw.nrrd": text, "zipped.nrrd": text, "text.nrrd": text, "raw.mha": text,
                   "zipped.mha": text,
                   "a.nii": (struct.pack("<3h", x, y, z), struct.pack("<3h", 30000, 30000, 30000)),
                   "a.mrc": (struct.pack("<3i", x, y, z), struct.pack("<3i", 30000, 30000, 30000)),
                   "a.cube": (b"\n%d " % x, b"\n2000000000 "),
                   "a.nc": (b"x\0\0\0" + struct.pack(">i", x), b"x\0\0\0" + struct.pack(">i", 10**7)),
                   "a.tif": (struct.pack("<HHII", 256, 4, 1, x), struct.pack("<HHII", 256, 4, 1, 10**9)),
                   "a.dcm": (b"\x10\0US\2\0" + struct.pack("<H", y), b"\x10\0US\2\0\xff\xff")}
        for name, (old, new) in changes.items():
            with self.subTest(name):
                path = self.folder / name
                FILES[name](path, SMALL)
                self.assertIn(old, path.read_bytes())
                path.write_bytes(path.read_bytes().replace(old, new))
                result = support.command(path, "-o", self.folder / "a.stl", preexec_fn=cap_memory)
                self.assertEqual(result.returncode, 1)
                self.assertIn(f"Cannot read '{path}'", result.stderr)


support.main()
