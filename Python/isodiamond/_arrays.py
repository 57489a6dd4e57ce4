"""The NumPy functions. They check and arrange the arrays, and the module _core does the work."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any, Literal

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _core

Mesh = tuple[NDArray[Any], NDArray[Any]]


def _numbers(name: str, values: ArrayLike, kinds: str = "biuf") -> NDArray[Any]:
    array = numpy.asarray(values)
    if array.dtype.kind not in kinds and array.size > 0:
        raise TypeError(f"{name} must hold {'real numbers' if 'f' in kinds else 'integers'}, "
                        f"not {array.dtype}.")
    return array


def _label_values(name: str, values: ArrayLike) -> NDArray[Any]:
    array = _numbers(name, values).ravel()
    if array.dtype.kind == "f" and not ((abs(array) < 2.0**63) & (array == numpy.floor(array))).all():
        raise TypeError(f"{name} must hold integers.")
    return array.astype(numpy.int64)


def _in_place(array: NDArray[Any]) -> NDArray[Any]:
    """The array itself, unless its type or its layout makes a copy necessary."""
    dtype = array.dtype.newbyteorder("=")
    if dtype.kind == "f" and dtype.itemsize not in (4, 8):
        dtype = numpy.dtype(numpy.float32 if dtype.itemsize < 4 else numpy.float64)
    return numpy.require(array, dtype, ["F" if array.flags.f_contiguous else "C", "ALIGNED"])


def _matrix(spacing: Sequence[float] | None, affine: ArrayLike | None) -> NDArray[Any]:
    """Its columns are the steps along the array's three axes, and the origin."""
    if affine is None:
        steps = numpy.asarray((1, 1, 1) if spacing is None else spacing, float)
        if steps.shape != (3,) or not (numpy.isfinite(steps) & (steps != 0)).all():
            raise ValueError("spacing must be three numbers, one for each axis, that are finite and not 0.")
        return numpy.diag([*steps, 0])[:3]
    if spacing is not None:
        raise ValueError("Give either spacing or affine, since an affine holds the spacing.")
    matrix = numpy.asarray(affine, float)
    if matrix.shape != (4, 4) or not numpy.allclose(matrix[3], [0, 0, 0, 1]):
        raise ValueError("affine must be a 4 x 4 matrix whose last row is 0, 0, 0, 1.")
    return matrix[:3]


def _volume(name: str, volume: ArrayLike, spacing: Sequence[float] | None,
            affine: ArrayLike | None) -> _core._Volume:
    samples = _in_place(_numbers(name, volume))
    if samples.ndim != 3 or min(samples.shape) < 2:
        raise ValueError(f"{name} must have 3 axes of 2 or more samples, and has the shape {samples.shape}.")
    # Core's first axis is the one that is contiguous in memory.
    order, axes = ("F", [0, 1, 2]) if samples.flags.f_contiguous else ("C", [2, 1, 0])
    hidden = numpy.ma.getmask(volume).ravel(order) if numpy.ma.is_masked(volume) else b""
    return (samples.ravel(order), samples.dtype.kind, samples.itemsize, hidden,
            tuple(samples.shape[axis] for axis in axes), _matrix(spacing, affine)[:, [*axes, 3]].T.ravel())


def _mesh(result: tuple[bytearray, str, bytearray], triangles: int) -> Mesh:
    points, dtype, corners = result
    faces = numpy.frombuffer(corners, numpy.int32).reshape(-1, 3)
    if 0 < triangles < len(faces):
        warnings.warn(f"The mesh has {len(faces)} triangles, not {triangles}, since its topology and its "
                      "rims need that many.", stacklevel=3)
    return numpy.frombuffer(points, dtype).reshape(-1, 3), faces


def contour(volume: ArrayLike, isovalue: float | Sequence[float] | None = None, *,
            spacing: Sequence[float] | None = None, affine: ArrayLike | None = None,
            tolerance: float | None = None, unit: Literal["voxels", "world"] = "voxels", triangles: int = 0,
            inside: Literal["above", "below"] = "above", smooth: bool = False, cap: bool = False,
            keep_largest: int = 0, minimum_component_size: int = 0, fill_cavities: bool = False,
            minimum_handle_size: int = 0, threads: int = 0) -> Mesh:
    """Makes a light mesh with the topology of the marching cubes surface, and within a distance of it.

    Args:
        volume: A 3D array of real numbers or booleans. It is read in place if it is contiguous in C or
            Fortran order, so no other thread may change it meanwhile. Values that are NaN, infinite or
            masked are missing.
        isovalue: One value or several. A sample equal to it counts as above. The default comes from the
            histogram.
        spacing: The step along each of the array's axes. As in scikit-image, volume[i, j, k] lies at
            (i * spacing[0], j * spacing[1], k * spacing[2]).
        affine: In place of the spacing, a 4 x 4 matrix that takes (i, j, k, 1) to the world, as in nibabel.
        tolerance: How far the mesh may be from the full surface. The default is 0.5, or 0 with `triangles`.
        unit: That of the tolerance. A voxel is the smallest spacing.
        triangles: If above 0, the most triangles that the mesh may have, even beyond the tolerance.
        inside: The side of the isovalue that is the solid. Take "below" for signed distances.
        smooth: Whether to remove the terraces of a mask or of thick slices. Each sample stays on its side.
        cap: Whether to close the surface where the volume ends.
        keep_largest: If above 0, only so many of the largest parts stay.
        minimum_component_size: Parts and cavities with fewer samples are removed.
        fill_cavities: Whether to fill every closed cavity.
        minimum_handle_size: Tunnels and bridges with fewer samples are removed.
        threads: 0 is one for each core. The result does not depend on it.

    Returns:
        The vertices, of shape (n, 3), and the faces, of shape (m, 3), counter-clockwise seen from outside.
        The vertices are float32, or float64 where that is needed to keep them apart. Without a surface, both
        are empty.

    Raises:
        TypeError, ValueError, MemoryError: With the cause.
    """
    if unit not in ("voxels", "world") or inside not in ("above", "below"):
        raise ValueError("unit must be 'voxels' or 'world', and inside must be 'above' or 'below'.")
    held = _volume("volume", volume, spacing, affine)
    isovalues = _numbers("isovalue", [] if isovalue is None else isovalue).astype(float).ravel()
    if isovalue is not None and len(isovalues) == 0:
        raise ValueError("isovalue must be one number or more, or None.")
    if tolerance is None:
        tolerance = 0 if triangles else 0.5
    return _mesh(_core.contour(
        held, isovalues, tolerance, unit == "world", triangles, inside == "below", smooth, cap, keep_largest,
        minimum_component_size, fill_cavities, minimum_handle_size, threads), triangles)


