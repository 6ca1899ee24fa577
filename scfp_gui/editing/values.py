"""Setting the values of many nodes or links at once."""

from collections.abc import Callable, Collection, Iterable
from typing import Any, Literal

from scfp_gui.model import Link, Node, Offer, Scenario, replace
from scfp_gui.model.fields import Field, fields_of
from scfp_gui.model.named_amounts import with_named_units

Part = Literal["nodes", "links"]

FIELDS: dict[Part, tuple[Field, ...]] = {"nodes": fields_of(Node), "links": fields_of(Link)}
POOL_FIELDS = fields_of(Offer)


def uses_advanced_fields(items: Iterable[Any], fields: Iterable[Field]) -> bool:
    """Tell whether any item has a value of its own for an advanced one of these fields."""
    advanced = [field for field in fields if field.is_advanced]
    return bool(advanced) and any(
        getattr(item, field.name) != field.default for item in items for field in advanced
    )


def with_items(scenario: Scenario, part: Part, items: Iterable[Any]) -> Scenario:
    """Return the scenario with these nodes or links; the very same scenario if they are no different."""
    listed = tuple(items)
    if listed == getattr(scenario.network, part):
        return scenario
    return replace(scenario, network=replace(scenario.network, **{part: listed}))


def with_typed_units(scenario: Scenario, typed: Iterable[tuple[Field, str]]) -> Scenario:
    """Return the scenario with the units that were typed into fields, for what had none."""
    cells = list(typed)
    units = scenario.units.after_typing(
        text for field, text in cells if field.dimension == "bandwidth" and field.numeric
    )
    for text in dict.fromkeys(text for field, text in cells if field.kind == "amounts"):
        units = with_named_units(units, text)
    return scenario if units is scenario.units else replace(scenario, units=units)


def set_value(scenario: Scenario, part: Part, ids: Collection[str], name: str, value: Any) -> Scenario:
    """Return the scenario with one field of some nodes or links set to `value`."""
    return _change(scenario, part, ids, lambda item: replace(item, **{name: value}))


def set_offered(scenario: Scenario, nodes: Collection[str], function: str, offered: bool) -> Scenario:
    """Offer a function on some nodes, or withdraw it.

    Nodes that offer the function already keep their pool.
    """

    def change(node: Any) -> Any:
        if offered:
            return replace(node, functions=node.functions | {function: node.functions.get(function, Offer())})
        return replace(node, functions={key: pool for key, pool in node.functions.items() if key != function})

    return _change(scenario, "nodes", nodes, change)


def set_pool(
    scenario: Scenario, nodes: Collection[str], function: str, name: str, value: float | None
) -> Scenario:
    """Set a field of a pool, on those of the nodes that offer the function."""

    def change(node: Any) -> Any:
        if function not in node.functions:
            return node
        pool = replace(node.functions[function], **{name: value})
        return replace(node, functions=node.functions | {function: pool})

    return _change(scenario, "nodes", nodes, change)


def _change(scenario: Scenario, part: Part, ids: Collection[str], change: Callable[[Any], Any]) -> Scenario:
    items = getattr(scenario.network, part)
    return with_items(scenario, part, (change(item) if item.id in ids else item for item in items))
