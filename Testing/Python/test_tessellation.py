"""Multi Tessellation: its names and defaults, its states, and real meshes if there is ISODIAMOND_DATA_DIR."""

import os
import tempfile
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import VTK_LAGRANGE_TETRAHEDRON, VTK_LAGRANGE_WEDGE, VTK_QUADRATIC_WEDGE
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

import support

FOLDER = Path(os.environ["ISODIAMOND_DATA_DIR"])
DEFAULTS = {"Component": -1, "Refinement": "Field Value", "FieldTolerance": 0.01, "DomainTolerance": 0.001,
            "UseRegion": 0, "RegionFactor": 0, "MaximumCells": 0, "ComputeNeighbors": 0, "NumberOfThreads": 0}


def grid():
    source = simple.ImageDatatoPointSet(simple.Wavelet(WholeExtent=[-3, 3] * 3))
    source.UpdatePipeline()
    return source


class Tessellation(support.Case):
    def test_names_and_defaults(self):
        coarse = simple.MultiTessellation(Input=grid())
        names = support.names_of(coarse)
        self.assertEqual(names, {"Input", "ContourBy", "RegionBounds", "Isosurfaces", *DEFAULTS})
        for name, value in DEFAULTS.items():
            self.assertEqual(getattr(coarse, name), value, name)
        self.assertEqual((list(coarse.ContourBy), list(coarse.Isosurfaces)), (["POINTS", "RTData"], []))
        self.assertEqual(list(coarse.RegionBounds), [-0.75, 0.75] * 3)
        self.cells(coarse)
        self.assertEqual(set(coarse.FieldData.keys()),
                         {"DistanceBound", "DomainBound", "FieldBound", "ModelBytes"})

    def test_new_tolerance_builds_nothing(self):
        coarse = simple.MultiTessellation(Input=grid())
        before = len(self.cells(coarse)[1])
        coarse.FieldTolerance = 0.2
        self.assertLess(len(self.cells(coarse)[1]), before)
        self.assertIn("HierarchiesMade: 1\n", str(coarse.GetClientSideObject()))

    def test_higher_order_cells_need_no_mending(self):
        for kind in (VTK_QUADRATIC_WEDGE, VTK_LAGRANGE_TETRAHEDRON, VTK_LAGRANGE_WEDGE):
            cubes = vtkCellTypeSource()
            cubes.SetCellType(kind)
            cubes.SetCellOrder(3)
            cubes.SetBlocksDimensions(2, 2, 2)
            cubes.Update()
            mesh = cubes.GetOutput()
            # The source leaves some shared points a rounding error apart.
            places = vtk_to_numpy(mesh.GetPoints().GetData()).round(4)
            _, first, same = numpy.unique(places, axis=0, return_index=True, return_inverse=True)
            corners = vtk_to_numpy(mesh.GetCells().GetConnectivityArray())
            corners[:] = first[same.ravel()][corners]
            split = simple.MultiTessellation(Input=support.source_of(mesh), Refinement="Full Resolution")
            self.assertAlmostEqual(self.cells(split)[1].sum(), 8, places=5)

    def test_state_reloads(self):
        coarse = simple.MultiTessellation(Input=grid(), registrationName="saved", FieldTolerance=0.1,
                                          DomainTolerance=0.02, Isosurfaces=[200], UseRegion=1,
                                          RegionBounds=[0, 2] * 3)
        sizes = self.cells(coarse)[1]
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveState(f"{folder}/state.pvsm")
            simple.Delete(coarse)
            simple.LoadState(f"{folder}/state.pvsm")
        loaded = simple.FindSource("saved")
        self.assertEqual((loaded.DomainTolerance, list(loaded.Isosurfaces)), (0.02, [200]))
        self.assertTrue(numpy.array_equal(self.cells(loaded)[1], sizes))

    def check_real(self, file, array, share, *words):
        """At most this share of the tetrahedra remains, with nearly all of the volume."""
        if not (FOLDER / file).is_file():
            self.skipTest(f"there is no {file}")
        reader = support.opened(FOLDER / file)
        coarse = simple.MultiTessellation(Input=reader, ContourBy=["POINTS", array],
                                          Refinement="Full Resolution")
        with support.messages() as text:
            coarse.UpdatePipeline()
            for word in words:
                self.assertIn(word, text())
            self.assertNotRegex(text(), "ERROR|Warning")
        full = coarse.GetDataInformation().GetNumberOfCells()
        whole = simple.CellSize(Input=simple.Tetrahedralize(reader))
        whole.UpdatePipeline()
        measured = whole.GetClientSideObject().GetOutputDataObject(0)
        volumes = vtk_to_numpy(measured.GetCellData().GetArray("Volume"))
        self.assertAlmostEqual(full / len(volumes), 1, delta=0.001)
        coarse.Refinement = "Field Value"
        sizes = self.cells(coarse)[1]
        self.assertLessEqual(len(sizes), share * full)
        self.assertAlmostEqual(sizes.sum() / abs(volumes).sum(), 1, delta=0.01)
        self.assertLessEqual(coarse.FieldData["FieldBound"].GetRange()[0], 0.01)
        self.assertEqual(set(coarse.PointData.keys()), set(reader.PointData.keys()))

    def test_bluntfin(self):
        self.check_real("tets/bluntfin.vtu", "Density", 0.15, "no volume: 77.")

    def test_curvilinear_bluntfin(self):
        self.check_real("awkward/curvilinear_bluntfin.vts", "Density", 0.15)

    def test_lox_post(self):
        self.check_real("tets/lox_post.vtu", "StagnationEnergy", 0.1, "seam")


support.main()
