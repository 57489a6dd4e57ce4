"""Plays Skull.xml in ParaView's window, and checks the STL file that it saves.

Usage: print_skull.py PARAVIEW DATA_FOLDER
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkConnectivityFilter
from vtkmodules.vtkIOGeometry import vtkSTLReader

paraview, data = sys.argv[1:]
if not Path(data, "ct_head_phantom.nrrd").exists():
    sys.exit(77)

reader, parts = vtkSTLReader(), vtkConnectivityFilter()
with tempfile.TemporaryDirectory() as folder:
    subprocess.run([paraview, "--no-mpi", "--disable-registry", f"--test-directory={folder}",
                    f"--data-directory={data}", f"--test-script={Path(__file__).with_name('Skull.xml')}",
                    "--exit"], check=True)
    # It merges the corners that are in one place, as a slicer does.
    reader.SetFileName(f"{folder}/skull.stl")
    parts.SetInputConnection(reader.GetOutputPort())
    parts.SetExtractionModeToAllRegions()
    parts.Update()

mesh, case = reader.GetOutput(), unittest.TestCase()
start = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3).astype(numpy.int64)
end = numpy.roll(start, 1, axis=1)
edges = numpy.unique(start << 32 | end)
case.assertEqual(len(start), 200_000)
case.assertEqual(parts.GetNumberOfExtractedRegions(), 1)
case.assertEqual(edges.size, start.size, "two triangles run along an edge in the same direction")
case.assertTrue(numpy.array_equal(edges, numpy.unique(end << 32 | start)), "the mesh is open")
millilitres = numpy.linalg.det(vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)[start]).sum() / 6000
print(f"The skull has {millilitres:.1f} ml.")
case.assertTrue(200 < millilitres < 500, "the mesh is inside out, or is not the bone")
