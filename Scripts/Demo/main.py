"""The work of Scripts/demo, which runs this in pvpython with the arguments in the environment."""

import math
import os
import re
import sys
import time
from pathlib import Path
from typing import Any

from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

import volumes
from errors import DemoError, raising_vtk_errors

# With more triangles than this, the edges would hide the surface in the picture.
MOST_TRIANGLES_WITH_EDGES = 40_000


def parse_number(meaning: str, text: str) -> float:
    try:
        if math.isfinite(float(text)):
            return float(text)
    except ValueError:
        pass
    raise DemoError(f"the {meaning} must be a finite number, not '{text}'")


def chosen_properties() -> dict[str, Any]:
    chosen: dict[str, Any] = {"Decimate": bool(os.environ["ISODIAMOND_DECIMATE"]),
                              "Capping": bool(os.environ["ISODIAMOND_CAP"])}
    if isovalue := os.environ["ISODIAMOND_ISOVALUE"]:
        chosen["Isosurfaces"] = [parse_number("isovalue", isovalue)]
    if tolerance := os.environ["ISODIAMOND_TOLERANCE"]:
        chosen["DistanceTolerance"] = parse_number("tolerance", tolerance)
    return chosen


def describe_bound(surface: Any) -> str:
    bound = surface.FieldData["DistanceBound"]
    if bound.GetNumberOfTuples() == 0:
        return "not known"
    return f"within {bound.GetRange()[1]:.3g} voxels of the full surface"


def describe_range(surface: Any) -> str:
    domain = surface.SMProxy.GetProperty("Isosurfaces").GetDomain("scalar_range")
    if not domain.GetMinimumExists(0):
        return "has no finite sample"
    return f"runs from {domain.GetMinimum(0):g} to {domain.GetMaximum(0):g}"


def isovalues_of(surface: Any) -> list[float]:
    """A filter whose input was not read in advance chooses its default only when it runs."""
    if len(surface.Isosurfaces) > 0 or surface.GetDataInformation().GetNumberOfCells() == 0:
        return list(surface.Isosurfaces)
    output = surface.GetClientSideObject().GetOutputDataObject(0)
    return [(output.GetFieldData().GetArray("Isovalue") or output.GetPointData().GetScalars()).GetTuple1(0)]


def has_lines(surface: Any) -> bool:
    """As the contours of a 2D image are."""
    output = surface.GetClientSideObject().GetOutputDataObject(0)
    return bool(output.IsA("vtkPolyData") and output.GetNumberOfLines() > 0)


def save_picture(surface: Any, triangles: int, path: Path) -> None:
    view = simple.CreateRenderView(ViewSize=[1200, 1000], OrientationAxesVisibility=0, UseFXAA=1,
                                   UseColorPaletteForBackground=0, Background=[1, 1, 1])
    display = simple.Show(surface, view)
    display.ColorArrayName = ["POINTS", ""]
    display.DiffuseColor = [0.72, 0.86, 1.0]
    display.AmbientColor, display.Ambient = [0.72, 0.86, 1.0], 0.22
    display.EdgeColor = [0.16, 0.28, 0.5]
    display.Representation = "Surface With Edges" if triangles <= MOST_TRIANGLES_WITH_EDGES else "Surface"
    if "Cap" in surface.CellData.keys():
        # The normals of a rim are the surface's, and would shade the caps unevenly.
        display.Interpolation = "Flat"
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], [5, -8, 5], [0, 0, 1]
    if has_lines(surface):
        display.DiffuseColor, display.AmbientColor, display.Ambient = [0, 0, 0], display.EdgeColor, 1
        display.LineWidth = 2
        bounds: tuple[float, ...] = surface.GetDataInformation().GetBounds()
        across = min((2, 1, 0), key=lambda axis: bounds[2 * axis + 1] - bounds[2 * axis])
        view.CameraPosition = ([1, 0, 0], [0, -1, 0], [0, 0, 1])[across]
        view.CameraViewUp = [0, 1, 0] if across == 2 else [0, 0, 1]
    simple.Render(view)
    view.ResetCamera(True)
    simple.GetActiveCamera().Zoom(1.1)
    if not simple.SaveScreenshot(str(path), view):
        raise DemoError(f"cannot write '{path}'")


def save_mesh(surface: Any, path: Path) -> None:
    def plain(name: str) -> str:
        """VTK writes names into the XML as they are."""
        return re.sub(r'[<>&"\x00-\x1f]', "_", name.strip())

    output = surface.GetClientSideObject().GetOutputDataObject(0)
    mesh = output.NewInstance()
    mesh.DeepCopy(output)
    for data in (mesh.GetPointData(), mesh.GetFieldData()):
        for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
            array.SetName(plain(array.GetName() or "Unnamed"))
            for component in range(array.GetNumberOfComponents()):
                if label := array.GetComponentName(component):
                    array.SetComponentName(component, plain(label))
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(mesh)
    writer.SetFileName(str(path))
    # With Debian 12's later expat, ParaView 5.11 cannot read appended data.
    writer.SetDataModeToBinary()
    writer.Write()


