"""The whole field as tetrahedra that are large where it is nearly linear."""

from paraview.simple import DiamondMesh, SaveData, Wavelet

mesh = DiamondMesh(Input=Wavelet(WholeExtent=[-32, 32] * 3), FieldTolerance=0.1)

SaveData("field.vtu", mesh, DataMode="Binary")
bound = mesh.FieldData["FieldBound"].GetRange()[0]
print(f"{mesh.GetDataInformation().GetNumberOfCells()} tetrahedra, within {bound:.1%} of the range")
