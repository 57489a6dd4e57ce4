"""A closed, light solid for a 3D printer, with every part and hole but the smallest specks."""

from paraview.simple import OutputPort, SaveData, TopologyPreservingIso, Wavelet

volume = Wavelet(WholeExtent=[-32, 32] * 3)
solid = TopologyPreservingIso(Input=volume, Isosurfaces=[150], MinimumComponentSize=8, Capping=1, Decimate=1)

SaveData("solid.stl", solid)
SaveData("critical_points.csv", OutputPort(solid, 1))
print(f"{solid.GetDataInformation().GetNumberOfCells()} triangles")
