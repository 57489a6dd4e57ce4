"""Runs pipelines in pvbatch, on any number of ranks, and saves what they give for test_parallel.py."""

import os
import pickle
from pathlib import Path

import numpy
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

FOLDER = Path(os.environ["ISODIAMOND_FOLDER"])
RANKS = servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions()

# The pieces of one volume as partitions or, far apart, as blocks. Ranks from 2 on have none.
COMPOSITE = """
from vtkmodules.vtkIOXML import vtkXMLImageDataReader
from vtkmodules.vtkParallelCore import vtkMultiProcessController
ranks, result = vtkMultiProcessController.GetGlobalController(), self.GetOutputDataObject(0)
for index, planes in enumerate([(0, 19), (19, 45), (45, 74)]):
    piece = None
    if index % 2 % ranks.GetNumberOfProcesses() == ranks.GetLocalProcessId():
        reader = vtkXMLImageDataReader()
        reader.SetFileName({path!r})
        reader.UpdateExtent((0, 44, 0, 38, *planes))
        piece = reader.GetOutput()
    if result.IsA("vtkMultiBlockDataSet"):
        piece and piece.SetOrigin(100 * index, 0, 0)
        result.SetBlock(index, piece)
    elif piece:
        result.SetPartition(result.GetNumberOfPartitions(), piece)
"""

LOSE_ARRAY = """
from vtkmodules.vtkParallelCore import vtkMultiProcessController
self.GetOutput().ShallowCopy(self.GetInput())
if vtkMultiProcessController.GetGlobalController().GetLocalProcessId() == 1:
    self.GetOutput().GetPointData().RemoveArray("field")
"""

SHIFT = """
from vtkmodules.vtkParallelCore import vtkMultiProcessController
self.GetOutput().ShallowCopy(self.GetInput())
self.GetOutput().SetOrigin(0.3 * vtkMultiProcessController.GetGlobalController().GetLocalProcessId(), 0, 0)
"""

# Two volumes far apart, each in two partitions. The first rank has all of the first volume.
GROUPS = """
from vtkmodules.vtkIOXML import vtkXMLImageDataReader
from vtkmodules.vtkParallelCore import vtkMultiProcessController
ranks, result = vtkMultiProcessController.GetGlobalController(), self.GetOutputDataObject(0)
for rank, x, planes in [(0, 0, (0, 19)), (0, 0, (19, 45)), (1, 100, (0, 19)), (2, 100, (19, 45))]:
    if rank % ranks.GetNumberOfProcesses() == ranks.GetLocalProcessId():
        reader = vtkXMLImageDataReader()
        reader.SetFileName({path!r})
        reader.UpdateExtent((0, 44, 0, 38, *planes))
        reader.GetOutput().SetOrigin(x, 0, 0)
        result.SetPartition(result.GetNumberOfPartitions(), reader.GetOutput())
"""

# Rank 1 then misses the files that have relative names.
STRAY = """
import os
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
os.chdir(os.path.join({folder!r}, "empty" if rank == 1 else "."))
"""

CENSUS = """
import pathlib, pickle
from vtkmodules.vtkParallelCore import vtkMultiProcessController
ranks, piece, found = vtkMultiProcessController.GetGlobalController(), self.GetInput(), []
for group in (piece.GetPointData(), piece.GetCellData(), piece.GetFieldData()):
    for i in range(group.GetNumberOfArrays()):
        found.append((group.GetArrayName(i), group.GetAbstractArray(i).GetDataType()))
path = pathlib.Path({folder!r}, "rank%d" % ranks.GetLocalProcessId())
path.write_bytes(pickle.dumps((piece.GetNumberOfCells(), set(found))))
ranks.Barrier()
"""


def read(name):
    return simple.OpenDataFile(str(FOLDER / name))


def stock(name):
    return simple.NrrdReader(FileName=str(FOLDER / name))


def grouped(source):
    return simple.GroupDatasets(Input=[source])


def composite(kind, script=COMPOSITE):
    return simple.ProgrammableSource(OutputDataSetType=kind,
                                     Script=script.format(path=str(FOLDER / "field.vti")))


