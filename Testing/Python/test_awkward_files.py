"""Real files of many kinds, opened with the defaults. Skipped without ISODIAMOND_DATA_DIR."""

import os
import unittest
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

FOLDER = Path(os.environ["ISODIAMOND_DATA_DIR"]) / "awkward"


@unittest.skipUnless(FOLDER.is_dir(), f"there is no folder {FOLDER}")
class AwkwardFiles(support.Case):
    def test_volumes_give_a_surface_on_which_the_samples_have_the_isovalue(self):
        for name in ("celldata_chombo3d_1.vti", "celldata_cth.vtr", "direction_DERIVED.vti",
                     "extent_wavelet_0.vti", "m4_TotalDensity.cube", "multipage_embryo.tif",
                     "nan_resampled_anat_moved.nii", "rectilinear_RectGrid2.vtk", "rectilinear_pointdata.vtr",
                     "sdf_budda_CONVERTED.vti"):
            with self.subTest(name):
                volume = support.read(FOLDER / name)
                surface = simple.DiamondHierarchy(Input=volume, ComputeScalars=0)
                points = vtk_to_numpy(self.mesh(surface).GetPoints().GetData())
                low, high = numpy.reshape(volume.GetDataInformation().GetBounds(), (3, 2)).T
                slack = 1e-5 * (high - low)
                self.assertTrue(((points >= low - slack) & (points <= high + slack)).all())
                association, array = surface.ContourBy
                if association == "POINTS":
                    probe = simple.ResampleWithDataset(SourceDataArrays=volume, DestinationMesh=surface)
                    probe.UpdatePipeline()
                    found = probe.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray(array)
                    # VTK interpolates trilinearly, which agrees with tetrahedra only along the cells' edges.
                    error = numpy.nanmedian(abs(vtk_to_numpy(found) - surface.Isosurfaces[0]))
                    self.assertLess(error, 0.05 * numpy.ptp(volume.PointData[array].GetRange()))

    def test_planes_give_lines_bands_and_meshes(self):
        for name in ("2d_vortex_street.vti", "extent_xz_plane_tensors_1.vti", "fill_tos_O1_2001-2002.nc",
                     "terrain_SainteHelens.dem"):
            with self.subTest(name):
                image = support.read(FOLDER / name)
                self.cells(simple.DiamondHierarchy(Input=image))
                self.cells(simple.TopologyPreservingIso(Input=image))
                band = self.cells(simple.DiamondIsoVolume(Input=image))[1].sum()
                whole = self.cells(simple.DiamondMesh(Input=image))[1].sum()
                self.assertLess(band, whole)
                solid = simple.DiamondIsoVolume(Input=image, ThresholdRange=[-numpy.inf, numpy.inf])
                self.assertAlmostEqual(self.cells(solid)[1].sum() / whole, 1, places=5)

    def test_ghost_cells_that_no_piece_owns_are_meshed(self):
        ghostly = simple.OpenDataFile(str(FOLDER / "ghost_pvti" / "ghost.pvti"))
        ghostly.UpdatePipeline()
        image = ghostly.GetClientSideObject().GetOutputDataObject(0)
        plain = image.NewInstance()
        plain.CopyStructure(image)
        plain.GetPointData().SetScalars(image.GetPointData().GetArray("RTData"))
        for make in (simple.DiamondHierarchy, simple.TopologyPreservingIso, simple.IsodiamondMI,
                     simple.IsopointClustering, simple.MultiTessellation):
            meshes = [make(Input=source, Isosurfaces=[200]) for source in (ghostly, support.source_of(plain))]
            for mesh in meshes:
                mesh.UpdatePipeline()
            found, expected = (mesh.GetClientSideObject().GetOutputDataObject(0) for mesh in meshes)
            self.assertEqual(found.GetNumberOfCells(), expected.GetNumberOfCells())
            numpy.testing.assert_array_equal(vtk_to_numpy(found.GetPoints().GetData()),
                                             vtk_to_numpy(expected.GetPoints().GetData()))

    def test_a_curvilinear_grid_gets_a_message(self):
        grid = support.read(FOLDER / "curvilinear_bluntfin.vts")
        self.error(simple.DiamondHierarchy(Input=grid), "Resample To Image")

    def test_each_time_step_equals_its_own_file(self):
        names = sorted((FOLDER / "timeseries_fingers").iterdir())
        series = simple.DiamondHierarchy(Input=support.opened(*names), Isosurfaces=[56.8])
        for step, name in enumerate(names):
            alone = simple.DiamondHierarchy(Input=support.opened(name), Isosurfaces=[56.8])
            numpy.testing.assert_array_equal(vtk_to_numpy(self.mesh(series, time=step).GetPoints().GetData()),
                                             vtk_to_numpy(self.mesh(alone).GetPoints().GetData()))


support.main()
