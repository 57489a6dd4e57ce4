"""From a NumPy array to a closed PyVista mesh."""

import isodiamond
import numpy
import pyvista

grid = pyvista.ImageData(dimensions=(65, 65, 65), origin=(-32, -32, -32))
x, y, z = grid.points.T
grid["ring"] = 8 - numpy.hypot(numpy.hypot(x, y) - 20, z)

contour = isodiamond.vtkTopologyPreservingIso()
contour.SetInputData(grid)
contour.SetValue(0, 0)
contour.SetDistanceTolerance(0.1)
contour.Update()

mesh = pyvista.wrap(contour.GetOutput())
mesh.save("ring.ply")
print(f"{mesh.n_cells} triangles, {mesh.n_open_edges} open edges, a volume of {mesh.volume:.0f}")
