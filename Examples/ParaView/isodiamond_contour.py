"""A light isosurface in place of Contour, and the same as one closed solid to print."""

from paraview.simple import IsodiamondContour, SaveData, Wavelet

surface = IsodiamondContour(Input=Wavelet(), Isosurfaces=[150])
surface.UpdatePipeline()
print(f"{surface.OutputCells} triangles, of {surface.FullCells}, within {surface.WorldDistanceBound}")

solid = IsodiamondContour(Input=Wavelet(), Isosurfaces=[150], Capping=1, KeepLargest=1, FillCavities=1)
SaveData("contour.stl", solid)
