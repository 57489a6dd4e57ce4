"""The smaller model of an isosurface, asked for the best mesh within a budget."""

from paraview.simple import IsodiamondMI, SaveData, Wavelet

volume = Wavelet(WholeExtent=[-32, 32] * 3)
model = IsodiamondMI(Input=volume, Isosurfaces=[150], Refinement="Full Resolution", MaximumCells=20000)

SaveData("budget.vtp", model, DataMode="Binary")
bound = model.FieldData["DistanceBound"].GetRange()[0]
print(f"{model.GetDataInformation().GetNumberOfCells()} triangles, within {bound:.2f} voxels")
