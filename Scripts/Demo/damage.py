"""Finds the damage that VTK's readers miss. Each function gives the reason to refuse a file, or None."""

import os
import struct
import zlib
from pathlib import Path
from typing import Optional


def in_tiff(path: Path) -> Optional[str]:
    """VTK takes a broken chain of pages for a shorter one."""
    with path.open("rb") as file:
        order = "<" if file.read(2) == b"II" else ">"

        def number(kind: str) -> int:
            return int(struct.unpack(order + kind, file.read(struct.calcsize(order + kind)))[0])

        try:
            offset, count, entry_bytes, first = ("I", "H", 12, 4) if number("H") == 42 else ("Q", "Q", 20, 8)
            file.seek(first)
            pages = set()
            while (page := number(offset)) and page not in pages:
                pages.add(page)
                file.seek(page)
                file.seek(number(count) * entry_bytes, os.SEEK_CUR)
        except (struct.error, OverflowError, ValueError):
            return "the file ends before its last page"
    return "its pages run in a circle" if page else None


def in_metaimage(path: Path) -> Optional[str]:
    """VTK may never return from compressed samples that are cut short."""
    header: dict[bytes, bytes] = {}
    with path.open("rb") as file:
        while b"ElementDataFile" not in header:
            key, equals, value = file.readline(1 << 16).partition(b"=")
            if not key or (key.strip() and not equals):
                return "it does not start as a MetaImage file does"
            header[key.strip()] = value.strip()
        start = file.tell()
    if header[b"ElementDataFile"].upper() != b"LOCAL":
        path, start = path.parent / os.fsdecode(header[b"ElementDataFile"]), 0
    if header.get(b"CompressedData", b"").lower() != b"true" or not path.is_file():
        return None
    # 32 lets zlib tell the two kinds of stream apart.
    stream = zlib.decompressobj(32 + zlib.MAX_WBITS)
    with path.open("rb") as file:
        file.seek(start)
        try:
            while not stream.eof and (chunk := file.read(1 << 16)):
                stream.decompress(chunk)
        except zlib.error:
            return "its compressed samples are damaged"
    return None if stream.eof else "its compressed samples are cut short"


def in_dicom_slices(slices: list[Path], pixel_bytes: int) -> Optional[str]:
    """VTK takes whatever follows a slice's header for plain pixels."""
    for file in slices:
        if file.stat().st_size < pixel_bytes:
            return f"'{file.name}' is compressed, cut short or of a smaller size than the other slices"
    return None
