"""Writes the demo's own volume to the NRRD file in ISODIAMOND_VOLUME.

It is a drilled block inside a ring, as a signed distance: flat faces, curves and sharp edges.
"""

import os
from pathlib import Path

import numpy

SIZE = 160

axis = numpy.linspace(-1, 1, SIZE, dtype=numpy.float32)
z, y, x = numpy.meshgrid(axis, axis, axis, indexing="ij", sparse=True)
block = 0.5 - numpy.maximum(numpy.maximum(abs(x), abs(y)), abs(z))
ball = 0.72 - numpy.sqrt(x * x + y * y + z * z)
bores = numpy.minimum(numpy.minimum(numpy.hypot(x, y), numpy.hypot(y, z)), numpy.hypot(z, x)) - 0.2
ring = 0.07 - numpy.hypot(numpy.hypot(x, y) - 0.88, z + 0.42)
distance = numpy.maximum(numpy.minimum(numpy.minimum(block, ball), bores), ring)
header = f"NRRD0004\ntype: float\ndimension: 3\nsizes: {SIZE} {SIZE} {SIZE}\n"
header += "endian: little\nencoding: raw\n\n"
Path(os.environ["ISODIAMOND_VOLUME"]).write_bytes(header.encode() + distance.astype("<f4").tobytes())
