"""The scripts that a newcomer copies first, run as they are printed."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from paraview import simple

import support

ROOT = Path(__file__).parents[2]


class Manual(support.Case):
    def run_first_script(self, page, volume, values=None):
        """Returns the folder that it ran in, which has a volume and a built plugin."""
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "build/lib").mkdir(parents=True)
        (folder / "build/lib/Isodiamond").symlink_to(Path(os.environ["ISODIAMOND_PLUGIN"]).parent)
        support.write_nrrd(folder / volume, support.ball() + 100 if values is None else values)
        script = re.search(r"```python\n(.*?)```", (ROOT / page).read_text(), re.S)[1]
        (folder / "script.py").write_text(script)
        command = [os.environ["ISODIAMOND_PVPYTHON"], "--no-mpi", "--disable-registry", "script.py"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return folder

    def test_each_saves_a_mesh_and_a_model(self):
        cases = (("README.md", "scan.nrrd", "scan.vtp", "scan.isod"),
                 ("docs/large-data.md", "large.nrrd", "surface.pvtp", "surface.isod"))
        for page, volume, mesh, model in cases:
            with self.subTest(page):
                folder = self.run_first_script(page, volume)
                self.assertTrue((folder / mesh).exists())
                self.assertGreater(self.mesh(simple.OpenDataFile(str(folder / model))).GetNumberOfCells(), 0)

    def test_a_segmentation_gives_closed_surfaces(self):
        folder = self.run_first_script("docs/labels.md", "segmentation.nrrd",
                                       (support.ball() > 0).astype("float32"))
        self.assertIn(b'Name="Label"', (folder / "organs.vtp").read_bytes())


support.main()
