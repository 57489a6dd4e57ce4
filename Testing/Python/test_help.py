"""What the panel and the help window tell about each property of each of the plugin's proxies."""

import os
import re
import unittest
from pathlib import Path

from paraview import servermanager

import support

EVERYDAY = ["IsodiamondContour", "IsodiamondDecimate", "IsodiamondLabels"]
FILTERS = [*support.FILTERS, *EVERYDAY]
PROXIES = [*(("filters", name) for name in FILTERS), ("sources", "IsodiamondReader"),
           ("writers", "IsodiamondWriter"), ("representations", "IsodiamondRepresentation")]

# A pattern for the unit that the help must name. A new numeric property needs an entry.
UNITS = {
    "CameraFocalPoint": "world coordinates", "CameraParallelScale": "world units",
    "AttributeTolerance": "fraction of its range",
    "CameraPosition": "world coordinates", "CameraViewAngle": "degrees", "CameraViewUp": "world coordinates",
    "Component": "counted from 0",
    "DistanceTolerance": "(in voxels|of the bounds) or in\\s+world units",
    "DomainTolerance": "fraction of the diagonal", "EditLength": "world units",
    "FieldTolerance": "fraction of the range", "FillValue": "unit of the array",
    "Isosurfaces": "unit of the array", "Isovalue": "unit of the array",
    "KeepLargest": "this many parts", "MinimumHandleSize": "In samples",
    "MaximumCells": "this many (cells|triangles|tetrahedra)", "MemoryLimit": "MiB",
    "MinimumComponentSize": "In samples", "NumberOfThreads": "many threads", "PixelTolerance": "in pixels",
    "RegionBounds": "world coordinates", "RegionFactor": "multiplied",
    "SimplificationThreshold": "The unit is",
    "ThresholdRange": "unit of the array", "TimeBudget": "milliseconds", "ViewSize": "in pixels",
}
SLIDERS = {"AttributeTolerance", "CameraViewAngle", "DistanceTolerance", "DomainTolerance", "FieldTolerance",
           "PixelTolerance", "RegionFactor"}
ANY_VALUE = {"CameraFocalPoint", "CameraPosition", "CameraViewUp", "FillValue"}
FROM_THE_DATA = {"Isosurfaces", "Isovalue", "RegionBounds", "ThresholdRange"}

# Scripts hold the texts, and states the numbers.
CHOICES = {
    "Refinement": {"Distance": 0, "Field Value": 1, "Full Resolution": 2, "View": 3},
    "DistanceUnit": {"Voxels": 0, "World": 1},
    "OutputStyle": {"Closed Surfaces": 0, "Shared Walls": 1},
    "Inside": {"Above": 0, "Below": 1},
    "VertexPlacement": {"On Surface": 0, "Interpolated": 1},
    "OutputPointsPrecision": {"Single": 0, "Double": 1, "Automatic": 2},
    "Saturation": {"Optimal": 0, "Enclosing Interval": 1},
    "SimplificationWeight": {"None": 0, "Interval Size": 1, "Interval Times Gradient": 2, "Surface Size": 3,
                             "Feature Size": 4},
    "EditShape": {"None": 0, "Sphere": 1, "Box": 2, "Cylinder": 3},
    "EditOperation": {"None": 0, "Add": 1, "Subtract": 2, "Intersect": 3},
    "Engine": {"Diamonds": 0, "Isopoints": 1},
    "MeshStyle": {"Wireframe": 1, "Surface": 2, "Surface With Edges": 3},
}
OWN_CHOICES = {("IsodiamondDecimate", "DistanceUnit"): {"Diagonal": 2, "World": 1}}
LEFT_OUT = {"DiamondMesh": {"Distance", "View"}, "MultiTessellation": {"Distance", "View"},
            "IsopointClustering": {"Field Value"}}


def prototype(group, name):
    return servermanager.ProxyManager().GetPrototypeProxy(group, name)


def all_properties(proxy):
    iterator = servermanager.PropertyIterator(proxy)
    return {iterator.GetKey(): found for found in iterator}


def properties(group, name):
    """Those that a user can set, without the representation's from ParaView."""
    theirs = all_properties(prototype(group, "SurfaceRepresentation")) if group == "representations" else {}
    return {key: found for key, found in all_properties(prototype(group, name)).items()
            if key not in theirs and not found.GetInformationOnly()}


def each_property():
    for group, proxy in PROXIES:
        for name, found in properties(group, proxy).items():
            yield proxy, name, found


def help_of(found):
    documentation = found.GetDocumentation()
    return " ".join((documentation.GetDescription() or "").split()) if documentation else ""


def is_quantity(found):
    return ((found.IsA("vtkSMDoubleVectorProperty") or found.IsA("vtkSMIntVectorProperty"))
            and found.GetXMLName() not in ("Labels", "BackgroundLabel")
            and not found.FindDomain("vtkSMBooleanDomain") and not found.FindDomain("vtkSMEnumerationDomain"))


