"""Writes the descriptions and the property tables of the manual's reference from the plugin's XML.

Usage: write_reference.py REFERENCE XML_FILE...

It replaces what stands between <!-- help: NAME --> and <!-- end -->. Proxies with the same properties share
a place, as NAME,NAME. A property is described where it first appears, and later tables point there.
"""

import re
import sys
from pathlib import Path

from proxies import Proxy, Setting, read_proxies

PLACE = re.compile(r"(<!-- help: (\S+) -->\n).*?(<!-- end -->)", re.S)


def name_of(item: Proxy | Setting) -> str:
    """The name in pvpython."""
    return item.label.replace(" ", "")


def row_of(setting: Setting) -> str:
    values = setting.default.replace(" ", ", ")
    if setting.choices:
        others = [choice for choice in setting.choices if choice != setting.default]
        values = ", ".join([f"**{setting.default}**", *others])
    return f"| `{name_of(setting)}`{'*' if setting.advanced else ''} | {values} | {setting.help} |"


def describe(proxy: Proxy, homes: dict[str, str]) -> str:
    """`homes` has the label of the proxy that describes each row so far, and gets this proxy's rows."""
    rows: list[str] = []
    elsewhere: dict[str, list[str]] = {}
    for setting in proxy.settings:
        row = row_of(setting)
        # Whether a property is under Advanced is no reason to describe it again.
        home = homes.setdefault(row.replace("`* |", "` |"), proxy.label)
        if home == proxy.label:
            rows.append(row)
        else:
            elsewhere.setdefault(home, []).append(f"`{name_of(setting)}`")
    parts = [proxy.help]
    if rows:
        parts.append("\n".join(["| Property | Default | Meaning |", "|---|---|---|", *rows]))
    parts += [f"As in {home}: {', '.join(names)}." for home, names in elsewhere.items()]
    return "\n\n".join(parts) + "\n"


def fill(text: str, proxies: list[Proxy]) -> str:
    waiting = {name_of(proxy): proxy for proxy in proxies}
    homes: dict[str, str] = {}

    def replace(place: re.Match[str]) -> str:
        first, *others = (waiting.pop(name) for name in place[2].split(","))
        if any(other.settings != first.settings for other in others):
            sys.exit(f"{place[2]} do not have the same properties, so each needs a place of its own.")
        return place[1] + describe(first, homes) + place[3]

    text = PLACE.sub(replace, text)
    if waiting:
        sys.exit(f"The reference has no place for {', '.join(waiting)}.")
    return text


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(fill(path.read_text(encoding="utf-8"), read_proxies(sys.argv[2:])), encoding="utf-8")
