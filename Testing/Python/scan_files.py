"""Writes a marker of four balls in each format of the scan reader, where possible by that format's library.

The balls differ in size and lie along the three axes, so any wrong frame moves one of them.
"""

import gzip
import zlib

import mrcfile
import netCDF4
import nibabel
import numpy
import pydicom
import tifffile

CENTERS = numpy.array([30.0, -40, 100]) + numpy.vstack([[0, 0, 0], 16 * numpy.eye(3)])
RADII = numpy.array([7, 5.5, 4.5, 3.5])
PLAIN = numpy.diag([1.0, 0.8, 1.25])
# The rows are the steps along i, j and k. It is oblique and left-handed.
MIRRORED = PLAIN @ numpy.array([[2, 2, -1], [2, -1, 2], [-1, 2, 2]]) / 3


class Marker:
    """Its values run from -1000 to 1000 and are indexed by k, j, i. A coarse one makes a small file."""

    def __init__(self, axes=PLAIN, coarse=1, layers=lambda count: numpy.arange(count)):
        self.axes = axes * coarse
        inverse = numpy.linalg.inv(self.axes)
        reach = (RADII[:, None] + 2) * numpy.linalg.norm(inverse, axis=0)
        low, high = (CENTERS @ inverse - reach).min(0), (CENTERS @ inverse + reach).max(0)
        self.origin = low @ self.axes
        self.size = numpy.ceil(high - low).astype(int) + 1
        self.layers = layers(self.size[2])
        k, j, i = numpy.meshgrid(self.layers, range(self.size[1]), range(self.size[0]), indexing="ij")
        places = self.origin + numpy.stack([i, j, k], -1) @ self.axes
        depth = (RADII - numpy.linalg.norm(places[..., None, :] - CENTERS, axis=-1)).max(-1)
        self.values = numpy.clip(400 * depth, -1000, 1000).round().astype("<i2")


def words(numbers, between=" "):
    return between.join(f"{number:.9g}" for number in numpy.ravel(numbers))


def nrrd(path, marker, encoding="raw", ras=False, end="\n"):
    turn = [-1, -1, 1] if ras else 1
    directions = " ".join(f"({words(axis * turn, ', ')})" for axis in marker.axes)
    lines = ["NRRD0004", "type: short", "dimension: 3", f"sizes: {words(marker.size)}",
             "space: " + ("right-anterior-superior" if ras else "left-posterior-superior"),
             f"space directions: {directions}", f"space origin: ({words(marker.origin * turn, ',')})",
             "endian: " + ("big" if encoding == "gzip" else "little"), f"encoding: {encoding}"]
    data = (gzip.compress(marker.values.astype(">i2").tobytes()) if encoding == "gzip" else
            marker.values.tobytes() if encoding == "raw" else (words(marker.values) + end).encode())
    if path.suffix.lower() == ".nhdr":
        path.with_suffix(".raw").write_bytes(data)
        path.write_bytes(end.join([*lines, f"data file: {path.stem}.raw", ""]).encode())
    else:
        path.write_bytes(end.join([*lines, "", ""]).encode() + data)


def metaimage(path, marker, compressed=False, end="\n"):
    spacing = numpy.linalg.norm(marker.axes, axis=1)
    data = zlib.compress(marker.values.tobytes()) if compressed else marker.values.tobytes()
    apart = path.suffix.lower() == ".mhd"
    lines = ["ObjectType = Image", "NDims = 3", "BinaryData = True", f"CompressedData = {compressed}",
             *[f"CompressedDataSize = {len(data)}"] * compressed,
             f"TransformMatrix = {words(marker.axes / spacing[:, None])}", f"Offset = {words(marker.origin)}",
             f"ElementSpacing = {words(spacing)}", f"DimSize = {words(marker.size)}",
             "ElementType = MET_SHORT", "ElementDataFile = " + (f"{path.stem}.raw" if apart else "LOCAL"), ""]
    path.write_bytes(end.join(lines).encode() + (b"" if apart else data))
    if apart:
        path.with_suffix(".raw").write_bytes(data)


def nifti(path, marker, form="sform", steps=1):
    """The samples are stored rescaled. Each later time step is 100 lower."""
    affine = numpy.eye(4)
    affine[:3] = (numpy.vstack([marker.axes, marker.origin]) * [-1, -1, 1]).T
    stored = numpy.stack([2 * (marker.values.T + 1424 - 100 * step) for step in range(steps)], -1)
    image = nibabel.Nifti1Image(stored if steps > 1 else stored[..., 0], None)
    getattr(image, f"set_{form}")(affine, code=1)
    image.header.set_slope_inter(0.5, -1424)
    data = image.to_bytes()
    path.write_bytes(gzip.compress(data) if path.suffix.lower() == ".gz" else data)