def updated(source):
    source.UpdatePipeline()
    return source


def saved(model, name):
    path = FOLDER / f"{name}-{RANKS}.isod"
    simple.SaveData(str(path), model)
    return simple.IsodiamondReader(FileName=[str(path)], PreserveTopology=1)


def lost_on_one_rank(name):
    (FOLDER / "empty").mkdir(exist_ok=True)
    updated(simple.ProgrammableSource(Script=STRAY.format(folder=str(FOLDER))))
    return simple.IsodiamondReader(FileName=[f"{name}-{RANKS}.isod"])


def again(surface, **properties):
    simple.SetProperties(updated(surface), **properties)
    return surface


def iso(source, **properties):
    return simple.TopologyPreservingIso(Input=source, **properties)


def model(source):
    return simple.IsodiamondMI(Input=source, PreserveTopology=1)


CASES = {
    "vti": lambda: iso(read("field.vti")),
    "panel": lambda: iso(updated(read("field.vti")), UseFillValue=1, FillValue=-9),
    "raw": lambda: iso(read("raw.nrrd")),
    "stock raw": lambda: iso(stock("raw.nrrd")),
    "gzip": lambda: iso(stock("gzip.nrrd")),
    "gzip scan": lambda: iso(simple.PassThrough(Input=read("gzip.nrrd"))),
    "metaimage": lambda: iso(read("field.mha")),
    "scan": lambda: iso(read("scan.vti"), Isosurfaces=[59.1]),
    "finished": lambda: again(iso(read("field.vti")), Capping=1, Decimate=1, MinimumComponentSize=40),
    "contour": lambda: simple.IsodiamondContour(Input=read("field.vti"), Isosurfaces=[0.5]),
    "cleaned contour": lambda: simple.IsodiamondContour(
        Input=read("field.vti"), Isosurfaces=[0.5], Inside="Below", Capping=1, KeepLargest=1, FillCavities=1,
        MinimumHandleSize=20),
    "contour of an image": lambda: simple.IsodiamondContour(Input=read("flat.vti"), Isosurfaces=[0.5],
                                                            DistanceTolerance=0.05),
    "contour of a grid": lambda: simple.IsodiamondContour(
        Input=simple.Threshold(Input=updated(read("corner.vti")), LowerThreshold=-40, UpperThreshold=10),
        Isosurfaces=[-20.3], DistanceTolerance=0.05),
    "default contour": lambda: simple.IsodiamondContour(Input=updated(read("corner.vti"))),
    "cells": lambda: iso(read("cells.vti")),
    "grid": lambda: iso(read("grid.vtr")),
    "image": lambda: iso(read("flat.vti")),
    "corner": lambda: iso(read("corner.vti"), Isosurfaces=[0], ComputeNeighbors=1),
    "ghosts": lambda: simple.GenerateSurfaceNormals(Input=iso(read("field.vti")), Splitting=0),
    "partitions": lambda: iso(composite("vtkPartitionedDataSet")),
    "abutting": lambda: iso(composite("vtkMultiblockDataSet", COMPOSITE.replace("100 * index", "0"))),
    "groups": lambda: iso(composite("vtkPartitionedDataSet", GROUPS)),
    "block": lambda: iso(grouped(read("field.vti"))),
    "model of a block": lambda: model(grouped(read("field.vti"))),
    "models of groups": lambda: model(composite("vtkPartitionedDataSet", GROUPS)),
    "interval": lambda: simple.DiamondIsoVolume(Input=read("field.vti"), PreserveTopology=1),
    "mesh": lambda: simple.DiamondMesh(Input=read("field.vti"), FieldTolerance=0.1),
    "model": lambda: model(read("field.vti")),
    "file": lambda: saved(model(read("field.vti")), "file"),
    "file of partitions": lambda: saved(model(composite("vtkPartitionedDataSet")), "partitions"),
    "isopoints on one rank": lambda: simple.IsopointClustering(Input=read("field.mha")),
    "budget": lambda: simple.DiamondHierarchy(Input=read("corner.vti"), Isosurfaces=[0], MaximumCells=1000,
                                              Refinement="Full Resolution"),
    "blocks": lambda: simple.DiamondHierarchy(Input=composite("vtkMultiblockDataSet"), MaximumCells=30000,
                                              Refinement="Full Resolution"),
    "morph": lambda: iso(read("field.vti"), ComputeMorphVectors=0 if RANKS == 1 else 1),
    "limit": lambda: iso(read("field.vti"), MemoryLimit=100),
    "lost array": lambda: iso(simple.ProgrammableFilter(Input=read("field.vti"), Script=LOSE_ARRAY)),
    "off the lattice": lambda: iso(simple.ProgrammableFilter(Input=read("field.vti"), Script=SHIFT)),
    "lost file": lambda: lost_on_one_rank("file"),
    "short": lambda: iso(stock("short.nrrd")),
    "behind gzip": lambda: iso(simple.PassArrays(Input=stock("gzip.nrrd"))),
    "isopoints": lambda: simple.IsopointClustering(Input=read("field.vti")),
    "labels": lambda: simple.IsodiamondLabels(Input=read("field.vti")),
    "any surface": lambda: simple.IsodiamondDecimate(
        Input=simple.Contour(Input=read("corner.vti"), ContourBy=["POINTS", "field"], Isosurfaces=[-20.3],
                             ComputeNormals=0), DistanceTolerance=0, MaximumCells=2000),
    "tessellation": lambda: simple.MultiTessellation(Input=simple.Wavelet(WholeExtent=[0, 6] * 3)),
    "tessellation on one rank": lambda: simple.MultiTessellation(
        Input=simple.AggregateDataset(
            Input=simple.Tetrahedralize(Input=simple.Wavelet(WholeExtent=[0, 6] * 3)))),
}


