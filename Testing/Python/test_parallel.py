"""pvbatch on 2, 3 and 4 ranks, against one process. parallel_cases.py has the pipelines.

mpirun listens on every interface, so in_private_network starts this.
"""

import gzip
import os
import pickle
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkMetaImageWriter, vtkNrrdReader
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLRectilinearGridWriter

import guides
import support

SEVERAL = (2, 3, 4)


def write_inputs(folder):
    def write(name, data, writer_class=vtkXMLImageDataWriter):
        writer = support.readable(writer_class())
        writer.SetInputData(data)
        writer.SetFileName(str(folder / name))
        writer.Write()

    field = support.waves((75, 39, 45))
    z, y, x = numpy.indices(field.shape, dtype=numpy.float32)
    image = support.image_of(field=field, z=z)
    image.GetPointData().SetActiveScalars("field")
    write("field.vti", image)
    write("field.mha", image, vtkMetaImageWriter)
    write("flat.vti", support.image_of(field=support.waves((1, 91, 77))))
    write("corner.vti", support.image_of(field=7.3 - numpy.sqrt((x - 9) ** 2 + (y - 9) ** 2 + (z - 9) ** 2)))
    support.write_nrrd(folder / "raw.nrrd", field)
    support.write_nrrd(folder / "short.nrrd", field, data=b"")
    support.write_nrrd(folder / "gzip.nrrd", field, "gzip", gzip.compress(field.tobytes()))

    cells = vtkImageData()
    cells.SetExtent(-3, 42, 1, 40, 5, 80)
    cells.SetSpacing(0.3, 0.7, 0.1)
    cells.GetCellData().SetScalars(image.GetPointData().GetScalars())
    write("cells.vti", cells)

    grid = support.grid_of(image, lambda indices: (indices + 1) ** 1.2)
    write("grid.vtr", grid, vtkXMLRectilinearGridWriter)

    scan = Path(os.environ["ISODIAMOND_DATA_DIR"]) / "neghip.nrrd"
    reader = vtkNrrdReader()
    if scan.exists():
        reader.SetFileName(str(scan))
        reader.Update()
    write("scan.vti", reader.GetOutput() if scan.exists() else support.image_of(field=100 * field))


def faces_of(cells):
    """Each distinct face, and how many cells have it."""
    faces = numpy.concatenate([numpy.delete(numpy.sort(cells), i, axis=1) for i in range(cells.shape[1])])
    faces = faces[numpy.lexsort(faces.T)]
    starts = numpy.flatnonzero(numpy.r_[True, (faces[1:] != faces[:-1]).any(axis=1)])
    return faces[starts], numpy.diff(numpy.r_[starts, len(faces)])


def count_components(cells):
    labels = numpy.arange(cells.max(initial=-1) + 1)
    while not (labels[cells] == labels[cells[:, :1]]).all():
        numpy.minimum.at(labels, labels[cells], labels[cells].min(axis=1, keepdims=True))
        for _ in range(4):
            labels = labels[labels]
    return len(numpy.unique(labels[cells]))


