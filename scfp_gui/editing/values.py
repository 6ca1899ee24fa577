"""The values of nodes and links as text, and setting them on many items at once."""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from scfp_gui.model import InputError, Offer, Scenario, replace
from scfp_gui.model.amounts import exact_text, read_typed

Part = Literal["nodes", "links"]


@dataclass(frozen=True)
class Field:
    """An attribute. Blank text stands for `default`, which is called `blank`."""

    name: str
    title: str
    kind: Literal["id", "text", "amount", "coordinate", "names"]
    tip: str
    default: float | None = None
    blank: str = ""

    @property
    def numeric(self) -> bool:
        return self.kind in ("amount", "coordinate")

    def show(self, value: Any) -> str:
        """Text that `parse` reads back exactly."""
        if value is None:
            return ""
        if self.kind == "names":
            return ", ".join(value)
        return exact_text(value) if self.numeric else str(value)

    def parse(self, text: str, decimal_comma: bool = False) -> Any:
        """Raises InputError. `decimal_comma` settles what 1,500 means."""
        text = text.strip()
        if self.kind == "names":
            return tuple(name.strip() for name in re.split("[,;]", text) if name.strip())
        if self.kind == "id" and not text:
            raise InputError("this cannot be blank")
        if not text or (self.blank == "unlimited" and text.lower() in ("unlimited", "inf", "∞")):
            return self.default
        if not self.numeric:
            return text
        value = read_typed(text, decimal_comma)
        if self.kind == "amount" and value < 0:
            raise InputError(f"{text} is below zero")
        limit = {"lon": 360, "lat": 90}.get(self.name)
        if limit and abs(value) > limit:
            raise InputError(f"{text} is not between -{limit} and {limit}")
        return value


FIELDS: dict[Part, tuple[Field, ...]] = {
    "nodes": (
        Field("id", "Id", "id", "What links and requests call the node"),
        Field("label", "Label", "text", "The name on the canvas; if blank, the id"),
        Field("capacity", "Capacity", "amount", "Total load of the functions here", blank="unlimited"),
        Field("cost", "Cost", "amount", "Per unit of load", 0.0),
        Field("functions", "Functions", "names", "Names with commas between; * is any other function"),
        Field("x", "X", "coordinate", "Position in the drawing"),
        Field("y", "Y", "coordinate", "Position in the drawing, downward"),
        Field("lon", "Longitude", "coordinate", "Degrees east"),
        Field("lat", "Latitude", "coordinate", "Degrees north"),
    ),
    "links": (
        Field("id", "Id", "id", "What requests call the link"),
        Field("source", "Source", "id", "A node's id or label"),
        Field("target", "Target", "id", "A node's id or label"),
        Field("capacity", "Capacity", "amount", "Bandwidth", blank="unlimited"),
        Field("cost", "Cost", "amount", "Per unit of bandwidth", 1.0),
        Field("delay", "Delay (ms)", "amount", "Milliseconds", 0.0),
    ),
}
POOL_FIELDS = (
    Field("capacity", "Pool", "amount", "This function's own capacity on the node", blank="unlimited"),
    Field("cost", "Cost", "amount", "Per unit of this function's load", blank="node's"),
)


def with_items(scenario: Scenario, part: Part, items: Iterable[Any]) -> Scenario:
    """The scenario with these nodes or links; the very same scenario if they are no different."""
    listed = tuple(items)
    if listed == getattr(scenario.network, part):
        return scenario
    return replace(scenario, network=replace(scenario.network, **{part: listed}))


def set_value(scenario: Scenario, part: Part, ids: Collection[str], name: str, value: Any) -> Scenario:
    return _change(scenario, part, ids, lambda item: replace(item, **{name: value}))


def set_offered(scenario: Scenario, nodes: Collection[str], function: str, offered: bool) -> Scenario:
    """Nodes that offer the function already keep their pool."""

    def change(node: Any) -> Any:
        if offered:
            return replace(node, functions=node.functions | {function: node.functions.get(function, Offer())})
        return replace(node, functions={key: pool for key, pool in node.functions.items() if key != function})

    return _change(scenario, "nodes", nodes, change)


def set_pool(
    scenario: Scenario, nodes: Collection[str], function: str, name: str, value: float | None
) -> Scenario:
    """Set a pool's capacity or cost, on those of the nodes that offer the function."""

    def change(node: Any) -> Any:
        if function not in node.functions:
            return node
        pool = replace(node.functions[function], **{name: value})
        return replace(node, functions=node.functions | {function: pool})

    return _change(scenario, "nodes", nodes, change)


def _change(scenario: Scenario, part: Part, ids: Collection[str], change: Callable[[Any], Any]) -> Scenario:
    items = getattr(scenario.network, part)
    return with_items(scenario, part, (change(item) if item.id in ids else item for item in items))
