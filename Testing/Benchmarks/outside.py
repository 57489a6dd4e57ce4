"""Times the command and the NumPy function beside their peers. `Scripts/benchmark outside` runs it."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import SimpleITK
import isodiamond
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

DATA = Path(os.environ["ISODIAMOND_DATA_DIR"])
COMMAND = os.environ["ISODIAMOND_COMMAND"]
RUNS = 5

VTK_SCRIPT = """
import sys
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D, vtkQuadricDecimation
from vtkmodules.vtkIOGeometry import vtkSTLWriter
from vtkmodules.vtkIOImage import vtkNrrdReader
vtkSMPTools.SetBackend("STDThread")
edges = vtkFlyingEdges3D(compute_normals=False, compute_scalars=False)
edges.SetValue(0, 100.5)
full = (vtkNrrdReader(file_name=sys.argv[1]) >> edges)()
light = vtkQuadricDecimation(target_reduction=1 - int(sys.argv[3]) / full.GetNumberOfCells())(full)
writer = vtkSTLWriter(file_name=sys.argv[2], input_data=light)
writer.SetFileTypeToBinary()
writer.Write()
"""


def race(job, target, ours, theirs):
    """Each is a name and a function. After one untimed round they take turns, and the best run counts."""
    times = [[], []]
    for _ in range(RUNS + 1):
        for own, (_, work) in zip(times, (ours, theirs)):
            start = time.perf_counter()
            work()
            own.append(1000 * (time.perf_counter() - start))
    mine, other = (min(own[1:]) for own in times)
    print(f"{job}: {ours[0]} {mine:.0f} ms, {theirs[0]} {other:.0f} ms; "
          f"{other / mine:.2f} times as fast, target {target}")


def run(*words):
    subprocess.run(list(map(str, words)), check=True, stdout=subprocess.DEVNULL)


def race_command(stl):
    def ours():
        run(COMMAND, DATA / "engine.nrrd", "--isovalue", 100.5, "-o", stl)

    ours()
    triangles = (stl.stat().st_size - 84) // 50
    race("engine to STL", 5, ("isodiamond", ours),
         ("VTK script", lambda: run(sys.executable, "-c", VTK_SCRIPT, DATA / "engine.nrrd", stl, triangles)))


def race_dicom(folder):
    def ours():
        reader = isodiamond.vtkIsodiamondScanReader()
        reader.SetFileName(str(folder))
        reader.Update()
        assert reader.GetOutput().GetNumberOfPoints() > 0

    def theirs():
        SimpleITK.ReadImage(SimpleITK.ImageSeriesReader.GetGDCMSeriesFileNames(str(folder)))

    SimpleITK.ProcessObject.SetGlobalWarningDisplay(False)
    race(f"DICOM, {folder.name}", 1, ("scan reader", ours), ("SimpleITK", theirs))


def write_series(folder, volume):
    folder.mkdir()
    writer = SimpleITK.ImageFileWriter()
    writer.KeepOriginalImageUIDOn()
    for k in range(volume.GetDepth()):
        image = volume[:, :, k]
        for tag, value in {"0008|0060": "CT", "0020|000e": "1.2.3", "0020|0032": f"0\\0\\{k}",
                           "0020|0037": "1\\0\\0\\0\\1\\0", "0008|0018": f"1.2.3.{k}"}.items():
            image.SetMetaData(tag, value)
        writer.SetFileName(str(folder / f"{k}.dcm"))
        writer.Execute(image)
    return folder


def race_numpy():
    values = SimpleITK.GetArrayFromImage(SimpleITK.ReadImage(str(DATA / "engine.nrrd")))
    image = vtkImageData(dimensions=values.shape[::-1])
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel()))

    def with_filter():
        contour = isodiamond.vtkIsodiamondContour(input_data=image, compute_normals=False)
        contour.SetValue(0, 100.5)
        contour.Update()

    race("engine in memory", 0.91, ("isodiamond.contour", lambda: isodiamond.contour(values.T, 100.5)),
         ("the filter", with_filter))


with tempfile.TemporaryDirectory() as scratch:
    race_command(Path(scratch, "engine.stl"))
    race_dicom(DATA / "formats" / "ct_phantom")
    race_dicom(write_series(Path(scratch, "head"), SimpleITK.ReadImage(str(DATA / "ct_head_phantom.nrrd"))))
    race_numpy()
