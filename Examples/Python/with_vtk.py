"""The filters as VTK classes, in any Python that has the VTK that they were built for, pvpython too."""

import isodiamond
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource

volume = vtkRTAnalyticSource()
volume.SetWholeExtent(-32, 32, -32, 32, -32, 32)

contour = isodiamond.vtkDiamondHierarchy()
contour.SetInputConnection(volume.GetOutputPort())
contour.SetValue(0, 150)
contour.SetDistanceTolerance(0.5)
contour.Update()

print(f"Isodiamond {isodiamond.__version__}: {contour.GetOutput().GetNumberOfCells()} triangles")
