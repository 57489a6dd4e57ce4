"""States and traces. The states in Testing/Data are frozen: every later release must open them unchanged."""

import tempfile
from math import inf, isnan, nan
from pathlib import Path
from xml.etree import ElementTree

from paraview import simple, smstate, smtrace

import support

DATA = Path(__file__).parent.parent / "Data" / "Version1"
STATE = DATA.parent / "States" / "every-proxy.pvsm"

CAMERA = {"CameraPosition": [30, 20, 40], "CameraFocalPoint": [1, 0, 0], "CameraViewUp": [0, 0, 1],
          "CameraViewAngle": 40, "CameraParallelProjection": 1, "CameraParallelScale": 12,
          "ViewSize": [300, 200], "PixelTolerance": 3}
REGION = {"UseRegion": 1, "RegionBounds": [0, 5, -4, 4, -3, 3], "RegionFactor": 0.5}
# What the state holds, as a script would set it. Each source has the name of its proxy.
SETTINGS = {
    "DiamondHierarchy": {
        "ContourBy": ["POINTS", "RTData"], "Component": 0, "UseFillValue": 1, "FillValue": -9999,
        "Isosurfaces": [120, 200], "Refinement": "Field Value", "FieldTolerance": 0.05,
        "VertexPlacement": "Interpolated", "ComputeNormals": 0, "ComputeScalars": 0,
        "InterpolateAttributes": 0, "ComputeNeighbors": 1, "OutputPointsPrecision": "Double",
        "NumberOfThreads": 1, "MemoryLimit": 4096, **REGION},
    "TopologyPreservingIso": {
        "Isosurfaces": [150], "DistanceTolerance": 0.75, "DistanceUnit": "World", "Decimate": 1, "Capping": 1,
        "MinimumComponentSize": 4, "Saturation": "Enclosing Interval", "SimplificationWeight": "Feature Size",
        "SimplificationThreshold": 0.25},
    "DiamondIsoVolume": {"ThresholdRange": [150, 200], "PreserveTopology": 1, **REGION},
    "DiamondMesh": {"FieldTolerance": 0.1, "Isosurfaces": [180], "MaximumCells": 5000, "TimeBudget": 60000},
    "IsodiamondRI": {"Isosurfaces": [160], "Refinement": "View", **CAMERA},
    "IsodiamondMI": {"Isosurfaces": [170], "Refinement": "Full Resolution", "ComputeMorphVectors": 1},
    "IsodiamondRIVolume": {"ThresholdRange": [200, 250], "DistanceTolerance": 1},
    "IsodiamondMIVolume": {"ThresholdRange": [220, 300], "Refinement": "Field Value"},
    "IsopointClustering": {
        "Isosurfaces": [140], "Edits": ["subtract sphere center=(3, 0, 0) radius=4"], "EditShape": "Cylinder",
        "EditLength": 6},
    "MultiTessellation": {"FieldTolerance": 0.1, "DomainTolerance": 0.01},
    "IsodiamondReader": {"DistanceTolerance": 1, "PreserveTopology": 1},
}
DISPLAY = {"Representation": "Isodiamond", "Isovalue": 190, "Engine": "Isopoints", "PixelTolerance": 2,
           "MeshStyle": "Surface With Edges"}

# What the state not-finite.pvsm holds.
HALF_SPACE = {"UseRegion": 1, "RegionBounds": [-inf, 2, -inf, inf, 1, inf]}
NOT_FINITE = {
    "DiamondHierarchy": {"Isosurfaces": [150], "UseFillValue": 1, "FillValue": nan, **HALF_SPACE},
    "TopologyPreservingIso": {
        "Isosurfaces": [150], "SimplificationWeight": "Feature Size", "SimplificationThreshold": inf,
        "Refinement": "Field Value", "FieldTolerance": inf},
    "DiamondIsoVolume": {"ThresholdRange": [-inf, 3], "TimeBudget": inf},
    "IsodiamondMIVolume": {"ThresholdRange": [-inf, inf], "UseFillValue": 1, "FillValue": -inf},
    "MultiTessellation": {"DomainTolerance": inf},
    "IsodiamondReader": {"DistanceTolerance": inf, **HALF_SPACE},
}
NOT_FINITE_DISPLAY = {"UseFillValue": 1, "FillValue": nan, "PixelTolerance": inf}


def make(name, wavelet, **settings):
    source = {"Input": wavelet} if name in support.FILTERS else {"FileName": [str(DATA / "surface.isod")]}
    return getattr(simple, name)(registrationName=name, **source, **settings)


def make_not_finite_pipeline():
    """The volume's values are on both sides of 0."""
    wavelet = simple.Wavelet(registrationName="volume", WholeExtent=[-6, 6] * 3, XMag=90, YMag=90, ZMag=90)
    wavelet.UpdatePipeline()
    for name, settings in NOT_FINITE.items():
        make(name, wavelet, **settings)
    simple.Show(wavelet, simple.CreateRenderView(), **NOT_FINITE_DISPLAY)


def meshes_of(names):
    """The counts and the bounds."""
    found = {}
    for name in names:
        source = simple.FindSource(name)
        source.UpdatePipeline()
        data = source.GetDataInformation()
        found[name] = data.GetNumberOfCells(), data.GetNumberOfPoints(), data.GetBounds()
    return found


def numbers_of(proxy):
    """The properties of doubles that a script can set."""
    return [found for found in proxy
            if found.IsA("vtkSMDoubleVectorProperty") and not found.GetInformationOnly()]


def load(path):
    if path.suffix == ".py":
        exec(path.read_text(), {"__name__": "state"})
    else:
        simple.LoadState(str(path), data_directory=str(DATA), restrict_to_data_directory=True)


