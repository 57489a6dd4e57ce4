"""Turns what VTK reports into exceptions."""

import os
import re
import sys
import tempfile
from contextlib import contextmanager
from typing import Iterator

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow


class DemoError(Exception):
    """Why the demo cannot go on, in words for its user."""


@contextmanager
def raising_vtk_errors(context: str) -> Iterator[None]:
    """Turns the first error that VTK reports inside the block into a DemoError.

    A model that was cut short still gives a mesh, so that warning is only printed. So are those of the
    limit on memory.
    """
    usual, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_INFO)
        vtkOutputWindow.SetInstance(usual)
    for kind, text in re.findall(r"(ERROR|Warning): In .*\n(?:\w+ \(0x\w+\): )?(.*)", window.GetOutput()):
        # Readers only warn when a file ends early, and hand on whatever was in memory.
        if kind == "ERROR" or re.search("fail|error|premature|incomplete", text, re.IGNORECASE):
            raise DemoError(f"{context}: {text.strip()}")
        if "was cut short" in text or "MemoryLimit" in text:
            print(f"demo: {text.strip()}", file=sys.stderr)


@contextmanager
def raising_printed_errors(context: str) -> Iterator[None]:
    """The MetaImage reader tells of missing data only on the standard error."""
    with tempfile.TemporaryFile() as printed:
        usual = os.dup(2)
        os.dup2(printed.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(usual, 2)
            os.close(usual)
        printed.seek(0)
        text = printed.read().decode(errors="replace")
    if fault := re.search(r".*(not read completely|Uncompress failed|Cannot open).*", text):
        raise DemoError(f"{context}: {fault[0]}")
