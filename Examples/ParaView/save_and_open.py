"""An .isod file holds every level of a surface, and opens at any of them without the volume."""

import os

from paraview.simple import IsodiamondMI, IsodiamondReader, SaveData, Wavelet

SaveData("model.isod", IsodiamondMI(Input=Wavelet(WholeExtent=[-32, 32] * 3), Isosurfaces=[150]))
print(f"model.isod has {os.path.getsize('model.isod')} bytes")

reader = IsodiamondReader(FileName="model.isod")
for voxels in (2, 0.5):
    reader.DistanceTolerance = voxels
    reader.UpdatePipeline()
    print(f"{reader.GetDataInformation().GetNumberOfCells()} triangles at {voxels} voxels")