def make_pipeline():
    wavelet = simple.Wavelet(registrationName="volume", WholeExtent=[-6, 6] * 3)
    wavelet.UpdatePipeline()
    for name, settings in SETTINGS.items():
        make(name, wavelet, **settings)


class State(support.Case):
    def tearDown(self):
        # ParaView 5.11 crashes if a view that has rendered is still there at sys.exit().
        for proxy in [*simple.GetViews(), *reversed(simple.GetSources().values())]:
            simple.Delete(proxy)

    def check_settings(self, proxy, settings):
        for name, value in settings.items():
            found = getattr(proxy, name)
            if value is nan:
                self.assertTrue(isnan(found), name)
            else:
                self.assertEqual(list(found) if isinstance(value, list) else found, value, name)

    def check_pipeline(self):
        for name, settings in SETTINGS.items():
            with self.subTest(name):
                source = simple.FindSource(name)
                self.assertEqual(source.GetXMLName(), name)
                self.check_settings(source, settings)
                solid = name.endswith(("Volume", "Mesh", "Tessellation"))
                (self.cells if solid else self.mesh)(source)

    def test_the_frozen_state_opens_whole(self):
        with support.messages() as text:
            load(STATE)
            view = simple.GetRenderViews()[0]
            simple.Render(view)
            self.assertEqual(text(), "")
        self.check_pipeline()
        display = simple.GetRepresentation(simple.FindSource("volume"), view)
        self.check_settings(display, DISPLAY)
        self.assertGreater(display.GetRepresentedDataInformation().GetNumberOfCells(), 0)
        self.assertEqual(list(simple.FindSource("DiamondMesh").RegionBounds), [-6, 6] * 3)

        # ParaView passes over a property that it no longer knows, without a word.
        saved = {proxy.get("type"): proxy for proxy in ElementTree.parse(STATE).iter("Proxy")}
        for name in SETTINGS:
            self.assertLessEqual({found.get("name") for found in saved[name].findall("Property")},
                                 {found.SMProperty.GetXMLName() for found in simple.FindSource(name)})

    def saved(self):
        """The pipeline as a .pvsm file and as a Python state."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        xml, script = Path(folder.name, "state.pvsm"), Path(folder.name, "state.py")
        simple.SaveState(str(xml))
        script.write_text(smstate.get_state())
        return xml, script

    def test_infinities_and_nan_give_the_same_meshes_again(self):
        make_not_finite_pipeline()
        self.assertLess(simple.FindSource("volume").PointData["RTData"].GetRange()[0], -3)
        meshes = meshes_of(NOT_FINITE)
        self.assertGreater(meshes["DiamondIsoVolume"][0], 0)
        for path in (*self.saved(), STATE.with_name("not-finite.pvsm")):
            self.tearDown()
            with self.subTest(path.name), support.messages() as text:
                load(path)
                for name, settings in NOT_FINITE.items():
                    self.check_settings(simple.FindSource(name), settings)
                self.assertEqual(meshes_of(NOT_FINITE), meshes)
                display = simple.GetRepresentation(simple.FindSource("volume"), simple.GetRenderViews()[0])
                self.check_settings(display, NOT_FINITE_DISPLAY)
                self.assertEqual(text(), "")

    def test_every_number_of_every_proxy_may_be_infinite_or_nan(self):
        for value in (inf, -inf, nan):
            wavelet = simple.Wavelet(registrationName="volume", WholeExtent=[-2, 2] * 3)
            wavelet.UpdatePipeline()
            for name in SETTINGS:
                for found in numbers_of(make(name, wavelet)):
                    found.SetData([value] * max(len(found), 1))
            shown = dict.fromkeys(("FillValue", "Isovalue", "PixelTolerance"), value)
            simple.Show(wavelet, simple.CreateRenderView(), **shown)
            for path in self.saved():
                self.tearDown()
                with self.subTest(path.name, value=value):
                    load(path)
                    for name in SETTINGS:
                        for found in numbers_of(simple.FindSource(name)):
                            self.assertEqual(set(map(str, found)), {str(value)}, (name, found.GetXMLName()))
                    view = simple.GetRenderViews()[0]
                    self.check_settings(simple.GetRepresentation(simple.FindSource("volume"), view), shown)
            self.tearDown()

    def test_a_trace_with_infinities_and_nan_replays(self):
        smtrace.start_trace()
        make_not_finite_pipeline()
        trace = smtrace.stop_trace()
        self.assertEqual(trace.count("from math import"), 1)
        meshes = meshes_of(NOT_FINITE)
        self.tearDown()
        exec(trace, {})
        for name, settings in NOT_FINITE.items():
            self.check_settings(simple.FindSource(name), settings)
        self.assertEqual(meshes_of(NOT_FINITE), meshes)

    def test_a_trace_replays(self):
        with support.messages() as text:
            smtrace.start_trace()
            make_pipeline()
            trace = smtrace.stop_trace()
            self.assertEqual(text(), "")
        self.assertNotRegex(trace, "Box|Placed|Shape[PRL]|import inf")
        self.tearDown()
        exec(trace, {})
        self.check_pipeline()

    def test_a_trace_has_what_a_widget_led_to(self):
        smtrace.start_trace()
        surface = simple.IsopointClustering(Input=simple.Wavelet())
        applying = smtrace.PropertiesModified(surface.SMProxy)
        for name, value in (("BoxUsesReference", 1), ("BoxLength", [1, 2, 3]), ("PlacedSphereRadius", 4)):
            surface.GetProperty(name).SetData(value)
        applying.finalize()
        del applying
        trace = smtrace.stop_trace()
        self.assertIn(f".RegionBounds = {list(surface.RegionBounds)}", trace)
        self.assertNotRegex(trace, "Box|Placed")


support.main()
