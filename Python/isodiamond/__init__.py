"""Light meshes from volumes: contour(), labels() and decimate() for NumPy, and any VTK filters built."""

import typing as _typing
from importlib.util import find_spec as _find_spec

from ._arrays import contour as contour, decimate as decimate, labels as labels  # noqa: F401
from ._core import version as _version

__version__ = _version

if _find_spec(".vtkIsodiamondFilters", __name__):
    # First, so that the filters bind to the VTK that this Python has.
    import vtkmodules.vtkCommonExecutionModel  # noqa: F401

    from .vtkIsodiamondFilters import *  # noqa: F401, F403

if _typing.TYPE_CHECKING:
    # VTK's wrappers have no type hints.
    def __getattr__(name: str) -> _typing.Any: ...
