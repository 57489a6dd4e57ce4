"""Draws the .vtp file in ISODIAMOND_MESH into the .png file in ISODIAMOND_PICTURE. It runs in pvpython."""

import os
import sys
from typing import Any

from paraview import simple

# With more triangles than this, the edges would hide the surface in the picture.
MOST_TRIANGLES_WITH_EDGES = 40_000


def save_picture(surface: Any, path: str) -> None:
    surface.UpdatePipeline()
    mesh = surface.GetClientSideObject().GetOutputDataObject(0)
    view = simple.CreateRenderView(ViewSize=[1200, 1000], OrientationAxesVisibility=0, UseFXAA=1,
                                   UseColorPaletteForBackground=0, Background=[1, 1, 1])
    display = simple.Show(surface, view)
    display.ColorArrayName = ["POINTS", ""]
    display.DiffuseColor = [0.72, 0.86, 1.0]
    display.AmbientColor, display.Ambient = [0.72, 0.86, 1.0], 0.22
    display.EdgeColor = [0.16, 0.28, 0.5]
    if mesh.GetNumberOfPolys() <= MOST_TRIANGLES_WITH_EDGES:
        display.Representation = "Surface With Edges"
    if "Cap" in surface.CellData.keys():
        # The normals of a rim are the surface's, and would shade the caps unevenly.
        display.Interpolation = "Flat"
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], [5, -8, 5], [0, 0, 1]
    if mesh.GetNumberOfLines() > 0:
        display.DiffuseColor, display.AmbientColor, display.Ambient = [0, 0, 0], display.EdgeColor, 1
        display.LineWidth = 2
        bounds: tuple[float, ...] = surface.GetDataInformation().GetBounds()
        across = min((2, 1, 0), key=lambda axis: bounds[2 * axis + 1] - bounds[2 * axis])
        view.CameraPosition = ([1, 0, 0], [0, -1, 0], [0, 0, 1])[across]
        view.CameraViewUp = [0, 1, 0] if across == 2 else [0, 0, 1]
    simple.Render(view)
    view.ResetCamera(True)
    simple.GetActiveCamera().Zoom(1.1)
    if not simple.SaveScreenshot(path, view):
        sys.exit(f"demo: cannot write '{path}'")


if __name__ == "__main__":
    save_picture(simple.XMLPolyDataReader(FileName=[os.environ["ISODIAMOND_MESH"]]),
                 os.environ["ISODIAMOND_PICTURE"])
