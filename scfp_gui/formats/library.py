"""The real networks of the topohub package."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any
from unicodedata import combining, normalize

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Imported
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.model import InputError

CREDIT = "From TopoHub, by Piotr Jurkiewicz (SoftwareX 24, 2023, doi:10.1016/j.softx.2023.101540)."
LIMITS = "TopoHub has no capacities and drops nodes without coordinates, so a network may lack some nodes."
_COLLECTIONS = {"topozoo": "Topology Zoo", "sndlib": "SNDlib", "backbone": "Backbone", "caida": "CAIDA"}


@dataclass(frozen=True)
class Entry:
    """One network of the catalogue.

    `key` is topohub's, such as "topozoo/Abilene". `words` are what a search looks through.
    """

    key: str
    name: str
    collection: str
    nodes: int
    links: int
    words: str

    def matches(self, query: str) -> bool:
        """Return whether each word is in its name, collection or nodes, whatever the case or accents."""
        return all(word in self.words for word in _plain(query).split())


@cache
def catalogue() -> tuple[Entry, ...]:
    """List every network, by collection and name. The first call reads them all."""
    entries = []
    for folder, collection in _COLLECTIONS.items():
        for key in sorted(_keys(folder), key=str.casefold):
            graph = _read(key)
            name = _name(key)
            places = (str(node.get("name") or "") for node in graph["nodes"])
            words = _plain(" ".join([name, collection, *places]))
            entries.append(Entry(key, name, collection, len(graph["nodes"]), len(graph["edges"]), words))
    return tuple(entries)


def read_network(key: str) -> Imported:
    """Read a network of the catalogue, with any demands, and its credit as a note. Raises InputError."""
    graph = _read(key)
    folder = key.split("/")[0]
    # Some of SNDlib's are drawings on a grid, whose distances as degrees would give absurd delays.
    drawn = folder == "sndlib" and all(
        value == int(value) for node in graph["nodes"] for value in node["pos"]
    )
    raw = RawGraph(_name(key), graph["directed"])
    for number, node in enumerate(graph["nodes"], 1):
        across, up = node["pos"]
        attributes = {"x": across, "y": -up} if drawn else {"lon": across, "lat": up}
        if node.get("name"):
            attributes["label"] = node["name"]
        raw.nodes.append(RawNode(number, str(node["id"]), attributes))
    for number, link in enumerate(graph["edges"], 1):
        raw.links.append(RawLink(number, str(link["source"]), str(link["target"]), raw.directed, {}))
    for source, row in graph["graph"].get("demands", {}).items():
        raw.demands += [
            RawDemand("the library", source, target, {"demand": value}, by_id=True)
            for target, value in row.items()
        ]
    scenario, notes = assemble(raw, ImportOptions())
    credit = f"{CREDIT} Collection: {_COLLECTIONS[folder]}."
    return Imported(scenario, (*notes, LIMITS, credit), "TopoHub")


def _keys(folder: str) -> list[str]:
    keys = []
    for child in files("topohub").joinpath(f"data/{folder}").iterdir():
        if child.is_dir():
            keys += _keys(f"{folder}/{child.name}")
        elif child.name.endswith(".json"):
            keys.append(f"{folder}/{child.name.removesuffix('.json')}")
    return keys


def _read(key: str) -> Any:
    # Not topohub.get, which leaves the file open and decodes it by the locale.
    file = files("topohub").joinpath(f"data/{key}.json")
    if key.split("/")[0] not in _COLLECTIONS or not file.is_file():
        raise InputError(f'the library has no network "{key}"')
    return json.loads(file.read_bytes())


def _name(key: str) -> str:
    folder, *dates, name = key.split("/")
    return f"AS{name} ({', '.join(dates)})" if folder == "caida" else name


def _plain(text: str) -> str:
    return "".join(letter for letter in normalize("NFKD", text.casefold()) if not combining(letter))
