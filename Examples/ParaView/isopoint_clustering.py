"""An isosurface with a hole drilled through it and a corner cut off, which have sharp edges."""

from paraview.simple import IsopointClustering, SaveData, Wavelet

part = IsopointClustering(Input=Wavelet(WholeExtent=[-32, 32] * 3), Isosurfaces=[150])
part.Edits = ["subtract cylinder from=(0, 0, -40) to=(0, 0, 40) radius=8.5",
              "subtract box center=(25, 25, 25) size=(31, 31, 31)"]

SaveData("part.vtp", part, DataMode="Binary")
print(f"{part.GetDataInformation().GetNumberOfCells()} triangles")
