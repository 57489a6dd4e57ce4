"""Writes the pages of ParaView's help window from the plugin's XML.

Usage: write_pages.py FOLDER XML_FILE...

ParaView's own generator skips proxies of a custom class and inherited properties, and lists internal ones.
"""

import sys
from html import escape
from pathlib import Path

from proxies import Proxy, read_proxies

INTRODUCTION = """<p>Isodiamond turns a volume into a light mesh without cracks, within a stated error.
For an isosurface, start with Isodiamond Contour.</p>
<p>Errors are measured against the <i>full surface</i>. For Isodiamond Contour that is the surface of
ParaView's Contour, and for the filters under Isodiamond Methods it is marching tetrahedra, six to a cell.
A <i>voxel</i>, as a length, is the volume's smallest spacing.
A slider spans the usual values, and you can type others.</p>"""


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = ["".join(f'<th align="left">{head}</th>' for head in heads)]
    lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
    body = "".join(f"<tr>{line}</tr>\n" for line in lines)
    return f'<table width="100%" border="1" cellspacing="0" cellpadding="4">\n{body}</table>'


def write_page(path: Path, title: str, body: str) -> None:
    path.write_text(f'<html><head><meta charset="utf-8"><title>{title}</title></head>\n'
                    f"<body><h2>{title}</h2>\n{body}\n</body></html>\n", encoding="utf-8")


def describe(proxy: Proxy) -> str:
    rows = [[f"<b>{setting.label}</b>" + ("<br>(advanced)" if setting.advanced else ""),
             escape(setting.default), escape(setting.help)] for setting in proxy.settings]
    return (f"<p><i>{escape(proxy.summary)}</i></p>\n<p>{escape(proxy.help)}</p>\n"
            "<p>In Python, a property's name is its label without the spaces. "
            'See also <a href="index.html">all of Isodiamond</a>.</p>\n'
            + table(["Property", "Default", "Meaning"], rows))


def main(folder: Path, files: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    index = []
    for proxy in read_proxies(files):
        # ParaView's Help button looks for a file of this name.
        page = f"{proxy.group}.{proxy.name}.html"
        write_page(folder / page, proxy.label, describe(proxy))
        index.append([f'<a href="{page}">{proxy.label}</a>', escape(proxy.summary)])
    write_page(folder / "index.html", "Isodiamond", INTRODUCTION + table(["Name", "What it gives"], index))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
