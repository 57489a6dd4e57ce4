"""A field on an unstructured mesh, as fewer tetrahedra."""

from paraview.simple import MultiTessellation, SaveData, Tetrahedralize, Wavelet

fine = Tetrahedralize(Input=Wavelet())
coarse = MultiTessellation(Input=fine, ContourBy=["POINTS", "RTData"], FieldTolerance=0.1)

SaveData("coarse.vtu", coarse, DataMode="Binary")
before, after = (mesh.GetDataInformation().GetNumberOfCells() for mesh in (fine, coarse))
print(f"{after} tetrahedra, of {before}")
