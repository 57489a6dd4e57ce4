"""The model of an interval volume, coarse but for a box at full resolution."""

from paraview.simple import IsodiamondRIVolume, SaveData, Wavelet

model = IsodiamondRIVolume(Input=Wavelet(), ThresholdRange=[150, 200], DistanceTolerance=2)
model.UseRegion = 1
model.RegionBounds = [0, 10, 0, 10, 0, 10]

SaveData("region.vtu", model, DataMode="Binary")
print(f"{model.GetDataInformation().GetNumberOfCells()} tetrahedra")
