"""ParaView's own filters and writers on each kind of output. They must give what they do after Clean."""

import os
import tempfile
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

DATA = Path(os.environ["ISODIAMOND_DATA_DIR"])
FIELD = support.waves((15, 17, 19), 0.5)


def volume(values=FIELD):
    return support.source_of(support.image_of(field=values))


def holed():
    values = FIELD.copy()
    values[numpy.random.default_rng(2).random(values.shape) < 0.04] = numpy.nan
    return volume(values)


def surfaces():
    return {
        "open": simple.DiamondHierarchy(Input=volume(), Isosurfaces=[0]),
        "by field": simple.DiamondHierarchy(Input=volume(), Isosurfaces=[0], Refinement="Field Value"),
        "finished": simple.TopologyPreservingIso(Input=volume(), Isosurfaces=[0], Capping=1, Decimate=1),
        "holed": simple.TopologyPreservingIso(Input=holed(), Isosurfaces=[0], Capping=1),
        "model": simple.IsodiamondMI(Input=volume(), Isosurfaces=[0], Capping=1),
        "isopoints": simple.IsopointClustering(Input=holed(), Isosurfaces=[0]),
    }


def lines():
    return {"lines": simple.DiamondHierarchy(Input=volume(FIELD[:1]), Isosurfaces=[0])}


def solids():
    return {
        "interval": simple.DiamondIsoVolume(Input=volume(), ThresholdRange=[0, 1]),
        "band": simple.DiamondIsoVolume(Input=volume(FIELD[:1]), ThresholdRange=[0, 1]),
        "mesh": simple.DiamondMesh(Input=volume(), FieldTolerance=0.1),
        "model of a solid": simple.IsodiamondRIVolume(Input=volume(), ThresholdRange=[-numpy.inf, 1]),
        "tessellation": simple.MultiTessellation(Input=volume(FIELD[:6, :6, :6])),
    }


def summary(source):
    """What a result is, whatever the order of its points and cells."""
    source.UpdatePipeline()
    mesh, whole = source.GetClientSideObject().GetOutputDataObject(0), source.GetDataInformation()
    numbers = [whole.GetNumberOfPoints(), whole.GetNumberOfCells(), *whole.GetBounds()]
    if whole.GetNumberOfCells():
        sums = servermanager.Fetch(simple.IntegrateVariables(Input=source)).GetCellData()
        numbers += [sums.GetArray(name).GetValue(0) for name in ("Length", "Area", "Volume")
                    if sums.HasArray(name)]
    for name in ("ObjectValidity", "ObjectVolumes"):
        if mesh.GetFieldData().HasArray(name):
            numbers += sorted(vtk_to_numpy(mesh.GetFieldData().GetArray(name)))
    return numbers


def apply(name, source):
    result = getattr(simple, name)(Input=source)
    if name in ("Slice", "Clip"):
        plane = getattr(result, f"{name}Type")
        plane.Origin, plane.Normal = [3.1, 3.3, 0], [1, 0.2, 0.1]
    if name == "QuadricClustering":
        # Of equally good points it would take the first, and Clean numbers them anew.
        result.UseInputPoints = 0
    return result


FOR_ALL = ["Connectivity", "CellCenters", "CellSize", "ExtractEdges", "Shrink", "Reflect", "ExtractSurface",
           "AppendDatasets", "Slice", "Clip"]
PROPERTIES, NORMALS = (("ConnectedSurfaceProperties", "SurfaceNormals") if support.PARAVIEW_6
                       else ("ComputeConnectedSurfaceProperties", "GenerateSurfaceNormals"))
FOR_SURFACES = [PROPERTIES, NORMALS, "LoopSubdivision", "Subdivide", "Curvature", "FeatureEdges",
                "LinearExtrusion", "Triangulate", "QuadricClustering"]


