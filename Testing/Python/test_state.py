"""States and traces. The state in Testing/Data is frozen: every later release must open it as it is."""

from pathlib import Path
from xml.etree import ElementTree

from paraview import simple, smtrace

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


def make_pipeline():
    wavelet = simple.Wavelet(registrationName="volume", WholeExtent=[-6, 6] * 3)
    wavelet.UpdatePipeline()
    for name, settings in SETTINGS.items():
        source = {"Input": wavelet} if name in support.FILTERS else {"FileName": [str(DATA / "surface.isod")]}
        getattr(simple, name)(registrationName=name, **source, **settings)


class State(support.Case):
    def tearDown(self):
        # ParaView 5.11 crashes if a view that has rendered is still there at sys.exit().
        for proxy in [*simple.GetViews(), *reversed(simple.GetSources().values())]:
            simple.Delete(proxy)

    def check_settings(self, proxy, settings):
        for name, value in settings.items():
            found = getattr(proxy, name)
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
            simple.LoadState(str(STATE), data_directory=str(DATA), restrict_to_data_directory=True)
            view = simple.GetRenderViews()[0]
            simple.Render(view)
            self.assertEqual(text(), "")
        self.check_pipeline()
        display = simple.GetRepresentation(simple.FindSource("volume"), view)
        self.check_settings(display, DISPLAY)
        self.assertGreater(display.GetRepresentedDataInformation().GetNumberOfCells(), 0)

        # ParaView passes over a property that it no longer knows, without a word.
        saved = {proxy.get("type"): proxy for proxy in ElementTree.parse(STATE).iter("Proxy")}
        for name in SETTINGS:
            self.assertLessEqual({found.get("name") for found in saved[name].findall("Property")},
                                 {found.SMProperty.GetXMLName() for found in simple.FindSource(name)})

    def test_a_trace_replays(self):
        with support.messages() as text:
            smtrace.start_trace()
            make_pipeline()
            trace = smtrace.stop_trace()
            self.assertEqual(text(), "")
        self.assertNotRegex(trace, "Box|Placed|Shape[PRL]")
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
