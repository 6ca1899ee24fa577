"""What a node or link says when the mouse rests on it, as rich text in which users' words stay words."""

from html import escape

from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model import ANY_FUNCTION, Network
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.wording import percent
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.canvas.overlay import Overlay

_MOST_POOLS = 16
_LONGEST_TEXT = 80


def node_tooltip(network: Network, index: int, loads: Loads | None, overlay: Overlay | None = None) -> str:
    """Describe a node's load, cost and functions, and any prices on show."""
    node = network.nodes[index]
    title = node.name if node.name == node.id else f"{node.name} ({node.id})"
    if not node.functions:
        rows = [] if node.capacity is None else [("Capacity", brief_text(node.capacity))]
        return _card(title, [*rows, ("Functions", "none; it only forwards")])
    load = None
    pool_loads = {}
    if loads is not None:
        resources = loads.resources
        load = loads.amounts[resources.nodes][index]
        pools = zip(resources.pool_keys, loads.amounts[resources.pools].tolist(), strict=True)
        pool_loads = {function: amount for (owner, function), amount in pools if owner == index}
    rows = [_load_row(load, node.capacity), ("Cost", f"{brief_text(node.cost)} a unit")]
    if overlay:
        rows.append((overlay.title, brief_text(overlay.amounts[overlay.resources.nodes][index])))
    for function, offer in sorted(node.functions.items())[:_MOST_POOLS]:
        used = pool_loads.get(function)
        if offer.capacity is not None:
            text = _use(used, offer.capacity)
        else:
            text = "no limit of its own" if used is None else f"load {brief_text(used)}"
        if offer.cost is not None:
            text += f", cost {brief_text(offer.cost)}"
        price = overlay.amounts[overlay.resources.pool(index, function)] if overlay else 0
        if price:
            text += f", price {brief_text(price)}"
        rows.append(("any function" if function == ANY_FUNCTION else function, text))
    if len(node.functions) > _MOST_POOLS:
        rows.append(("…", f"{len(node.functions) - _MOST_POOLS} more"))
    return _card(title, rows)


def link_tooltip(network: Network, index: int, loads: Loads | None, overlay: Overlay | None = None) -> str:
    """Describe a link's load, cost and delay, and any price on show."""
    link = network.links[index]
    joint = "→" if network.directed else "–"
    load = None if loads is None else loads.amounts[loads.resources.links][index]
    return _card(
        f"{network.node(link.source).name} {joint} {network.node(link.target).name}",
        [
            ("Link", link.id),
            _load_row(load, link.capacity),
            ("Cost", f"{brief_text(link.cost)} a unit"),
            ("Delay", f"{brief_text(link.delay)} ms"),
            *([(overlay.title, brief_text(overlay.amounts[index]))] if overlay else []),
        ],
    )


def _load_row(load: float | None, capacity: float | None) -> tuple[str, str]:
    if load is None:
        return "Capacity", "unlimited" if capacity is None else brief_text(capacity)
    return "Load", f"{brief_text(load)}, no limit" if capacity is None else _use(load, capacity)


def _use(load: float | None, capacity: float) -> str:
    if load is None:
        return f"capacity {brief_text(capacity)}"
    share = f" ({percent(load / capacity)})" if capacity else ""
    over = ", over capacity" if load > capacity * (1 + CAPACITY_TOLERANCE) else ""
    return f"{brief_text(load)} of {brief_text(capacity)}{share}{over}"


def _card(title: str, rows: list[tuple[str, str]]) -> str:
    cells = "".join(
        f"<tr><td>{_plain(name)}&nbsp;&nbsp;</td><td>{_plain(text)}</td></tr>" for name, text in rows
    )
    return (
        f'<table style="white-space:pre"><tr><td colspan="2"><b>{_plain(title)}</b></td></tr>{cells}</table>'
    )


def _plain(text: str) -> str:
    return escape(text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")
