"""Times Isodiamond Labels beside Surface Nets, and measures both. `Scripts/benchmark labels` runs it."""

import os
import sys
import time
from pathlib import Path

import isodiamond
import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkQuadricDecimation, vtkSurfaceNets3D

sys.path.append(str(Path(__file__).parents[1] / "Python"))
from label_checks import Walls  # noqa: E402

FOLDER = Path(os.environ["ISODIAMOND_DATA_DIR"], "labels")
RUNS = 3
THREADS = 2


def image_of(values, size, spacing):
    """Upright, since Surface Nets ignores an image's directions."""
    image = vtkImageData(dimensions=size, spacing=spacing)
    image.GetPointData().SetScalars(numpy_to_vtk(values, deep=True))
    return image


def read(name):
    """With a border of background, since Surface Nets leaves a label open at the volume's walls."""
    reader = isodiamond.vtkIsodiamondScanReader(file_name=str(FOLDER / name))
    reader.Update()
    scan = reader.GetOutput()
    values = numpy.pad(vtk_to_numpy(scan.GetPointData().GetScalars()).reshape(scan.GetDimensions()[::-1]), 1)
    return image_of(values.ravel(), values.shape[::-1], scan.GetSpacing())


def ours(image):
    return isodiamond.vtkIsodiamondLabels(input_data=image, output_style=1, number_of_threads=THREADS)


def theirs(image):
    nets = vtkSurfaceNets3D(input_data=image)
    for i, label in enumerate(numpy.unique(vtk_to_numpy(image.GetPointData().GetScalars()))[1:]):
        nets.SetValue(i, label)
    return nets


def timed(algorithm):
    start = time.perf_counter()
    algorithm.Update()
    return 1000 * (time.perf_counter() - start), algorithm.GetOutputDataObject(0)


def describe(name, milliseconds, mesh, image):
    walls = Walls(mesh, image)
    voxels, errors = walls.volume_errors()
    errors = abs(errors)
    print(f"  {name:<18}{milliseconds:8.0f} ms {len(walls.faces):10,} triangles {walls.wrong_voxels():8,} "
          f"wrong voxels; volume off by {numpy.median(errors):.1%} at the median, and by up to "
          f"{errors[voxels >= 100].max():.1%} from 100 voxels; {len(walls.broken_labels())} of "
          f"{len(voxels)} labels are no manifolds")


def race(name):
    image = read(name)
    runs = [[timed(make(image)) for make in (ours, theirs)] for _ in range(RUNS)]
    (mine, light), (other, nets) = (min(column, key=lambda run: run[0]) for column in zip(*runs))
    print(name)
    describe("Isodiamond Labels", mine, light, image)
    describe("Surface Nets", other, nets, image)
    reduction = 1 - light.GetNumberOfCells() / nets.GetNumberOfCells()
    both = other + timed(vtkQuadricDecimation(input_data=nets, target_reduction=reduction))[0]
    print(f"  {mine / other:.1f} times the time of Surface Nets, and {mine / both:.2f} of its {both:.0f} ms "
          "with vtkQuadricDecimation. The atlas's targets are 10 and 0.33.")


def grow_labels():
    """The same balls, with ever more labels."""
    z, y, x = numpy.indices((144, 144, 144))
    inside = (x % 12 - 5.4)**2 + (y % 12 - 5.6)**2 + (z % 12 - 5.5)**2 < 20
    for count in (1, 12, 1728):
        values = inside * (1 + (x // 12 + 12 * (y // 12) + 144 * (z // 12)) % count)
        image = image_of(values.astype(numpy.int16).ravel(), values.shape, (1, 1, 1))
        print(f"1,728 balls in {count} labels: {min(timed(ours(image))[0] for _ in range(RUNS)):.0f} ms")


vtkSMPTools.SetBackend("STDThread")
vtkSMPTools.Initialize(THREADS)
for file in ("hncma-atlas.nrrd", "example_seg.nii.gz", "example_seg_dicom.nii.gz"):
    race(file)
grow_labels()
