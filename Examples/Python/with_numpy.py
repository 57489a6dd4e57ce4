"""Contours a NumPy array, and reduces the mesh further. It needs no VTK."""

import numpy

import isodiamond

# A ball of radius 20, sampled twice as finely along the last two axes.
z, y, x = numpy.meshgrid(*(numpy.linspace(-24, 24, count) for count in (49, 97, 97)), indexing="ij")
volume = 20 - numpy.sqrt(x * x + y * y + z * z)

vertices, faces = isodiamond.contour(volume, 0, spacing=(1, 0.5, 0.5), tolerance=0.1)
print(f"Isodiamond {isodiamond.__version__}: {len(faces)} triangles")

vertices, faces = isodiamond.decimate(vertices, faces, triangles=200)
radii = numpy.linalg.norm(vertices - 24, axis=1)
print(f"{len(faces)} triangles, with vertices from {radii.min():.1f} to {radii.max():.1f} from the centre")
