"""What the model's fields are called on import: by other tools' files, and in the option `columns`."""

from typing import Literal

from msgspec import Struct

from scfp_gui.formats.values import plain
from scfp_gui.model import Link, Node, Request
from scfp_gui.model.fields import Field, field_of, fields_of

Kind = Literal["links", "nodes", "requests"]

RECORDS: dict[Kind, type[Struct]] = {"links": Link, "nodes": Node, "requests": Request}

# Any other field of a node is `node_NAME`, so that a link may have one of the same name.
_WITHOUT_PREFIX = ("label", "functions", "x", "y", "lon", "lat")
_KNOWN_BY_TITLE_ONLY = ("max_hops", "max_stretch", "max_flow_hops")


def names_of(field: Field) -> tuple[str, ...]:
    """Return the plain names under which a file may have the field, best first."""
    return plain(field.name), *field.aliases


CHAIN_NAMES = ("chain", "sfc", "servicechain", "functions", "vnfs")
LOAD_NAMES = ("load", "cpu")
ARRIVAL_NAMES = (*names_of(field_of(Request, "arrival")), "start", "begin", "timestamp", "tstart")
DURATION_NAMES = names_of(field_of(Request, "duration"))
_ENDINGS = ("end", "departure", "depart", "finish", "stop", "leave", "expiry", "until")
END_NAMES = (*(word + suffix for word in _ENDINGS for suffix in ("", "time")), "tend")


def value_fields(record: type[Struct]) -> list[Field]:
    """Return the declared fields other than ids, which each format finds in its own way."""
    return [field for field in fields_of(record) if field.kind != "id"]


def _link_choices() -> dict[str, str]:
    names = ["source", "target", "capacity", "delay", *(field.name for field in value_fields(Link))]
    return {name: name for name in names}


def _node_choices() -> dict[str, str]:
    names = [field.name for field in fields_of(Node)]
    return {name if name in _WITHOUT_PREFIX else f"node_{name}": name for name in names}


def _request_choices() -> dict[str, str]:
    names = ["bandwidth", "chain", "load", "arrival", "duration", "end"]
    names += [field.name for field in value_fields(Request)]
    ends = {"from": "source", "to": "target"}
    return ends | {name: name for name in names if name not in _KNOWN_BY_TITLE_ONLY}


# The field that each word of `columns` stands for, in the order in which they are offered.
CHOICES: dict[Kind, dict[str, str]] = {
    "links": _link_choices(),
    "nodes": _node_choices(),
    "requests": _request_choices(),
}