def labels(label_map: ArrayLike, labels: ArrayLike | None = None, *, spacing: Sequence[float] | None = None,
           affine: ArrayLike | None = None, background: int = 0, smooth: bool = True,
           tolerance: float | None = None, unit: Literal["voxels", "world"] = "voxels", triangles: int = 0,
           keep_largest: int = 0, minimum_component_size: int = 0, fill_cavities: bool = False,
           threads: int = 0) -> dict[int, Mesh]:
    """Makes a smooth, light, closed mesh of each label, which has just that label's voxel centres inside.

    Neighbours share the same wall, and no triangles cross.

    Args:
        label_map: A 3D array of integers or booleans, or of floats that are integers. Values that are NaN or
            masked count as background.
        labels: One label or several. The default is all, and the others count as background.
        spacing, affine, tolerance, unit, threads: As for contour(). The full surface is the smoothed one.
        background: The label that gets no mesh.
        smooth: Whether to remove the staircase of the voxels.
        triangles: If above 0, the most triangles of all the meshes together. A warning tells how many voxels
            that takes to the other side.
        keep_largest: If above 0, only so many of each label's largest parts stay.
        minimum_component_size: Parts and cavities with fewer voxels take the label around them.
        fill_cavities: Whether every closed cavity of the background takes the label around it.

    Returns:
        The vertices and the faces of each label that has voxels, as contour() gives them.

    Raises:
        TypeError, ValueError, MemoryError: With the cause, such as an array that is no label map.
    """
    if unit not in ("voxels", "world"):
        raise ValueError("unit must be 'voxels' or 'world'.")
    held = _volume("label_map", label_map, spacing, affine)
    chosen = _label_values("labels", [] if labels is None else labels)
    background = _label_values("background", background).item()
    if labels is not None and len(chosen) == 0:
        return {}
    if tolerance is None:
        tolerance = 0 if triangles else 0.5
    mesh, table, strays = _core.labels(held, chosen, background, smooth, tolerance, unit == "world",
                                       triangles, keep_largest, minimum_component_size, fill_cavities,
                                       threads)
    vertices, faces = _mesh(mesh, triangles)
    if strays:
        warnings.warn(f"To get down to {triangles} triangles, {strays} voxels have changed side.",
                      stacklevel=2)
    meshes, point, face = {}, 0, 0
    for label, points, count in numpy.frombuffer(table, numpy.int64).reshape(-1, 3).tolist():
        meshes[label] = vertices[point:point + points].copy(), faces[face:face + count] - numpy.int32(point)
        point, face = point + points, face + count
    if absent := sorted(set(chosen.tolist()) - set(meshes)):
        warnings.warn(f"These labels have no voxels: {', '.join(map(str, absent))}.", stacklevel=2)
    return meshes


def decimate(vertices: ArrayLike, faces: ArrayLike, tolerance: float | None = None, *, triangles: int = 0,
             threads: int = 0) -> Mesh:
    """Reduces a triangle mesh within a Hausdorff distance, and keeps its topology and its volume.

    Vertices in exactly one place count as one, so the loose triangles of an STL file will do.

    Args:
        vertices: An array of shape (n, 3).
        faces: An array of shape (m, 3), with indices of vertices.
        tolerance: In the unit of the vertices. The default is a thousandth of the diagonal of their bounds,
            or 0 with `triangles`.
        triangles: If above 0, the most triangles that the mesh may have, even beyond the tolerance.
        threads: 0 is one for each core. The result does not depend on it.

    Returns:
        New vertices and faces. The vertices are float64, unless they were float32 and lie near the origin.

    Raises:
        TypeError, ValueError, MemoryError: With the cause.
    """
    points, corners = _numbers("vertices", vertices), _numbers("faces", faces, "iu")
    for name, array in (("vertices", points), ("faces", corners)):
        if array.ndim != 2 or array.shape[1] != 3:
            raise ValueError(f"{name} must have the shape (n, 3), and has {array.shape}.")
    if corners.size > 0 and not 0 <= corners.min() <= corners.max() < min(len(points), 2**31):
        raise ValueError(f"faces must hold indices from 0 to {len(points) - 1}, "
                         f"and run from {corners.min()} to {corners.max()}.")
    real = numpy.float32 if points.dtype == numpy.float32 else numpy.float64
    points = numpy.require(points, real, ["C", "ALIGNED"])
    relative = tolerance is None
    if tolerance is None:
        tolerance = 0 if triangles else 0.001
    corners = numpy.require(corners, numpy.int32, ["C", "ALIGNED"])
    parts = _core.decimate(points, points.itemsize, corners, tolerance, relative, triangles, threads)
    return _mesh(parts, triangles)