class Help(unittest.TestCase):
    def test_these_are_all_the_filters_of_the_menu(self):
        manager = servermanager.ProxyManager().GetProxyDefinitionManager()
        definitions = manager.NewSingleGroupIterator("filters")
        found = {}
        definitions.InitTraversal()
        while not definitions.IsDoneWithTraversal():
            hints = definitions.GetProxyHints()
            entry = hints and hints.FindNestedElementByName("ShowInMenu")
            if entry and (entry.GetAttribute("category") or "").startswith("Isodiamond"):
                name = definitions.GetProxyName()
                found[name] = entry.GetAttribute("category")
                if os.environ["ISODIAMOND_HELP_FOLDER"]:
                    self.assertEqual(entry.GetAttribute("icon"), f":/Isodiamond/{name}.svg")
            definitions.GoToNextItem()
        self.assertEqual(found, {name: "Isodiamond" if name in EVERYDAY else "Isodiamond Methods"
                                 for name in FILTERS})

    def test_no_property_is_of_the_type_that_has_no_widget(self):
        self.assertEqual([(proxy, name) for proxy, name, found in each_property()
                          if found.IsA("vtkSMIdTypeVectorProperty")], [])

    def test_every_proxy_has_help(self):
        for group, name in PROXIES:
            with self.subTest(name):
                proxy = prototype(group, name)
                self.assertEqual(proxy.GetXMLLabel().replace(" ", ""), name)
                self.assertTrue(help_of(proxy) and proxy.GetDocumentation().GetShortHelp())

    def test_every_property_has_help_with_its_unit(self):
        for proxy, name, found in each_property():
            with self.subTest(proxy=proxy, property=name):
                self.assertEqual(found.GetXMLLabel().replace(" ", ""), name)
                self.assertRegex(help_of(found), r"^[A-Z].*\.$")
                if is_quantity(found):
                    self.assertRegex(help_of(found), UNITS[name])

    @unittest.skipUnless(os.environ["ISODIAMOND_UNITS"] == "ON", "built without units in the panels")
    def test_every_quantity_shows_its_unit_in_the_panel(self):
        for proxy, name, found in each_property():
            # The box widget shows the unit of the region's bounds.
            if is_quantity(found) and name != "RegionBounds":
                with self.subTest(proxy=proxy, property=name):
                    decorator = found.GetHints().FindNestedElementByName("PropertyWidgetDecorator")
                    self.assertEqual(decorator.GetAttribute("type"), "IsodiamondUnit")
                    self.assertTrue(decorator.GetAttribute("unit"))

    def test_every_quantity_has_a_range(self):
        for proxy, name, found in each_property():
            if not is_quantity(found) or name in ANY_VALUE:
                continue
            with self.subTest(proxy=proxy, property=name):
                if name in FROM_THE_DATA:
                    self.assertTrue(found.FindDomain("vtkSMIsodiamondRangeDomain")
                                    or found.FindDomain("vtkSMIsodiamondBoundsDomain"))
                    continue
                domain, default = found.GetDomain("range"), found.GetElement(0)
                self.assertTrue(domain.GetMinimumExists(0))
                self.assertLessEqual(domain.GetMinimum(0), default)
                self.assertEqual(bool(domain.GetMaximumExists(0)), name in SLIDERS)
                if name in SLIDERS and default != 0:
                    self.assertTrue(0.049 < default / domain.GetMaximum(0) < 0.5, "too near an end")

    def test_choices_keep_their_texts_and_numbers(self):
        for proxy, name, found in each_property():
            if domain := found.FindDomain("vtkSMEnumerationDomain"):
                with self.subTest(proxy=proxy, property=name):
                    entries = {domain.GetEntryText(i): domain.GetEntryValue(i)
                               for i in range(domain.GetNumberOfEntries())}
                    choices = OWN_CHOICES.get((proxy, name), CHOICES[name])
                    self.assertEqual(entries, {text: number for text, number in choices.items()
                                               if text not in LEFT_OUT.get(proxy, ())})

    @unittest.skipUnless(os.environ["ISODIAMOND_HELP_FOLDER"], "built without help pages")
    def test_each_page_lists_the_properties_of_its_proxy(self):
        folder = Path(os.environ["ISODIAMOND_HELP_FOLDER"])
        for group, name in PROXIES:
            with self.subTest(name):
                page = folder / f"{group}.{name}.html"
                self.assertIn(f'href="{page.name}"', (folder / "index.html").read_text())
                self.assertCountEqual(re.findall("<td><b>(.*?)</b>", page.read_text()),
                                      [found.GetXMLLabel() for found in properties(group, name).values()])


support.main()