def save(surface: Any, triangles: int, stem: Path) -> None:
    mesh = Path(f"{stem}.vtp")
    picture = Path(f"{stem}.png")
    stem.parent.mkdir(parents=True, exist_ok=True)
    with raising_vtk_errors(f"cannot write in '{stem.parent}'"):
        if surface.GetDataInformation().IsCompositeDataSet():
            surface = simple.MergeBlocks(Input=surface, OutputDataSetType="Polygonal Mesh", MergePoints=0)
            surface.UpdatePipeline()
        save_mesh(surface, mesh)
    save_picture(surface, triangles, picture)
    print(f"Mesh       {mesh}")
    print(f"Picture    {picture}")


def save_model(surface: Any, path: Path) -> None:
    with raising_vtk_errors("cannot save the model"):
        simple.SaveData(str(path), surface)
    print(f"Model      {path}: {path.stat().st_size:,} bytes")


def timed_update(surface: Any) -> float:
    """In seconds."""
    start = time.perf_counter()
    surface.UpdatePipeline()
    return time.perf_counter() - start


def contour_volume(name: str, chosen: dict[str, Any]) -> tuple[Any, float]:
    """The surface, and the seconds that it took."""
    limit = int(os.environ["ISODIAMOND_MEMORY"] or 0)
    chosen["MemoryLimit"] = limit
    unread = volumes.open_for_slabs(Path(name)) if limit else None
    volume = unread or (volumes.read(Path(name)) if name else volumes.generate())
    keep_topology = bool(os.environ["ISODIAMOND_KEEP_TOPOLOGY"])
    with raising_vtk_errors(f"cannot contour '{name or 'the generated volume'}'"):
        if os.environ["ISODIAMOND_MODEL"]:
            surface = simple.IsodiamondMI(Input=volume, PreserveTopology=keep_topology, **chosen)
        else:
            contour = simple.TopologyPreservingIso if keep_topology else simple.DiamondHierarchy
            surface = contour(Input=volume, **chosen)
        seconds = timed_update(surface)
    array = (f"with a limit of {limit} MiB" if unread else
             f"{surface.ContourBy[1].strip()!r} {describe_range(surface)}")
    level = ", ".join(f"{value:g}" for value in isovalues_of(surface)) or "any isovalue"
    if surface.GetDataInformation().GetNumberOfCells() == 0:
        raise DemoError(f"there is no surface at {level}: {array}")
    print(f"Volume     {name or 'generated'}: {array}")
    print(f"Isovalue   {level}")
    return surface, seconds


def open_model(name: str, chosen: dict[str, Any]) -> tuple[Any, float]:
    """As contour_volume."""
    if "Isosurfaces" in chosen:
        raise DemoError(f"'{name}' holds one isosurface, and takes no isovalue")
    with raising_vtk_errors("cannot open the model"):
        surface = simple.IsodiamondReader(FileName=name, **chosen,
                                          PreserveTopology=bool(os.environ["ISODIAMOND_KEEP_TOPOLOGY"]))
        seconds = timed_update(surface)
    if "ThresholdRange" in surface.FieldData.keys():
        raise DemoError(f"'{name}' holds an interval volume. Open it in ParaView.")
    if surface.GetDataInformation().GetNumberOfCells() == 0:
        raise DemoError(f"'{name}' has no surface at this tolerance")
    print(f"Isovalue   {surface.FieldData['Isovalue'].GetRange()[0]:g}")
    return surface, seconds


def main() -> None:
    name, chosen = os.environ["ISODIAMOND_VOLUME"], chosen_properties()
    simple.LoadPlugin(os.environ["ISODIAMOND_PLUGIN"], ns=vars(simple))
    surface, seconds = (open_model if name.lower().endswith(".isod") else contour_volume)(name, chosen)
    triangles = surface.GetDataInformation().GetNumberOfCells()
    print(f"{'Lines' if has_lines(surface) else 'Triangles':11}{triangles:,}")
    print(f"Bound      {describe_bound(surface)}")
    print(f"Time       {1000 * seconds:.1f} ms")
    stem = Path(os.path.abspath(name)).stem if name else "generated"
    folder = Path(os.environ["ISODIAMOND_DEMO_DIR"]).absolute()
    save(surface, triangles, folder / f"{stem}-surface")
    if os.environ["ISODIAMOND_MODEL"]:
        save_model(surface, folder / f"{stem}.isod")


if __name__ == "__main__":
    try:
        main()
    except (DemoError, OSError) as error:
        print(f"demo: {error}", file=sys.stderr)
        sys.exit(1)
