"""An isosurface at three tolerances. The later ones reuse the tables of the first."""

from paraview.simple import DiamondHierarchy, SaveData, Wavelet

volume = Wavelet(WholeExtent=[-32, 32] * 3)
surface = DiamondHierarchy(Input=volume, ContourBy=["POINTS", "RTData"], Isosurfaces=[150])

for voxels in (2, 1, 0.5):
    surface.DistanceTolerance = voxels
    surface.UpdatePipeline()
    bound = surface.FieldData["DistanceBound"].GetRange()[0]
    print(f"{surface.GetDataInformation().GetNumberOfCells()} triangles, within {bound:.2f} voxels")

SaveData("surface.vtp", surface, DataMode="Binary")
