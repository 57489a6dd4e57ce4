"""Isodiamond Contour in pvpython, beside ParaView's own Contour."""

import os
import tempfile
import unittest
from pathlib import Path

import numpy
from paraview import simple
from vtkmodules.vtkFiltersCore import vtkConnectivityFilter, vtkMassProperties

import support

DATA = Path(os.environ["ISODIAMOND_DATA_DIR"])


def output_of(source):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(0)


def parts_of(mesh):
    counter = vtkConnectivityFilter()
    counter.SetInputData(mesh)
    counter.SetExtractionModeToAllRegions()
    counter.Update()
    return counter.GetNumberOfExtractedRegions()


def volume_of(mesh):
    measure = vtkMassProperties()
    measure.SetInputData(mesh)
    return measure.GetVolume()


def field_of(mesh, name):
    return mesh.GetFieldData().GetAbstractArray(name).GetValue(0)


class Contour(support.Case):
    def test_the_panel_is_short(self):
        contour = simple.IsodiamondContour(Input=simple.Wavelet())
        shown = {name for name in support.names_of(contour)
                 if contour.SMProxy.GetProperty(name).GetPanelVisibility() == "default"
                 and not contour.SMProxy.GetProperty(name).GetInformationOnly()}
        self.assertEqual(shown - {"Input"}, {
            "ContourBy", "Component", "Isosurfaces", "Inside", "DistanceTolerance", "DistanceUnit",
            "MaximumCells", "Capping", "MinimumComponentSize", "KeepLargest", "FillCavities",
            "MinimumHandleSize", "Smooth"})

    def test_the_result_follows_each_update(self):
        wavelet = simple.Wavelet()
        contour = simple.IsodiamondContour(Input=wavelet, Isosurfaces=[150], ComputeDistance=1)
        for isovalue, tolerance in ((150, 0.5), (200, 0.1)):
            simple.SetProperties(contour, Isosurfaces=[isovalue], DistanceTolerance=tolerance)
            mesh = self.mesh(contour)
            stock = output_of(simple.Contour(Input=wavelet, Isosurfaces=[isovalue]))
            self.assertEqual(
                (contour.OutputCells, contour.FullCells, contour.ConnectedComponents,
                 contour.WorldDistanceBound),
                (mesh.GetNumberOfCells(), stock.GetNumberOfCells(), parts_of(stock), tolerance))
            self.assertTrue(tolerance / 2 < contour.CellData["Distance"].GetRange()[1] <= tolerance)

    def test_the_default_isovalue_ignores_a_hot_pixel_and_the_fill_value(self):
        mask = numpy.where(support.ball() > 0, 900, 100).astype(numpy.float32)
        mask[1, 1, 1] = 1e30
        image = support.source_of(support.image_of(mask=mask))
        self.assertEqual(list(simple.IsodiamondContour(Input=image).Isosurfaces), [500])
        mask[:, :, :5] = -9999
        image = support.source_of(support.image_of(mask=mask))
        grid = simple.Tetrahedralize(Input=image)
        grid.UpdatePipeline()
        for source in (image, grid):
            contour = simple.IsodiamondContour(Input=source, UseFillValue=1, FillValue=-9999)
            self.assertEqual(list(contour.Isosurfaces), [500])

    def test_a_capped_signed_distance_is_its_solid(self):
        half = support.source_of(support.image_of(distance=-support.ball()[8:]))
        solid = simple.IsodiamondContour(Input=half, Isosurfaces=[0], Inside="Below", Capping=1,
                                         DistanceTolerance=0.1)
        mesh = self.mesh(solid, closed=True)
        self.assertEqual(support.euler_number(mesh), 2)
        self.assertAlmostEqual(volume_of(mesh), 312, delta=15)

    def test_stock_writers_keep_the_field_arrays(self):
        contour = simple.IsodiamondContour(Input=simple.Wavelet(), Isosurfaces=[150], KeepLargest=1)
        with tempfile.TemporaryDirectory() as folder, support.messages() as text:
            for name, options in (("mesh.vtk", {}), ("mesh.vtp", {"DataMode": "Ascii"})):
                simple.SaveData(f"{folder}/{name}", contour, **options)
                mesh = output_of(simple.OpenDataFile(f"{folder}/{name}"))
                self.assertEqual(mesh.GetNumberOfCells(), contour.OutputCells)
                self.assertEqual([field_of(mesh, array) for array in ("VoxelSize", "LimitingArray")], [1, ""])
            self.assertEqual(text(), "")


@unittest.skipUnless((DATA / "tets").is_dir(), f"there is no data in {DATA}")
class RealData(support.Case):
    def compare(self, name, array, isovalue):
        """Returns the parts, and the share of Contour's triangles."""
        source = support.read(DATA / name)
        choice = {"Input": source, "ContourBy": ["POINTS", array], "Isosurfaces": [isovalue]}
        stock = output_of(simple.Contour(**choice))
        contour = simple.IsodiamondContour(**choice, InterpolateAttributes=0)
        mesh = self.mesh(contour)
        self.assertEqual([parts_of(mesh), contour.ConnectedComponents], [parts_of(stock)] * 2)
        return parts_of(mesh), mesh.GetNumberOfCells() / stock.GetNumberOfCells()

    def test_tetrahedra(self):
        parts, share = self.compare("tets/lox_post.vtu", "StagnationEnergy", 2.16)
        self.assertEqual(parts, 6)
        self.assertLess(share, 0.5)

    def test_a_curvilinear_grid(self):
        self.assertLess(self.compare("awkward/curvilinear_bluntfin.vts", "Density", 2.59)[1], 0.5)

    def test_handles_of_a_scan(self):
        contour = simple.IsodiamondContour(Input=support.read(DATA / "bonsai.nrrd"), Isosurfaces=[45.5],
                                           Capping=1, DistanceTolerance=0)
        handles = []
        for contour.MinimumHandleSize in (0, 2, 8, 32):
            mesh = output_of(contour)
            handles.append(contour.ConnectedComponents - support.euler_number(mesh) // 2)
            self.assertEqual(field_of(mesh, "RemovedHandles"), handles[0] - handles[-1])
        self.assertEqual(handles, sorted(set(handles), reverse=True))
        self.assertLess(handles[2], handles[0] / 2)


support.main()
