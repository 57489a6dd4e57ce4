#!/usr/bin/env python3
"""Checks that each source folder includes only the folders above it, and is not too large.

The order is that of the table in docs/architecture.md, so that the two cannot differ.
"""
import re
import sys
from collections import Counter
from pathlib import Path

MOST_FILES_IN_A_FOLDER = 42
TOPS = ("Core", "Readers", "Filters", "CommandLine", "Python", "Plugin")
SOURCE_ENDINGS = (".h", ".cpp", ".cxx")


def layers_of(root: Path) -> list[str]:
    """The folders in the first column of the table."""
    text = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    return re.findall(rf"^\| `((?:{'|'.join(TOPS)})[\w/]*?)/?` \|", text, re.MULTILINE)


def rank_of(path: Path, layers: list[str]) -> int | None:
    """The index of the innermost layer that holds a file. `Filters` alone holds only its own files."""
    for folder in path.parents:
        if folder.as_posix() in layers and (folder != Path("Filters") or folder == path.parent):
            return layers.index(folder.as_posix())
    return None


def faults_of(root: Path) -> list[str]:
    layers = layers_of(root)
    sources = [path.relative_to(root) for top in TOPS
               for path in sorted((root / top).rglob("*")) if path.suffix in SOURCE_ENDINGS]
    by_bare_name = {path.name: path for path in sources if path.name.startswith("vtk")}
    counts = Counter(path.parent for path in sources)
    faults = [f"{folder} has {count} source files, and the limit is {MOST_FILES_IN_A_FOLDER}."
              for folder, count in counts.items() if count > MOST_FILES_IN_A_FOLDER]
    for path in sources:
        rank = rank_of(path, layers)
        if rank is None:
            faults.append(f"{path} is in no folder of the table in docs/architecture.md.")
            continue
        text = (root / path).read_text(encoding="utf-8")
        for name in re.findall(r'^#include ["<](.+?)[">]', text, re.MULTILINE):
            included = rank_of(by_bare_name.get(name, Path(name)), layers)
            is_below = included is not None and included > rank
            if is_below or (path.parts[0] == "Core" and name.startswith("vtk")):
                faults.append(f"{path} may not include {name}.")
    return faults


if __name__ == "__main__":
    checkout = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1]
    sys.exit("\n".join(faults_of(checkout)) or 0)
