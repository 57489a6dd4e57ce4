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
    def run_first_script(self, page, volume):
        """Returns the folder that it ran in, which has a volume and a built plugin."""
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "build/lib").mkdir(parents=True)
        (folder / "build/lib/Isodiamond").symlink_to(Path(os.environ["ISODIAMOND_PLUGIN"]).parent)
        support.write_nrrd(folder / volume, support.ball() + 100)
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


support.main()
