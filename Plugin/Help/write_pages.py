"""Writes the pages of ParaView's help window from the plugin's XML.

Usage: write_pages.py FOLDER XML_FILE...

ParaView's own generator skips proxies of a custom class and inherited properties, and lists internal ones.
"""

import sys
from html import escape
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

Proxies = dict[tuple[str, str], Element]

GROUPS = ("filters", "sources", "writers", "representations")
INTRODUCTION = """<p>Isodiamond turns a volume into a light mesh without cracks, within a stated error.
For an isosurface, start with Isodiamond Contour.</p>
<p>Errors are measured against the <i>full surface</i>. For Isodiamond Contour that is the surface of
ParaView's Contour, and for the filters under Isodiamond Methods it is marching tetrahedra, six to a cell.
A <i>voxel</i>, as a length, is the volume's smallest spacing.
A slider spans the usual values, and you can type others.</p>"""


def label_of(element: Element) -> str:
    return element.get("label") or element.attrib["name"]


def help_of(element: Element) -> str:
    return escape(" ".join(element.findtext("Documentation", "").split()))


def summary_of(proxy: Element) -> str:
    return "".join(escape(text.get("long_help") or text.attrib["short_help"])
                   for text in proxy.findall("Documentation"))


def properties_of(proxy: Element, proxies: Proxies) -> list[Element]:
    """Those that a user sets, with the ones from a base proxy of the plugin."""
    base = proxies.get((proxy.get("base_proxygroup", ""), proxy.get("base_proxyname", "")))
    own = [child for child in proxy if child.tag.endswith("Property")
           and not child.get("information_only") and not child.get("is_internal")
           and child.find("Hints/PanelOnly") is None]
    return ([] if base is None else properties_of(base, proxies)) + own


def heading_of(setting: Element) -> str:
    note = "<br>(advanced)" if setting.get("panel_visibility") == "advanced" else ""
    return f"<b>{label_of(setting)}</b>{note}"


def default_of(setting: Element) -> str:
    """Nothing where it comes from the data."""
    default = setting.get("default_values", "")
    if setting.find(".//RequiredProperties") is not None:
        return ""
    if setting.find("BooleanDomain") is not None:
        return "on" if default == "1" else "off"
    choices = {entry.get("value"): entry.attrib["text"] for entry in setting.iter("Entry")}
    return escape(choices.get(default, default))


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = ["".join(f'<th align="left">{head}</th>' for head in heads)]
    lines += ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
    body = "".join(f"<tr>{line}</tr>\n" for line in lines)
    return f'<table width="100%" border="1" cellspacing="0" cellpadding="4">\n{body}</table>'


def write_page(path: Path, title: str, body: str) -> None:
    path.write_text(f'<html><head><meta charset="utf-8"><title>{title}</title></head>\n'
                    f"<body><h2>{title}</h2>\n{body}\n</body></html>\n", encoding="utf-8")


def describe(proxy: Element, proxies: Proxies) -> str:
    rows = [[heading_of(setting), default_of(setting), help_of(setting)]
            for setting in properties_of(proxy, proxies)]
    return (f"<p><i>{summary_of(proxy)}</i></p>\n<p>{help_of(proxy)}</p>\n"
            "<p>In Python, a property's name is its label without the spaces. "
            'See also <a href="index.html">all of Isodiamond</a>.</p>\n'
            + table(["Property", "Default", "Meaning"], rows))


def main(folder: Path, files: list[str]) -> None:
    proxies = {(group.attrib["name"], proxy.attrib["name"]): proxy
               for file in files for group in ElementTree.parse(file).getroot()
               for proxy in group if proxy.tag.endswith("Proxy")}
    folder.mkdir(parents=True, exist_ok=True)
    index = []
    for group, name in (key for shown in GROUPS for key in proxies if key[0] == shown):
        proxy = proxies[group, name]
        # ParaView's Help button looks for a file of this name.
        page = f"{group}.{name}.html"
        write_page(folder / page, label_of(proxy), describe(proxy, proxies))
        index.append([f'<a href="{page}">{label_of(proxy)}</a>', summary_of(proxy)])
    write_page(folder / "index.html", "Isodiamond", INTRODUCTION + table(["Name", "What it gives"], index))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
