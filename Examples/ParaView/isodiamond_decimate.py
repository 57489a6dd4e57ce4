"""Any surface with fewer triangles, within a proven distance."""

from paraview.simple import Contour, IsodiamondDecimate, SaveData, Wavelet

fine = Contour(Input=Wavelet(), ContourBy=["POINTS", "RTData"], Isosurfaces=[150])
light = IsodiamondDecimate(Input=fine, DistanceUnit="World", DistanceTolerance=0.25)

SaveData("light.stl", light)
before, after = (mesh.GetDataInformation().GetNumberOfCells() for mesh in (fine, light))
print(f"{after} triangles, of {before}")
