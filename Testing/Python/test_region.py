"""Where the region's box starts, and where the panel has it."""

import os
import tempfile
import unittest
from math import inf
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter, vtkXMLRectilinearGridWriter

import support

DATA = Path(__file__).parent.parent / "Data"
ENGINE = Path(os.environ["ISODIAMOND_DATA_DIR"], "engine.nrrd")


def wavelet(*extent):
    return simple.Wavelet(WholeExtent=extent or [-8, 8] * 3)


def updated(source):
    source.UpdatePipeline()
    return source


def cells_of(source):
    return updated(source).GetDataInformation().GetNumberOfCells()


def box_of(source):
    """The corner and the lengths that the widget shows."""
    return list(source.GetProperty("BoxPosition")), list(source.GetProperty("BoxLength"))


class Region(support.Case):
    def test_every_filter_starts_with_the_middle_whether_its_input_has_run_or_not(self):
        for name in support.FILTERS:
            make = getattr(simple, name)
            with self.subTest(name), support.messages() as text:
                late = make(Input=wavelet())
                late.UseRegion = 1
                early = make(UseRegion=1, Input=wavelet())
                for source in (make(Input=updated(wavelet()), UseRegion=1), early, late):
                    self.assertEqual(list(source.RegionBounds), [-2, 2] * 3)
                    self.assertEqual(box_of(source), ([-2] * 3, [4] * 3))
                    self.assertRegex(str(source.GetClientSideObject()), r"RegionBounds: \(?(-2,? 2,? ?){3}")
                self.assertEqual(text(), "")

    def test_the_reader_starts_with_the_middle(self):
        reader = simple.OpenDataFile(str(DATA / "Version1" / "surface.isod"))
        self.assertEqual(list(reader.RegionBounds), [6, 10] * 3)

    def test_the_box_goes_through_an_image_or_a_thin_volume(self):
        for extent, bounds in (([0, 64, 0, 32, 5, 5], [24, 40, 12, 20, 1, 9]),
                               ([3, 3, 0, 32, 0, 32], [-1, 7, 12, 20, 12, 20]),
                               ([0, 64, 0, 2, 0, 64], [24, 40, -7, 9, 24, 40]),
                               ([0, 256, 0, 8, 0, 8], [96, 160, 3, 5, 3, 5])):
            with self.subTest(extent):
                mesh = simple.DiamondMesh(Input=wavelet(*extent), FieldTolerance=0.5)
                coarse = cells_of(mesh)
                mesh.UseRegion = 1
                self.assertEqual(list(mesh.RegionBounds), bounds)
                full = cells_of(simple.DiamondMesh(Input=mesh.Input, Refinement="Full Resolution"))
                self.assertTrue(coarse < cells_of(mesh) < full / 2, (coarse, cells_of(mesh), full))

    def test_inputs_that_must_run_to_tell_their_bounds(self):
        blocks = simple.GroupDatasets(Input=[wavelet(0, 8, 0, 8, 0, 8), wavelet(8, 16, 0, 8, 0, 8)])
        resampled = simple.ResampleToImage(Input=wavelet(), SamplingDimensions=[5] * 3)
        tetrahedra = simple.Tetrahedralize(wavelet())
        for make, source, bounds in ((simple.DiamondHierarchy, blocks, [6, 10, 3, 5, 3, 5]),
                                     (simple.DiamondHierarchy, resampled, [-2, 2] * 3),
                                     (simple.MultiTessellation, tetrahedra, [-2, 2] * 3)):
            with self.subTest(source.GetXMLName()):
                found = list(make(Input=source, UseRegion=1).RegionBounds)
                numpy.testing.assert_allclose(found, bounds, 1e-5)

    def test_an_input_does_not_run_for_a_box_that_is_given_or_not_used(self):
        source = simple.Tetrahedralize(wavelet())
        simple.MultiTessellation(Input=source)
        given = simple.MultiTessellation(Input=source, UseRegion=1, RegionBounds=[0, 1] * 3)
        given.UseRegion = 0
        given.UseRegion = 1
        self.assertEqual(list(given.RegionBounds), [0, 1] * 3)
        self.assertEqual(source.GetDataInformation().GetNumberOfPoints(), 0)

    def test_a_file_is_not_read_whole_for_the_box(self):
        image = support.image_of(ball=support.ball())
        image.SetOrigin(100, 0, 0)
        image.SetSpacing(1, 2, 4)
        grid = support.grid_of(image, numpy.square)
        for name, data, writer, bounds in (
                ("ball.vti", image, vtkXMLImageDataWriter(), [106, 110, 12, 20, 24, 40]),
                ("ball.vtr", grid, vtkXMLRectilinearGridWriter(), [96, 160] * 3)):
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                writer.SetInputData(data)
                writer.SetFileName(f"{folder}/{name}")
                support.readable(writer).Write()
                reader, points = simple.OpenDataFile(writer.GetFileName()), [0]
                reader.GetClientSideObject().AddObserver("EndEvent", lambda source, _: points.append(
                    source.GetOutputDataObject(0).GetNumberOfPoints()))
                surface = simple.DiamondHierarchy(Input=reader, Isosurfaces=[0], UseRegion=1)
                self.assertEqual(list(surface.RegionBounds), bounds)
                self.assertLessEqual(max(points), 17 * 17)
                self.mesh(surface, closed=True)

    def test_the_widget_shows_an_infinite_face_where_the_data_ends(self):
        bounds = [-inf, 2, 1, inf, 9, inf]
        for source in (updated(wavelet()), wavelet()):
            surface = simple.DiamondHierarchy(Input=source, UseRegion=1, RegionBounds=bounds)
            self.assertEqual(box_of(updated(surface)), ([-8, 1, 9], [10, 7, 0]))
            self.assertEqual(list(surface.RegionBounds), bounds)

    def test_a_frozen_state_without_bounds_keeps_its_mesh(self):
        servermanager.LoadState(str(DATA / "States" / "empty-region.pvsm"))
        on, off = simple.FindSource("on"), simple.FindSource("off")
        self.assertEqual(list(on.RegionBounds), [-inf, inf] * 3)
        full = simple.DiamondHierarchy(Input=on.Input, Isosurfaces=[150], Refinement="Full Resolution")
        self.assertEqual(cells_of(on), cells_of(full))
        off.UseRegion = 1
        self.assertEqual(list(off.RegionBounds), [-1.5, 1.5] * 3)

    @unittest.skipUnless(ENGINE.exists(), "no real data")
    def test_the_first_box_adds_little_to_a_scan(self):
        surface = simple.DiamondHierarchy(Input=updated(simple.OpenDataFile(str(ENGINE))))
        plain = cells_of(surface)
        surface.UseRegion = 1
        self.assertTrue(plain < cells_of(surface) < 2 * plain, (plain, cells_of(surface)))

    def test_the_box_comes_right_under_its_switch(self):
        for name in (*support.FILTERS, "IsodiamondReader"):
            with self.subTest(name):
                group = "filters" if name in support.FILTERS else "sources"
                proxy = servermanager.ProxyManager().GetPrototypeProxy(group, name)
                groups = map(proxy.GetPropertyGroup, range(proxy.GetNumberOfPropertyGroups()))
                box = next(found for found in groups if found.GetProperty("Result"))
                self.assertEqual((box.GetPanelWidget(), box.GetXMLLabel()), ("InteractiveBox", None))
                order = servermanager.vtkSMOrderedPropertyIterator()
                order.SetProxy(proxy)
                while order.GetKey() != "UseRegion":
                    order.Next()
                order.Next()
                self.assertIs(order.GetProperty(), box.GetProperty("Result"))


support.main()