def census(source):
    """Each rank's count of cells and its arrays. ParaView's information lacks those of an empty mesh."""
    if source.GetDataInformation().IsCompositeDataSet():
        return []
    updated(simple.ProgrammableFilter(Input=source, Script=CENSUS.format(folder=str(FOLDER))))
    return [pickle.loads((FOLDER / f"rank{rank}").read_bytes()) for rank in range(RANKS)]


def outcome(build):
    with support.messages() as text:
        source = updated(build())
        result = {"said": text(), "ranks": census(source)}
    if source.GetXMLName() == "IsodiamondContour":
        result["figures"] = (source.FullCells, source.ConnectedComponents)
    if source.GetDataInformation().GetNumberOfCells() > 0:
        if source.GetDataInformation().IsCompositeDataSet():
            source = simple.MergeBlocks(Input=source, MergePoints=0)
        if source.GetDataInformation().GetDataClassName() == "vtkUnstructuredGrid":
            # Of a grid, Fetch gives only the first rank's piece.
            source = servermanager.filters.ReductionFilter(Input=source)
            source.PostGatherHelperName = "vtkAppendFilter"
            source.UpdatePipeline()
        mesh = servermanager.Fetch(source)
        cells = (mesh.GetCells() if mesh.IsA("vtkUnstructuredGrid") else
                 mesh.GetPolys() if mesh.GetNumberOfPolys() else mesh.GetLines())
        result["cells"] = vtk_to_numpy(cells.GetConnectivityArray()).reshape(mesh.GetNumberOfCells(), -1)
        result["points"] = vtk_to_numpy(mesh.GetPoints().GetData())
        data = mesh.GetPointData()
        result["arrays"] = {data.GetArrayName(i): numpy.array(vtk_to_numpy(data.GetArray(i)))
                            for i in range(data.GetNumberOfArrays())}
    return pickle.dumps(result)


def count_new_threads():
    """Those that a first run starts on this rank. oneTBB keeps them."""
    before = len(os.listdir("/proc/self/task"))
    updated(iso(read("field.vti")))
    return len(os.listdir("/proc/self/task")) - before


(FOLDER / f"threads-{RANKS}.pickle").write_bytes(pickle.dumps(count_new_threads()))
for name, case in CASES.items():
    print(f"{RANKS} ranks: {name}", flush=True)
    (FOLDER / f"{name}-{RANKS}.pickle").write_bytes(outcome(case))
