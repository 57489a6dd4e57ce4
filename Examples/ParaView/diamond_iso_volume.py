"""The region between two values, as tetrahedra that meet face to face."""

from paraview.simple import DiamondIsoVolume, SaveData, Wavelet

band = DiamondIsoVolume(Input=Wavelet(), ThresholdRange=[150, 200], DistanceTolerance=0.5)

SaveData("band.vtu", band, DataMode="Binary")
print(f"{band.GetDataInformation().GetNumberOfCells()} tetrahedra")