def mrc(path, marker):
    with mrcfile.new(path, overwrite=True) as file:
        file.set_data(marker.values)
        file.voxel_size = tuple(numpy.diag(marker.axes))
        file.header.origin = tuple(marker.origin)


def cube(path, marker, end="\n"):
    lines = ["A marker", "density", f"1 {words(marker.origin)}",
             *(f"{count} {words(axis)}" for count, axis in zip(marker.size, marker.axes)), "1 1 0 0 0",
             *(" ".join(f"{value:.5E}" for value in row) for plane in marker.values.T for row in plane), ""]
    path.write_bytes(end.join(lines).encode())


def netcdf(path, marker, kind="NETCDF3_CLASSIC"):
    """Packed, and with a first sample that is missing."""
    with netCDF4.Dataset(path, "w", format=kind) as file:
        for name, count, start, step in zip("xyz", marker.size, marker.origin, numpy.diag(marker.axes)):
            file.createDimension(name, count)
            file.createVariable(name, "f8", (name,))[:] = start + step * numpy.arange(count)
        variable = file.createVariable("depth", "i2", ("z", "y", "x"), fill_value=32767)
        variable.scale_factor, variable.add_offset = 0.5, 100
        variable[:] = marker.values
        variable[0, 0, 0] = numpy.ma.masked


def tiff(path, marker, channels=1):
    """ImageJ's form has no origin."""
    x, y, z = numpy.diag(marker.axes)
    values = numpy.stack([marker.values, *[0 * marker.values + 9] * (channels - 1)], 1).astype(numpy.float32)
    tifffile.imwrite(path, values, imagej=True, resolution=(1 / x, 1 / y),
                     metadata={"spacing": z, "unit": "um", "axes": "ZCYX"})


def slices(folder, marker):
    """These have neither an origin nor a spacing."""
    folder.mkdir()
    (folder / "notes.txt").write_text("No slice.")
    for k, values in enumerate(marker.values):
        tifffile.imwrite(folder / f"cut {k}.tif", values)


def dataset(**values):
    result = pydicom.Dataset()
    for keyword, value in values.items():
        setattr(result, keyword, value)
    return result


def decimals(numbers):
    return [f"{number:.8g}" for number in numpy.ravel(numbers)]


def dicom_image(marker, values, series, sop_class):
    uid = pydicom.uid.generate_uid()
    image = dataset(SOPClassUID=sop_class, SOPInstanceUID=uid, Modality="CT", SeriesNumber=series,
                    SeriesInstanceUID=f"1.2.3.{series}", Rows=marker.size[1], Columns=marker.size[0],
                    SamplesPerPixel=1, PhotometricInterpretation="MONOCHROME2", BitsAllocated=16,
                    BitsStored=16, HighBit=15, PixelRepresentation=0,
                    PixelData=(2 * (values + 1024)).astype("<u2").tobytes())
    image.file_meta = pydicom.dataset.FileMetaDataset(dataset(
        MediaStorageSOPClassUID=sop_class, MediaStorageSOPInstanceUID=uid,
        TransferSyntaxUID=pydicom.uid.ExplicitVRLittleEndian))
    image.is_little_endian, image.is_implicit_VR = True, False
    return image


def dicom_groups(marker, layer):
    """The tags of a slice, under the sequences that hold them in an image of many frames."""
    spacing = numpy.linalg.norm(marker.axes[:2], axis=1)
    return {"PlanePosition": {"ImagePositionPatient": decimals(marker.origin + layer * marker.axes[2])},
            "PlaneOrientation": {"ImageOrientationPatient": decimals(marker.axes[:2] / spacing[:, None])},
            "PixelMeasures": {"PixelSpacing": decimals(spacing[::-1])},
            "PixelValueTransformation": {"RescaleSlope": "0.5", "RescaleIntercept": "-1024"}}


def dicom(folder, marker, compressed=False, series=1):
    """The names and the instance numbers are out of order."""
    folder.mkdir(exist_ok=True)
    (folder / "README").write_text("No slice.")
    names = numpy.random.default_rng(1).permutation(len(marker.layers))
    for name, layer, values in zip(names, marker.layers, marker.values):
        image = dicom_image(marker, values, series, pydicom.uid.CTImageStorage)
        image.InstanceNumber = int(name)
        for tags in dicom_groups(marker, layer).values():
            image.update(dataset(**tags))
        if compressed:
            image.compress(pydicom.uid.RLELossless)
        image.save_as(folder / f"IM{series}{name:03}", write_like_original=False)


def dicom_frames(path, marker):
    image = dicom_image(marker, marker.values, 1, pydicom.uid.EnhancedCTImageStorage)
    image.NumberOfFrames = len(marker.layers)
    image.PerFrameFunctionalGroupsSequence = [
        dataset(**{f"{name}Sequence": [dataset(**tags)] for name, tags in dicom_groups(marker, k).items()})
        for k in marker.layers]
    image.save_as(path, write_like_original=False)