@unittest.skipUnless(os.environ["ISODIAMOND_MPIRUN"], "This ParaView is built without MPI.")
class Parallel(support.Case):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        write_inputs(cls.folder)
        for ranks in (1, *SEVERAL):
            subprocess.run([*support.mpirun(ranks), os.environ["ISODIAMOND_PVBATCH"], "--disable-registry",
                            Path(__file__).with_name("parallel_cases.py")],
                           env={**os.environ, "ISODIAMOND_FOLDER": folder.name}, check=True)

    def result(self, name, ranks):
        return pickle.loads((self.folder / f"{name}-{ranks}.pickle").read_bytes())

    def topology(self, result):
        """Of the mesh with equal points merged. A crack would add to its boundary."""
        _, first, numbers = numpy.unique(result["points"], axis=0, return_index=True, return_inverse=True)
        numbers = numbers.ravel()
        for name, values in result["arrays"].items():
            self.assertTrue(numpy.array_equal(values, values[first][numbers]), f"{name} shows a seam")
        cells = numbers[result["cells"]]
        faces, uses = faces_of(cells)
        self.assertLessEqual(uses.max(), 2)
        rim = faces[uses == 1]
        if cells.shape[1] == 4:
            euler = len(numpy.unique(rim)) - len(faces_of(rim)[0]) + len(rim)
        else:
            euler = len(numpy.unique(cells)) - len(faces) + len(cells) if cells.shape[1] == 3 else 0
        return count_components(cells), count_components(rim), euler

    def check_like_serial(self, name, *words):
        serial = self.result(name, 1)
        expected = self.topology(serial)
        for ranks in SEVERAL:
            with self.subTest(name=name, ranks=ranks):
                result = self.result(name, ranks)
                self.check_said(result, words)
                if result["ranks"]:
                    self.assertEqual(sum(cells for cells, _ in result["ranks"]), len(result["cells"]))
                self.assertEqual(self.topology(result), expected)
                most = 1.15 * len(serial["cells"])
                if name == "contour of a grid":
                    # A grid's seams stay as they are. Each point takes two cells, and refines those nearby.
                    seams = (numpy.unique(result["points"], axis=0, return_counts=True)[1] > 1).sum()
                    most = len(serial["cells"]) + 3 * seams
                self.assertLessEqual(len(result["cells"]), most)
                self.assertEqual(result["arrays"].keys(), serial["arrays"].keys())

    def check_said(self, result, words):
        for word in words:
            self.assertEqual(result["said"].count(word), 1, result["said"])
        if not words:
            self.assertEqual(result["said"], "")

    def test_volumes_of_every_kind(self):
        for name in ("vti", "panel", "raw", "stock raw", "gzip scan", "metaimage", "scan", "cells", "grid",
                     "image", "partitions"):
            self.check_like_serial(name)

    def test_volumes_inside_composites(self):
        for name in ("block", "abutting", "groups", "model of a block", "models of groups"):
            self.check_like_serial(name)

    def test_caps_decimation_and_solids(self):
        for name in ("finished", "interval", "mesh"):
            self.check_like_serial(name)

    def test_contours_and_their_figures(self):
        for name in ("contour", "cleaned contour", "contour of an image", "contour of a grid"):
            self.check_like_serial(name)
            for ranks in SEVERAL:
                result = self.result(name, ranks)
                self.assertEqual(result["figures"], self.result(name, 1)["figures"])
                self.assertEqual(result["figures"][1], self.topology(result)[0])

    def test_the_histogram_is_of_all_ranks(self):
        expected = self.result("default contour", 1)["arrays"]["field"][0]
        for ranks in SEVERAL:
            self.assertAlmostEqual(self.result("default contour", ranks)["arrays"]["field"][0], expected,
                                   delta=1)

    def test_ghost_layers_leave_no_cells(self):
        for ranks in SEVERAL:
            self.assertEqual(len(self.result("ghosts", ranks)["cells"]),
                             len(self.result("vti", ranks)["cells"]))

    def test_the_default_isovalue_and_the_carried_arrays_are_those_of_the_whole(self):
        for name in ("vti", "panel", "blocks"):
            (expected,) = numpy.unique(self.result(name, 1)["arrays"]["field"])
            for ranks in SEVERAL:
                result = self.result(name, ranks)
                self.assertTrue((result["arrays"]["field"] == expected).all())
                self.assertTrue(numpy.allclose(result["arrays"]["z"], result["points"][:, 2], atol=1e-4))

    def test_models_are_shared_and_saved_once(self):
        for name in ("model", "file", "file of partitions"):
            self.check_like_serial(name)
            for ranks in SEVERAL:
                self.assertGreater(min(cells for cells, _ in self.result(name, ranks)["ranks"]), 0)
        self.assertEqual(len(list(self.folder.glob("*.isod*"))), 8)

    def test_empty_ranks_have_the_same_arrays(self):
        for name in ("corner", "metaimage"):
            counts, names = zip(*self.result(name, 4)["ranks"])
            self.assertIn(0, counts)
            self.assertEqual(list(names), [self.result(name, 1)["ranks"][0][1]] * 4)

    def test_a_budget_is_for_all_ranks(self):
        for name, budget in (("budget", 1000), ("blocks", 30000)):
            for ranks in SEVERAL:
                result = self.result(name, ranks)
                self.check_said(result, ())
                self.assertTrue(budget / 2 < len(result["cells"]) <= budget)

    def test_what_is_not_shared_gets_a_warning(self):
        self.check_like_serial("gzip", "cannot be read in pieces")
        self.check_like_serial("limit", "not used under MPI")
        self.check_like_serial("morph", "ComputeMorphVectors is not available")

    def test_ranks_on_one_machine_share_its_cores(self):
        cores = len(os.sched_getaffinity(0))
        for ranks in SEVERAL:
            self.assertLessEqual(1 + self.result("threads", ranks), max(cores // ranks, 1))

    def test_data_on_one_rank_suits_every_filter(self):
        self.check_like_serial("isopoints on one rank")
        for ranks in SEVERAL:
            self.assertIn("cells", self.result("tessellation on one rank", ranks))

    def test_a_decimated_surface_stays_closed_between_ranks_and_shares_its_budget(self):
        for ranks in SEVERAL:
            result = self.result("any surface", ranks)
            self.assertEqual(result["said"], "")
            self.assertTrue(1800 <= len(result["cells"]) <= 2000, len(result["cells"]))
            self.assertEqual(self.topology(result), self.topology(self.result("any surface", 1)))

    def test_mistakes_give_one_message_and_no_mesh(self):
        for name, word in {"lost array": "in every piece", "lost file": ".isod", "behind gzip": "wrongly",
                           "off the lattice": "one lattice", "isopoints": "cannot run distributed",
                           "tessellation": "cannot run distributed", "labels": "cannot run distributed",
                           "short": "the volume needs"}.items():
            for ranks in SEVERAL:
                with self.subTest(name=name, ranks=ranks):
                    self.check_said(self.result(name, ranks), [word])
                    self.assertNotIn("cells", self.result(name, ranks))


class Guide(guides.InCheckout):
    def test_large_data_on_ranks(self):
        launcher = support.mpirun(4)
        self.write_large_ball()
        (script,), (_, on_ranks, from_model) = (guides.blocks(guides.LARGE_DATA, language)
                                                for language in ("python", "sh"))
        (self.folder / "script.py").write_text(script.replace(", MemoryLimit=512", ""))
        self.assertEqual(on_ranks, "mpirun -n 4 pvbatch script.py\n")
        self.execute(*launcher, os.environ["ISODIAMOND_PVBATCH"], "--disable-registry", "script.py")
        # Only the ranks that have a part of the ball write a piece.
        self.assertGreater(self.take_large_ball_in_pieces(), 1)
        self.shell(from_model)
        guides.expect_large_ball(support.points_of(self.check(self.take("coarse.stl"), closed=True)), 2)


support.main()
