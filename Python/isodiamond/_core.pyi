from typing import Any

version: str

def contour(samples: Any, kind: str, itemsize: int, hidden: Any, size: tuple[int, ...], frame: Any,
            isovalues: Any, tolerance: float, world: bool, triangles: int, below: bool, cap: bool,
            keep_largest: int, minimum_component_size: int, fill_cavities: bool, minimum_handle_size: int,
            threads: int, /) -> tuple[bytearray, str, bytearray]: ...
def decimate(points: Any, itemsize: int, faces: Any, tolerance: float, triangles: int, threads: int,
             /) -> tuple[bytearray, str, bytearray]: ...
