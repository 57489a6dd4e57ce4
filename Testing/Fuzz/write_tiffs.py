"""Writes small TIFF files of several forms into a folder, for the fuzzer to start from."""

import sys

import numpy
import tifffile

values = numpy.arange(360, dtype=numpy.uint8).reshape(2, 3, 3, 20)
forms = [(values, {"imagej": True, "metadata": {"axes": "ZCYX", "spacing": 2, "unit": "um"}}),
         (values.astype("f4"), {"ome": True, "photometric": "minisblack", "metadata": {"axes": "TZYX"}}),
         (values[0].astype("i2"), {"photometric": "minisblack", "tile": (16, 16), "compression": "zlib"}),
         (values, {"photometric": "rgb", "planarconfig": "separate", "rowsperstrip": 2}),
         (values[0] % 3 == 0, {"photometric": "minisblack", "extratags": [(274, "H", 1, 3)]})]
for number, (array, options) in enumerate(forms):
    tifffile.imwrite(f"{sys.argv[1]}/seed{number}", array, **options)
