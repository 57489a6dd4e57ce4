"""Reads what the plugin's XML says about its proxies, for the help window and for the manual."""

from dataclasses import dataclass
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

GROUPS = ("filters", "sources", "writers", "representations")


@dataclass(frozen=True)
class Setting:
    """A property that a user sets. Its default is empty where it comes from the data."""

    label: str
    default: str
    choices: tuple[str, ...]
    advanced: bool
    help: str


@dataclass(frozen=True)
class Proxy:
    group: str
    name: str
    label: str
    summary: str
    help: str
    settings: tuple[Setting, ...]


Definitions = dict[tuple[str, str], Element]


def label_of(element: Element) -> str:
    return element.get("label") or element.attrib["name"]


def help_of(element: Element) -> str:
    return " ".join(element.findtext("Documentation", "").split())


def setting_of(element: Element) -> Setting:
    choices = {entry.attrib["value"]: entry.attrib["text"] for entry in element.iter("Entry")}
    default = element.get("default_values", "")
    if element.find(".//RequiredProperties") is not None:
        default = ""
    elif element.find("BooleanDomain") is not None:
        default = "on" if default == "1" else "off"
    return Setting(label_of(element), choices.get(default, default), tuple(choices.values()),
                   element.get("panel_visibility") == "advanced", help_of(element))


def settings_of(proxy: Element, definitions: Definitions) -> tuple[Setting, ...]:
    """Those of a base proxy of the plugin come first."""
    base = definitions.get((proxy.get("base_proxygroup", ""), proxy.get("base_proxyname", "")))
    own = tuple(setting_of(child) for child in proxy if child.tag.endswith("Property")
                and not child.get("information_only") and not child.get("is_internal")
                and child.find("Hints/PanelOnly") is None)
    return (() if base is None else settings_of(base, definitions)) + own


def read_proxies(files: list[str]) -> list[Proxy]:
    """Gives the proxies that a user can make. The files are those that CMake has put together."""
    definitions = {(group.attrib["name"], proxy.attrib["name"]): proxy
                   for file in files for group in ElementTree.parse(file).getroot()
                   for proxy in group if proxy.tag.endswith("Proxy")}
    proxies = []
    for shown in GROUPS:
        for (group, name), proxy in definitions.items():
            if group == shown:
                summary = "".join(text.get("long_help") or text.attrib["short_help"]
                                  for text in proxy.findall("Documentation"))
                proxies.append(Proxy(group, name, label_of(proxy), summary, help_of(proxy),
                                     settings_of(proxy, definitions)))
    return proxies
