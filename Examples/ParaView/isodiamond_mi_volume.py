"""The smaller model of an interval volume, coarse but with the topology of the full one."""

from paraview.simple import IsodiamondMIVolume, SaveData, Wavelet

model = IsodiamondMIVolume(Input=Wavelet(), ThresholdRange=[150, 200], DistanceTolerance=2)
model.PreserveTopology = 1

SaveData("coarse_band.vtu", model, DataMode="Binary")
print(f"{model.GetDataInformation().GetNumberOfCells()} tetrahedra")
