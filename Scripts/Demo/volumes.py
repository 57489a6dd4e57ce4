"""The demo's input: a file, a folder of DICOM slices, or a generated volume."""

import os
from pathlib import Path
from typing import Any

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkObjectFactory
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOChemistry import vtkGaussianCubeReader
from vtkmodules.vtkIOImage import (vtkDICOMImageReader, vtkMetaImageReader, vtkNIFTIImageReader,
                                   vtkNrrdReader, vtkTIFFReader)
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLRectilinearGridReader

import damage
from errors import DemoError, raising_printed_errors, raising_vtk_errors

# ParaView's own choice of a reader knows neither NIfTI nor capital letters.
FORMATS = {
    "NRRD": (vtkNrrdReader, (".nrrd", ".nhdr")),
    "MetaImage": (vtkMetaImageReader, (".mha", ".mhd")),
    "NIfTI": (vtkNIFTIImageReader, (".nii", ".nii.gz")),
    "VTI": (vtkXMLImageDataReader, (".vti",)),
    "VTR": (vtkXMLRectilinearGridReader, (".vtr",)),
    "legacy VTK": (vtkDataSetReader, (".vtk",)),
    "TIFF": (vtkTIFFReader, (".tif", ".tiff")),
    "Gaussian cube": (vtkGaussianCubeReader, (".cube", ".cub")),
}


def as_source(data: Any) -> Any:
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def generate() -> Any:
    """A drilled block inside a ring, as a signed distance: flat faces, curves and sharp edges."""
    size = 160
    axis = numpy.linspace(-1, 1, size, dtype=numpy.float32)
    z, y, x = numpy.meshgrid(axis, axis, axis, indexing="ij", sparse=True)
    block = 0.5 - numpy.maximum(numpy.maximum(abs(x), abs(y)), abs(z))
    ball = 0.72 - numpy.sqrt(x * x + y * y + z * z)
    bores = numpy.minimum(numpy.minimum(numpy.hypot(x, y), numpy.hypot(y, z)), numpy.hypot(z, x)) - 0.2
    ring = 0.07 - numpy.hypot(numpy.hypot(x, y) - 0.88, z + 0.42)
    distance = numpy.maximum(numpy.minimum(numpy.minimum(block, ball), bores), ring)
    # The same reach to both sides puts the surface in the middle of the range.
    array = numpy_to_vtk(numpy.clip(distance, -0.0625, 0.0625).ravel(), deep=True)
    array.SetName("depth")
    image = vtkImageData()
    image.SetDimensions(size, size, size)
    image.GetPointData().SetScalars(array)
    return as_source(image)


def read_dicom(folder: Path) -> Any:
    reader = vtkDICOMImageReader()
    slices = [file for file in folder.iterdir() if file.is_file() and reader.CanReadFile(str(file))]
    if not slices:
        raise DemoError(f"cannot read '{folder}': the folder holds no DICOM slices")
    reader.SetDirectoryName(str(folder))
    reader.UpdateInformation()
    pixel_bytes = reader.GetWidth() * reader.GetHeight() * reader.GetBitsAllocated() // 8
    if fault := damage.in_dicom_slices(slices, pixel_bytes):
        raise DemoError(f"cannot read '{folder}': {fault}")
    reader.Update()
    return as_source(reader.GetOutput())


def read_as(name: str, reader: Any, path: Path) -> Any:
    if name == "MetaImage":
        # This reader's own test refuses capital letters.
        fault = damage.in_metaimage(path)
    elif hasattr(reader, "CanReadFile") and not reader.CanReadFile(str(path)):
        fault = f"it does not start as a {name} file does"
    else:
        fault = damage.in_tiff(path) if name == "TIFF" else None
    if fault:
        raise DemoError(f"cannot read '{path}': {fault}")
    reader.SetFileName(str(path))
    if isinstance(reader, vtkDataSetReader):
        reader.ReadAllScalarsOn()
    reader.Update()
    # The cube reader's first output is the molecule.
    return as_source(reader.GetOutputDataObject(reader.GetNumberOfOutputPorts() - 1) or vtkImageData())


def read_file(path: Path) -> Any:
    if path.stat().st_size == 0:
        raise DemoError(f"cannot read '{path}': the file is empty")
    # ParaView swaps in a parallel reader, which never returns from a file that is cut short.
    vtkObjectFactory.SetAllEnableFlags(0, "vtkNrrdReader")
    for name, (reader, endings) in FORMATS.items():
        if path.name.lower().endswith(endings):
            return read_as(name, reader(), path)
    try:
        if path.suffix.lower() == ".nc":
            # Several readers claim the ending, and this one would wrap the grid around a globe.
            source = simple.NetCDFReader(FileName=[str(path)], SphericalCoordinates=0,
                                         ReplaceFillValueWithNan=1)
        else:
            source = simple.OpenDataFile(str(path))
    except RuntimeError:
        source = None
    if source is None:
        raise DemoError(f"cannot read '{path}': ParaView has no reader for it. "
                        f"Give {', '.join(FORMATS)} or a folder of DICOM slices.")
    source.UpdatePipeline()
    return source


def open_for_slabs(path: Path) -> Any:
    """A reader that has read only the header, or None for a format that has no slabs."""
    for name, source in (("NRRD", simple.NrrdReader), ("VTI", simple.XMLImageDataReader)):
        reader, endings = FORMATS[name]
        if path.is_file() and path.name.lower().endswith(endings):
            vtkObjectFactory.SetAllEnableFlags(0, "vtkNrrdReader")
            with raising_vtk_errors(f"cannot read '{path}'"):
                if reader().CanReadFile(str(path)):
                    return source(FileName=str(path))
    return None


def read(path: Path) -> Any:
    """A ParaView source with the file's data."""
    if not os.access(path, os.R_OK):
        raise DemoError(f"cannot read '{path}': permission denied")
    context = f"cannot read '{path}'"
    with raising_vtk_errors(context), raising_printed_errors(context):
        source = read_dicom(path) if path.is_dir() else read_file(path)
    if source.GetDataInformation().GetNumberOfPoints() == 0:
        raise DemoError(f"cannot read '{path}': the reader found no samples in it")
    return source
