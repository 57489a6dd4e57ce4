"""One isosurface at all its levels of detail. The first run builds the model, and the others query it."""

from paraview.simple import IsodiamondRI, Wavelet

model = IsodiamondRI(Input=Wavelet(WholeExtent=[-32, 32] * 3), Isosurfaces=[150])

for voxels in (2, 1, 0.5):
    model.DistanceTolerance = voxels
    model.UpdatePipeline()
    print(f"{model.GetDataInformation().GetNumberOfCells()} triangles at {voxels} voxels")

for name in ("ActiveDiamonds", "RelevantDiamonds", "ModelBytes"):
    print(f"{name}: {model.FieldData[name].GetRange()[0]:.0f}")
