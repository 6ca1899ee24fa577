"""What a node or link says when the mouse rests on it, as rich text in which users' words stay words."""

from collections.abc import Callable
from functools import partial
from html import escape

from scfp_gui.analysis.servers import gauges_of
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model import ANY_FUNCTION, Link, Network, Node
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.fields import field_of
from scfp_gui.model.named_amounts import named_amounts_text
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.model.wording import utilisation_text
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.overlay import Overlay

_MOST_POOLS = 16
_LONGEST_TEXT = 80


def node_tooltip(
    network: Network, index: int, loads: Loads | None, overlay: Overlay | None = None, units: Units = PLAIN
) -> str:
    """Describe a node's load, cost and functions, and any prices on show."""
    node = network.nodes[index]
    amount = partial(units.text, "load")
    title = node.name if node.name == node.id else f"{node.name} ({node.id})"
    if not node.functions:
        rows = [] if node.capacity is None else [("Capacity", amount(node.capacity))]
        return _card(title, [*rows, ("Functions", "none; it only forwards"), *_what_if(node, loads, units)])
    load = None
    pool_loads = {}
    if loads is not None:
        resources = loads.resources
        load = loads.amounts[resources.nodes][index]
        pools = zip(resources.pool_keys, loads.amounts[resources.pools].tolist(), strict=True)
        pool_loads = {function: amount for (owner, function), amount in pools if owner == index}
    rows = [
        _load_row(loads, load, node.capacity, amount),
        ("Cost", f"{units.text('cost', node.cost)} a unit"),
    ]
    if node.fixed_cost:
        rows.append(("Fixed cost", units.text("cost", node.fixed_cost)))
    if loads is not None and not loads.resources.is_plain:
        gauges = gauges_of(loads.resources, loads.amounts, index, units)
        rows += [(gauge.title, gauge.text) for gauge in gauges[:_MOST_POOLS]]
    elif node.resources:
        rows.append(("Resources", named_amounts_text(node.resources, units)))
    if overlay:
        rows.append((overlay.title, brief_text(overlay.amounts[overlay.resources.nodes][index])))
    for function, offer in sorted(node.functions.items())[:_MOST_POOLS]:
        used = pool_loads.get(function)
        if offer.capacity is not None:
            text = _use(used, offer.capacity, amount)
        else:
            text = "no limit of its own" if used is None else f"load {amount(used)}"
        if offer.cost is not None:
            text += f", cost {units.text('cost', offer.cost)}"
        if offer.delay is not None:
            text += f", {brief_text(offer.delay)} ms"
        price = overlay.amounts[overlay.resources.pool(index, function)] if overlay else 0
        if price:
            text += f", price {brief_text(price)}"
        rows.append(("any function" if function == ANY_FUNCTION else function, text))
    if len(node.functions) > _MOST_POOLS:
        rows.append(("…", f"{len(node.functions) - _MOST_POOLS} more"))
    return _card(title, rows + _what_if(node, loads, units))


def link_tooltip(
    network: Network, index: int, loads: Loads | None, overlay: Overlay | None = None, units: Units = PLAIN
) -> str:
    """Describe a link's load, cost and delay, and any price on show."""
    link = network.links[index]
    load = None if loads is None else loads.amounts[loads.resources.links][index]
    return _card(
        network.link_name(index),
        [
            ("Link", link.id),
            _load_row(loads, load, link.capacity, partial(units.text, "bandwidth")),
            ("Cost", f"{units.text('cost', link.cost)} a unit"),
            ("Delay", f"{brief_text(link.delay)} ms"),
            *([(overlay.title, brief_text(overlay.amounts[index]))] if overlay else []),
            *_what_if(link, loads, units),
        ],
    )


def _what_if(item: Link | Node, loads: Loads | None, units: Units) -> list[tuple[str, str]]:
    outage = loads.incident.outage if loads and loads.incident else None
    is_down = outage is not None and item.id in (outage.links if isinstance(item, Link) else outage.nodes)
    upgrade = field_of(type(item), "upgrade").show(item.upgrade, units)
    rows = [("State", "down" * is_down), ("Risks", ", ".join(item.risks)), ("Upgrade", upgrade)]
    return [row for row in rows if row[1]]


def _load_row(
    loads: Loads | None, load: float | None, capacity: float | None, amount: Callable[[float], str]
) -> tuple[str, str]:
    if loads is None or load is None:
        return "Capacity", "unlimited" if capacity is None else amount(capacity)
    title = "Peak load" if loads.are_peaks else "Load"
    return title, f"{amount(load)}, no limit" if capacity is None else _use(load, capacity, amount)


def _use(load: float | None, capacity: float, amount: Callable[[float], str]) -> str:
    if load is None:
        return f"capacity {amount(capacity)}"
    share = f" ({utilisation_text(load / capacity)})" if capacity else ""
    over = ", over capacity" if load > capacity * (1 + CAPACITY_TOLERANCE) else ""
    return f"{amount(load)} of {amount(capacity)}{share}{over}"


def _card(title: str, rows: list[tuple[str, str]]) -> str:
    cells = "".join(
        f"<tr><td>{_plain(name)}&nbsp;&nbsp;</td><td>{_plain(text)}</td></tr>" for name, text in rows
    )
    return (
        f'<table style="white-space:pre"><tr><td colspan="2"><b>{_plain(title)}</b></td></tr>{cells}</table>'
    )


def _plain(text: str) -> str:
    return escape(text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")
