"""Runs the manual's scripts and commands, as they are printed."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy
from vtkmodules.vtkIOGeometry import vtkSTLReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

import support

ROOT = Path(__file__).parents[2]
LARGE_DATA = "docs/guides/large-data.md"


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text(), re.S)


def distances(shape, centre):
    return numpy.linalg.norm(numpy.moveaxis(numpy.indices(shape), 0, -1) - centre, axis=-1)


def expect_large_ball(points, tolerance):
    radii = numpy.linalg.norm(points - (256, 256, 720), axis=1)
    numpy.testing.assert_allclose(radii, 20, atol=tolerance + 0.1)
    numpy.testing.assert_allclose(numpy.ptp(points, axis=0), 40, atol=2 * tolerance + 0.2)


class InCheckout(support.Case):
    def setUp(self):
        """Makes a folder that looks like a checkout with a build."""
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "build").symlink_to(Path(os.environ["ISODIAMOND_COMMAND"]).parents[1])

    def execute(self, *command):
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                             env={**os.environ, "PYTHONPATH": os.environ["ISODIAMOND_PACKAGE"]})
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def python(self, script):
        (self.folder / "script.py").write_text(script)
        return self.execute(os.environ["ISODIAMOND_PVPYTHON"], "--no-mpi", "--disable-registry", "script.py")

    def shell(self, line):
        return self.execute("bash", "-c", line)

    def take(self, name):
        """Reads an output with a stock reader, and removes it, so that the next step must write it anew."""
        reader = vtkSTLReader() if name.endswith(".stl") else vtkXMLPolyDataReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        (self.folder / name).unlink()
        return reader.GetOutput()

    def write_large_ball(self):
        # The file is mostly a hole, and too large for the guide's limit.
        path, shape = self.folder / "large.nrrd", (1440, 512, 512)
        header = b"NRRD0004\ntype: uchar\ndimension: 3\nsizes: 512 512 1440\nencoding: raw\n\n"
        path.write_bytes(header)
        volume = numpy.memmap(path, "uint8", "r+", len(header), shape)
        volume[696:744, 232:280, 232:280] = numpy.clip(100.5 + 20 * (20 - distances((48,) * 3, 24)), 0, 255)
        volume.flush()

    def take_large_ball_in_pieces(self):
        """Returns how many there are."""
        pieces = [self.take(str(piece)) for piece in sorted(self.folder.glob("**/surface_*.vtp"))]
        expect_large_ball(numpy.concatenate([support.points_of(piece) for piece in pieces]), 0.5)
        return len(pieces)