class StockFilters(support.Case):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compare(self, outputs, clean, filters):
        for name, output in outputs.items():
            output.UpdatePipeline()
            cleaned = clean(Input=output)
            for stock in filters:
                with self.subTest(output=name, filter=stock), support.messages() as text:
                    found, expected = summary(apply(stock, output)), summary(apply(stock, cleaned))
                    self.assertEqual(text(), "")
                    numpy.testing.assert_allclose(found, expected, rtol=1e-5, atol=1e-5)

    def test_filters_on_surfaces(self):
        self.compare(surfaces(), simple.Clean, FOR_ALL + FOR_SURFACES)

    def test_filters_on_lines(self):
        self.compare(lines(), simple.Clean, [*FOR_ALL, "Tube"])

    def test_filters_on_solids(self):
        self.compare(solids(), simple.CleantoGrid, [*FOR_ALL, "MeshQuality", "Tetrahedralize"])

    def test_the_parts_of_a_real_solid_are_valid_objects(self):
        if not (DATA / "neghip.nrrd").exists():
            self.skipTest(f"there is no neghip.nrrd in {DATA}")
        solid = simple.TopologyPreservingIso(Input=simple.OpenDataFile(str(DATA / "neghip.nrrd")),
                                             Isosurfaces=[59.1], Capping=1, Decimate=1)
        fields = servermanager.Fetch(apply(PROPERTIES, solid)).GetFieldData()
        self.assertEqual(list(vtk_to_numpy(fields.GetArray("ObjectValidity"))), [1] * 16)
        self.assertGreater(vtk_to_numpy(fields.GetArray("ObjectVolumes")).sum(), 0)

    def read_back(self, output, ending, **options):
        path = str(self.folder / f"mesh{len(list(self.folder.iterdir()))}.{ending}")
        with support.messages() as text:
            simple.SaveData(path, output, **options)
            reader = simple.OpenDataFile(path)
            reader.UpdatePipeline()
            self.assertEqual(text(), "")
        return reader

    def test_every_output_reads_back_from_vtks_formats(self):
        kept = simple.TopologyPreservingIso(Input=volume(), Isosurfaces=[0])
        others = {"empty": simple.DiamondHierarchy(Input=volume(), Isosurfaces=[99]),
                  "no limit": simple.DiamondHierarchy(Input=volume(), DistanceTolerance=numpy.inf),
                  "critical points": simple.PassArrays(Input=simple.OutputPort(kept, 1))}
        for name, output in {**surfaces(), **lines(), **solids(), **others}.items():
            expected = summary(output)
            mesh = output.GetClientSideObject().GetOutputDataObject(0)
            xml = "vtp" if mesh.IsA("vtkPolyData") else "vtu"
            for ending, options in (("vtk", {"FileType": "Ascii"}), ("vtk", {"FileType": "Binary"}),
                                    (xml, {"DataMode": "Ascii"}), (xml, {"DataMode": "Binary"})):
                with self.subTest(output=name, ending=ending, options=options):
                    reader = self.read_back(output, ending, **options)
                    numpy.testing.assert_allclose(summary(reader), expected, rtol=1e-4, atol=1e-4)
                    fields = reader.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
                    self.assertEqual(set(reader.FieldData.keys()), set(output.FieldData.keys()))
                    for bound in ("DistanceBound", "FieldBound"):
                        if mesh.GetFieldData().HasArray(bound):
                            self.assertEqual(fields.GetArray(bound).GetNumberOfTuples(),
                                             mesh.GetFieldData().GetArray(bound).GetNumberOfTuples())

    def test_a_capped_surface_is_still_a_solid_in_stl_and_ply(self):
        columns = numpy.ones((2, 3, 3), numpy.float32)
        columns[:, 0, 0] = columns[:, 2, 2] = numpy.nan
        outputs = surfaces()
        for output in (outputs["finished"], outputs["holed"], outputs["model"],
                       simple.DiamondHierarchy(Input=volume(columns), Isosurfaces=[0], Capping=1)):
            points = self.mesh(output).GetNumberOfPoints()
            for ending in ("stl", "ply"):
                mesh = servermanager.Fetch(simple.Clean(Input=self.read_back(output, ending)))
                self.assertEqual(self.check(mesh, closed=True).GetNumberOfPoints(), points)


support.main()
