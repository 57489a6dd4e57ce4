"""A smooth, closed surface for each label of a segmentation."""

from paraview import servermanager
from paraview.simple import Calculator, IsodiamondLabels, SaveData, Wavelet

segmentation = Calculator(Input=Wavelet(), ResultArrayName="tissue",
                          Function="if(mag(coords) < 9, if(coordsX < 2, 1, 2), 0)")
surfaces = IsodiamondLabels(Input=segmentation, ContourBy=["POINTS", "tissue"])

SaveData("tissues.ply", surfaces)
facts = servermanager.Fetch(surfaces).GetFieldData()
for i in range(facts.GetArray("LabelValues").GetNumberOfTuples()):
    label, voxels, volume = (facts.GetArray(name).GetValue(i)
                             for name in ("LabelValues", "LabelVoxels", "LabelVolumes"))
    print(f"Label {label}: {voxels} voxels, and a volume of {volume:.0f}")
print(f"{surfaces.GetDataInformation().GetNumberOfCells()} triangles")
