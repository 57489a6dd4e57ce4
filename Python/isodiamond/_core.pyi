from typing import Any

version: str

_Volume = tuple[Any, str, int, Any, tuple[int, ...], Any]
_Mesh = tuple[bytearray, str, bytearray]

def contour(volume: _Volume, isovalues: Any, tolerance: float, world: bool, triangles: int, below: bool,
            smooth: bool, cap: bool, keep_largest: int, minimum_component_size: int, fill_cavities: bool,
            minimum_handle_size: int, threads: int, /) -> _Mesh: ...
def labels(volume: _Volume, labels: Any, background: int, smooth: bool, tolerance: float, world: bool,
           triangles: int, keep_largest: int, minimum_component_size: int, fill_cavities: bool, threads: int,
           /) -> tuple[_Mesh, bytearray, int]: ...
def decimate(points: Any, itemsize: int, faces: Any, tolerance: float, relative: bool, triangles: int,
             threads: int, /) -> _Mesh: ...
